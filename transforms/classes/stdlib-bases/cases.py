# case: only a neighbour mentions what a base has gained or lost
import csv, threading
class Worker(threading.Thread):
    def run(self): pass
class Rows(csv.DictReader):
    def first(self): return self.next()
class Other(object):
    def isAlive(self): return self._stop, self._started, self._target

# case: a subclass that mentions nothing which its base gained or lost
import threading, UserDict
class Worker(threading.Thread):
    def run(self): pass
class Table(dict):
    def size(self): return 1

# case: names of its own
import threading
class A(threading.Thread):
    def run(self): self._halt = 1

# case: a name that the base now has
# expect: manual
import threading
class A(threading.Thread):
    def run(self): self._stop = 1

# case: a member that was removed
# expect: manual
import threading
class A(threading.Thread):
    def halt(self): self._Thread__stop()

# case: an attribute that the base no longer reads
# expect: manual
import logging
class A(logging.Formatter):
    def format(self, record): self._fmt = ""

# case: an override that takes anything
import logging
class A(logging.Logger):
    def makeRecord(self, *args, **kwargs): pass

# case: one that does not
# expect: manual
import logging
class A(logging.Logger):
    def findCaller(self): pass

# case: a parser with hooks and no __init__
# expect: review
import HTMLParser
class A(HTMLParser.HTMLParser):
    def handle_charref(self, name): pass
# after:
import HTMLParser
class A(HTMLParser.HTMLParser):
    def __init__(self):
        super().__init__(convert_charrefs=False)

    def handle_charref(self, name): pass

# case: a mixin has the hook for references
# expect: review
import HTMLParser
class Hooks:
    def handle_entityref(self, name): pass
class Parser(Hooks, HTMLParser.HTMLParser):
    def __init__(self):
        HTMLParser.HTMLParser.__init__(self)
# after:
import HTMLParser
class Hooks:
    def handle_entityref(self, name): pass
class Parser(Hooks, HTMLParser.HTMLParser):
    def __init__(self):
        HTMLParser.HTMLParser.__init__(self, convert_charrefs=False)

# case: the base no longer calls an override that the class calls too
# expect: manual
import markupbase
class Parser(markupbase.ParserBase):
    def error(self, message): raise ValueError(message)
    def close(self): self.error("end")

# case: a number with only a __repr__
# expect: review
class Level(int):
    def __repr__(self): return "Level(%d)" % self
class Named(int):
    def __repr__(self): return "a"
    def __str__(self): return "b"
# after:
class Level(int):
    def __repr__(self): return "Level(%d)" % self

    __str__ = int.__repr__
class Named(int):
    def __repr__(self): return "a"
    def __str__(self): return "b"

# case: a visitor of the old nodes for literals
# from: 3
# expect: manual
import ast
class Numbers(ast.NodeVisitor):
    def visit_Num(self, node): pass

# case: an override does not take the keywords that the base passes on
# expect: manual
import ConfigParser
class Settings(ConfigParser.RawConfigParser):
    def get(self, section, option): pass

# case: a number whose __repr__ comes from a mixin
# expect: review
class Named(object):
    def __repr__(self): return self.name
class Flag(Named, int):
    name = "flag"
# after:
class Named(object):
    def __repr__(self): return self.name
class Flag(Named, int):
    name = "flag"
    __str__ = int.__repr__

# case: a renamed method is left to the rest of the port
# options: {"all": true}
import ConfigParser
class Parser(ConfigParser.ConfigParser):
    def load(self, file): self.readfp(file)
