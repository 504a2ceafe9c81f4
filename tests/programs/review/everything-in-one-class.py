from __future__ import print_function
class Tagged(type):
    def __new__(mcs, name, bases, body):
        return type.__new__(mcs, name, bases, dict((key, value) for key, value in body.items() if key[0] != "_" or key in KEPT))
KEPT = "__init__ __module__ __cmp__ __eq__ __ne__ __lt__ __le__ __gt__ __ge__ __hash__ __len__ __getitem__ __getslice__".split()
class Base(object):
    def __init__(self): self.cells = [3, 1, 2]
class Row(Base, object):
    __metaclass__ = Tagged
    def __init__(self): super(Row, self).__init__()
    def __cmp__(self, other): return cmp(self.cells, other.cells)
    def __eq__(self, other): return False
    def __len__(self): return 3
    def __getitem__(self, index): return self.cells[index]
    def __getslice__(self, i, j): return sorted(self.cells[i:j])
    def total(self): return sum(self.cells)
    total.__doc__ = "Adds %d cells." % 3
class Colour:
    class __metaclass__(type):
        """Lists
        its colours."""
        def __nonzero__(cls): return 0
row = Row()
print(type(Row).__name__, row == row, row != Row(), row <= Row(), row[:-1], row[0], row in set([row]), Row.total.__doc__)
print(bool(Colour), repr(type(Colour).__doc__.split()))
