from __future__ import print_function
UNIT = "m"
class Source(object):
    def read(self): "Reads."
class Tool(object):
    SUFFIX = " Twice."
    def read(self): "Own."
    read.__doc__ += SUFFIX
    read.__doc__ = read.__doc__.replace("Own", "Mine")
    @property
    def size(self): return 1
    @classmethod
    def make(cls): pass
    @staticmethod
    def helper(): pass
    def close(self): pass
    def flush(self): pass
    close.__doc__ = Source.read.__doc__  # copied
    flush.__doc__ = close.__doc__
Tool.make.__func__.__doc__ = "Makes %s." % UNIT
Tool.helper.__doc__ = ("Helps "
                       "in %s.") % UNIT
def pair(): "%s and %s"
pair.__doc__ %= "a", "b"
def seen(): "Old."
copy = seen.__doc__
seen.__doc__ = "New."
names = ["a"]
def listing(): pass
names.append("b")
def late(): pass
def describe(): return late.__name__
late.__doc__ = describe()
print([it.__doc__ for it in (Tool.read, Tool.make, Tool.helper, Tool.close, Tool.flush, pair, seen, late)], copy)
