# rule: long
class Size(object):
    def __long__(self): return 3L
print long(Size())
# twin: it inherits another `__int__` from another module
from other import Base
class Size(Base):
    def __long__(self): return 3L
print long(Size()), int(Size())
# file: other.py
class Base(object):
    def __int__(self): return 1

# rule: call
class Count(int):
    def whole(self): return int.__long__(self)
print Count(2).whole()
# twin: `int` is another module's class
from other import int
class Count(int):
    def whole(self): return int.__long__(self)
print Count().whole()
# file: other.py
class int(object):
    def __long__(self): return 5
    def __int__(self): return 6
