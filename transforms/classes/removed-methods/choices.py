# rule: long
class Size(object):
    def __long__(self): return 1
    def __int__(self): return 2
print long(Size())
# choice old: 1
# choice new: 2
