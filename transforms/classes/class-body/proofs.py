# rule: comprehension
class Table(object):
    width = 3
    cells = [n * width for n in range(3)]
print Table.cells
# twin: another module reads the variable that the comprehension left
class Table(object):
    width = 3
    cells = [n * width for n in range(3)]
import other
print Table.cells, other.last(Table)
# file: other.py
def last(cls): return cls.n

# rule: object-arguments
class Point(object):
    def __new__(cls, x): return object.__new__(cls, x)
    def __init__(self, x): self.x = x
print Point(2).x
# twin: a subclass puts another class behind it
from other import Sized
class Point(object):
    def __new__(cls, x): return super(Point, cls).__new__(cls, x)
    def __init__(self, x): self.x = x
class Both(Point, Sized): pass
print Both(2).size
# file: other.py
class Sized(object):
    def __new__(cls, size=0):
        self = object.__new__(cls)
        self.size = size
        return self
