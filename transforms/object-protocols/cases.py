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
