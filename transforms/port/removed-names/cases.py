# case: code for Python 3 that tries a removed name with no successor
# from: 3
try:
    from asyncore import loop
except ImportError:
    loop = None

# case: pkg_resources with a fallback
try:
    import pkg_resources
except ImportError:
    pkg_resources = None

# case: a lost name that is asked for with a fallback
import types
getattr(types, "ClassType", type)

# case: the import of an old type that is in use
from types import ClassType
isinstance(a, ClassType)

# case: a removed name that another file takes from here
# expect: manual
# message: Other code takes it from here
from rexec import RExec
# file: other.py
from main import RExec

# case: a removed module that another file takes from here
# expect: manual
# message: Other code takes it from here
import rexec
# file: other.py
from main import rexec

# case: a removed module with a backport that another file takes from here
# expect: manual
# message: sgmllib3k
import sgmllib
# file: other.py
from main import sgmllib

# case: a star import of a module that has a backport
# expect: manual
# message: sgmllib3k
from sgmllib import *

# case: code for Python 3 that tries a removed name
# expect: manual
# from: 3
try:
    from cgi import parse_header
except ImportError:
    parse_header = None

# case: a lost method whose successor lacks its keyword
# expect: manual
# message: does not take these keywords
import xml.etree.ElementTree as ET
ET.Element("a").getiterator(tag="b")

# case: a lost method that is not called
# expect: manual
import xml.etree.ElementTree as ET
children = ET.Element("a").getchildren

# case: assertDictContainsSubset with starred arguments
# expect: manual
# message: removed in Python 3.12
self.assertDictContainsSubset(*pair)

# case: a project's own assertDictContainsSubset
class Checks(Base):
    def assertDictContainsSubset(self, part, whole):
        pass
    def test(self):
        self.assertDictContainsSubset(a, b)

# case: a test case with its own assertEquals
import unittest
class Checks(unittest.TestCase):
    def assertEquals(self, a, b):
        pass
    def test(self):
        self.assertEquals(1, 2)

# case: makeSuite with a prefix of its own
# expect: manual
import unittest
unittest.makeSuite(Checks, "check")

# case: a text with flags that is only compared
if text == "a(?i)b":
    pass

# case: flags behind a start that is not written out
# expect: manual
# message: flags must stand at its start
import re
re.compile(prefix + "(?i)a")

# case: a mode that only Python 2 is given
import sys
if sys.version_info[0] == 2:
    mode = "rU"
else:
    mode = "r"
open("a", mode)

# case: a mode that is put together
open("a", "r" + suffix)

# case: a variable named like the module
def f(string):
    return string.upper(), string.letters

# case: a probe
import sys
if hasattr(sys, "getcounts_removed"): pass
try:
    from itertools import izip_longest
except ImportError:
    from itertools import zip_longest as izip_longest

# case: on Python 3, a name that has come back, or that may be guarded
# from: 3
import sys, types
NOTHING = types.NoneType
def most(): return sys.maxint if hasattr(sys, "maxint") else sys.maxsize

# case: what a later Python 3 removed
# from: 3
# expect: review, manual
import time, imp
time.clock()
imp.load_dynamic(name, path)
# after:
import time, imp
time.perf_counter()
imp.load_dynamic(name, path)

# case: a module with no successor
# expect: manual
from compiler import parse
parse(text)

# case: an unused import of a removed module
# expect: safe
import os, popen2
# after:
import os

# case: a name that keeps its spelling
# expect: safe
from pipes import quote
quote(x)
# after:
from shlex import quote
quote(x)

# case: a name that is listed for export
# expect: safe
from sys import maxint
__all__ = ["maxint"]
# after:
from sys import maxsize as maxint
__all__ = ["maxint"]

# case: a list of names for getattr
# expect: review
import types
kinds = [getattr(types, name) for name in ("FunctionType", "UnboundMethodType")]
# after:
import types
kinds = [getattr(types, name) for name in ("FunctionType",)]

# case: assertions in a mixin
# expect: review
class Mixin:
    def check(self):
        self.assertEquals(1, 1)
        self.failUnless(1)
# after:
class Mixin:
    def check(self):
        self.assertEqual(1, 1)
        self.assertTrue(1)

# case: tostring of another module
from xml.etree import ElementTree
ElementTree.tostring(x)

# case: flags in a character class, and at the start
import re
re.compile("(?i)[(?s)]")

# case: the default digest
# expect: safe
import hmac
hmac.new(key, text)
# after:
import hmac
hmac.new(key, text, digestmod="md5")

