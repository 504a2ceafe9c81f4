# rule: with-metaclass
from six import with_metaclass
class Meta(type):
    def kind(cls): return "meta"
class Model(with_metaclass(Meta, dict)): pass
print(Model.kind())
# twin: the function is the project's own, and does more
from other import with_metaclass
class Meta(type):
    def kind(cls): return "meta"
class Model(with_metaclass(Meta, dict)): pass
print(Model.kind() + Model.extra)
# file: other.py
def with_metaclass(meta, base): return meta("Base", (base,), {"extra": "!"})

# rule: add-metaclass
import six
class Meta(type):
    def kind(cls): return "meta"
@six.add_metaclass(Meta)
class Model(dict): pass
print(Model.kind())
# twin: a decorator below it makes another class
import six
from other import plain
class Meta(type):
    def kind(cls): return "meta"
@six.add_metaclass(Meta)
@plain
class Model(dict): pass
print(Model.kind() + Model.seen)
# file: other.py
def plain(cls): return type(cls.__name__, cls.__bases__, {"seen": type(cls).__name__})

# rule: iterator-base
import six
class Ones(six.Iterator):
    def __next__(self): return 1
print(next(Ones()))
# twin: a class of that name from another module
import other as six
class Ones(six.Iterator):
    def __next__(self): return 1
print(Ones().label)
# file: other.py
class Iterator(object):
    label = "own"

# rule: decorator
from six import python_2_unicode_compatible
@python_2_unicode_compatible
class Name(object):
    def __str__(self): return u"name"
print(str(Name()))
# twin: the decorator is the project's own, and does more
from other import python_2_unicode_compatible
@python_2_unicode_compatible
class Name(object):
    def __str__(self): return u"name"
print(Name.marked)
# file: other.py
def python_2_unicode_compatible(cls):
    cls.marked = True
    return cls

# rule: imported-object
from builtins import object
class Box(object): pass
print(Box.__name__)
# twin: another module takes the name from here
from builtins import object
class Box(object): pass
if __name__ == "__main__":
    import other
    print(other.object is not None)
# file: other.py
from main import object

# rule: alias
# from: 3
class Box(object):
    def __bool__(self): return False
    __nonzero__ = __bool__
print(bool(Box()))
# twin: another module calls the second name
# from: 3
class Box(object):
    def __bool__(self): return False
    __nonzero__ = __bool__
import other
print(other.truth(Box()))
# file: other.py
def truth(box): return box.__nonzero__()
