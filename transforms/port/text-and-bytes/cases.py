# case: a test for __iter__ on an object of the project
class Box(object):
    pass
flag = hasattr(Box(), "__iter__")

# case: bytes that meet text only on Python 2
import os, sys
token = os.urandom(1)
if sys.version_info[0] == 2:
    shown = token + "a"

# case: a csv file in universal mode
# from: 2
import csv
rows = csv.reader(open("a", "rbU"))

# case: what a file gives elsewhere is compared with bytes
# expect: manual
# from: 2
def same(word):
    return word == name.encode("utf-8")
# file: other.py
from main import same
same(open("a").read())

# case: a file whose mode is not known
# from: 2
def save(path, mode):
    open(path, mode).write("a")

# case: ord of one byte
# from: 2
import struct
a = ord(struct.pack("B", 1))

# case: lines of bytes are written to a file of text
# expect: manual
# from: 2
import struct, sys
sys.stdout.writelines([struct.pack("B", 1)])

# case: bytes are written to standard output
# expect: manual
# from: 2
import struct, sys
sys.stdout.write(struct.pack("B", 1))

# case: bytes in the message of an error
# from: 2
import struct
data = struct.pack("B", 1)
raise ValueError("bad: %s" % data)

# case: bytes do not reach the branch for text
# from: 2
import struct
def size(data):
    if isinstance(data, unicode):
        return data + "a"
size(struct.pack("B", 1))
size(u"a")

# case: a list of text and bytes is joined
# expect: manual
# from: 2
import struct
data = "".join([struct.pack("B", 1), u"a"]) + struct.pack("B", 2)

# case: a test that lists both types
# from: 2
import struct
data = struct.pack("B", 65)
data in ("A", b"A")

# case: bytes given to unicode()
# expect: manual
# from: 2
import struct
title = unicode(struct.pack("B", 65))

# case: setdefaultencoding in a statement that does more
# from: 2
# expect: manual
import sys
def prepare():
    return sys.setdefaultencoding("utf-8")

# case: setdefaultencoding only where it exists
# from: 2
import sys
hasattr(sys, "setdefaultencoding") and sys.setdefaultencoding("utf-8")

# case: bytes still take the characters to delete
# from: 2
import struct
struct.pack("B", 1).translate(None, b"a")

# case: bytes that are given to bytes
import hashlib, struct
hashlib.md5(struct.pack("i", 1))
hashlib.md5(text.encode("utf-8"))

# case: an encode of the project's own
class Encoder:
    def encode(self, value): pass
x = encoder.encode(value) == "\x01"

# case: the callers of a parameter will pass what it needs
import zlib
def f(data): return zlib.compress(data)

# case: a value from code that is not known
import zlib
def f(source): return zlib.compress(source.fetch())

# case: a hash of an unknown value
# expect: review
import hashlib
def f(data): return hashlib.md5(data)
# after:
import hashlib
def f(data): return hashlib.md5(data.encode() if isinstance(data, str) else data)

# case: an unknown value that is decoded
# expect: review
def f(name):
    name = name.decode("utf-8")
# after:
def f(name):
    if isinstance(name, bytes):
        name = name.decode("utf-8")

# case: a test for encoded strings
# expect: review
def f(x):
    if isinstance(x, str):
        return x.decode("utf-8")
# after:
def f(x):
    if isinstance(x, bytes):
        return x.decode("utf-8")

# case: a test for iterables
# expect: review
x = hasattr(y, "__iter__")
# after:
x = hasattr(y, "__iter__") and not isinstance(y, (str, bytes))

# case: the suffix of a long
# expect: manual
x = hex(n)[2:-1]

# case: a file that is unpacked is binary
# expect: review
import struct
def f(source):
    if source.read(2) != "TZ": return
    return struct.unpack("l", source.read(8))
# after:
import struct
def f(source):
    if source.read(2) != b"TZ": return
    return struct.unpack("l", source.read(8))

# case: bad digits are a ValueError
# expect: review
try:
    data = text.decode("hex")
except TypeError:
    pass
# after:
import binascii

try:
    data = binascii.unhexlify(text)
except (TypeError, ValueError):
    pass

# case: a file whose content is decoded
# expect: review
text = open(name).read().decode("utf-8")
# after:
text = open(name, "rb").read().decode("utf-8")

# case: text that was made a native string
# expect: review
def f(name, label):
    if isinstance(name, unicode):
        name = name.encode()
    return name, label.encode("ascii", "replace")
# after:
def f(name, label):
    return name, label.encode("ascii", "replace").decode()