# case: flags in a table of patterns
# expect: review
rules = [(r"\$(.*?)(?s)", 1)]
# after:
rules = [(r"(?s)\$(.*?)", 1)]

# case: a getheader() of a response, which Python 3 still has
kind = response.getheader("content-type")

# case: the headers of a response
# expect: review
kind = response.info().getheader("content-type", "")
# after:
kind = response.info().get("content-type", "")

# case: the children of an element that comes from elsewhere
# expect: review
def first(node): return node.getchildren()[0]
# after:
def first(node): return list(node)[0]

# case: children that are changed through their list
# expect: manual
def add(node, child): node.getchildren().insert(0, child)

# case: a getchildren() of the project's own
class Tree:
    def getchildren(self): return []
def first(node): return node.getchildren()[0]

# case: an unused import of a removed type
# expect: safe
from types import ClassType, ModuleType
kind = ModuleType
# after:
from types import ModuleType
kind = ModuleType

# case: a module of hashes that is passed on
# expect: review
import hmac
import sha
signer = hmac.new(b"key", digestmod=sha)
# after:
import hashlib
import hmac
signer = hmac.new(b"key", digestmod=hashlib.sha1)

# case: the module of exceptions as a value
# expect: review
import exceptions
kind = getattr(exceptions, name)
# after:
import builtins as exceptions
kind = getattr(exceptions, name)

# case: a translation's unicode methods
# expect: review
_ = translation.ugettext
# after:
_ = translation.gettext

# case: a part of a dictionary
# expect: review
self.assertDictContainsSubset({"a": 1}, given or {}, "wrong")
# after:
self.assertLessEqual({"a": 1}.items(), (given or {}).items(), "wrong")

# case: flags of a fragment that is joined to others
# expect: review, manual
DIGITS = r"(?u)\d+"
WORD = r"(?i)[a-z]+"
WHOLE = r"(?i)x"
PATTERN = "-" + DIGITS + WORD
OTHER = WHOLE + "y"
# after:
DIGITS = r"\d+"
WORD = r"(?i)[a-z]+"
WHOLE = r"(?i)x"
PATTERN = "-" + DIGITS + WORD
OTHER = WHOLE + "y"

# case: data and the version from pkg_resources
# expect: review
import pkg_resources
logo = pkg_resources.resource_string(__name__, "logo.png")
version = pkg_resources.get_distribution("shop").version
# after:
import importlib.metadata
import pkgutil

logo = pkgutil.get_data(__name__, "logo.png")
version = importlib.metadata.version("shop")

# case: a use of pkg_resources that has no successor
# expect: manual
import pkg_resources
logo = pkg_resources.resource_string(__name__, "logo.png")
eggs = pkg_resources.working_set

# case: a namespace package
# expect: review
__import__("pkg_resources").declare_namespace(__name__)
# after:
__path__ = __import__("pkgutil").extend_path(__path__, __name__)

# case: nested contexts that are kept as one value
# expect: manual
import contextlib
with contextlib.nested(a, b) as both:
    pass

# case: removed names in the branch for Python 3
# from: 3
# expect: safe
import sys
if sys.version_info[0] == 2:
    from string import letters
else:
    from base64 import encodestring
    encodestring(data)
# after:
import sys
from base64 import encodebytes
if sys.version_info[0] == 2:
    from string import letters
else:
    encodebytes(data)

# case: a removed method that is called through its class
# expect: safe
import ConfigParser
ConfigParser.ConfigParser.readfp(parser, source)
# after:
import ConfigParser
ConfigParser.ConfigParser.read_file(parser, source)

# case: the mutable string
# expect: manual
import UserString
kinds = UserString.UserString, UserString.MutableString

# case: a removed module that only one function still needs
# expect: manual, review, safe
import cgi
import os
def label(text):
    return cgi.escape(text)
def form(stream):
    """Parse a form."""
    return cgi.FieldStorage(stream, environ=os.environ)
# after:
import html
import os
def label(text):
    return html.escape(text, quote=False)
def form(stream):
    """Parse a form."""
    import cgi
    return cgi.FieldStorage(stream, environ=os.environ)

# case: a removed module that a class derives from
# expect: manual
# message: lives on in the package legacy-cgi
import cgi
class Form(cgi.FieldStorage):
    def field(self): return cgi.MiniFieldStorage("a", "b")

