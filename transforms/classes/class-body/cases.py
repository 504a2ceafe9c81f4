# case: slots that are listed in another module
# expect: manual
# message: both a slot and a class attribute
import shapes
class A(object):
    __slots__ = shapes.FIELDS
    x = 0
# file: shapes.py
FIELDS = ("x", "y")

# case: a slot that every class has as an attribute
# expect: review
class C(object):
 __slots__ = ['__module__', 'a']
# after:
class C(object):
 __slots__ = ['a']

# case: a clash with __slots__ = NAMES
# expect: manual
# message: a is both a slot
A = "a"
NAMES = [A]
class C(object):
 __slots__ = NAMES
 a = 1

# case: a clash with __slots__ = "b a".split()
# expect: manual
# message: a is both a slot
A = "a"
NAMES = [A]
class C(object):
 __slots__ = "b a".split()
 a = 1

# case: a clash with __slots__ = {"a": 1}
# expect: manual
# message: a is both a slot
A = "a"
NAMES = [A]
class C(object):
 __slots__ = {"a": 1}
 a = 1

# case: a clash with __slots__ = ("b",) + ("a",)
# expect: manual
# message: a is both a slot
A = "a"
NAMES = [A]
class C(object):
 __slots__ = ("b",) + ("a",)
 a = 1

# case: a clash with __slots__ = tuple(["b", NAMES[0], A])
# expect: manual
# message: a is both a slot
A = "a"
NAMES = [A]
class C(object):
 __slots__ = tuple(["b", NAMES[0], A])
 a = 1

# case: a value in a dict of slots
class C(object):
 __slots__ = {"b": "a"}
 a = 1

# case: a __dict__ of its own
class C(object):
 __slots__ = ("__dict__",)
 __dict__ = property(f)

# case: a name in the first iterable
class A:
 n = 3
 x = [i for i in range(n)]

# case: a variable that is read later
# expect: manual
# message: left `i`
class A:
 x = [i for i in y]
 last = i

# case: arguments that Python 2 refused too
class A(object):
 def __init__(s, x): object.__init__(s, x)

# case: locals() in a comprehension
# expect: manual
class A(object):
    rows = [text % locals() for text in TEXTS]

# case: a partial as a class attribute
# from: 3
# expect: review
import functools
class Reader:
    parse = functools.partial(int, base=16)
    def __init__(self): self.show = functools.partial(print)
# after:
import functools
class Reader:
    parse = staticmethod(functools.partial(int, base=16))
    def __init__(self): self.show = functools.partial(print)

# case: a partial that a class takes from its module
# expect: review
import functools
parse = functools.partial(int, base=2)
class A(object):
    convert = parse
# after:
import functools
parse = functools.partial(int, base=2)
class A(object):
    convert = staticmethod(parse)
