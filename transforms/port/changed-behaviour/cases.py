# case: calls that meet no change
import ConfigParser, base64, json, random, re, zlib
text = json.dumps({}, indent=2)
log = open("log", "wb", 0)
roll = random.randint(1, 6)
check = zlib.crc32(text) & 0xffffffff
words = re.split(r"\s+", text)
plain = re.sub(r"\s*$", "", text)
parser = ConfigParser.ConfigParser()
parser.set("web", "port", "80")
try:
    base64.b64decode(text)
except (TypeError, ValueError):
    pass

# case: a raw parser takes any value, and a method of the project is its own
import ConfigParser
class Settings(ConfigParser.ConfigParser):
    def set(self, section, name, value): pass
ConfigParser.RawConfigParser().set("web", "port", 80)
Settings().set("web", "port", 80)

# case: arguments that are gone, renamed or refused
# expect: review, review, review, review, manual
import json, os, random, tempfile
from httplib import HTTPConnection
text = json.dumps({}, encoding="utf-8", indent=2)
spool = tempfile.TemporaryFile(bufsize=8)
out = os.fdopen(1, "w", 0)
LIMIT = 1e6
key = random.randint(0, LIMIT)
connection = HTTPConnection("a", 80, True, 5)
# after:
import io
import json, os, random, tempfile
from httplib import HTTPConnection
text = json.dumps({}, indent=2)
spool = tempfile.TemporaryFile(buffering=8)
out = io.TextIOWrapper(os.fdopen(1, "wb", 0), write_through=True)
LIMIT = 1e6
key = random.randint(0, int(LIMIT))
connection = HTTPConnection("a", 80, True, 5)

# case: a subclass of the parser, under the module's new name
# expect: review
import configparser
class Settings(configparser.ConfigParser):
    def remember(self, count=3): self.set("web", "count", count)
# after:
import configparser
class Settings(configparser.ConfigParser):
    def remember(self, count=3): self.set("web", "count", str(count))

# case: a subcommand was required
# expect: review
def commands(parser): return parser.add_subparsers(dest="verb")
import argparse
# after:
def commands(parser): return parser.add_subparsers(dest="verb", required=True)
import argparse

# case: a handler waits for the old error
# expect: review
import base64
def decoded(text):
    try:
        return base64.b64decode(text)
    except (KeyError, TypeError):
        return None
# after:
import base64
import binascii
def decoded(text):
    try:
        return base64.b64decode(text)
    except (KeyError, TypeError, binascii.Error):
        return None

# case: the names of headers, a checksum and a seed
# expect: review, manual, manual
import random, urllib2, zlib
def headers(url): return dict(urllib2.urlopen(url).info())
def checksum(data): return zlib.crc32(data)
random.seed(7)
winner = random.choice("abc")
# after:
import random, urllib2, zlib
def headers(url): return dict((name.lower(), text) for name, text in urllib2.urlopen(url).info().items())
def checksum(data): return zlib.crc32(data)
random.seed(7)
winner = random.choice("abc")

# case: a text in the module has a comment after a value, and a lone percent sign
# expect: review
import ConfigParser
SAMPLE = "[web]\nport = 80 ; usual\nformat = %d.%m\n"
parser = ConfigParser.ConfigParser()
# after:
import ConfigParser
SAMPLE = "[web]\nport = 80 ; usual\nformat = %d.%m\n"
parser = ConfigParser.ConfigParser(inline_comment_prefixes=(";",), interpolation=None)

# case: a file of the project names an option twice
# expect: review
from ConfigParser import SafeConfigParser
parser = SafeConfigParser({"a": "b"})
# after:
from ConfigParser import SafeConfigParser
parser = SafeConfigParser({"a": "b"}, strict=False)
# file: etc/app.ini
[web]
port = 80
Port = 81

# case: escapes in patterns and replacements
# expect: review, manual
import re
WORD = r"\i\w+"
found = re.compile("^" + WORD + "[\\A\\d]")
MACROS = {"high": r"[\200-\777]"}
loose = found.sub(r"\d+\1\n", "a"), re.sub("a", "\\s", "a"), re.sub("a", "\w", "a")
# after:
import re
WORD = r"i\w+"
found = re.compile("^" + WORD + "[A\\d]")
MACROS = {"high": r"[\200-\377]"}
loose = found.sub(r"\\d+\1\n", "a"), re.sub("a", "\\\\s", "a"), re.sub("a", "\w", "a")

# case: patterns that can match nothing
# expect: manual, review, manual, manual
import re
GAP = re.compile(r"(?:,|\s*)")
def fields(line): return GAP.split(line), re.split(r"[ ,]*", line), re.sub(r".*", "x", line)
def starts(line): return re.split(r"(?=[A-Z])", line)
# after:
import re
GAP = re.compile(r"(?:,|\s*)")
def fields(line): return GAP.split(line), re.split(r"[ ,]+", line), re.sub(r".*", "x", line)
def starts(line): return re.split(r"(?=[A-Z])", line)

# case: the platform, the version and identity
# expect: review, manual, review
import sys
OPENERS = {"linux2": "xdg-open", "darwin": "open"}
opener = OPENERS[sys.platform]
either = sys.platform in ("linux", "linux2")
folder = "python" + sys.version[:3]
empty = opener is "" or len(opener) is not 0 or opener is None
# after:
import sys
OPENERS = {"linux": "xdg-open", "darwin": "open"}
opener = OPENERS[sys.platform]
either = sys.platform in ("linux", "linux2")
folder = "python" + sys.version[:3]
empty = opener == "" or len(opener) != 0 or opener is None

# case: a float in a format for integers
# expect: review
def grey(share): return "#%02x %d" % (share * 255.0, 1.5)
# after:
def grey(share): return "#%02x %d" % (int(share * 255.0), 1.5)

# case: a write to locals() that later code reads
# expect: review, manual
def work_out(name, formula):
    scope = locals()
    scope[name] = 21
    return eval(formula)
def filled(values):
    locals().update(values)
    return "%(a)s" % locals()
def unread(values):
    names = locals()
    names["extra"] = 1
    return names
# after:
def work_out(name, formula):
    scope = locals()
    scope[name] = 21
    return eval(formula, globals(), scope)
def filled(values):
    locals().update(values)
    return "%(a)s" % locals()
def unread(values):
    names = locals()
    names["extra"] = 1
    return names

# case: child processes that count on a fork
# from: 3
# expect: manual, manual, manual
import multiprocessing
table = None
def work(): return table
def plain(): pass
def load():
    global table
    table = {}
def main():
    multiprocessing.Process(target=plain).start()
    multiprocessing.Process(target=work).start()
    multiprocessing.Process(target=lambda: 1).start()
pool = multiprocessing.Pool()

# case: code for Python 3 meets the later changes
# from: 3
# expect: review
import argparse, json, zlib
json.loads("1", encoding="utf-8")
argparse.ArgumentParser().add_subparsers()
zlib.crc32(b"a")
# after:
import argparse, json, zlib
json.loads("1")
argparse.ArgumentParser().add_subparsers()
zlib.crc32(b"a")

# case: another standard class of the same name
import email.message, urllib2
names = email.message.Message().keys()
page = urllib2.urlopen("http://a/")

# case: header names that are lowered by hand
import urllib2
def names(url):
    return [name.lower() for name in urllib2.urlopen(url).info().keys()]

# case: a character in a replacement is no escape of re
# from: 3
import re
a = re.sub("b", "\ufffd", c)
