# rule: method
class Box(object):
    def __nonzero__(self): return 1
    def __bool__(self): return False
print bool(Box())
# choice old: True
# choice new: False
# rule: never-called
class Box(object):
    def __bool__(self): return False
print bool(Box())
# choice delete: True
# rule: dormant
# from: 3
class Box:
    def __nonzero__(self): return False
print(bool(Box()), len([name for name in vars(Box) if "nonzero" in name]))
# choice rename: False 0
# choice delete: True 0
