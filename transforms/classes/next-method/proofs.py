# rule: method
class Ones(object):
    def __iter__(self): return self
    def next(self): return 1
print next(iter(Ones()))
# twin: a guard gives Python 3 its own
import sys
class Ones(object):
    def __iter__(self): return self
    def next(self): return 1
    if sys.version_info[0] >= 3:
        __next__ = next
print next(iter(Ones()))

# rule: call
class Reader(object):
    def __init__(self): self.lines = iter("ab")
    def read(self): return self.lines.next()
print Reader().read()
# twin: a subclass in another module gives it a cursor
import other
print other.Paged().read()
# file: reader.py
class Reader(object):
    def __init__(self): self.lines = iter("ab")
    def read(self): return self.lines.next()
# file: other.py
from reader import Reader
class Cursor(object):
    def next(self, step=1): return "page"
class Paged(Reader):
    def __init__(self): self.lines = Cursor()

# rule: stop-iteration
class Row(object):
    def __iter__(self):
        yield 1
        raise StopIteration
print list(Row())
# twin: a handler around it guards it
class Row(object):
    def __iter__(self):
        try:
            yield 1
            raise StopIteration
        except StopIteration:
            yield 2
print list(Row())