# case: encoded text in a native literal
# expect: review
name = "caf\xc3\xa9"
name.decode("utf-8")
# after:
name = b"caf\xc3\xa9"
name.decode("utf-8")

# case: bytes that are printed
# expect: review
import base64
print base64.b64decode(text)
# after:
import base64
print base64.b64decode(text).decode()

# case: characters that are also formatted stay text
# expect: review
def mark(n, path):
    sign = chr(n)
    open(path, "wb").write(sign)
    return "<%s>" % sign
# after:
def mark(n, path):
    sign = chr(n)
    open(path, "wb").write(sign.encode("latin-1"))
    return "<%s>" % sign

# case: a literal that is added to what is unpickled
# expect: manual, review
import pickle
def load(data): return pickle.loads(data + ".")
# after:
import pickle
def load(data): return pickle.loads(data + b".")

# case: an import says nothing of a value
import struct
def checksum(key): return sum(ord(c) for c in key)

# case: an item that may be a byte or a character
import struct
def checksum(key): return sum(ord(c) for c in key)
checksum(struct.pack("B", 1)) + checksum(u"name")
# after:
import struct
def checksum(key): return sum(c if isinstance(c, int) else ord(c) for c in key)
checksum(struct.pack("B", 1)) + checksum(u"name")

# case: a test for strings that is given binary data
# expect: review
import struct
def size(data): return isinstance(data, str) and len(data)
size(struct.pack("i", 1))
# after:
import struct
def size(data): return isinstance(data, (str, bytes)) and len(data)
size(struct.pack("i", 1))

# case: escaped text that is used as a native string
# expect: review
quoted = "'" + name.encode("ascii", "backslashreplace")
# after:
quoted = "'" + name.encode("ascii", "backslashreplace").decode()

# case: a write method that a variable is given in two branches
# expect: review
def show(name, packed):
    if packed:
        write = open("a", "wb").write
    else:
        write = open("b", "wb").write
    write("%s\n" % name)
# after:
def show(name, packed):
    if packed:
        write = open("a", "wb").write
    else:
        write = open("b", "wb").write
    write(("%s\n" % name).encode())

# case: packed data that is added to an empty string
# expect: review
import struct
def header(size):
    data = ""
    data += struct.pack(">H", size)
    return data
# after:
import struct
def header(size):
    data = b""
    data += struct.pack(">H", size)
    return data

# case: decode as a method of the type
# expect: review
texts = [convert(item) for item in items for convert in [str.decode]]
# after:
texts = [convert(item) for item in items for convert in [bytes.decode]]

# case: a file that another function reads whole, and unpacks in slices
# expect: review
import struct
def load(path):
    return parse(open(path))
def parse(stream):
    content = stream.read()
    head = content[:2]
    return struct.unpack(">H", head)
# after:
import struct
def load(path):
    return parse(open(path, "rb"))
def parse(stream):
    content = stream.read()
    head = content[:2]
    return struct.unpack(">H", head)

# case: a file whose content goes to unicode()
# expect: review
style = unicode(open(path).read(), "utf-8")
# after:
style = unicode(open(path, "rb").read(), "utf-8")

# case: text that was a list of lines first
# expect: review
import hashlib
page = ["a", "b"]
page = "".join(page)
def digest(): return hashlib.md5(page)
# after:
import hashlib
page = ["a", "b"]
page = "".join(page)
def digest(): return hashlib.md5(page.encode())

# case: a process whose output is taken as it comes
# expect: review
import subprocess
def version():
    return subprocess.Popen(["tool", "-V"], stdout=subprocess.PIPE).communicate()[0].split(".")
def title():
    return subprocess.Popen(["tool"], stdout=subprocess.PIPE, universal_newlines=True).communicate()[0]
# after:
import subprocess
def version():
    return subprocess.Popen(["tool", "-V"], stdout=subprocess.PIPE, text=True).communicate()[0].split(".")
def title():
    return subprocess.Popen(["tool"], stdout=subprocess.PIPE, universal_newlines=True).communicate()[0]

# case: a process whose output is unpickled
# expect: manual
import pickle, subprocess
def result():
    return pickle.load(subprocess.Popen(["worker"], stdout=subprocess.PIPE).stdout)

# case: text that is encoded as ASCII, and then used as text elsewhere
# expect: review
def clean(name): return name.replace("_", " ")
def find(name):
    name = name.encode("ascii")
    return clean(name)
# after:
def clean(name): return name.replace("_", " ")
def find(name):
    return clean(name)

