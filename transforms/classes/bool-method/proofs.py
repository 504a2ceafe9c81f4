# rule: method
class Box(object):
    def __init__(self, items): self.items = items
    def __nonzero__(self): return len(self.items)
print bool(Box([])), bool(Box([1, 2]))
# twin: another module calls it by its name, and wants the number
class Box(object):
    def __init__(self, items): self.items = items
    def __nonzero__(self): return len(self.items)
import other
print bool(Box([])), other.size(Box([1, 2]))
# file: other.py
def size(box): return box.__nonzero__()

# rule: call
class Count(int):
    def is_set(self): return int.__nonzero__(self)
print Count(0).is_set(), Count(2).is_set()
# twin: `int` is another module's class
from other import int
class Count(int):
    def is_set(self): return int.__nonzero__(self)
print Count().is_set()
# file: other.py
class int(object):
    def __nonzero__(self): return 5

# rule: result
# from: 3
class Box(object):
    def __bool__(self): return len([1, 2])
    __nonzero__ = __bool__
print(bool(Box()))
# twin: `len` is another module's function
# from: 3
from other import len
class Box(object):
    def __bool__(self): return len([1, 2])
    __nonzero__ = __bool__
print(bool(Box()))
# file: other.py
def len(items): return items == []
