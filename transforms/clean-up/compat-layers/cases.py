# case: a shim that is assigned to
# from: 3
# options: {"drop2": true}
# expect: manual
# message: still needs six
import six
six.string_types = (str, bytes)

# case: a function that a class holds would become a method
# from: 3
# options: {"drop2": true}
# expect: manual
# message: still needs six
import six
class A:
    items = six.iteritems

# case: a function of two arguments that is passed on
# from: 3
# options: {"drop2": true}
# expect: manual
# message: still needs six
import six
a = reduce(six.indexbytes, b)

# case: past's map and filter with their arguments in a tuple
# from: 3
# options: {"drop2": true}
# expect: manual, manual
# message: still needs future
from past.builtins import filter, map
a = map(*b), filter(*b)

# case: old_div with its operands in a tuple
# from: 3
# options: {"drop2": true}
# expect: manual
# message: still needs future
from past.utils import old_div
a = old_div(*pair)

# case: reraise with some arguments in a tuple
# from: 3
# options: {"drop2": true}
# expect: manual
# message: still needs six
import six
six.reraise(Failed, *rest)

# case: the import of object is left to compat-shims
# from: 3
# options: {"drop2": true}
from builtins import object
class A(object): pass

# case: the project's own word for a type stays
# from: 3
# options: {"drop2": true}
UserId = int
a = UserId("1")

# case: a module of the project that is only called six
# from: 3
# options: {"drop2": true}
from dice import six
a = six.text_type
# file: dice/__init__.py
# file: dice/six.py
text_type = "engraved"

# case: an import that takes a builtin back
# from: 3
# options: {"drop2": true}
from math import *
from builtins import pow
a = pow(2, 3, 5)

# case: what has no equivalent is named
# from: 3
# options: {"drop2": true}
# expect: manual
# message: still needs six
import six
six.add_move(move)

# case: types
# from: 3
# options: {"drop2": true}
import six
a = isinstance(b, six.string_types), isinstance(b, (float, six.integer_types))
c = six.string_types + (bytes,)
d = six.text_type(e)
# after:
a = isinstance(b, str), isinstance(b, (float, int))
c = (str, bytes)
d = str(e)

# case: a builtin whose name the file has given away
# from: 3
# options: {"drop2": true}
import six
def f(str):
    return six.text_type(str)
# after:
import builtins

def f(str):
    return builtins.str(str)

# case: a view for one pass, and an iterator otherwise
# from: 3
# options: {"drop2": true}
import six
for a, b in six.iteritems(c or d):
    pass
e = six.iterkeys(c)
f = map(six.itervalues, g)
# after:
for a, b in (c or d).items():
    pass
e = iter(c.keys())
f = map(lambda value: iter(value.values()), g)

# case: moves keep their names, and join their group
# from: 3
# options: {"drop2": true}
import os
import sys

import requests
from six.moves import cPickle as pickle, configparser, http_client, range, urllib, xrange
from six.moves.queue import Empty

a = pickle, configparser.Error, http_client.OK, urllib.parse.quote, Empty, range(1), xrange(1)
# after:
import configparser
import http.client
import os
import pickle
import sys
import urllib.parse
from queue import Empty

import requests

a = pickle, configparser.Error, http.client.OK, urllib.parse.quote, Empty, range(1), range(1)

# case: an import in a function stays there
# from: 3
# options: {"drop2": true}
def f():
    from six.moves import reduce
    return reduce(a, b)
# after:
def f():
    from functools import reduce
    return reduce(a, b)

# case: raising
# from: 3
# options: {"drop2": true}
# expect: safe, review
import sys
import six
try:
    f()
except KeyError as error:
    six.raise_from(OSError(), error)
except ValueError:
    six.reraise(*sys.exc_info())
six.reraise(kind, value, trace)
# after:
try:
    f()
except KeyError as error:
    raise OSError() from error
except ValueError:
    raise
raise value.with_traceback(trace)

# case: bytes
# from: 3
# options: {"drop2": true}
import six
a = six.b("a\xff"), six.b(b), six.u("c"), six.int2byte(1), six.indexbytes(d, 2), six.ensure_binary("e")
# after:
a = b"a\xff", b.encode("latin-1"), "c", bytes([1]), d[2], b"e"

# case: future and past
# from: 3
# options: {"drop2": true}
from future import standard_library
standard_library.install_aliases()
from builtins import range, str
from future.utils import iteritems
from past.builtins import basestring
from past.utils import old_div
a = old_div(7, 2), old_div(1.0, b), isinstance(c, basestring), dict(iteritems(d)), str(range(1))
# after:
a = 7 // 2, 1.0 / b, isinstance(c, (str, bytes)), dict(d.items()), str(range(1))

# case: a patch follows the code
# from: 3
# options: {"drop2": true}
from unittest import mock
a = mock.patch("six.moves.urllib.request.urlopen"), mock.patch("os.getcwd")
# after:
from unittest import mock
a = mock.patch("urllib.request.urlopen"), mock.patch("os.getcwd")

# case: a patched flag is named
# from: 3
# options: {"drop2": true}
# expect: manual
from unittest import mock
a = mock.patch("six.PY2", True)