# case: a finder that pkgutil gives
# expect: review
import pkgutil
for finder, name, _ in pkgutil.iter_modules(path):
    finder.find_module(name).load_module(name)
# after:
import pkgutil
for finder, name, _ in pkgutil.iter_modules(path):
    finder.find_spec(name).loader.load_module(name)

# case: a removed module in a function, beside one that keeps the module from loading anyway
# expect: manual, manual
import asyncore
import cgi
class Server(asyncore.dispatcher):
    def form(self): return cgi.FieldStorage()

# case: a module of email under its old name
from email import Utils
text = Utils.unquote(text)
# after:
from email import utils as Utils
text = Utils.unquote(text)

# case: a module of hashes that is looked into and deleted
# expect: manual
import md5
old = hasattr(md5, "digestsize")
del md5

# case: a removed module whose use at the top has a successor
# expect: manual, review, safe
import cgi
TITLE = cgi.escape("<a>")
def form(): return cgi.FieldStorage()
# after:
import html
TITLE = html.escape("<a>", quote=False)
def form():
    import cgi
    return cgi.FieldStorage()

# case: a second name for what is still there
# expect: review
import wave
sound = wave.openfp(path)
# after:
import wave
sound = wave.open(path)

# case: an attribute that is set to the only value that is left
# expect: review
from xml.parsers import expat
parser = expat.ParserCreate()
parser.returns_unicode = True
# after:
from xml.parsers import expat
parser = expat.ParserCreate()

# case: a test for StringType that is given unicode
# expect: review
import types
def is_native(x): return isinstance(x, types.StringType)
is_native(u"a")
# after:
def is_native(x): return isinstance(x, str)
is_native(u"a")

# case: an argument list that is kept, and read by name
# expect: review
import inspect
spec = inspect.getargspec(lambda: 1)
def takes_more(): return spec.keywords
# after:
import inspect
spec = inspect.getfullargspec(lambda: 1)
def takes_more(): return spec.varkw

# case: the fallback of an import that is only renamed
try:
    from __builtin__ import set
except ImportError:
    from sets import Set as set

# case: a removal is told once
# message: sets.Set was removed in Python 3. The builtin
from sets import Set
Set([1])
# after:
set([1])

# case: the base 0 may not suit the successor
# expect: review
import string
mode = string.atoi("010", 0)
# after:
mode = int("010", 0)

# case: a keyword that no example has tried gets no edit
# expect: manual
import string
text = string.replace("aaa", "a", "b", maxreplace=1)

# case: other arguments that no example has tried are for review
# expect: review
# message: has not been tried
import string
text = string.atof(*args)
# after:
text = float(*args)

# case: a name of os.path, and of a module that comes through the project
# expect: manual, safe
import os
from common import *
os.path.walk(".", visit, None)
name = string.upper("a")
# after:
import os
from common import *
os.path.walk(".", visit, None)
name = "a".upper()
# file: common.py
import string

# case: a module that lives on in PyPI is one finding
# expect: manual, manual, manual
import cgi, telnetlib
from distutils.version import LooseVersion
form = cgi.FieldStorage(), cgi.MiniFieldStorage("a", "b"), telnetlib.Telnet(), LooseVersion("1")

# case: the project requires the package already
import cgi
form = cgi.FieldStorage()
# file: requirements.txt
Legacy_CGI>=2

# case: an optional import never failed on Python 2
# expect: manual
try:
    import compiler
except ImportError:
    compiler = None
def parse(text): return compiler and compiler.parse(text)

# case: what 3.14 and 3.15 removed
# from: 3
# expect: review, manual, safe, manual
import ast, pkgutil, sre_constants, urllib.request
loader = pkgutil.find_loader("a")
kinds = ast.Num, sre_constants.error, urllib.request.URLopener
# after:
import ast, urllib.request
import importlib.util
import re
loader = getattr(importlib.util.find_spec("a"), "loader", None)
kinds = ast.Num, re.error, urllib.request.URLopener

# case: a module that is only tested for, and a fallback for a builtin
# expect: safe, review
import sets
try:
    set
except NameError:
    set = sets.Set
def is_set(value): return sets and isinstance(value, set)
# after:
try:
    set
except NameError:
    pass
def is_set(value): return isinstance(value, set)

# case: a removed module that is tested beside its uses
# expect: review, review
import sets
known = sets and sets.Set()
# after:
known = set()

# case: a module that another package may have provided
# expect: review
try:
    from lxml import etree
except ImportError:
    from xml.etree import ElementTree as etree
