# case: the type of unbound methods as a key
# expect: manual
# message: unbound ones a types.FunctionType
import types
handlers[types.UnboundMethodType] = save

# case: a list of exact types, with InstanceType imported by its name
# expect: manual
# message: searched for exact types
from types import InstanceType
KINDS = [InstanceType, object]
found = type(x) in KINDS

# case: a star import of new
# expect: manual
# message: no module `new`
from new import *

# case: a method of the type of self
# expect: safe
class A(object):
 def f(s): return type(s).f.im_func
# after:
class A(object):
 def f(s): return type(s).f

# case: a function that leaves its brackets
import types
a = types.MethodType(lambda s:
 1, None, A)
b = types.MethodType(f or g, None, A)(x)
c = types.MethodType(f or g, None, A)
types
# after:
import types
a = (lambda s:
 1)
b = (f or g)(x)
c = f or g
types

# case: an attribute of the project's own
class A:
 def f(s, m): s.im_func = m
def g(a): return a.im_func

# case: an unknown method
# expect: review
def f(m): return m.im_func
# after:
def f(m): return getattr(m, "__func__", m)

# case: a test for unbound methods
# expect: manual
# message: isfunction
import inspect
class A:
 def m(s): pass
inspect.ismethod(A.m)

# case: a star import
# expect: manual
# message: InstanceType
from types import *
InstanceType

# case: a test for old-style instances
# expect: review
import types
x = type(y) != types.InstanceType
# after:
x = type(y).__module__ == "builtins"

# case: a dictionary with both kinds of class
# expect: review
import types
x = {types.ClassType: f, type: f, int: g}
# after:
x = {type: f, int: g}

# case: the type of old-style instances beside `object`, and against a variable
# expect: review, review
import types
WRITERS = {object: write_fields, types.InstanceType: write_fields}
def is_own(value):
    kind = type(value)
    return kind is types.InstanceType
# after:
WRITERS = {object: write_fields}
def is_own(value):
    kind = type(value)
    return kind.__module__ != "builtins"

# case: the type of unbound methods beside that of bound ones
# expect: review
import types
CALLABLES = [types.MethodType, types.UnboundMethodType]
# after:
import types
CALLABLES = [types.MethodType, types.FunctionType]

# case: a test for unbound methods
# expect: review
import types
is_method = isinstance(member, types.UnboundMethodType)
# after:
import types
is_method = isinstance(member, (types.FunctionType, types.MethodType))

# case: a removed name in a handler that is about something else
# expect: safe
import new
def names(item):
    try:
        return item.fields
    except AttributeError:
        return isinstance(item, new.module) and dir(item)
# after:
import types
def names(item):
    try:
        return item.fields
    except AttributeError:
        return isinstance(item, types.ModuleType) and dir(item)

# case: tests for methods that are taken from a class
# expect: manual, manual
import inspect
def methods(instance):
    cls = type(instance)
    listed = inspect.getmembers(cls, predicate=inspect.ismethod)
    bound = inspect.getmembers(instance, inspect.ismethod)
    return [name for name in dir(cls) if inspect.ismethod(getattr(cls, name))]

# case: a test for functions that passed over unbound methods
# expect: manual
import inspect
class A(object):
    def run(self): pass
print(inspect.isfunction(A.run))

# case: a test for a method among other tests
# expect: review
# message: no longer passes the test
import inspect
def unwrap(f, deep):
    if deep and inspect.ismethod(f):
        return f.im_func
# after:
import inspect
def unwrap(f, deep):
    if deep and inspect.ismethod(f):
        return f.__func__

# case: a loop that skips old-style classes
# expect: review
# message: singles out old-style classes
import types
for cls in classes:
    if isinstance(cls, types.ClassType):
        continue
    register(cls)
# after:
for cls in classes:
    register(cls)