# case: unicode that is encoded to name an attribute
# expect: review
def read(record, name):
    if isinstance(name, unicode):
        name = name.encode("utf-8")
    return getattr(record, name)
# after:
def read(record, name):
    return getattr(record, name)

# case: unicode that is encoded to be sent
def send(connection, line):
    if isinstance(line, unicode):
        line = line.encode("utf-8")
    connection.sendall(line)

# case: text that is added to bytes and hashed
# expect: review
import hashlib, random
SALT = str(random.random())
def key(text): return hashlib.md5(SALT + text.encode("utf-8"))
# after:
import hashlib, random
SALT = str(random.random())
def key(text): return hashlib.md5(SALT.encode() + text.encode("utf-8"))

# case: a literal that is decoded twice
# expect: review
data = "caf\xc3\xa9"
texts = data.decode("utf-8"), data.decode("latin-1")
# after:
data = b"caf\xc3\xa9"
texts = data.decode("utf-8"), data.decode("latin-1")

# case: a test for emptiness is made to suit both types
# expect: manual
def checksum(secret):
    if isinstance(secret, unicode):
        secret = secret.encode("utf-8")
    return secret != "" and sum(weigh(part) for part in secret)

# case: text that is decoded in a function which tests for other things
# expect: review
def label(parts):
    assert isinstance(parts, list)
    return unicode(".".join(["a", "b"]), "ascii")
# after:
def label(parts):
    assert isinstance(parts, list)
    return ".".join(["a", "b"])

# case: a group that begins in another module
# expect: review
from frames import header
def is_ours(): return header(1).startswith("CP")
# after:
from frames import header
def is_ours(): return header(1).startswith(b"CP")
# file: frames.py
import struct
def header(size): return struct.pack(">H", size)

# case: a group that meets text takes in no other caller's strings
# expect: manual
def fields(line): return line.split(",")
# file: user.py
from main import fields
import struct
fields("a,b"), fields(u"c,d"), fields(struct.pack("B", 1))

# case: a decode under a test for its type asks nothing of the callers
# expect: review
def text(value):
    return value.decode("utf-8") if isinstance(value, str) else value
text("plain")
# after:
def text(value):
    return value.decode("utf-8") if isinstance(value, bytes) else value
text("plain")

# case: characters that are joined into bytes
import struct
def header(numbers): return struct.pack("B", 1) + "".join(map(chr, numbers))
# after:
import struct
def header(numbers): return struct.pack("B", 1) + bytes(numbers)

# case: a field that is used as text
import array, struct
def items(data):
    header = struct.unpack("cH", data)
    return array.array(header[0]), 1 + header[1]
# after:
import array, struct
def items(data):
    header = struct.unpack("cH", data)
    return array.array(header[0].decode()), 1 + header[1]

# case: a mode that is passed on with the other arguments is left alone
# expect: manual
import pickle
def load(*args): return pickle.load(open(*args))

# case: what a binary file gives does not pass a test for unicode
def starts(text, i): return text[i] in "<["
def third(text): return starts(text, 0)
def second(text): return third(text)
def feed(data):
    if isinstance(data, unicode):
        text = data
    else:
        text = data.decode("utf-8")
    return second(text)
feed(open("a", "rb").read())

# case: bytes that are sometimes decoded convert nothing far behind that
# expect: manual, manual
def fields(text): return text.split(",")
def header(path): return fields(open(path, "rb").readline())
def third(text): return fields(text)
def second(text): return third(text)
def first(text): return second(text)
def load(path, encoding):
    data = open(path, "rb").read()
    if encoding:
        data = data.decode(encoding)
    return first(data), data + "!"

# case: an object whose __str__ gives bytes is not encoded
# expect: review, review
import struct
class Header:
    def __str__(self): return struct.pack("B", 1)
def frame(): return struct.pack("B", 2) + str(Header())
def other(message): return struct.pack("B", 2) + str(message)
# after:
import struct
class Header:
    def __str__(self): return struct.pack("B", 1)
def frame(): return struct.pack("B", 2) + str(Header()).encode()
def other(message): return struct.pack("B", 2) + str(message).encode()

# case: the callers of a method that is wrapped without a decorator are seen
# expect: review
import base64
class Key:
    def parse(cls, line): return base64.b64encode(line)
    parse = classmethod(parse)
Key.parse(raw_input())
# after:
import base64
class Key:
    def parse(cls, line): return base64.b64encode(line.encode())
    parse = classmethod(parse)
Key.parse(raw_input())

