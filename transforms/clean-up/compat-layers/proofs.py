# rule: name
# from: 3
# runs: 3
# flag: --drop-2
import six
print(isinstance("a", six.string_types), six.string_types[0].__name__, six.text_type(1))
# twin: the file has its own str
# from: 3
# runs: 3
# flag: --drop-2
import six
def str(value):
    return "mine"
print(six.text_type(1), str(1))
# rule: call
# from: 3
# runs: 3
# flag: --drop-2
import six
pairs = six.iteritems({1: 2})
print(next(pairs), list(pairs), [it for it in six.iteritems({3: 4})])
# twin: the project's own does more
# from: 3
# runs: 3
# flag: --drop-2
from compat import iteritems
print(list(iteritems({2: 1, 1: 2})))
# file: compat.py
def iteritems(mapping):
    return iter(sorted(mapping.items()))
# rule: import
# from: 3
# runs: 3
# flag: --drop-2
from builtins import pow
print(pow(2, 3, 5))
# twin: it takes the name back
# from: 3
# runs: 3
# flag: --drop-2
from math import *
from builtins import pow
print(pow(2, 3, 5))
# rule: patch
# from: 3
# runs: 3
# flag: --drop-2
from unittest import mock
import compat
with mock.patch("compat.parse.quote", len):
    print(compat.parse.quote("abc"))
# file: compat.py
from urllib import parse
# twin: the alias itself is patched
# from: 3
# runs: 3
# flag: --drop-2
from unittest import mock
import compat
with mock.patch("compat.quote", len):
    print(compat.quote("abc"))
# file: compat.py
from urllib.parse import quote
# rule: alias
# from: 3
# runs: 3
# flag: --drop-2
try:
    text = unicode
except NameError:
    text = str
print(text(1))
# twin: another module looks it up
# from: 3
# runs: 3
# flag: --drop-2
import other
print(getattr(other, "text")(2))
# file: other.py
try:
    text = unicode
except NameError:
    text = str
print(text(1))
