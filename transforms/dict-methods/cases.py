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
