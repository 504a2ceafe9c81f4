# rule: method
class Steps(object):
    def __iter__(self): return self
    def next(self): return "old"
    def __next__(self): return "new"
print next(Steps())
# choice old: old
# choice new: new
# rule: call
class Cursor(object):
    def next(self): return "row"
def first(source): return source.next()
print first(eval("iter([1])"))
# choice iterator: 1
# rule: dormant
# from: 3
class Steps:
    def __iter__(self): return self
    def next(self): return 1
print([name for name in vars(Steps) if "next" in name])
# choice rename: ['__next__']
# choice delete: []
