# rule: hash
class Tag(object):
    def __eq__(self, other): return self is other
    def __ne__(self, other): return self is not other
print len(set([Tag(), Tag()]))
# twin: its base in another module has no hash
from other import Base
class Tag(Base):
    def __eq__(self, other): return self is other
    def __ne__(self, other): return self is not other
try:
    hash(Tag())
except TypeError:
    print "unhashable"
# file: other.py
class Base(object):
    __hash__ = None