# case: the items of bytes that are zipped, counted, reversed or unpacked
# expect: review
import os
def parity():
    data = os.urandom(2)
    first, second = data
    pairs = [ord(x) ^ i for i, x in enumerate(data)] + [ord(x) for x, _ in zip(data, [1, 2])]
    return ord(first), pairs, [x == "a" for x in reversed(data)]
# after:
import os
def parity():
    data = os.urandom(2)
    first, second = data
    pairs = [x ^ i for i, x in enumerate(data)] + [x for x, _ in zip(data, [1, 2])]
    return first, pairs, [x == b"a" for x in (bytes([byte]) for byte in reversed(data))]

# case: a number in a format of bytes
import struct
def message(body): return "%s\r\n%s" % (len(body), struct.pack("B", 1)) + struct.pack("B", 2)
# after:
import struct
def message(body): return b"%s\r\n%s" % (str(len(body)).encode(), struct.pack("B", 1)) + struct.pack("B", 2)

# case: an item is no slice where it can be missing, or be the last
import struct
data = struct.pack("B", 97)
def at(i): return data[i] == "a"
at(-1)
try:
    ends = data[1] == "b"
except IndexError:
    pass
# after:
import struct
data = struct.pack("B", 97)
def at(i): return bytes([data[i]]) == b"a"
at(-1)
try:
    ends = bytes([data[1]]) == b"b"
except IndexError:
    pass

# case: both ends of a chained comparison
import struct
printable = " " <= struct.pack("B", 65) <= "~"
# after:
import struct
printable = b" " <= struct.pack("B", 65) <= b"~"

# case: text that is encoded for standard output
import sys
def show(text): sys.stdout.write(text.encode("utf-8"))
# after:
import sys
def show(text): sys.stdout.write(text)

# case: a binary file does not convert a function that others give text
# expect: manual
def decode(s): return s[0] == "["
def parse(s): return decode(s)
def loads(s): return parse(s)
def load(path): return loads(open(path, "rb").read())
loads(u"[1]")

# case: a name or a file does not tie its readers together
import struct, io
def number(f):
    if isinstance(f, basestring): f = open(f, "rb")
    return struct.unpack("B", f.read(1))
def is_dot(f):
    if isinstance(f, basestring): f = io.open(f)
    return f.read(1) == "."
def either(name): return number(name), is_dot(name)

# case: what an instance's get gives is not known, and may be unpacked
import Queue, struct
def flags(data): return struct.unpack("B", data[:1]), ord(data[1])
flags(Queue.Queue().get())
# after:
import Queue, struct
def flags(data): return struct.unpack("B", data[:1]), data[1]
flags(Queue.Queue().get())

# case: what fails a test for str is encoded, so the test is for bytes
import struct
def as_bytes(s):
    if isinstance(s, str): return s
    return s.encode("utf-8")
as_bytes(struct.pack("B", 1))
# after:
import struct
def as_bytes(s):
    if isinstance(s, bytes): return s
    return s.encode("utf-8")
as_bytes(struct.pack("B", 1))

# case: a file that may be standard output converts no writer far behind it
# expect: manual
import sys
def line(out): out.write("a")
def table(out): line(out)
def page(out): table(out)
def main(path):
    page(open(path, "wb") if path else sys.stdout)

# case: a literal that the code itself makes bytes
import struct
def packed(text): return bytearray(text, "latin-1")
number = struct.unpack("B", packed("\x01"))

# case: a process that is asked for text gives text
import subprocess
line = "<" + subprocess.check_output(["date"], universal_newlines=True)

# case: the items of a joined string
# expect: review
import struct
record = struct.pack("<H", 1) + "\x00".join("Root\x00")
# after:
import struct
record = struct.pack("<H", 1) + b"\x00".join((bytes([byte]) for byte in b"Root\x00"))

# case: a literal among the values of a parameter is encoded
# expect: manual
import struct
def record(owner): return struct.pack("4s", owner[:4])
def default(): return record("None")
def custom(name): return record(name)

# case: an encoding under a handler still has to fail
# expect: review
def shown(character, codec):
    try:
        text = unichr(character).encode(codec)
    except UnicodeError:
        text = "?"
    return "<" + text
# after:
def shown(character, codec):
    try:
        text = unichr(character).encode(codec).decode(codec)
    except UnicodeError:
        text = "?"
    return "<" + text

# case: str() as a test for ASCII
# expect: review
def is_plain(word):
    try:
        str(word)
    except UnicodeEncodeError:
        return False
# after:
def is_plain(word):
    try:
        str(word).encode("ascii")
    except UnicodeEncodeError:
        return False

# case: unicode that failed a test for the type of a native literal
# expect: manual
def is_native(code):
    character = unichr(code)
    return type(character) == type("")

