# rule: format-spec
class Name(object):
    def __str__(self): return "ann"
print "{0:>5}|".format(Name())
# twin: its base in another module has a `__format__`
from other import Base
class Name(Base):
    def __str__(self): return "ann"
print "{0:>5}|".format(Name())
# file: other.py
class Base(object):
    def __format__(self, spec): return "own" + spec
