# case: a rebound name
object = dict
class A(object): pass

# case: a parameter of that name
def f(object):
 class A(object): pass

# case: a metaclass that reads the bases
class M(type):
 def __init__(c, n, bases, d): c.root = bases == (object,)
class A(object, metaclass=M): pass

# case: an order that both versions refuse
class A(object, dict): pass

# case: a qualified builtin
# expect: safe
import __builtin__
class A(__builtin__.object): pass
# after:
import __builtin__
class A: pass

# case: a keyword after it
# expect: safe
class A(object, flag=1): pass
# after:
class A(flag=1): pass

# case: parentheses and a comma
# expect: safe
class A((object),): pass
# after:
class A: pass

# case: type parameters
# expect: safe
class A[T](object): pass
# after:
class A[T]: pass

# case: a line of its own
# expect: safe
class A(
  B,
  object,
): pass
# after:
class A(
  B,
): pass

# case: a comment in the parentheses
# expect: safe
class A(  # why
  object):
  pass
# after:
# why
class A:
  pass

# case: an unknown metaclass
# expect: review
class A(object, metaclass=M): pass
# after:
class A(metaclass=M): pass

# case: a function as the metaclass
# expect: safe, review
def plain(name, bases, body): return type(name, bases, body)
def curious(name, bases, body): return type(name, bases, dict(body, parents=len(bases)))
class A(object):
    __metaclass__ = plain
class B(object):
    __metaclass__ = curious
# after:
def plain(name, bases, body): return type(name, bases, body)
def curious(name, bases, body): return type(name, bases, dict(body, parents=len(bases)))
class A:
    __metaclass__ = plain
class B:
    __metaclass__ = curious

# case: a name that is bound right after an ellipsis
# from: 3
def stub(): ...
object = dict
class A(object): pass
