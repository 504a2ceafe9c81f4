# case: a link named next, on an instance that is no iterator
class Node:
    def __init__(self, following):
        self.next = following

# case: two bases that became one are left to moved-bases
class Failure(IOError, OSError):
    pass

# case: new bases for a class that has one
class Base: pass
class Other: pass
class A(Base): pass
A.__bases__ = (Other,)

# case: a descriptor without __set__ in an old-style class
class Lazy(object):
    def __get__(self, instance, owner): return 1
class A:
    size = Lazy()
    def grow(self): self.size = 2

# case: a __getattr__ that answers for one special method
# expect: manual
# message: got __len__ from __getattr__
class Sized:
    def __getattr__(self, name):
        if name == "__len__": return self.count
        raise AttributeError(name)

# case: a __getattr__ that refuses special names before it forwards
class Proxy:
    def __getattr__(self, name):
        if name.startswith("__"): raise AttributeError(name)
        return getattr(self.target, name)

# case: type() with spaces, and another name for self
# expect: manual
# message: `instance`
class A:
 def f(me): return type ( me )

# case: a class's __dict__ with spaces
# expect: manual
# message: read-only
class A: pass
A . __dict__ . update(a=1)

# case: a new-style proxy
class A(object):
 def __getattr__(s, n): return getattr(s.x, n)

# case: a mixin for new-style classes
class A:
 __slots__ = ()
class B(A, object): pass

# case: a property that nothing sets
class A:
 @property
 def x(s): pass

# case: a cycle of bases
def f():
 global A, B
 class A(B, C): pass
 class B(A, C): pass

# case: a property that is replaced
# expect: manual
# message: AttributeError
class A:
 @property
 def x(s):
  s.x = 1

# case: a __getattr__ that answers everything
# expect: manual
# message: special methods
class A:
 def __getattr__(s, n): return lambda: 1

# case: a special method set by a string
# expect: manual
# message: __len__
class A:
 def f(s): setattr(s, '__len__', g)

# case: the type of an instance outside its class
# expect: manual
# message: `instance`
class A: pass
a = A()
f(type(a))

# case: a change to the namespace
# expect: review
class A: pass
A.__dict__[k] = 1
# after:
class A: pass
setattr(A, k, 1)

# case: an update of the namespace
# expect: manual
# message: read-only
class A:
 def f(s): s.__class__.__dict__.update(a=1)

# case: a change to an instance's namespace
class A:
 def f(s): s.__dict__[k] = 1

# case: a probe for what object has
# expect: manual
# message: always true
class A: pass
hasattr(A, '__init__')

# case: a probe for what the class has
class A:
 def __init__(s): pass
hasattr(A, '__init__')

# case: a super() that reaches an old-style base
# expect: manual
# message: goes on to Old
class Old:
 def __init__(s): pass
class New(object):
 def __init__(s): super(New, s).__init__()
class A(New, Old): pass

# case: a super() that reached it before
class Old:
 def f(s): pass
class New(object):
 def f(s): super(New, s).f()
class A(New, Old): pass

# case: a property that hides itself
# expect: manual
# message: cached_property
class A:
 @property
 def p(s): s.__dict__['p'] = 1

# case: a property that reads its cache
class A:
 @property
 def p(s):
  s.__dict__['p'] = 1
  return s.__dict__['p']

# case: bases that are added later
# expect: manual
# message: header
class A: pass
A.__bases__ += (B,)

# case: the type of an instance
# expect: manual
# message: `instance`
class A:
 def f(self, o): return type(self) == type(o)

# case: a descriptor
# expect: manual
# message: descriptor
class A:
 def __get__(s, o, t): pass

# case: a diamond out of reach
# expect: manual
# message: from S on Python 2 and from B on Python 3
class S:
 def next(s): pass
class A(S): pass
class B(S):
 def next(s): pass
class C(A, B): pass

# case: the bases of a class that had none
# expect: manual
class A: pass
x = A.__bases__

# case: a __getattr__ that makes a callable object for every name
# expect: manual
# message: got its special methods from __getattr__
class Call(object):
    def __init__(self, name): self.name = name
    def __call__(self, *args): return self.name, args
class Remote:
    def __getattr__(self, name): return self.prepare(name)
    def prepare(self, name): return Call(name)

# case: an object that only Pythons before 2.2 define
from compat import *
class Cell(object):
    __slots__ = ["value"]
# file: compat.py
import sys
if sys.version_info < (2, 2):
    class object: pass

# case: type() beside __class__
class M:
    def __cmp__(self, them):
        result = cmp(type(self), type(them))
        if result:
            return result
        return cmp(self.__class__, them.__class__)

# case: super() for another method than the one that calls it
# expect: review
class Root:
    def save(self): return "root"
class Left(Root): pass
class Right(Root):
    def save(self): return "right"
class Both(Left, Right): pass
class Top(object):
    def save(self): return super(Top, self).__repr__()
class A(Top, Both): pass
# after:
class Root:
    def save(self): return "root"
class Left(Root): pass
class Right(Root):
    def save(self): return "right"
class Both(Left, Right):
    save = Root.save
class Top(object):
    def save(self): return super(Top, self).__repr__()
class A(Top, Both): pass
