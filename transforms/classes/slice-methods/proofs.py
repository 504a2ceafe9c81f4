# rule: call
class Row(list):
    def head(self): return list.__getslice__(self, 0, 1)
print Row([1, 2]).head()
# twin: `list` is another module's class
from other import list
class Row(list):
    def head(self): return list.__getslice__(self, 0, 1)
print Row().head()
# file: other.py
class list(object):
    def __getslice__(self, start, end): return "own"