class Tag(etree._ElementInterface): pass
# after:
import xml.etree.ElementTree

try:
    from lxml import etree
except ImportError:
    from xml.etree import ElementTree as etree
class Tag(xml.etree.ElementTree.Element): pass

# case: lost members of a standard object
# expect: safe, manual, manual
import Queue, urllib2, zipfile
request = urllib2.Request("http://a/")
request.add_data("a=1")
from decimal import Context
rounding = Context()._set_rounding("ROUND_UP")
import email.charset
from email.charset import Charset
text = Charset().to_splittable("a")
# after:
import Queue, urllib2, zipfile
request = urllib2.Request("http://a/")
request.data = "a=1"
from decimal import Context
rounding = Context()._set_rounding("ROUND_UP")
import email.charset
from email.charset import Charset
text = Charset().to_splittable("a")

# case: atoi with a base that is not 0
# expect: safe
import string
print(string.atoi(text, 16))
# after:
print(int(text, 16))

# case: atoi with any base
# expect: review
import string
print(string.atoi(text, base))
# after:
print(int(text, base))

# case: findTestCases in a project without load_tests
# expect: safe
import sys, unittest
suite = unittest.findTestCases(sys.modules[__name__])
# after:
import sys, unittest
suite = unittest.defaultTestLoader.loadTestsFromModule(sys.modules[__name__])

# case: findTestCases in a project with load_tests
# expect: review
import unittest, checks
suite = unittest.findTestCases(checks)
# after:
import unittest, checks
suite = unittest.defaultTestLoader.loadTestsFromModule(checks)
# file: checks.py
def load_tests(loader, tests, pattern): return tests

# case: a socket still accepts
import socket
server = socket.socket()
connection, address = server.accept()

# case: a removed function under the name that a module of the project gave it
from lib import http
print(http.date(0))
# file: lib/__init__.py
# file: lib/http.py
from rfc822 import formatdate as date

# case: a class that moves with its module, and is lost there later
# expect: manual
# message: urllib.request.FancyURLopener was removed in Python 3.14
import urllib
opener = urllib.FancyURLopener()

# case: the aliases of nose.tools, however they are imported
# expect: safe
import nose.tools
from nose.tools import assert_equal, assert_equals, assert_regexp_matches as matches
assert_equals(1, 1)
nose.tools.assert_items_equal([1], [1])
matches("a", "a")
# after:
import nose.tools
from nose.tools import assert_equal, assert_regex as matches
assert_equal(1, 1)
nose.tools.assert_count_equal([1], [1])
matches("a", "a")

# case: the aliases of nose.tools behind a star
# expect: safe
from nose.tools import *
assert_not_equals(1, 2)
# after:
from nose.tools import *
assert_not_equal(1, 2)

# case: modes that both versions take
import os
def f(name, connection):
    return open(name, "r+b"), os.popen(name, "w"), connection.makefile("rwb")

# case: modes that only Python 2 took
# expect: review
import os, tempfile
def f(name, connection):
    return open(name, "write"), open(name, "wx"), tempfile.TemporaryFile("rw+b"), os.popen(name, "rb"), connection.makefile("wb+")
# after:
import os, tempfile
def f(name, connection):
    return open(name, "w"), open(name, "x"), tempfile.TemporaryFile("rb+"), os.popen(name, "r"), connection.makefile("rwb")

# case: one import stays one statement
# expect: review, review
def build():
    from distutils.core import setup, Extension
    from cgi import (parse_qs,
                     parse_qsl)
    return setup, Extension, parse_qs, parse_qsl
# after:
def build():
    from setuptools import setup, Extension
    from urllib.parse import (
        parse_qs,
        parse_qsl,
    )
    return setup, Extension, parse_qs, parse_qsl

# case: a submodule of a package that has a backport
# expect: manual
# message: lives on in the package setuptools
from distutils import dir_util
dir_util.copy_tree("a", "b")

# case: a mode that Python 2 refused too
open(name, "wU")

# case: a slice of getargspec with a step or a later start
# expect: review
import inspect
def f(a): pass
odd = inspect.getargspec(f)[0:2:1]
rest = inspect.getargspec(f)[1:]
# after:
import inspect
def f(a): pass
odd = inspect.getfullargspec(f)[:4][0:2:1]
rest = inspect.getfullargspec(f)[:4][1:]

# case: getargspec as a value
# expect: review
import inspect
specs = map(inspect.getargspec, functions)
# after:
import inspect
specs = map(inspect.getfullargspec, functions)
