from __future__ import print_function
class Store:
    limit = 1
    def save(self): return "store"
    def __nonzero__(self): return False
    @classmethod
    def make(cls): return "store " + cls.__name__
class Cached(Store): pass
class Audited(Store):
    limit = 2
    def save(self): return "audited"
    def __nonzero__(self): return True
    @classmethod
    def make(cls): return "audited"
class Both(Cached, Audited):
    "A diamond."
class Heir(Both): pass
class Early(Store, Audited): pass
class Modern(object): pass
class Setup:
    def __init__(self): self.ready = True
    def __repr__(self): return "setup"
class Hidden(Modern, Setup): pass
class First(object, Setup): pass
print([(it.limit, it.save(), bool(it), it.make()) for it in (Both(), Heir(), Early())])
print([(hasattr(it, "ready"), repr(it) == "setup") for it in (Hidden(), First())])
