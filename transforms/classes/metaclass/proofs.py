# rule: attribute
class Meta(type):
    def kind(cls): return "meta"
class Model(object):
    __metaclass__ = Meta
print Model.kind()
# twin: another module reads the attribute
class Meta(type):
    def kind(cls): return "meta"
class Model(object):
    __metaclass__ = Meta
import other
print other.maker(Model)
# file: other.py
def maker(cls): return cls.__metaclass__.__name__

# rule: module
class Meta(type):
    def kind(cls): return "meta"
__metaclass__ = Meta
class Model: pass
print Model.kind()
# twin: another module reads it
import base
print base.Model.kind(), base.__metaclass__.__name__
# file: base.py
class Meta(type):
    def kind(cls): return "meta"
__metaclass__ = Meta
class Model: pass

# rule: default
# from: 3
# runs: 3
class Model(metaclass=type): pass
print(type(Model).__name__)
# twin: `type` is another module's metaclass
# from: 3
# runs: 3
from other import Meta as type
class Model(metaclass=type): pass
print(Model.kind())
# file: other.py
class Meta(type):
    def kind(cls): return "meta"

# rule: abstract
import abc
class Shape(object):
    __metaclass__ = abc.ABCMeta
    @abc.abstractproperty
    def area(self): pass
print sorted(Shape.__abstractmethods__), isinstance(Shape.area, property)
# twin: `abc` is another module
import other as abc
class Shape(object):
    @abc.abstractproperty
    def area(self): pass
print Shape().area
# file: other.py
def abstractproperty(function): return "own"

# rule: zope-advice
from zope.interface import implements
class Reader(object):
    implements("IReader")
print Reader.__implemented__
# twin: the function is the project's own
from other import implements, seen
class Reader(object):
    implements("IReader")
print seen
# file: other.py
seen = []
def implements(name): seen.append(name)
