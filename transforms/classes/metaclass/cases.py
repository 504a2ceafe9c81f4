# case: a metaclass that only reads __module__
class Meta(type):
    def __new__(cls, name, bases, body):
        log(body["__module__"])
        for key in body: log(key)
        return type.__new__(cls, name, bases, body)

# case: a module's metaclass that only Python 3 sets
import sys
if sys.version_info[0] == 3:
    __metaclass__ = Meta
class A: pass

# case: zope's advice with an interface from the class body
# expect: manual
# message: the decorator implementer
from zope.interface import implements
class A(object):
    interface = IThing
    implements(interface)

# case: zope's advice under a condition
# expect: manual
# message: the decorator implementer
from zope.interface import implements
class A(object):
    if WANTED:
        implements(IThing)

# case: zope's advice outside a class body
from zope.interface import implements
def declare(interface):
    implements(interface)

# case: a private name
# expect: manual
# message: Define it above
class A:
 __metaclass__ = __M

# case: a call that overtakes another
# expect: review
class A:
 x = f()
 __metaclass__ = g()
# after:
class A(metaclass=g()):
 x = f()

# case: a test for it in a namespace
# expect: safe
class A:
 __metaclass__ = M
'__metaclass__' in d
# after:
class A(metaclass=M):
 __metaclass__ = M
'__metaclass__' in d

# case: an abstract decorator in parentheses
# expect: safe
import abc
@(abc.abstractproperty)
def f(s): pass
# after:
import abc
@property
@abc.abstractmethod
def f(s): pass

# case: del d['__module__']
# expect: manual
# message: __qualname__
class Interface(object):
 def __init__(s, name, bases, d):
  del d['__module__']
  for key in d.keys(): check(key)

# case: d.pop('__module__')
# expect: manual
# message: __qualname__
class Interface(object):
 def __init__(s, name, bases, d):
  d.pop('__module__')
  for key in d.keys(): check(key)

# case: a __prepare__ that never ran
# expect: review
class M(type):
 def __prepare__(n, b): pass
class A:
 __metaclass__ = M
# after:
class M(type):
 def __prepare__(n, b): pass
class A(metaclass=M):
 pass

# case: one that is exported
# expect: manual
# message: import *
__all__ = ['__metaclass__']
__metaclass__ = type

# case: a value that would split the header
# expect: manual
# message: Define it above
class A:
 __metaclass__ = M, N

# case: a condition
# expect: manual
# message: header
class A:
 if x:
  __metaclass__ = M

# case: a name of the class
# expect: manual
# message: above the class
class A:
 class M(type): pass
 __metaclass__ = M

# case: an attribute that is read
# expect: safe
class A:
 __metaclass__ = M
A.__metaclass__
# after:
class A(metaclass=M):
 __metaclass__ = M
A.__metaclass__

# case: after star bases
# expect: safe
class A(*bases):
 __metaclass__ = M
 x = 1
# after:
class A(*bases, metaclass=M):
 x = 1

# case: metaclass=type
# expect: safe
class A(int, metaclass=type): pass
# after:
class A(int): pass

# case: metaclass=type under a base that type did not make
class M: pass
class B(metaclass=M): pass
class A(B, metaclass=type): pass

# case: a filter that knows only __module__
# expect: manual
# message: __qualname__
class M(type):
 def __init__(c, n, b, d): c.own = [k for k in d if k != '__module__']

# case: a dormant one
# from: 3
# expect: review
class A:
 __metaclass__ = M
# after:
class A:
 pass

# case: zope's advice
# expect: safe
from zope.interface import implements
class A(object):
    implements(IThing)
    x = 1
# after:
from zope.interface import implementer
@implementer(IThing)
class A(object):
    x = 1

# case: a string that only skips the name
# expect: safe
class A(object):
    __metaclass__ = M
skip = ["__metaclass__"]
# after:
class A(object, metaclass=M):
    pass
skip = ["__metaclass__"]

# case: the project tests for the old decorator's class
import abc
class Shape(object):
    @abc.abstractproperty
    def area(self): pass
found = isinstance(vars(Shape)["area"], abc.abstractproperty)

# case: a metaclass with a base from another package
# expect: safe
from elsewhere import BaseMeta
class Meta(BaseMeta): pass
class A(object):
    __metaclass__ = Meta
# after:
from elsewhere import BaseMeta
class Meta(BaseMeta): pass
class A(object, metaclass=Meta):
    pass

# case: a module's metaclass that is deleted again
# expect: safe
__metaclass__ = Meta
class A: pass
del __metaclass__
class B: pass
# after:
__metaclass__ = Meta
class A(metaclass=__metaclass__): pass
del __metaclass__
class B: pass