# case: a constant of the library is bytes
# expect: review
import importlib.util
first = ord(importlib.util.MAGIC_NUMBER[0])
# after:
import importlib.util
first = importlib.util.MAGIC_NUMBER[0]

# case: a function takes bytes under its module's new name too
# expect: safe
import urllib.request
request = urllib.request.Request("http://a/", "a=1")
# after:
import urllib.request
request = urllib.request.Request("http://a/", b"a=1")

# case: an import for an older Python 2 does not hide the function
# expect: safe
import sys
if sys.version_info < (2, 5):
    from md5 import md5
else:
    from hashlib import md5
key = md5("abc")
# after:
import sys
if sys.version_info < (2, 5):
    from md5 import md5
else:
    from hashlib import md5
key = md5(b"abc")

# case: temporary files for text, and for bytes
# expect: review, review
import struct, tempfile
notes = tempfile.NamedTemporaryFile(suffix=".txt")
notes.write("line\n")
data = tempfile.TemporaryFile()
data.write(struct.pack("B", 1) + "a")
def spooled(upload):
    copy = tempfile.TemporaryFile()
    copy.write(upload)
# after:
import struct, tempfile
notes = tempfile.NamedTemporaryFile(suffix=".txt", mode="w+")
notes.write("line\n")
data = tempfile.TemporaryFile()
data.write(struct.pack("B", 1) + b"a")
def spooled(upload):
    copy = tempfile.TemporaryFile()
    copy.write(upload)

# case: a standard stream under a codec, and a relative seek
# expect: review, manual
import codecs, sys
sys.stdout = codecs.getwriter("utf-8")(sys.stdout)
log = open("log")
log.seek(0, 2)
log.seek(-10, 2)
# after:
import codecs, sys
sys.stdout = codecs.getwriter("utf-8")(sys.stdout.buffer)
log = open("log")
log.seek(0, 2)
log.seek(-10, 2)

# case: the files and socket of a request handler
# expect: review, safe
import BaseHTTPServer
class Page(BaseHTTPServer.BaseHTTPRequestHandler):
    def do_GET(self):
        if self.rfile.readline().strip() == "ping":
            self.wfile.write("pong")
        self.connection.sendall("bye")
# after:
import BaseHTTPServer
class Page(BaseHTTPServer.BaseHTTPRequestHandler):
    def do_GET(self):
        if self.rfile.readline().decode().strip() == "ping":
            self.wfile.write(b"pong")
        self.connection.sendall(b"bye")

# case: what json gives is text
# expect: review
import hashlib, json
key = hashlib.md5(json.loads('{"a": "b"}')["a"])
# after:
import hashlib, json
key = hashlib.md5(json.loads('{"a": "b"}')["a"].encode())

# case: a module is imported under a test of its own name
sha = None
def digest():
    global sha
    if sha is None:
        import sha
    return sha.new(key)

# case: `__iter__` through getattr
# expect: review
def flatten(value):
    if getattr(value, "__iter__", False):
        return list(value)
    return [unicode(value)]
# after:
def flatten(value):
    if getattr(value, "__iter__", False) and not isinstance(value, (str, bytes)):
        return list(value)
    return [unicode(value)]

# case: base 64 in a header that is signed stays text
# expect: review, review
import base64, hashlib
def sign(user, secret):
    token = base64.b64encode(hashlib.sha1(secret).digest())
    header = "Basic %s:%s" % (user.name, token)
    return header, hashlib.md5(header).hexdigest()
# after:
import base64, hashlib
def sign(user, secret):
    token = base64.b64encode(hashlib.sha1(secret.encode() if isinstance(secret, str) else secret).digest()).decode()
    header = "Basic %s:%s" % (user.name, token)
    return header, hashlib.md5(header.encode()).hexdigest()

# case: a helper that is given both types encodes its text
# expect: review, review, review, manual
import hashlib, socket
def label(name):
    return "<" + name + ">"
def show(number):
    print label(repr(number))
def receive():
    peer = socket.socket()
    peer.send(label(peer.recv(10)))
# after:
import hashlib, socket
def label(name):
    return b"<" + (name.encode() if isinstance(name, str) else name) + b">"
def show(number):
    print label(repr(number)).decode()
def receive():
    peer = socket.socket()
    peer.send(label(peer.recv(10)))

# case: string.join of what a socket gave
# expect: review
import marshal, socket, string
def read():
    parts = [socket.socket().recv(10)]
    return marshal.loads(string.join(parts, ""))
