# case: views that are only read
for k in d.keys(): d[k] = 0
x = len(d.values()), sorted(d.items())

# case: a class of the project
class A:
    def keys(self): return []
x = A().keys()

# case: six's functions
import six
six.iteritems(d)

# case: a test of the version
x = hasattr(dict, "iteritems")

# case: an object of unknown type
# expect: review
def f(d):
    return d.keys()[0]
# after:
def f(d):
    return list(d.keys())[0]

# case: has_key as a value
# expect: safe
f = {}.has_key
# after:
f = {}.__contains__

# case: an iterator that is returned
# expect: review
def f(d):
    return d.itervalues()
# after:
def f(d):
    return iter(d.values())

# case: a test for a mapping
# expect: review, review
x = hasattr(y, "iteritems"), hasattr(y, "has_key")
# after:
x = hasattr(y, "items"), hasattr(y, "keys")

# case: a subclass that overrides only the old name
# expect: review
class A(dict):
    def iteritems(self): return iter(())
# after:
class A(dict):
    def iteritems(self): return iter(())

    def items(self):
        return list(self.iteritems())

# case: the globals, while a loop adds to them
# expect: safe
for name in globals().keys(): pass
# after:
for name in list(globals().keys()): pass

# case: a has_key() that takes more than a key
found = table.has_key(key, txn=transaction)

# case: a loop whose dictionary stays as it is, whatever it calls
def total(sizes, log):
    for name in sizes.keys():
        log.write(name)
        sizes[name] = abs(sizes[name])

# case: a function of another module takes entries out during the loop
# expect: safe
from store import ENTRIES, drop
for key in ENTRIES.keys():
    drop(key)
# after:
from store import ENTRIES, drop
for key in list(ENTRIES.keys()):
    drop(key)
# file: store.py
ENTRIES = {1: 1}
def drop(key): del ENTRIES[key]

# case: the values take themselves out through another name
# expect: safe
class Child(object):
    def __init__(self, siblings, key):
        self.siblings, self.key = siblings, key
        siblings[key] = self
    def close(self): self.siblings.pop(self.key)
children = {}
Child(children, 1)
for child in children.values(): child.close()
# after:
class Child(object):
    def __init__(self, siblings, key):
        self.siblings, self.key = siblings, key
        siblings[key] = self
    def close(self): self.siblings.pop(self.key)
children = {}
Child(children, 1)
for child in list(children.values()): child.close()

# case: a callback unregisters itself
# expect: safe
class Bus(object):
    def __init__(self): self.handlers = {}
    def remove(self, key): del self.handlers[key]
    def send(self, event):
        for handler in self.handlers.values():
            handler(event)
# after:
class Bus(object):
    def __init__(self): self.handlers = {}
    def remove(self, key): del self.handlers[key]
    def send(self, event):
        for handler in list(self.handlers.values()):
            handler(event)

# case: a generator's consumer takes entries out
# expect: safe
ENTRIES = {1: 1}
def each():
    for key in ENTRIES.keys(): yield key
for key in each(): del ENTRIES[key]
# after:
ENTRIES = {1: 1}
def each():
    for key in list(ENTRIES.keys()): yield key
for key in each(): del ENTRIES[key]

# case: an inner dictionary loses keys
# expect: safe
table = {1: {2: 3}}
for key in table[1].keys():
    del table[1][key]
# after:
table = {1: {2: 3}}
for key in list(table[1].keys()):
    del table[1][key]

# case: a defaultdict grows when another key is read, and not for the loop's own
# expect: safe
from collections import defaultdict
graph = defaultdict(list)
for node in graph.keys():
    size = len(graph[node])
for node in graph.keys():
    size = len(graph[node + 1])
# after:
from collections import defaultdict
graph = defaultdict(list)
for node in graph.keys():
    size = len(graph[node])
for node in list(graph.keys()):
    size = len(graph[node + 1])

# case: an iterator was always true, and a view is not
# expect: safe
entries = {}
if entries.iterkeys(): pass
# after:
entries = {}
if iter(entries.keys()): pass

# case: the object is worked out before the key
# expect: safe
stack = [{1: 1}]
found = stack.pop().has_key(len(stack))
# after:
stack = [{1: 1}]
found = stack.pop().__contains__(len(stack))

# case: two views that are compared
print a.keys() == b.keys()

