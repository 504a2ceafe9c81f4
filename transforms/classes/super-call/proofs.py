# rule: arguments
class Base(object):
    def name(self): return "base"
class Child(Base):
    def name(self): return super(Child, self).name()
print Child().name()
# twin: another module's decorator puts another class in its place
from other import skipped
class Base(object):
    def name(self): return "base"
class Middle(Base):
    def name(self): return "middle"
@skipped
class Child(Middle):
    def name(self): return super(Child, self).name()
import other
print other.made[0]().name()
# file: other.py
made = []
def skipped(cls):
    made.append(cls)
    return cls.__bases__[0]
