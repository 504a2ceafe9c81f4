import ConfigParser, StringIO, cgi, inspect, md5, operator, re, string, sys, types, unittest, urllib, urllib2
import os.path
from array import array
from sets import Set
from string import join, upper, digits
from types import *

try:
    import cPickle as pickle
except ImportError:
    import pickle


def sample(a, b=1, *rest, **more):
    pass


class Checks(unittest.TestCase):
    def test_it(self):
        self.assertEquals(1, 1)
        self.failIf(0)


parser = ConfigParser.SafeConfigParser()
parser.readfp(StringIO.StringIO("[s]\nk = v\n"))
print parser.get("s", "k"), urllib.quote("a b"), urllib2.Request("http://h/").get_full_url()
print join(map(upper, ["a", "b"]), "-"), string.zfill(7, 3), string.replace("a" + "b", "a", "c"), digits
print isinstance(1, (IntType, LongType)), isinstance("", types.StringTypes), type([]) is ListType, type(None) is NoneType
print {str: 1, unicode: 1, long: 2}[type("")], sys.maxint > 0, operator.getslice("abc", 1, 2), len(Set([1, 1]))
args, rest, more, defaults = inspect.getargspec(sample)
print inspect.formatargspec(args, rest, more, defaults), inspect.getargspec(sample).keywords
print sample.func_name, sample.func_code.co_argcount, getattr(sample, "func_defaults"), os.getcwdu() == os.getcwd()
print cgi.escape('<">'), md5.new("x").hexdigest()[:6], re.findall("a(?i)", "Aa"), len(array("b", [1]).tostring())
print unittest.makeSuite(Checks, "test").run(unittest.TestResult()).wasSuccessful(), pickle.loads(pickle.dumps(3))
print apply(sample, (1,), {"b": 2}), unichr(65), intern("s"), buffer(b"abc", 1)[:1] == b"b"
