# rule: method
class Path(object):
    def __init__(self, text): self.text = text
    def __div__(self, part): return Path(self.text + "/" + part)
print (Path("a") / "b").text
# twin: it inherits another `__truediv__` from another module
from other import Base
class Path(Base):
    def __init__(self, text): self.text = text
    def __div__(self, part): return Path(self.text + "/" + part)
print (Path("a") / "b").text, Path("a").halved()
# file: other.py
from __future__ import division
class Base(object):
    def __truediv__(self, part): return "true"
    def halved(self): return self / 2
