# case: file as a base is left to moved-bases
class Log(file):
    pass

# case: a shim that imports something too
try:
    unicode
except NameError:
    import codecs
    unicode = str

# case: a range in a variable that is only read
def f(n):
    steps = range(n)
    for step in steps:
        print(len(steps), steps[0])

# case: variables of the same names
def f(long, file, unicode):
    return long, file(), unicode

# case: a range that is only read
for i in range(3): pass
x = len(range(3)), range(3)[0]

# case: a shim that does something else
try:
    unicode
except NameError:
    unicode = my_text
unicode(x)

# case: input beside raw_input is one decision, as the two would look alike afterwards
# expect: review
a, b = raw_input(), input()
# after:
a, b = input(), eval(input())

# case: a shim for range
# expect: safe
try:
    xrange
except NameError:
    xrange = range
a = xrange(3)
b = range(3)
# after:
a = range(3)
b = list(range(3))

# case: a dictionary with an entry for each string type
# expect: review
kinds = {str: "bytes", unicode: "text"}
# after:
kinds = {bytes: "bytes", str: "text"}

# case: a list of types that is searched
# expect: safe
ok = type(x) in (int, long, float)
# after:
ok = type(x) in (int, float)

# case: file as a type
# expect: review
ok = isinstance(x, file)
# after:
import io

ok = isinstance(x, io.IOBase)

# case: reduce keeps its name
# expect: safe
x = reduce(f, xs)
# after:
from functools import reduce

x = reduce(f, xs)

# case: a rounded number that is converted anyway
x = int(round(y)), round(y, 2)

# case: a test for each string type
# expect: safe
ok = isinstance(x, str) or isinstance(x, unicode)
# after:
ok = isinstance(x, str)

# case: a half far to the left of the point
# expect: review
x = round(2.5e21, -21)
# after:
import decimal


def _round(number, digits=0):
    """Round halves away from zero, where round() takes them to the even neighbour."""
    unit = decimal.Decimal(1).scaleb(-digits)
    return float(decimal.Decimal(number).quantize(unit, decimal.ROUND_HALF_UP))


x = _round(2.5e21, -21)

# case: an old name in the branch for Python 3
# expect: safe
import sys
if sys.version_info < (3,):
    text = unicode
else:
    text = unicode
# after:
import sys
if sys.version_info < (3,):
    text = unicode
else:
    text = str

# case: a test for long beside the same test for int goes
def whole(x): return type(x) is int or type(x) is long, not (isinstance(x, long) or isinstance(x, int))
# after:
def whole(x): return type(x) is int, not (isinstance(x, int))

# case: long that is listed apart from int
# expect: review
NAMES = [(int, "integer"), (long, "long")]
# after:
NAMES = [(int, "integer"), (int, "long")]

# case: another module puts its own raw_input here
# expect: review
def ask(): return raw_input()
# after:
def ask(): return input()
# file: test_main.py
import main
main.raw_input = lambda: "yes"

# case: a tuple of types that only serves in tests
INTEGERS = (int, long)
def is_whole(x): return type(x) in INTEGERS
# after:
INTEGERS = (int,)
def is_whole(x): return type(x) in INTEGERS

# case: basestring after a test for str is the other kind of string
# expect: review
def kind(value):
    if isinstance(value, str): return "native"
    elif isinstance(value, basestring): return "text"
# after:
def kind(value):
    if isinstance(value, bytes): return "native"
    elif isinstance(value, str): return "text"

# case: basestring is decided with the test for unicode beside it
# expect: review
def quoted(value):
    if not isinstance(value, basestring): value = repr(value)
    if isinstance(value, unicode): value = value.encode("utf-8")
    return value
# after:
def quoted(value):
    if not isinstance(value, str): value = repr(value)
    if isinstance(value, str): value = value.encode("utf-8")
    return value

# case: unicode is tested for under another name
# expect: review
text_type = unicode
def is_text(value): return isinstance(value, text_type)
# after:
text_type = str
def is_text(value): return isinstance(value, text_type)

# case: unicode() of an object with both hooks
# expect: review
def safeunicode(obj):
    if hasattr(obj, '__unicode__'):
        return unicode(obj)
    return u"other"
class R(object):
    def __unicode__(self): return u"text"
    def __str__(self): return "native"
print safeunicode(R())
# after:
def safeunicode(obj):
    if hasattr(obj, '__unicode__'):
        return str(obj)
    return u"other"
class R(object):
    def __unicode__(self): return u"text"
    def __str__(self): return "native"
print safeunicode(R())

# case: a long that is told from an int gets no edit
# expect: manual
if not isinstance(n, int) or isinstance(n, long): pass

# case: an exact test for a file, and one in an assertion
# expect: review
ok = type(f) is not file
self.assertIsInstance(f, file)
# after:
import io

ok = not isinstance(f, io.IOBase)
self.assertIsInstance(f, io.IOBase)

# case: `file` as a key is no test
# expect: manual
readers = {file: read}

# case: nothing shows that these reach a half
x = int(round(y + 0.5)), int(round(y - z / 2))

# case: a method that is taken from the type
# expect: review, safe
def f(name): return unicode.strip(name), unicode.split(u"a,b", u",")
# after:
def f(name): return name.strip(), u"a,b".split(u",")

# case: a subclass passes over its own method
# expect: safe
class Name(unicode):
    def strip(self): return unicode.strip(self)
def plain(name): return unicode.strip(name)
# after:
class Name(str):
    def strip(self): return str.strip(self)
def plain(name): return str.strip(name)

# case: a range in a variable that is changed
# expect: safe
def f(n):
    steps = range(n)
    steps.append(0)
# after:
def f(n):
    steps = list(range(n))
    steps.append(0)

# case: a negative half is rounded
# expect: review
a = round(-2.5)
# after:
import decimal


def _round(number, digits=0):
    """Round halves away from zero, where round() takes them to the even neighbour."""
    unit = decimal.Decimal(1).scaleb(-digits)
    return float(decimal.Decimal(number).quantize(unit, decimal.ROUND_HALF_UP))


a = _round(-2.5)

# case: half of a whole number is rounded
# expect: review
def middle(count):
    return int(round(count / 2.0))
# after:
import decimal


def _round(number, digits=0):
    """Round halves away from zero, where round() takes them to the even neighbour."""
    unit = decimal.Decimal(1).scaleb(-digits)
    return float(decimal.Decimal(number).quantize(unit, decimal.ROUND_HALF_UP))


def middle(count):
    return int(_round(count / 2.0))

# case: a shim whose handler only passes
# expect: safe
try:
    unicode = str
except NameError:
    pass
# after:

# case: bytes that reach a test for several types
# expect: review
import struct
data = struct.pack("B", 1)
isinstance(data, (basestring, int))
# after:
import struct
data = struct.pack("B", 1)
isinstance(data, (str, bytes, int))
