# case: a test for __eq__ on Python 2 only
import sys
def f(x):
    return sys.version_info[0] == 2 and hasattr(x, "__eq__")

# case: the name of a comparison in a list
NAMES = ["__eq__", "__lt__"]

# case: getdoc() with its argument in a tuple
import inspect
inspect.getdoc(*args)

# case: a variable that is only made of itself
def show(cls):
    names = sorted(names)
    return [name for name in names if name in dir(cls)]

# case: a loop that treats all members alike, under a flag
class A(object): pass
for name in vars(A):
    if verbose: show(name)

# case: a test for a comparison that the class has
class A(object):
    def __lt__(self, other): return True
found = hasattr(A(), "__lt__")

# case: hasattr() with its arguments in a tuple
found = hasattr(*pair)

# case: a loop over the values alone has no name to test
# expect: manual
# message: __firstlineno__
class A(object): pass
numbers = [value for value in vars(A).values() if isinstance(value, int)]

# case: a test of another object than the member
class A(object): pass
for name, value in vars(A).items():
    if isinstance(limit, int): show(name)

# case: a loop that leaves out special names by their end
class A(object): pass
numbers = [value for name, value in vars(A).items() if isinstance(value, int) and not name.endswith("__")]

# case: members that a predicate has picked
import inspect
class A(object): pass
for name, value in inspect.getmembers(A, inspect.ismethod):
    if name != "__module__": wrap(value)

# case: a __getattr__ in a class that restores its own state
import copy
class Proxy(object):
    def __getattr__(self, name): return getattr(self.target, name)
    def __setstate__(self, state): self.__dict__.update(state)
copy.copy(Proxy())

# case: a template that is only an argument of format()
class A(object): pass
text = "{0} {1}".format(A(), "{0:>8}")

# case: a __getattr__ that nothing probes
class A(object):
    def __getattr__(self, name): return self.fields[name]

# case: one that is probed
# expect: manual
class A(object):
    def __getattr__(self, name): return self.fields[name]
hasattr(A(), "x")

# case: a proxy that guards its attribute
import copy
class A(object):
    def __getattr__(self, name):
        if name == "inner": raise AttributeError(name)
        return getattr(self.inner, name)
copy.copy(A())

# case: a copied class whose __getattr__ only assigns an attribute
import copy
class A(object):
    def __getattr__(self, name):
        if name == "cache":
            self.cache = value = {}
            return value
        raise AttributeError(name)
copy.copy(A())

# case: an augmented assignment reads the attribute
# expect: manual
import copy
class A(object):
    def __getattr__(self, name):
        self.misses += 1
        raise AttributeError(name)
copy.copy(A())

# case: a proxy that is copied
# expect: manual
import copy
class A(object):
    def __getattr__(self, name): return getattr(self.inner, name)
copy.deepcopy([A()])

# case: a __new__ with arguments that is pickled
# expect: manual
import pickle
class A(object):
    def __new__(cls, x): return object.__new__(cls)
pickle.dumps(A(1))

# case: the same with a protocol that called it before too
import pickle
class A(object):
    def __new__(cls, x): return object.__new__(cls)
pickle.dumps(A(1), 2)

# case: a float for a length
# expect: review
class A(object):
    def __len__(self): return 1.5
# after:
class A(object):
    def __len__(self): return int(1.5)

# case: a spec for a class with __format__
class A(object):
    def __format__(self, spec): return ""
"{:>3}".format(A())

# case: a spec in a call
# expect: safe
class A(object): pass
format(A(), ">3")
# after:
class A(object): pass
format(str(A()), ">3")

# case: a test for comparisons
# expect: manual
hasattr(x, "__lt__")

# case: a hook that Python 2 never called
# expect: manual
class A(object):
    def __set_name__(self, owner, name): pass

# case: old hooks that are asked for by name
# expect: review, manual
def describe(value):
    return hasattr(value, "__nonzero__"), getattr(value, "__cmp__", None), hasattr(list, "__getslice__")
# after:
def describe(value):
    return hasattr(value, "__bool__"), getattr(value, "__cmp__", None), hasattr(list, "__getslice__")

# case: a property that raises under hasattr
# expect: manual
class Job(object):
    @property
    def result(self):
        raise RuntimeError("not done")
    @property
    def name(self):
        raise AttributeError("name")
def is_done(job): return hasattr(job, "result") and hasattr(job, "name")

