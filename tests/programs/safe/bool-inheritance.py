from __future__ import print_function
class Base(object):
    def __init__(self, n): self.n = n
    def __nonzero__(self):
        if self.n < 0:
            return 0
        return self.n and 1
class Inverse(Base):
    def __nonzero__(self): return not super(Inverse, self).__nonzero__()
class Aliased:
    def count(self): return 3
    __nonzero__ = count
class Reused(object):
    def __nonzero__(self): return 2
    size = __nonzero__
class Sized(list):
    def __nonzero__(self): return (list.__len__(self) - 1)
class Lambda(object): __nonzero__ = lambda self: 0
def logged(method):
    return lambda self: method(self)
class Decorated(object):
    @logged
    def __nonzero__(self): return 5
print([bool(Base(n)) for n in (-1, 0, 7)], [bool(Inverse(n)) for n in (0, 7)])
print(bool(Aliased()), Aliased().count(), bool(Reused()), Reused().size(), Base(7).__nonzero__())
print(bool(Sized([1])), bool(Sized([])), bool(Lambda()), bool(Decorated()))
