# case: a module's name that comes from another file
# expect: manual
from names import PARSER
__import__(PARSER)
# file: names.py
PARSER = "ConfigParser"

# case: a urllib of which only a lost name is used
# expect: manual
import urllib
urllib.nothing()

# case: a fallback that works on Python 3
try:
    from StringIO import StringIO
except ImportError:
    from io import BytesIO as StringIO

# case: a version test
import sys
if sys.version_info < (3,):
    import Queue as queue

# case: the new urllib
import urllib.parse
from urllib import request

# case: a fallback that is as old
# expect: review
try:
    from cStringIO import StringIO
except ImportError:
    from StringIO import StringIO
StringIO()
# after:
from io import StringIO
StringIO()

# case: a fallback to None
# expect: safe
try:
    import thread
except ImportError:
    thread = None
thread.allocate_lock()
# after:
try:
    import _thread as thread
except ImportError:
    thread = None
thread.allocate_lock()

# case: a split module under an alias
# expect: safe
import urllib2 as web
web.urlopen(url)
web.URLError
# after:
import urllib.error
import urllib.request
urllib.request.urlopen(url)
urllib.error.URLError

# case: two modules with one home
# expect: safe
import urllib
import urlparse
urllib.quote(urlparse.urljoin(a, b))
# after:
import urllib.parse
urllib.parse.quote(urllib.parse.urljoin(a, b))

# case: a name that was removed
# expect: safe, manual
import commands
commands.getstatus(name)
# after:
import subprocess
subprocess.getstatus(name)

# case: a module in a package
# expect: safe
import email.Utils
from email.MIMEText import MIMEText
email.Utils.formatdate()
# after:
import email.utils
from email.mime.text import MIMEText
email.utils.formatdate()

# case: a dotted home inside a function
# expect: safe
def f():
    import httplib
    return httplib.OK
# after:
def f():
    import http.client
    return http.client.OK

# case: a star import
# expect: safe
from Tkinter import *
# after:
from tkinter import *

# case: a removed name under the module's new name
# expect: manual
import subprocess
subprocess.getstatus(name)

# case: the name of the builtins in a table of the project's own
self.modules = {"__builtin__": scope}

# case: the error of the HTML parser
# expect: safe, review
from HTMLParser import HTMLParser, HTMLParseError
def check(text):
    try:
        HTMLParser().feed(text)
    except HTMLParseError:
        return False
# after:
from html.parser import HTMLParser
HTMLParseError = AssertionError
def check(text):
    try:
        HTMLParser().feed(text)
    except HTMLParseError:
        return False

# case: a builtin that a test replaces
# expect: safe
import __builtin__
__builtin__.raw_input = lambda prompt: "yes"
# after:
import builtins
builtins.input = lambda prompt: "yes"

# case: a split module that is deleted after its use
# expect: safe
import urllib
opener = urllib.urlopen
del urllib
# after:
import urllib
import urllib.request
opener = urllib.request.urlopen
del urllib

# case: a module of the project has the new name
# expect: manual
import Queue
# file: queue.py
SIZE = 1

# case: an import in a function does not hide the package that the module imported
# expect: safe
import urlparse
def fetch(url, now):
    if now:
        import urllib2
        return urllib2.urlopen(url)
    return urlparse.urlsplit(url)
# after:
import urllib.request
import urllib.parse
def fetch(url, now):
    if now:
        return urllib.request.urlopen(url)
    return urllib.parse.urlsplit(url)

# case: the new name would overwrite a variable of a module that takes all names
# expect: safe
import Queue
jobs = Queue.Queue()
# after:
import queue as Queue
jobs = Queue.Queue()
# file: user.py
queue = [1]
from main import *

# case: a table names modules for an import
# expect: review, manual
import importlib
BACKENDS = {"memory": "Queue", "web": "urllib2", "json": "json"}
def backend(kind): return importlib.import_module(BACKENDS[kind])
# after:
import importlib
BACKENDS = {"memory": "queue", "web": "urllib2", "json": "json"}
def backend(kind): return importlib.import_module(BACKENDS[kind])

# case: a class that only the latest versions have lost moves with its module
# expect: safe
import urllib
opener = urllib.FancyURLopener()
# after:
import urllib.request
opener = urllib.request.FancyURLopener()

# case: a buffer whose write is a callback for bytes
# expect: review
import ftplib, StringIO

def fetch(client):
    buf = StringIO.StringIO()
    client.retrbinary('retr x', buf.write)
    return buf.getvalue()

def main():
    fetch(ftplib.FTP())
# after:
import ftplib, io

def fetch(client):
    buf = io.BytesIO()
    client.retrbinary('retr x', buf.write)
    return buf.getvalue()

def main():
    fetch(ftplib.FTP())

# case: a buffer that cgi reads
# expect: review
import cgi
from StringIO import StringIO

env = {'REQUEST_METHOD': 'POST', 'CONTENT_TYPE': 'text/xml', 'CONTENT_LENGTH': '5'}
print cgi.FieldStorage(StringIO(''), environ=env).list
# after:
import cgi
from io import BytesIO

env = {'REQUEST_METHOD': 'POST', 'CONTENT_TYPE': 'text/xml', 'CONTENT_LENGTH': '5'}
print cgi.FieldStorage(BytesIO(''), environ=env).list

# case: the input of a WSGI request
# expect: review
import StringIO
environ = {"wsgi.input": StringIO.StringIO()}
# after:
import io
environ = {"wsgi.input": io.BytesIO()}

# case: a buffer that quopri writes to
# expect: review
import cStringIO, quopri
def body(fp):
    decoded = cStringIO.StringIO()
    quopri.decode(fp, decoded)
    return decoded.getvalue()
import io
print len(body(io.BytesIO(b"a=3Db")))
# after:
import io, quopri
def body(fp):
    decoded = io.BytesIO()
    quopri.decode(fp, decoded)
    return decoded.getvalue()
print len(body(io.BytesIO(b"a=3Db")))

# case: a buffer for gzip in a group that meets text
# expect: review
import cStringIO, gzip, json
class G(object):
    def start(self):
        self.value = cStringIO.StringIO()
        self.file = gzip.GzipFile(mode="w", fileobj=self.value)
    def chunk(self, chunk):
        self.file.write(chunk)
        self.file.close()
        chunk = self.value.getvalue()
        return chunk
def flush(g, chunk, gz):
    if gz:
        chunk = g.chunk(chunk)
    return json.dumps(1) + chunk
g = G(); g.start()
print len(flush(g, json.dumps(1), True))
# after:
import io, gzip, json
class G(object):
    def start(self):
        self.value = io.BytesIO()
        self.file = gzip.GzipFile(mode="w", fileobj=self.value)
    def chunk(self, chunk):
        self.file.write(chunk)
        self.file.close()
        chunk = self.value.getvalue()
        return chunk
def flush(g, chunk, gz):
    if gz:
        chunk = g.chunk(chunk)
    return json.dumps(1) + chunk
g = G(); g.start()
print len(flush(g, json.dumps(1), True))
