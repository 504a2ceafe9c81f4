from __future__ import print_function
class Count(object):
    def __nonzero__(self): return 3
    __bool__ = __nonzero__
class Wrapped(object):
    def __bool__(self): return 0
    def __nonzero__(self): return self.__bool__()
print(bool(Count()), bool(Wrapped()))