# case: the aliases of a compat module
# from: 3
# options: {"drop2": true}
from compat import text, pairs, quote, to_text, implements
@implements
class A:
    b = text(dict(pairs(c))), quote, to_text
# after:
from urllib.parse import quote

from compat import to_text
class A:
    b = str(dict(c.items())), quote, to_text
# file: compat.py
try:
    from urllib import quote
    text = unicode
except ImportError:
    from urllib.parse import quote
    text = str
pairs = lambda d, **kw: iter(d.items(**kw))
implements = lambda cls: cls
def to_text(value):
    return value.decode()

# case: an alias that nothing uses
# from: 3
# options: {"drop2": true}
# expect: review
text_type = str
a = 1
# after:
a = 1

# case: an alias that other code replaces or looks up stays
# from: 3
import compat
a = compat.urlopen(b), compat.DEFAULT(), compat.getcwd(), compat.long(1)
# file: compat.py
from os import getcwd
from urllib.request import urlopen
DEFAULT = dict
long = int
# file: test_main.py
import compat as c
monkeypatch.setattr(c, "urlopen", None)
c.DEFAULT = list
mock.patch("compat.getcwd")
getattr(c, "long")

# case: an import that only a type needs is named
# from: 3
# expect: manual
import six
def f(a):
    # type: (six.text_type) -> None
    pass

# case: raise before a call that raises
# from: 3
import six
raise six.raise_from(A(), None)
# after:
raise A() from None

# case: an alias in a branch of the same module
# from: 3
import sys
if sys.version_info[0] == 2:
    text = unicode
else:
    text = str
a = text(1)
# after:
import sys
if sys.version_info[0] == 2:
    text = unicode
else:
    text = str
a = str(1)

# case: a name that the project has added to its six
# from: 3
from utils import six
a = six.memoryview(b), six.string_types + (six.memoryview,)
# after:
a = memoryview(b), (str, memoryview)
# file: utils/__init__.py
# file: utils/six.py
import sys
PY3 = sys.version_info[0] == 3
if PY3:
    memoryview = memoryview
else:
    memoryview = buffer

# case: an import stays below the star import that it overrules
# from: 3
import os
from numpy import *
from six.moves import reduce, zip
a = reduce, zip
# after:
import os
from numpy import *
from functools import reduce
from builtins import zip
a = reduce, zip

# case: past's functions
# from: 3
# expect: safe, review, safe, review, safe
from past.builtins import apply, cmp, filter, map, range
def f(a, b):
    return cmp(a, b) < 0, map(str, a), map(None, a, b), filter(None, (0, 1)), range(3), apply(a, b)
# after:
import itertools

def f(a, b):
    return a < b, list(map(str, a)), list(itertools.zip_longest(a, b)), tuple(filter(None, (0, 1))), list(range(3)), a(b)

# case: object, with a note to a linter
# from: 3
# expect: safe
from builtins import object  # noqa
marker = object()
# after:
marker = object()

# case: one import in a function stays one statement
# from: 3
# expect: safe
def f():
    from six.moves.urllib.parse import quote, unquote
    return quote, unquote
# after:
def f():
    from urllib.parse import quote, unquote
    return quote, unquote

# case: a module under its own last name
# from: 3
# options: {"drop2": true}
# expect: safe
from six.moves import http_client as client
client.HTTPConnection
# after:
from http import client

client.HTTPConnection

# case: a flag that the module exports
# from: 3
# options: {"drop2": true}
# expect: safe
from six import PY2, PY3
__all__ = ["PY2", "PY3"]
# after:
PY2 = False
PY3 = True
__all__ = ["PY2", "PY3"]

# case: past's map, which the module exports
# from: 3
# options: {"drop2": true}
# expect: review
from past.builtins import map
__all__ = ["map"]
a = map(f, b)
# after:
import builtins

from past.builtins import map
__all__ = ["map"]
a = list(builtins.map(f, b))

# case: raise_ with an exception that is made already
# from: 3
# options: {"drop2": true}
# expect: safe
from future.utils import raise_
raise_(ValueError, ValueError("bad"), tb)
# after:
raise ValueError("bad").with_traceback(tb)

# case: types that are added to a variable
# from: 3
# options: {"drop2": true}
# expect: safe
import six
a = six.string_types + others
# after:
a = (str,) + others

# case: raise_ wraps an exception that is of another class
# from: 3
# options: {"drop2": true}
# expect: review
# message: an exception of that class
from future.utils import raise_
raise_(kind, ValueError("bad"), tb)
# after:
raise ValueError("bad").with_traceback(tb)

# case: raise_ may get an exception in place of its class
# from: 3
# options: {"drop2": true}
# expect: review
# message: first argument is a class
from future.utils import raise_
def fail(kind, tb): raise_(kind, None, tb)
# after:
def fail(kind, tb): raise kind().with_traceback(tb)

# case: raise_ with a class alone
# from: 3
# options: {"drop2": true}
# expect: safe
from future.utils import raise_
raise_(KeyError)
# after:
raise KeyError()