# case: where the search for changes gives up, a dictionary that some code changes gets its list
# expect: safe
jobs = {"a": 1}
def f0(k): f1(k)
def f1(k): f2(k)
def f2(k): f3(k)
def f3(k): f4(k)
def f4(k): f5(k)
def f5(k): f6(k)
def f6(k): f7(k)
def f7(k): f8(k)
def f8(k): f9(k)
def f9(k): f10(k)
def f10(k): f11(k)
def f11(k): f12(k)
def f12(k): f13(k)
def f13(k): f14(k)
def f14(k): f15(k)
def f15(k): f16(k)
def f16(k): f17(k)
def f17(k): f18(k)
def f18(k): f19(k)
def f19(k): f20(k)
def f20(k): f21(k)
def f21(k): f22(k)
def f22(k): f23(k)
def f23(k): f24(k)
def f24(k): f25(k)
def f25(k): f26(k)
def f26(k): f27(k)
def f27(k): f28(k)
def f28(k): f29(k)
def f29(k): f30(k)
def f30(k): f31(k)
def f31(k): f32(k)
def f32(k): f33(k)
def f33(k): f34(k)
def f34(k): del jobs[k]
sizes = {"a": 1}
for k in jobs.keys(): f0(k)
for k in sizes.keys(): f0(k)
# after:
jobs = {"a": 1}
def f0(k): f1(k)
def f1(k): f2(k)
def f2(k): f3(k)
def f3(k): f4(k)
def f4(k): f5(k)
def f5(k): f6(k)
def f6(k): f7(k)
def f7(k): f8(k)
def f8(k): f9(k)
def f9(k): f10(k)
def f10(k): f11(k)
def f11(k): f12(k)
def f12(k): f13(k)
def f13(k): f14(k)
def f14(k): f15(k)
def f15(k): f16(k)
def f16(k): f17(k)
def f17(k): f18(k)
def f18(k): f19(k)
def f19(k): f20(k)
def f20(k): f21(k)
def f21(k): f22(k)
def f22(k): f23(k)
def f23(k): f24(k)
def f24(k): f25(k)
def f25(k): f26(k)
def f26(k): f27(k)
def f27(k): f28(k)
def f28(k): f29(k)
def f29(k): f30(k)
def f30(k): f31(k)
def f31(k): f32(k)
def f32(k): f33(k)
def f33(k): f34(k)
def f34(k): del jobs[k]
sizes = {"a": 1}
for k in list(jobs.keys()): f0(k)
for k in sizes.keys(): f0(k)

# case: a change through an item method
# expect: safe
class C(object):
    def __init__(self): self.d = {}
    def __delitem__(self, k): del self.d[k]
    def clear(self):
        for k in self.d.keys(): del self[k]
# after:
class C(object):
    def __init__(self): self.d = {}
    def __delitem__(self, k): del self.d[k]
    def clear(self):
        for k in list(self.d.keys()): del self[k]

# case: a dictionary beside an object that is no mapping
# expect: review
import threading
def first(given):
    options = {} if given else threading.Thread()
    return options.items()[:1]
# after:
import threading
def first(given):
    options = {} if given else threading.Thread()
    return list(options.items())[:1]

# case: a loop that puts one key in the place of another
# expect: review
def rename(d):
    for k in d.iterkeys():
        if k == "a":
            d["z"] = d[k]
            del d[k]
# after:
def rename(d):
    for k in list(d.keys()):
        if k == "a":
            d["z"] = d[k]
            del d[k]

# case: has_key inside a dictionary's own __contains__
# expect: safe
class Folded(dict):
    def __contains__(self, key):
        return self.has_key(key.lower())
# after:
class Folded(dict):
    def __contains__(self, key):
        return dict.__contains__(self, key.lower())

# case: a mixin has values() for a class with its own itervalues()
# expect: review
from UserDict import DictMixin
class Table(DictMixin):
    def itervalues(self):
        return (self[key] for key in self.keys())
# after:
from UserDict import DictMixin
class Table(DictMixin):
    def itervalues(self):
        return (self[key] for key in list(self.keys()))

# case: a method that is taken from dict itself
# expect: safe
class Table(dict):
    def pairs(self):
        for pair in dict.iteritems(self): yield pair
# after:
class Table(dict):
    def pairs(self):
        for pair in dict.items(self): yield pair