# after:
import marshal, socket, string
def read():
    parts = [socket.socket().recv(10)]
    return marshal.loads(string.join(parts, b""))

# case: a group without binary data that meets text is left to a person
# expect: manual
import socket
def parts(path):
    return path.split("/")
def show(number):
    print parts(repr(number))
def receive():
    peer = socket.socket()
    line = peer.recv(10)
    parts(line)
    peer.send(line.replace("a", "b"))

# case: a byte that is combined with the item of an unknown string
# expect: review
import hashlib
def strxor(a, b):
    return "".join([chr(ord(x) ^ ord(y)) for (x, y) in zip(a, b)])
class K(object):
    def __init__(self, prf):
        self.prf = prf
    def f(self):
        result = hashlib.sha1(b"a").digest()
        return strxor(result, self.prf(b"b"))
print len(K(lambda s: getattr(hashlib, "sha" + "1")(s).digest()).f())
# after:
import hashlib
def strxor(a, b):
    return "".join([chr(x ^ ord(y)) for (x, y) in zip(a, b)])
class K(object):
    def __init__(self, prf):
        self.prf = prf
    def f(self):
        result = hashlib.sha1(b"a").digest()
        return strxor(result, self.prf(b"b"))
print len(K(lambda s: getattr(hashlib, "sha" + "1")(s).digest()).f())

# case: text that was encoded for translate()
# expect: review
import string
badchars_map = string.maketrans(" !", "__")
def safeTranslate(str):
    if isinstance(str, unicode):
        str = str.encode('utf8')
    return str.translate(badchars_map)
# after:
import string
badchars_map = string.maketrans(" !", "__")
def safeTranslate(str):
    return str.translate(badchars_map)

# case: a path that was encoded for os.path
# expect: review, review
import os.path

def norm(path):
    path_utf8 = path.encode('utf-8')
    path_utf8 = os.path.normpath(path_utf8).replace('\\', '/')
    return path_utf8.decode('utf-8')

print norm(u'/a//b')
# after:
import os.path

def norm(path):
    path_utf8 = path
    path_utf8 = os.path.normpath(path_utf8).replace('\\', '/')
    return path_utf8

print norm(u'/a//b')

# case: a value of a WSGI environ is decoded again
# expect: review
def app(environ, start_response):
    path_info = environ.get('PATH_INFO', '')
    path = unicode(path_info, 'utf-8')
    print [ord(c) for c in path]
    start_response('200 OK', [])
    return []

from wsgiref.handlers import CGIHandler
CGIHandler().run(app)
# after:
def app(environ, start_response):
    path_info = environ.get('PATH_INFO', '')
    path = unicode(path_info.encode('latin-1'), 'utf-8')
    print [ord(c) for c in path]
    start_response('200 OK', [])
    return []

from wsgiref.handlers import CGIHandler
CGIHandler().run(app)

# case: the target of += is not encoded
# expect: manual
import struct
def packet(record, number):
    record.data = repr(number)
    record.data += struct.pack("B", number)

# case: lines from linecache are text
# expect: review, manual
import linecache, re, zipfile

def to_unicode(text):
    if isinstance(text, str):
        return unicode(text, 'utf-8')
    return unicode(text)

def line(filename, egg=None):
    lines = []
    if egg:
        lines = zipfile.ZipFile(egg).read(filename).splitlines()
    if not lines:
        lines = linecache.getlines(filename)
    for l in lines[:2]:
        re.compile('coding').search(l)
    return to_unicode(lines[0].rstrip('\n'))

print line(__file__)
# after:
import linecache, re, zipfile

def to_unicode(text):
    if isinstance(text, bytes):
        return unicode(text, 'utf-8')
    return unicode(text)

def line(filename, egg=None):
    lines = []
    if egg:
        lines = zipfile.ZipFile(egg).read(filename).splitlines()
    if not lines:
        lines = linecache.getlines(filename)
    for l in lines[:2]:
        re.compile('coding').search(l)
    return to_unicode(lines[0].rstrip('\n'))

print line(__file__)

# case: a length that is written before the text counts its bytes
# expect: review
import struct
def send(name):
    out = open("log", "wb")
    text = repr(name)
    out.write(struct.pack("B", len(text)))
    out.write(text)
# after:
import struct
def send(name):
    out = open("log", "wb")
    text = repr(name)
    out.write(struct.pack("B", len(text.encode())))
    out.write(text.encode())

# case: a decode that tests for ASCII
# expect: review
def kind(files):
    content = files.get('content')
    try:
        content.decode('ascii')
    except UnicodeError:
        return 'quoted-printable'
    else:
        return '7bit'
