# rule: has-key
ages = {"ann": 3}
def knows(name): return ages.has_key(name)
print knows("ann"), knows("bob")
# twin: another module puts an object of its own there
import store, other
print store.knows("ANN")
# file: store.py
ages = {"ann": 3}
def knows(name): return ages.has_key(name)
# file: other.py
import store
class Caseless:
    def has_key(self, name): return name.lower() == "ann"
store.ages = Caseless()

# rule: iterator
class Shelf(object):
    def __init__(self): self.books = {"a": 1}
    def total(self): return sum(self.books.itervalues())
print Shelf().total()
# twin: a subclass keeps them in an object of its own
import other
print other.Counted().total()
# file: shelf.py
class Shelf(object):
    def __init__(self): self.books = {"a": 1}
    def total(self): return sum(self.books.itervalues())
# file: other.py
from shelf import Shelf
class Books(object):
    def itervalues(self): return iter([2, 3])
class Counted(Shelf):
    def __init__(self): self.books = Books()

# rule: view
class Shelf(object):
    def __init__(self): self.books = {"a": 1}
    def names(self): return self.books.keys() + ["z"]
print Shelf().names()
# twin: a subclass keeps them in an object whose keys are no list
import other
print other.Worded().names()
# file: shelf.py
class Shelf(object):
    def __init__(self): self.books = {"a": 1}
    def names(self): return self.books.keys() + ["z"]
# file: other.py
from shelf import Shelf
class Names(object):
    def __add__(self, more): return "names and " + more[0]
class Books(object):
    def keys(self): return Names()
class Worded(Shelf):
    def __init__(self): self.books = Books()
