# rule: assignment
from pkg import a, b, c
print a.f.__doc__, b.f.__doc__, c.f.__doc__, a._doc.__module__
# file: pkg/__init__.py
# file: pkg/a.py
def f(): pass
f.__doc__ = "a"
# file: pkg/b.py
def f(): pass
f.__doc__ = "b"
# file: pkg/c.py
def f(): pass
f.__doc__ = "c"
# choice shared: a b c pkg._helpers
