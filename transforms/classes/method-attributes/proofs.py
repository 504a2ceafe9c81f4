# rule: attribute
class Clock(object):
    def tick(self): pass
print Clock().tick.im_self.__class__.__name__
# twin: it is another module's object, with an attribute of that name
from other import Clock
print Clock().tick.im_self.__class__.__name__
# file: other.py
class Weak(object):
    def __init__(self): self.im_self = 3
class Clock(object):
    tick = Weak()

# rule: type
import new
print new.module("plugin").__name__
# twin: the project has a module of that name
import new
print new.module("plugin").__name__
# file: new.py
def module(name): return int