print kind({'content': 'Rene'})
# after:
def kind(files):
    content = files.get('content')
    try:
        content.encode('ascii')
    except UnicodeError:
        return 'quoted-printable'
    else:
        return '7bit'
print kind({'content': 'Rene'})

# case: the encode() of a mail header is its own
# expect: review
import re
from email.Header import Header
def nice(name, address, charset):
    try:
        encname = name.encode('ASCII')
    except UnicodeEncodeError:
        encname = Header(name, charset=charset).encode()
    if re.search('[,;]', encname):
        encname = '"%s"' % encname
    return '%s <%s>' % (encname, address)
print nice(u'Ren\xe9', 'a@b', 'utf-8')
# after:
import re
from email.Header import Header
def nice(name, address, charset):
    try:
        encname = name.encode('ASCII').decode()
    except UnicodeEncodeError:
        encname = Header(name, charset=charset).encode()
    if re.search('[,;]', encname):
        encname = '"%s"' % encname
    return '%s <%s>' % (encname, address)
print nice(u'Ren\xe9', 'a@b', 'utf-8')

# case: unicode that is encoded for what is not known
# expect: review
def screen(kargs, mapper):
    encoding = mapper.encoding
    for key, val in kargs.iteritems():
        if isinstance(val, unicode):
            kargs[key] = val.encode(encoding)
    name = kargs.get('controller')
    if name and name.startswith('/'):
        kargs['controller'] = kargs['controller'][1:]
    return kargs
def url_for(mapper, **kargs):
    return screen(kargs, mapper)
class M: encoding = 'utf-8'
print url_for(M(), controller='/blog')
# after:
def screen(kargs, mapper):
    encoding = mapper.encoding
    for key, val in kargs.iteritems():
        if isinstance(val, unicode):
            kargs[key] = val
    name = kargs.get('controller')
    if name and name.startswith('/'):
        kargs['controller'] = kargs['controller'][1:]
    return kargs
def url_for(mapper, **kargs):
    return screen(kargs, mapper)
class M: encoding = 'utf-8'
print url_for(M(), controller='/blog')

# case: a literal with both characters and escapes of bytes
# expect: safe
import hashlib
print hashlib.md5("é\xff").hexdigest()
# after:
import hashlib
print hashlib.md5(b"\xc3\xa9\xff").hexdigest()

# case: the characters that fill %c are encoded with their format
# expect: review
import struct
def header(n):
    return "%c%c" % (chr(n >> 8), n & 255) + struct.pack(">H", n)
# after:
import struct
def header(n):
    return ("%c%c" % (chr(n >> 8), n & 255)).encode("latin-1") + struct.pack(">H", n)

# case: a character that is made from a number is a byte, however far it is joined
# expect: review
def varint(n):
    s = ""
    s += chr(n)
    return s
def save(path):
    open(path, "wb").write(varint(200))
# after:
def varint(n):
    s = b""
    s += bytes([n])
    return s
def save(path):
    open(path, "wb").write(varint(200))

# case: a file whose media type is asked for can hold anything
# expect: review
import mimetypes
def serve(path):
    return mimetypes.guess_type(path)[0], open(path).read()
# after:
import mimetypes
def serve(path):
    return mimetypes.guess_type(path)[0], open(path, "rb").read()

# case: a length that is packed before text counts its bytes
# expect: review
import struct
def frame(name):
    return struct.pack("!H", len(name)) + name
frame(repr(1))
# after:
import struct
def frame(name):
    return struct.pack("!H", len(name.encode())) + name.encode()
frame(repr(1))

# case: str() of bytes is not undone by encoding
# expect: manual, manual
import socket, struct
def frame(data):
    data = str(data)
    return struct.pack("!H", len(data)) + data
frame(socket.socket().recv(4096))
frame(repr(1))

# case: a helper that decodes whatever it is given still decodes bytes
# expect: review
def as_text(value, encoding):
    return unicode(str(value), encoding, "replace")
# after:
def as_text(value, encoding):
    return unicode(value, encoding, "replace") if isinstance(value, bytes) else str(value)

# case: standard input is not encoded back into binary data
# expect: manual
import sys, zlib
data = zlib.decompress(sys.stdin.read(10))

# case: a handler for other errors does not hide a failure to decode
# expect: review
import urllib2
def page(url):
    try:
        return urllib2.urlopen(url).read()
    except ValueError:
        return None
print "got", page("a")
# after:
import urllib2
def page(url):
    try:
        return urllib2.urlopen(url).read().decode(errors="surrogateescape")
    except ValueError:
        return None
