# case: names that are bound in some way
import os.path, common
from common import *
def f(a, *rest):
    global late
    late = [x for x in rest if (lambda y: y)(a)]
    return os.path.join(shared, late, __file__, WindowsError), common.shared
# file: common.py
shared = 1

# case: a name under a guard
try:
    gone
except NameError:
    pass
# file: other.py

# case: a module that makes names as it runs
from common import made
from lazy import served
from starred import *
print made, served, anything
# file: common.py
globals().update(dict.fromkeys(open("names")))
# file: lazy.py
def __getattr__(name):
    return name
# file: starred.py
from unknown_package import *

# case: a name that the project puts among the builtins
print _("a"), settings
# file: start.py
import __builtin__, gettext
gettext.install("app")
setattr(__builtin__, "settings", {})

# case: a module that a build makes
from pkg import _speedups, version
# file: pkg/__init__.py
# file: pkg/version.py.in

# case: a fallback that is never reached
try:
    import json
except ImportError:
    import rexec as json
# file: other.py

# case: a module whose import has gone
# expect: manual
# message: On Python 3 that module is urllib.parse
print urlparse.urlparse("a")
# file: other.py

# case: a name that only another function imports
# expect: manual
def f():
    import shutil
def g():
    return shutil.copy
# file: other.py

# case: a name that a star no longer gives
# expect: manual
from common import *
print letters, digits
# file: common.py
from string import *

# case: a module that is reached through another
# expect: manual
# message: string.letters was removed
import common
print common.string.letters, common.string.digits
# file: common.py
import string

# case: a fallback that fails too
# expect: manual
try:
    import xml.etree.cElementTree_
    import rexec
except ImportError:
    import Bastion
# file: other.py

# case: a name behind a fallback import
# expect: manual
try:
    import rexec as text
except ImportError:
    import string as text
print text.letters
# file: other.py

# case: a name that a module of the project lacks
# expect: manual
# message: pkg.shapes has no Square
from pkg.shapes import Circle, Square
# file: pkg/__init__.py
# file: pkg/shapes.py
class Circle: pass

# case: a `__getattr__` that serves only the names that it spells
# expect: manual
from lazy import old, other
# file: lazy.py
def __getattr__(name):
    if name == "old":
        return 1
    raise AttributeError(name)

# case: what only the former module passed on by a star
# expect: manual, manual
from tkinter import *
print sys.argv, StringType, Button
# file: other.py

# case: a name that is looked for first
def f():
    if "hook" in globals():
        hook()
# file: other.py

# case: a module that only Python 2 imports
# from: 2
# expect: manual
import sys
if sys.version_info[0] < 3:
    import urlparse
def parts(url):
    return urlparse.urlparse(url)
# file: other.py

# case: a file that other code executes is one finding
# expect: manual
server(port, host, login)
# file: other.py

# case: a file that another one executes
def stop():
    send("stop")
# file: other.py
def send(word): pass
execfile("main.py")
