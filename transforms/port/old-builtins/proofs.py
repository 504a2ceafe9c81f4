# rule: unicode
print unicode(12) + "!"
# twin: `unicode` is another module's
from other import unicode
print unicode(12) + "!"
# file: other.py
def unicode(value): return "own"

# twin: a method is taken from the type, to pass over that of a subclass
from names import Name
def plain(text):
    return unicode.strip(text)
print plain(Name(u" a ")), unicode.upper(u"b")
# file: names.py
class Name(unicode):
    def strip(self):
        return u"own"
# rule: long
print long("12") + 1
# twin: `long` is another module's
from other import long
print long("12") + 1
# file: other.py
def long(value): return 0

# rule: range
print sum(xrange(4))
# twin: `xrange` is another module's
from other import xrange
print sum(xrange(4))
# file: other.py
def xrange(limit): return [limit]

# rule: input
import io, sys
sys.stdin = io.StringIO(u"1 + 1\n")
print raw_input()
# twin: `input` is the module's own function
import io, sys
def input(): return "own"
sys.stdin = io.StringIO(u"1 + 1\n")
print raw_input()

# rule: renamed
print reduce(max, [1, 3, 2])
# twin: `reduce` is another module's
from other import reduce
print reduce(max, [1, 3, 2])
# file: other.py
def reduce(function, items): return "own"

# rule: apply
print apply(max, (1, 3))
# twin: `apply` is another module's
from other import apply
print apply(max, (1, 3))
# file: other.py
def apply(function, items): return "own"

# rule: file
print len(file("main.py").read(5))
# twin: `file` is another module's
from other import file
print len(file("main.py").read(5))
# file: other.py
class file(object):
    def __init__(self, name): pass
    def read(self, size): return "own"

# rule: shim
try:
    unicode
except NameError:
    unicode = str
print(unicode(12))
# twin: another module takes the name from here
import compat
print(compat.text(12))
from compat import *
# file: compat.py
try:
    unicode
except NameError:
    unicode = str
    extra = True
text = unicode