print "got", page("a")

# case: an encoding that the code names is not lost to a function that takes UTF-8
# expect: manual
import urllib
def normal(query, encoding):
    query = query.encode(encoding, "ignore")
    return urllib.quote(urllib.unquote(query.replace("+", " ")))

# case: a method that another module calls is not edited here
import hashlib, other
other.feed(hashlib.md5().update)
# file: other.py
def feed(update):
    update(repr(1))

# case: a line that writes to a binary file and to a plain one
# expect: review, review
import gzip
def save(file):
    file.write(repr(1))
save(open("a", "w"))
save(gzip.GzipFile("a.gz", "w"))
# after:
import gzip
def save(file):
    file.write(repr(1).encode())
save(open("a", "wb"))
save(gzip.GzipFile("a.gz", "w"))

# case: a part of binary data
part = buffer("\x00\x01\xff", 1)
# after:
part = buffer(b"\x00\x01\xff", 1)

# case: bytes cannot be escaped as text is
# expect: manual
# message: this can be bytes
import zlib
escaped = zlib.compress(b"a").encode("string_escape")

# case: bytes that reach a test for one of several exact types
# expect: review
# from: 2
import struct
data = struct.pack("B", 1)
type(data) in (str, int)
# after:
import struct
data = struct.pack("B", 1)
type(data) in (str, bytes, int)

# case: bytes in a row of a DictWriter
# expect: review
# from: 2
import csv
writer = csv.DictWriter(out, ["a"])
writer.writerow({"a": name.encode("utf-8")})
# after:
import csv
writer = csv.DictWriter(out, ["a"])
writer.writerow({"a": name})

# case: lines that are written to a binary file
# expect: review
# from: 2
import struct
out = open("a", "wb")
out.writelines(["head", struct.pack("B", 1)])
# after:
import struct
out = open("a", "wb")
out.writelines([b"head", struct.pack("B", 1)])

# case: a literal with a letter outside ASCII joins bytes
# expect: review
# from: 2
# coding: utf-8
import struct
data = struct.pack("B", 1) + "é"
# after:
# coding: utf-8
import struct
data = struct.pack("B", 1) + "é".encode()

# case: a list of text is written as lines to a binary file
# expect: manual, safe, manual
# from: 2
import json
out = open("a", "wb")
out.write("\xff\x00")
out.writelines([json.dumps(1)])
# after:
import json
out = open("a", "wb")
out.write(b"\xff\x00")
out.writelines([json.dumps(1)])

# case: ord of an item that may come from text
# expect: review
# from: 2
import struct
def first(data):
    return ord(data[0])
first(struct.pack("B", 1))
first(u"a")
# after:
import struct
def first(data):
    return ord(data[0:1])
first(struct.pack("B", 1))
first(u"a")

# case: a format with names is joined to bytes
# expect: review
# from: 2
import struct
data = struct.pack("B", 1) + "%(size)d" % {"size": 1}
# after:
import struct
data = struct.pack("B", 1) + ("%(size)d" % {"size": 1}).encode()

# case: Base64 in a variable that gets text too
# expect: review, review
# from: 2
import base64
def label(data):
    name = base64.b64encode(data) if data else u"none"
    return name
# after:
import base64
def label(data):
    name = base64.b64encode(data.encode() if isinstance(data, str) else data).decode() if data else u"none"
    return name

# case: bytes that pass as str and are written to a buffer
# expect: review
# from: 2
import struct
from cStringIO import StringIO
out = StringIO()
out.write(struct.pack("B", 1))
def add(data):
    if isinstance(data, str):
        out.write(data)
add(struct.pack("B", 2))
# after:
import struct
from cStringIO import StringIO
out = StringIO()
out.write(struct.pack("B", 1))
def add(data):
    if isinstance(data, (str, bytes)):
        out.write(data)
add(struct.pack("B", 2))

# case: Base64 that is needed as text is joined to bytes too
# expect: review, review
# from: 2
import base64, struct, json
token = base64.b64encode(b"a")
json.dumps(token)
data = struct.pack("B", 1) + token
# after:
import base64, struct, json
token = base64.b64encode(b"a").decode()
json.dumps(token)
data = struct.pack("B", 1) + token.encode()

# case: an item of bytes is compared where text can come too
# expect: manual
import os
def is_tag(data):
    return data[0] == "<"
is_tag(os.urandom(2))
is_tag(u"<a")

# case: bytes are joined to a name of another package
# expect: manual
import os, settings
token = os.urandom(1) + settings.SALT
