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
