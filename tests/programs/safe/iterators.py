from __future__ import print_function
class Count(object):
    def __init__(self, n): self.n = n
    def __iter__(self): return self
    def next(self):
        self.n -= 1
        if self.n < 0:
            raise StopIteration
        return self.n
class Doubled(Count):
    def next(self): return 2 * super(Doubled, self).next()
class Shifted(Count):
    def next(self): return 1 + Count.next(self)
class Cursor:
    def __init__(self, items): self.items = iter(items)
    def next(self): return self.items.next()
class Table:
    def __iter__(self): return Cursor("ab")
class Reader(object):
    lines = ["x", "y"]
    def __iter__(self): return self
    def readline(self):
        if not self.lines:
            raise StopIteration
        return self.lines.pop()
    next = readline
def letters():
    yield "p"
    yield "q"
source = letters()
advance = iter([4, 5]).next
print(list(Doubled(3)), list(Shifted(2)), list(Table()), list(Reader()))
print(source.next(), advance(), (n for n in [9]).next(), Doubled(2).next())
