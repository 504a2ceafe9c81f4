from __future__ import print_function
class Base:
    def __init__(self, n): self.n = n
    def __cmp__(self, other): return cmp(self.n, other.n)
class Reversed(Base):
    def __cmp__(self, other): return -Base.__cmp__(self, other)
class Polite(Base):
    def __cmp__(self, other):
        if not isinstance(other, Base):
            return NotImplemented
        return Base.__cmp__(self, other)
class Hashed(object):
    def __init__(self, n): self.n = n
    def __cmp__(self, other): return cmp((self.n, 1), (other.n, 2))
class Backwards(int):
    def __cmp__(self, other): return -int.__cmp__(self, other)
class Partial(object):
    def __init__(self, n): self.n = n
    def __cmp__(self, other): return 0
    def __lt__(self, other): return self.n < other.n
def table(a, b): return "".join(str(int(it)) for it in (a == b, a != b, a < b, a <= b, a > b, a >= b))
print([table(cls(1), cls(2)) for cls in (Base, Reversed, Polite, Backwards, Partial)], table(Partial(2), Partial(1)))
print(Polite(1) == "text", table(Hashed(None), Hashed(0)), table(Hashed("a"), Hashed(5)), len(set([Hashed(1), Hashed(1)])))
print(hash(Backwards(4)), [it.n for it in sorted(map(Base, ["a", 3, None]))])
try:
    hash(Base(1))
except TypeError:
    print("unhashable")
