# case: total_ordering gave the class its __ne__
import functools
@functools.total_ordering
class A(object):
    def __eq__(self, other): return True
    def __lt__(self, other): return False
    def __hash__(self): return 1

# case: a base that is given a hash
# expect: review
class B(object): pass
class A(B):
 __eq__ = __ne__ = f
B.__hash__ = g
# after:
class B(object): pass
class A(B):
 __eq__ = __ne__ = f
 __hash__ = object.__hash__
B.__hash__ = g

# case: a class made by type()
# expect: manual
# message: unhashable
A = type('A', (object,), {'__eq__': f})

# case: the same with a hash
A = type('A', (object,), {'__eq__': f, '__hash__': None})

# case: an old-style class
class A:
 def __eq__(s, o): pass
 def __ne__(s, o): pass

# case: a list
class A(list):
 def __eq__(s, o): pass

# case: code for Python 3
# from: 3
class A(object):
 def __eq__(s, o): pass

# case: an unknown base
# expect: review
class A(m.B):
 def __ne__(s, o): pass
 __eq__ = f
# after:
class A(m.B):
 def __ne__(s, o): pass
 __eq__ = f
 __hash__ = m.B.__hash__

# case: an __eq__ from outside
# expect: manual
class A(object): pass
A.__eq__ = same

# case: an old-style mixin after a base from another package
# expect: manual
from twisted.application import service
class Mixin:
    def __hash__(self):
        return 1
    def __cmp__(self, other):
        return 0
class Source(service.Service, Mixin):
    pass
print Source() == Source(), len(set([Source(), Source()]))

# case: a member hides the name of the ancestor with the hash
# expect: safe
class Keyed(object):
    def __hash__(self): return 1
class Named(Keyed): pass
class A(Named):
    Keyed = True
    def __eq__(self, other): return True
    def __ne__(self, other): return False
# after:
class Keyed(object):
    def __hash__(self): return 1
class Named(Keyed): pass
class A(Named):
    Keyed = True
    def __eq__(self, other): return True
    def __ne__(self, other): return False

    __hash__ = Named.__hash__

# case: a hash that a decorator sets
# expect: manual, review
def hashed(cls):
    cls.__hash__ = lambda self: 1
    return cls
@hashed
class Base(object):
    pass
class Point(Base):
    def __eq__(self, other):
        return True
# after:
def hashed(cls):
    cls.__hash__ = lambda self: 1
    return cls
@hashed
class Base(object):
    pass
class Point(Base):
    def __eq__(self, other):
        return True

    __hash__ = Base.__hash__
