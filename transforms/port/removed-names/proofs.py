# rule: name
import string
print string.upper("a")
# twin: the project has a module of that name
import string
print string.upper("a")
# file: string.py
def upper(text): return "own"

# rule: method
import threading
class Job(object):
    def __init__(self): self.worker = threading.Thread()
    def runs(self): return self.worker.isAlive()
print Job().runs()
# twin: a subclass in another module gives it an object of its own
import other
print other.Fake().runs()
# file: job.py
import threading
class Job(object):
    def __init__(self): self.worker = threading.Thread()
    def runs(self): return self.worker.isAlive()
# file: other.py
from job import Job
class Worker(object):
    def isAlive(self): return "own"
class Fake(Job):
    def __init__(self): self.worker = Worker()

# rule: assertion
import unittest
class Checks(unittest.TestCase):
    def runTest(self): self.assertEquals(1, 1)
print Checks().runTest()
# twin: a subclass in another module has its own
import other
other.Loud().runTest()
# file: checks.py
import unittest
class Checks(unittest.TestCase):
    def runTest(self): self.assertEquals(1, 1)
# file: other.py
from checks import Checks
class Loud(Checks):
    def assertEquals(self, a, b): print "own"

# rule: function-attribute
def area(): pass
print area.func_name
# twin: it is another module's object, with an attribute of that name
from other import area
print area.func_name
# file: other.py
class Page(object):
    func_name = "own"
area = Page()

# rule: newline-mode
print len(open("main.py", "rU").read(5))
# twin: `open` is another module's
from other import open
print len(open("main.py", "rU").read(5))
# file: other.py
import io
def open(name, mode): return io.StringIO(mode + u"")

# rule: pattern-flags
import re
print re.findall("a(?i)", "Aa")
# twin: `re` is another module
import other as re
print re.findall("a(?i)", "Aa")
# file: other.py
def findall(pattern, text): return pattern

# rule: digestmod
import hmac
print hmac.new(b"key", b"text").hexdigest()
# twin: `hmac` is another module
import other as hmac
print hmac.new(b"key", b"text").hexdigest()
# file: other.py
class new(object):
    def __init__(self, key, text): pass
    def hexdigest(self): return "own"
