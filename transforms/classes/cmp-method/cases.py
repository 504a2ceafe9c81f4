# case: a rich method that passed to __cmp__
# expect: manual
# message: went on to A.__cmp__
class A(object):
 def __cmp__(s, o): return 0
 def __eq__(s, o): return NotImplemented
 __ne__ = __lt__ = __le__ = __gt__ = __ge__ = f

# case: rich methods of a builtin
class A(str):
 def __cmp__(s, o): return 0

# case: a cmp of the file's own
def cmp(a, b): pass
cmp(1, 2)

# case: a dormant one
# from: 3
# expect: manual
# message: never calls
class A:
 def __cmp__(s, o): return 0

# case: a key that can be None keeps the old order
# expect: review
class A(object):
    def __init__(self, tag=None): self.tag = tag
    def __cmp__(self, other): return cmp(self.tag, other.tag)
    __hash__ = None
# after:
import functools


def _cmp(a, b):
    """Compare as Python 2's cmp() did, which also ordered None and unlike types."""
    try:
        return 0 if a == b else -1 if a < b else 1
    except TypeError:
        if type(a) is type(b) in (list, tuple):
            return next(filter(None, map(_cmp, a, b)))
        ranks = [(x is not None, not hasattr(x, "real"), type(x).__name__, id(x)) for x in (a, b)]
        return _cmp(*ranks)


@functools.total_ordering
class A(object):
    def __init__(self, tag=None): self.tag = tag
    def __cmp__(self, other): return _cmp(self.tag, other.tag)

    def __eq__(self, other):
        return self.__cmp__(other) == 0

    def __lt__(self, other):
        return self.__cmp__(other) < 0

    __hash__ = None

# case: a __cmp__ that a subclass overrides stays
# expect: review
class A:
    def __cmp__(self, other): return cmp(self.x, other.x) 
    def _cmp(self): pass
class B(A):
    def __cmp__(self, other): return 0
# after:
import functools


def _cmp(a, b):
    return 0 if a == b else -1 if a < b else 1


@functools.total_ordering
class A:
    def __cmp__(self, other): return _cmp(self.x, other.x) 

    def __eq__(self, other):
        return self.__cmp__(other) == 0

    def __lt__(self, other):
        return self.__cmp__(other) < 0

    def _cmp(self): pass
class B(A):
    def __cmp__(self, other): return 0

# case: a test of the sign
# expect: review
x = cmp(a, b) < 0
# after:
x = a < b

# case: instances that break a tie
# expect: manual
class Job(object): pass
sorted([(1, Job()), (1, Job())])

# case: a counter before them
class Job(object): pass
sorted([(1, 0, Job()), (1, 1, Job())])

# case: the only cmp() of a module
# expect: review
def f(a, b): return cmp(a.x, b.x)
# after:
def f(a, b): return (a.x > b.x) - (a.x < b.x)

# case: a key that is also compared with a plain value
# expect: review
class A:
    def __cmp__(self, other):
        if isinstance(other, A):
            return cmp(self.text, other.text)
        else:
            return cmp(self.text, other)
# after:
import functools


@functools.total_ordering
class A:
    def __eq__(self, other):
        if isinstance(other, A):
            return self.text == other.text
        return self.text == other

    def __lt__(self, other):
        if isinstance(other, A):
            return self.text < other.text
        return self.text < other

# case: a __cmp__ that is called stays
# expect: review
class A:
    def __cmp__(self, other): return self.n - other.n
A().__cmp__(A())
# after:
import functools


@functools.total_ordering
class A:
    def __cmp__(self, other): return self.n - other.n

    def __eq__(self, other):
        return self.__cmp__(other) == 0

    def __lt__(self, other):
        return self.__cmp__(other) < 0
A().__cmp__(A())

# case: a cmp() beside a handler that is not about it
# expect: review
def order(a, b):
    try:
        return cmp(a.key, b.key) < 0
    except AttributeError:
        return False
# after:
def order(a, b):
    try:
        return a.key < b.key
    except AttributeError:
        return False

# case: cmp as an attribute of a class, which no instance bound
# expect: review
class Loader(object):
    order = cmp
# after:
def _cmp(a, b):
    return 0 if a == b else -1 if a < b else 1


class Loader(object):
    order = staticmethod(_cmp)

# case: a metaclass that refuses assignments gets no total_ordering
# expect: review
class Frozen(type):
    def __setattr__(cls, key, value): raise TypeError(key)
class Item(object):
    __metaclass__ = Frozen
    def __cmp__(self, other): return cmp(self.index, other.index)
# after:
def _cmp(a, b):
    return 0 if a == b else -1 if a < b else 1


class Frozen(type):
    def __setattr__(cls, key, value): raise TypeError(key)
class Item(object):
    __metaclass__ = Frozen
    def __cmp__(self, other): return _cmp(self.index, other.index)

    def __eq__(self, other):
        return self.__cmp__(other) == 0

    def __lt__(self, other):
        return self.__cmp__(other) < 0

    def __le__(self, other):
        return self.__cmp__(other) <= 0

    def __gt__(self, other):
        return self.__cmp__(other) > 0

    def __ge__(self, other):
        return self.__cmp__(other) >= 0

    __hash__ = object.__hash__

# case: a __cmp__ with nothing but a docstring
# expect: review
class A(object):
    def __cmp__(self, other):
        "Subclasses compare."
# after:
import functools


@functools.total_ordering
class A(object):
    def __cmp__(self, other):
        "Subclasses compare."

    def __eq__(self, other):
        return self.__cmp__(other) == 0

    def __lt__(self, other):
        return self.__cmp__(other) < 0

    __hash__ = object.__hash__

# case: a rich comparison that asks cmp() about itself
# expect: review, review
class Version(object):
    def __cmp__(self, other):
        return self.number - other.number
    def __eq__(self, other):
        return isinstance(other, Version) and cmp(self, other) == 0
# after:
class Version(object):
    def __cmp__(self, other):
        return self.number - other.number

    def __ne__(self, other):
        return self.__cmp__(other) != 0

    def __lt__(self, other):
        return self.__cmp__(other) < 0

    def __le__(self, other):
        return self.__cmp__(other) <= 0

    def __gt__(self, other):
        return self.__cmp__(other) > 0

    def __ge__(self, other):
        return self.__cmp__(other) >= 0

    def __eq__(self, other):
        return isinstance(other, Version) and self.__cmp__(other) == 0