# case: NotImplemented under not
# from: 3
# expect: review
class Point:
    def __eq__(self, other): return self.x == other.x if isinstance(other, Point) else NotImplemented
    def __ne__(self, other): return not self.__eq__(other)
class Plain:
    def __eq__(self, other): return True
    def __ne__(self, other): return not self.__eq__(other)
# after:
class Point:
    def __eq__(self, other): return self.x == other.x if isinstance(other, Point) else NotImplemented
    def __ne__(self, other): return not self == other
class Plain:
    def __eq__(self, other): return True
    def __ne__(self, other): return not self.__eq__(other)

# case: the namespace of a named tuple
# expect: review, review
from collections import namedtuple
Size = namedtuple("Size", "w h")
size = Size(1, 2)
fields = size.__dict__, vars(size), vars(Size)
# after:
from collections import namedtuple
Size = namedtuple("Size", "w h")
size = Size(1, 2)
fields = size._asdict(), size._asdict(), vars(Size)

# case: a dictionary that is filled before its attributes are set
# expect: manual
import pickle
class Form(dict):
    def __init__(self): self.edited = []
    def __setitem__(self, key, value): self.edited.append(key)
pickle.dumps(Form())

# case: a getter that looks a key up, under hasattr
# expect: manual
class Row(object):
    def __init__(self): self.cells = {}
    @property
    def title(self): return self.cells["title"]
print(hasattr(Row(), "title"))

# case: a getter whose helper raises, under hasattr
# expect: manual
class Row(object):
    def check(self): raise ValueError("closed")
    @property
    def title(self): return self.check()
print(hasattr(Row(), "title"))

# case: a raising getter that the object's class overrides
class Base(object):
    @property
    def title(self): raise NotImplementedError
class Row(Base):
    title = "a"
print(hasattr(Row(), "title"))

# case: NotImplemented before `and`
# expect: manual
class Tagged(list):
    def __eq__(self, other):
        return list.__eq__(self, other) and self.tag == other.tag

# case: loops over members that leave out the new ones, or cope with __module__
def show(cls):
    for name, value in vars(cls).items():
        if not name.startswith("__") and isinstance(value, int):
            print(name)
    for name, value in cls.__dict__.items():
        if name not in ("__dict__", "__weakref__"):
            print(name)
    return [name for name, value in cls.__dict__.items() if name != "__module__" and callable(value)]
@show
class A: pass

# case: members that are only copied to another class
def mix(target, source):
    for name, value in source.__dict__.items():
        if name not in ("__module__", "__doc__"):
            setattr(target, name, value)

# case: the numbers among the attributes of an instance
class A:
    def numbers(self):
        return [value for value in vars(self).values() if isinstance(value, int)]

# case: the numbers among the members of a class
# from: 3
# expect: review
class Color:
    RED = 1
    @classmethod
    def names(cls):
        return [name for name, value in vars(cls).items() if isinstance(value, int) or value is None]
# after:
class Color:
    RED = 1
    @classmethod
    def names(cls):
        return [name for name, value in vars(cls).items() if name != "__firstlineno__" and (isinstance(value, int) or value is None)]

# case: a list of the members to leave out
# expect: review
SKIPPED = ["__module__", "__doc__"]
def wrap(cls):
    members = cls.__dict__
    for name in sorted(members):
        if name in SKIPPED:
            continue
        members[name].wrapped = True
# after:
SKIPPED = ["__module__", "__doc__", "__firstlineno__", "__static_attributes__"]
def wrap(cls):
    members = cls.__dict__
    for name in sorted(members):
        if name in SKIPPED:
            continue
        members[name].wrapped = True

# case: a metaclass that picks the tuples
# from: 3
# expect: review
class Meta(type):
    def __new__(meta, name, bases, members):
        for key in members:
            value = members[key]
            if type(value) is not tuple:
                continue
            print(value[0])
        return type.__new__(meta, name, bases, members)
# after:
class Meta(type):
    def __new__(meta, name, bases, members):
        for key in members:
            if key == "__static_attributes__":
                continue
            value = members[key]
            if type(value) is not tuple:
                continue
            print(value[0])
        return type.__new__(meta, name, bases, members)

# case: tests for __getstate__ that know of object's, or ask a class with its own
class A:
    def __getstate__(self): return 1
def state(x):
    return hasattr(x, "__getstate__") and type(x).__getstate__ is not object.__getstate__
