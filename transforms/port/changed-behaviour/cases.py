# case: a file's tell() under another name
# from: 2
f = open("a")
tell = f.tell
tell()

# case: a project that picks how processes start
import multiprocessing
multiprocessing.set_start_method("fork")
multiprocessing.Process(target=lambda: 1)

# case: a character's code in a pattern of Python 3
# from: 3
import re
re.compile(r"\u00e9\N{DASH}")

# case: a hexadecimal format that is filled in elsewhere
FORMAT = "%02x"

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

# case: writes to a process that are flushed, or closed before the wait
import subprocess
def ask(question):
    child = subprocess.Popen(["cat"], stdin=subprocess.PIPE, stdout=subprocess.PIPE)
    child.stdin.write(question)
    child.stdin.flush()
    answer = child.stdout.readline()
    child.stdin.write(answer)
    child.stdin.close()
    child.wait()

# case: a request that stays in the buffer
# expect: review
import subprocess
class Server:
    def __init__(self):
        self.child = subprocess.Popen(["cat"], stdin=subprocess.PIPE, stdout=subprocess.PIPE)
    def ask(self, question):
        self.child.stdin.write(question)
        self.child.stdin.write("\n")
        return self.child.stdout.readline()
    def close(self):
        self.child.stdin.close()
# after:
import subprocess
class Server:
    def __init__(self):
        self.child = subprocess.Popen(["cat"], stdin=subprocess.PIPE, stdout=subprocess.PIPE)
    def ask(self, question):
        self.child.stdin.write(question)
        self.child.stdin.write("\n")
        self.child.stdin.flush()
        return self.child.stdout.readline()
    def close(self):
        self.child.stdin.close()

# case: descriptors that are the child's own streams, or are only read
import os, subprocess
reader, writer = os.pipe()
subprocess.call(["echo", os.read(reader, 1)], stdout=writer)

# case: descriptors in a command line and in the environment
# expect: review, review
import os, subprocess
def sign(key, server):
    command = ["gpg"]
    command.append("--passphrase-fd=%d" % key.fileno())
    subprocess.call(command)
def restart(server):
    os.environ["SOCKET"] = str(server.fileno())
    os.execv("a", ["a"])
# after:
import os, subprocess
def sign(key, server):
    command = ["gpg"]
    command.append("--passphrase-fd=%d" % key.fileno())
    subprocess.call(command, pass_fds=[key.fileno()])
def restart(server):
    os.environ["SOCKET"] = str(server.fileno())
    os.set_inheritable(server.fileno(), True)
    os.execv("a", ["a"])

# case: tell() in a binary file, after a whole loop, and after a seek
def places(path):
    data, text = open(path, "rb"), open(path)
    for line in data:
        yield data.tell()
    for line in text:
        pass
    yield text.tell()
    next(text)
    text.seek(0)
    yield text.tell()

# case: tell() behind csv, and after next()
# expect: review, review
import csv
def places(path):
    with open(path) as table:
        rows = csv.reader(table)
        for row in rows:
            yield table.tell()
def start(path):
    with open(path) as table:
        next(table)
        return table.tell()
# after:
import csv
def places(path):
    with open(path) as table:
        rows = csv.reader(iter(table.readline, ""))
        for row in rows:
            yield table.tell()
def start(path):
    with open(path) as table:
        table.readline()
        return table.tell()

# case: tell() after a break from the loop, and from an inner one
# expect: review
def whole(path):
    log = open(path)
    for line in log:
        for word in line.split():
            break
    return log.tell()
def part(path):
    log = open(path)
    for line in log:
        if not line.strip():
            break
    return log.tell()
# after:
def whole(path):
    log = open(path)
    for line in log:
        for word in line.split():
            break
    return log.tell()
def part(path):
    log = open(path)
    for line in iter(log.readline, ""):
        if not line.strip():
            break
    return log.tell()

# case: a pattern that grows in a loop
# expect: review
import re
pattern = r"\q"
for word in words:
    pattern = pattern + "|a"
re.compile(pattern)
# after:
import re
pattern = r"q"
for word in words:
    pattern = pattern + "|a"
re.compile(pattern)

# case: tell() after a file's next()
# expect: review
# from: 2
f = open("a")
f.next()
f.tell()
# after:
f = open("a")
f.readline()
f.tell()
