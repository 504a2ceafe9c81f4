from __future__ import print_function
class Sized:
    def __init__(self, items):
        self.__len__ = lambda: len(items)
        self.__call__ = lambda first, second=0: first + second
class Slotted(object):
    __slots__ = ["key", "value"]
    key = 1
class Single(object):
    def __new__(cls, *args): return super(Single, cls).__new__(cls, *args)
    def __init__(self, *args): super(Single, self).__init__(*args)
print(len(Sized("abc")), Sized("")(1, second=2), Slotted().key, type(Single(1)).__name__)
