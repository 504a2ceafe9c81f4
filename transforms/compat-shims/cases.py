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
