# case: tests for a later Python 3 stay
# from: 3
import sys
if sys.version_info >= (3, 12):
    a = 1
if sys.version_info < (3, 8, 7):
    b = 1
if sys.version_info >= (4,):
    c = 1
if sys.version_info < (3, 15, 2):
    d = 1

# case: another object's version stays
# from: 3
if device.version_info[0] == 2:
    a = 1

# case: a refusal of Python 2 stays
# from: 3
import sys
if sys.version_info < (3,):
    sys.exit("needs Python 3")

# case: a try for another package, a later Python or the platform stays
# from: 3
try:
    import ujson as json
except ImportError:
    import json
try:
    from itertools import batched
except ImportError:
    batched = None
try:
    import fcntl
except ImportError:
    fcntl = None
try:
    import tomllib
except ImportError:
    tomllib = None
try:
    WindowsError
except NameError:
    WindowsError = None

# case: a module of the project with an old name
# from: 3
try:
    import Queue
except ImportError:
    Queue = None
# file: Queue.py

# case: a handler that uses the error stays
# from: 3
try:
    import cPickle
except ImportError as error:
    print(error)

# case: a dead branch that makes a generator
# from: 3
# expect: manual
import six
def items():
    if six.PY2:
        yield 1

# case: a call before the test still runs
# from: 3
# expect: manual
import six
if ask() and six.PY2:
    a = 1

# case: the live branch moves out, with its comments and strings
# from: 3
import sys


def f():
    if sys.version_info[0] < 3:
        # Only here.
        return 1
    else:  # Python 3
        # About the text.
        text = """a
        b"""
        if sys.version_info >= (3,):
            return (text,
                    2)
# after:
def f():
    # About the text.
    text = """a
        b"""
    return (text,
            2)

# case: the first open clause becomes the if, and a settled one the else
# from: 3
import six
if six.PY2:
    a = 1
elif b:
    a = 2
elif six.PY3:
    a = 3
else:
    a = 4
# after:
if b:
    a = 2
else:
    a = 3

# case: an else with nothing left goes
# from: 3
from six import PY2
if a:
    b()
else:
    if PY2:
        c()
# after:
if a:
    b()

# case: parts of expressions
# from: 3
import six
a = b.encode() if six.PY2 else b
if six.PY3 and c:
    f(binary=six.PY2)
while d or six.PY2:
    pass
# after:
a = b
if c:
    f(binary=False)
while d:
    pass

# case: a flag of another module
# from: 3
from settings import IS_OLD
if IS_OLD: a = 1
else: a = 2
# after:
a = 2
# file: settings.py
import sys
IS_OLD = sys.version_info < (3,)

# case: what ran before the failing name stays
# from: 3
try:
    steps = []
    ask = raw_input
except NameError:
    ask = input
else:
    steps.append(1)
# after:
steps = []
ask = input

# case: skipped tests
# from: 3
# expect: safe, review
import unittest
import six
class T(unittest.TestCase):
    @unittest.skipIf(six.PY2, "new")
    def test_new(self):
        pass

    @unittest.skipUnless(six.PY2, "old")
    def test_old(self):
        pass
# after:
import unittest
class T(unittest.TestCase):
    def test_new(self):
        pass

# case: an assertion of Python 3
# from: 3
import six
def f():
    assert six.PY3, "new"
    return 1
# after:
def f():
    return 1

# case: a name that only the dead part sets
# from: 3
# expect: manual
try:
    from tempfile import SpooledTemporaryFile
except ImportError:
    from tempfile import TemporaryFile
    SpooledTemporaryFile = None
make = SpooledTemporaryFile or TemporaryFile

# case: other ways to ask for the version
# from: 3
import platform
import sys
a = 2 if hasattr(sys, "maxint") else 3
b = 2 if platform.python_version_tuple()[0] == "2" else 3
# after:
a = 3
b = 3

# case: what adds nothing goes, and a new list stays new
# from: 3
# expect: safe
import sys
a = ["a"] + (["b"] if sys.version_info < (3,) else [])
b = a + (["b"] if sys.version_info < (3,) else []) + (["c"] if sys.version_info < (3,) else [])
c = a + (["b"] if sys.version_info >= (3,) else [])
d = dict(a=1, **({"b": 1} if sys.version_info < (3,) else {}))
a += ["b"] if sys.version_info < (3,) else []
# after:
a = ["a"]
b = list(a)
c = a + ["b"]
d = dict(a=1)

# case: clauses that are left with nothing to do
# from: 3
# expect: safe
import sys
def f(x):
    if isinstance(x, str):
        if sys.version_info < (3,):
            x = x.decode()
    if x.ready():
        if sys.version_info < (3,):
            x = 1
    if x is None:
        if sys.version_info < (3,):
            x = 1
    else:
        x = 2
    try:
        x()
    finally:
        if sys.version_info < (3,):
            sys.exc_clear()
    try:
        if sys.version_info < (3,):
            x = x.encode()
    except UnicodeError:
        x = None
# after:
def f(x):
    if x.ready():
        pass
    if x is not None:
        x = 2
    x()

# case: a test that can raise, or run a property, stays when its body goes
# from: 3
# expect: safe, manual
import sys
def check(d, reply):
    try:
        if d["name"]:
            if sys.version_info[0] == 2:
                d["name"] = 1
        if d["size"] and sys.version_info[0] == 2:
            d["size"] = 1
    except KeyError:
        return "missing"
    if reply.text:
        if sys.version_info[0] == 2:
            print(2)
# after:
import sys
def check(d, reply):
    try:
        if d["name"]:
            pass
        if d["size"] and sys.version_info[0] == 2:
            d["size"] = 1
    except KeyError:
        return "missing"
    if reply.text:
        pass

# case: a sequence of unknown kind keeps its kind
# from: 3
# expect: safe
import sys
def f(items):
    return items + (["x"] if sys.version_info[0] == 2 else [])
# after:
def f(items):
    return items + []

# case: a method that dict has lost
# from: 3
# options: {"drop2": true}
# expect: safe
try:
    items = dict.iteritems
except AttributeError:
    items = dict.items
# after:
items = dict.items

# case: a handler that does nothing, before a finally
# from: 3
# options: {"drop2": true}
# expect: safe
try:
    import cPickle
except ImportError:
    pass
finally:
    done()
# after:
done()

# case: two terms of a sum that are both for Python 2
# from: 3
# options: {"drop2": true}
# expect: safe
import sys
a = (["b"] if sys.version_info[0] == 2 else []) + (["c"] if sys.version_info[0] == 2 else []) + ["d"]
# after:
a = [] + ["d"]

# case: a term for Python 3 beside one for Python 2
# from: 3
# options: {"drop2": true}
# expect: safe
import sys
a = (["b"] if sys.version_info[0] == 3 else []) + (["c"] if sys.version_info[0] == 2 else [])
# after:
a = list(["b"])
