# case: the project's own helper beside another base needs no six
# from: 3
# options: {"drop2": true}
def with_metaclass(meta, *bases):
    return meta("NewBase", bases, {})
class A(with_metaclass(Meta, Base), Mixin): pass

# case: a metaclass that builds its own namespace, for a class that calls super()
import six
class Meta(type):
    def __new__(meta, name, bases, members):
        kept = {key: value for key, value in members.items() if not key.startswith("__c")}
        return type.__new__(meta, name, bases, kept)
@six.add_metaclass(Meta)
class A(Base):
    def f(self): return super().f()

# case: a __ne__ with a decorator
# from: 3
# options: {"drop2": true}
class A:
    def __eq__(self, other): return True
    @traced
    def __ne__(self, other): return not self == other

# case: an old method that does more than call the new one
# from: 3
class A:
    def __bool__(self): return True
    def __nonzero__(self): return self.check()

# case: six's Iterator before another base
import six
class A(six.Iterator, Base):
    def __next__(self): return 1

# case: another function of that name
def with_metaclass(m): pass
class A(with_metaclass(M)): pass

# case: an alias that is called
# from: 3
class A:
 def __bool__(s): pass
 __nonzero__ = __bool__
x.__nonzero__()

# case: an import in __all__
# expect: safe
import six
__all__ = ['six']
class A(six.Iterator): pass
# after:
import six
__all__ = ['six']
class A: pass

# case: an import alias
# expect: safe
from six import with_metaclass as w, u
class A(w(M, B, C)): pass
# after:
from six import u
class A(B, C, metaclass=M): pass

# case: future's object
# expect: safe
from builtins import object, str
x = 1
# after:
from builtins import str
x = 1

# case: an alias the other way
# from: 3
# expect: safe
class A:
 def __nonzero__(s): pass
 __bool__ = __nonzero__
# after:
class A:
 def __bool__(s): pass

# case: a block for Python 2
# from: 3
# expect: safe
import six
class A:
 def __bool__(s): pass
 if six.PY2:
  __nonzero__ = __bool__
# after:
class A:
 def __bool__(s): pass

# case: a comment above an alias
# from: 3
# expect: safe
class A:
    def __bool__(self): return True
    # Python 2
    __nonzero__ = __bool__
# after:
class A:
    def __bool__(self): return True

# case: the project's own helper, under another name
# from: 3
# expect: review
def using(meta, base=object): return meta("Base", (base,), {})
class Meta(type): pass
class Form(using(Meta, dict)): pass
# after:
def using(meta, base=object): return meta("Base", (base,), {})
class Meta(type): pass
class Form(dict, metaclass=Meta): pass

# case: a helper that gives the class members is no shim
def with_metaclass(meta, *bases):
    return meta("Base", bases, {"retries": 3})
class A(with_metaclass(M)):
    pass

# case: with --drop-2, next and a derived __ne__ go
# from: 3
# options: {"drop2": true}
# expect: review, review
class A:
    def __next__(self):
        return 1
    next = __next__
    def __eq__(self, other):
        return True
    def __ne__(self, other):
        return not self == other
# after:
class A:
    def __next__(self):
        return 1
    def __eq__(self, other):
        return True

# case: a __ne__ that hides a base's stays
# from: 3
# options: {"drop2": true}
class A(dict):
    def __eq__(self, other):
        return True
    def __ne__(self, other):
        return not self == other

# case: with --drop-2, a shim that stays is named
# from: 3
# options: {"drop2": true}
# expect: manual
# message: still needs six
import six
class A(six.with_metaclass(M), B):
    pass