found = hasattr(A(), "__getstate__")

# case: tests for __getstate__
# from: 3
# expect: review, manual
def state(x):
    if not hasattr(x, "__getstate__"):
        return vars(x)
    return getattr(x, "__getstate__", None)
# after:
def state(x):
    if getattr(type(x), "__getstate__", None) is getattr(object, "__getstate__", None):
        return vars(x)
    return getattr(x, "__getstate__", None)

# case: getdoc of what has its own docstring, or none to inherit
import inspect
class A:
    def run(self): pass
class B(A):
    "Mine."
    def run(self): pass
texts = inspect.getdoc(A), inspect.getdoc(B), inspect.getdoc(B.run), inspect.getdoc(inspect)

# case: getdoc of a method that a subclass overrides
# expect: review, manual
from inspect import getdoc
class A:
    def run(self): "Runs."
    def help(self, name): return getdoc(self.run), getdoc(getattr(self, name))
class B(A):
    def run(self): pass
# after:
import inspect
from inspect import getdoc
class A:
    def run(self): "Runs."
    def help(self, name): return self.run.__doc__ and inspect.cleandoc(self.run.__doc__), getdoc(getattr(self, name))
class B(A):
    def run(self): pass

# case: two loops share the list of members to leave out
# expect: review, review
SKIPPED = ("__module__", "__doc__")
def names(cls): return [name for name in vars(cls) if name not in SKIPPED]
def values(cls): return [value for name, value in vars(cls).items() if name not in SKIPPED]
# after:
SKIPPED = ("__module__", "__doc__", "__firstlineno__", "__static_attributes__")
def names(cls): return [name for name in vars(cls) if name not in SKIPPED]
def values(cls): return [value for name, value in vars(cls).items() if name not in SKIPPED]

# case: doubled braces are no field
# expect: safe
class A(object): pass
text = "{{ {:>8} }}".format(A())
# after:
class A(object): pass
text = "{{ {!s:>8} }}".format(A())

# case: getdoc() with its argument by keyword
# expect: review
# message: that of a base
import inspect
class A(object): "Text"
class B(A): pass
inspect.getdoc(object=B)
# after:
import inspect
class A(object): "Text"
class B(A): pass
B.__doc__ and inspect.cleandoc(B.__doc__)

# case: the members to leave out are a sum of lists
# expect: review
BASIC = ["__module__", "__doc__"]
def names(cls): return [name for name in vars(cls) if name not in BASIC + ["id"]]
# after:
BASIC = ["__module__", "__doc__", "__firstlineno__", "__static_attributes__"]
def names(cls): return [name for name in vars(cls) if name not in BASIC + ["id"]]

# case: a loop that leaves out other names by their end
# expect: review
# message: __firstlineno__
class A(object): pass
numbers = [value for name, value in vars(A).items() if isinstance(value, int) and not name.endswith("_id")]
# after:
class A(object): pass
numbers = [value for name, value in vars(A).items() if name != "__firstlineno__" and isinstance(value, int) and not name.endswith("_id")]

# case: the members of an object's __class__
# expect: review
# message: __firstlineno__
def numbers(x): return [value for name, value in vars(x.__class__).items() if isinstance(value, int)]
# after:
def numbers(x): return [value for name, value in vars(x.__class__).items() if name != "__firstlineno__" and isinstance(value, int)]

# case: the members of an object's type
# expect: review
# message: __firstlineno__
def numbers(x): return [value for name, value in vars(type(x)).items() if isinstance(value, int)]
# after:
def numbers(x): return [value for name, value in vars(type(x)).items() if name != "__firstlineno__" and isinstance(value, int)]

# case: all the members that getmembers() lists
# expect: review
# message: __firstlineno__
import inspect
class A(object): pass
numbers = [value for name, value in inspect.getmembers(A) if isinstance(value, int)]
# after:
import inspect
class A(object): pass
numbers = [value for name, value in inspect.getmembers(A) if name != "__firstlineno__" and isinstance(value, int)]

# case: a loop over dir() of a class that picks its numbers
class Colour(object):
    RED = 1
numbers = [name for name in dir(Colour) if isinstance(getattr(Colour, name), int)]
# after:
class Colour(object):
    RED = 1
numbers = [name for name in dir(Colour) if name != "__firstlineno__" and isinstance(getattr(Colour, name), int)]
