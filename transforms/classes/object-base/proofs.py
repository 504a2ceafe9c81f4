# rule: object
class Box(object): pass
print Box.__bases__[0].__name__
# twin: `object` comes from another module
from other import *
class Box(object): pass
print Box.__bases__[0].__name__
# file: other.py
class Entity(object): pass
object = Entity

# rule: empty-parentheses
class Box(): pass
print Box.__name__
