# case: a tar file keeps its next, also on the class
import tarfile
def first(archive): return tarfile.TarFile.next(archive)

# case: the next of a tar file is its own
import tarfile
class Archive(tarfile.TarFile):
    def first(self): return self.next()

# case: a link to the next node is assigned
class Node(object):
    def append(self, other): self.next = other

# case: a next that only Python 2 defines
import sys
class A(Base):
    def __iter__(self): return self
    if sys.version_info[0] == 2:
        def next(self): return self.__next__()

# case: a subclass of a class whose next is no iterator's
class Wizard(object):
    def next(self): self.page += 1
class Setup(Wizard):
    def __iter__(self): return iter(self.pages)

# case: a test for a link to the next node
def last(node):
    while hasattr(node, "next"):
        node = node.next
    return node

# case: a test for both names
def is_iterator(x): return hasattr(x, "next") or hasattr(x, "__next__")

# case: an iterator whose subclass has another __next__ keeps its call
# from: 3
# options: {"drop2": true}
class A:
    def __iter__(self): return self
    def __next__(self): return 1
    next = __next__
class B(A):
    def __next__(self): return 2
print(B().next())

# case: del A.next
# expect: manual
# message: Change that too
class A:
 def __iter__(self): return self
 def __next__(s): pass
 next = __next__
del A.next

# case: setattr(A, 'next', f)
# expect: manual
# message: Change that too
class A:
 def __iter__(self): return self
 def __next__(s): pass
 next = __next__
setattr(A, 'next', f)

# case: mock.patch.object(A, 'next')
# expect: manual
# message: Change that too
class A:
 def __iter__(self): return self
 def __next__(s): pass
 next = __next__
mock.patch.object(A, 'next')

# case: A.next, b = f, g
# expect: manual
# message: Change that too
class A:
 def __iter__(self): return self
 def __next__(s): pass
 next = __next__
A.next, b = f, g

# case: a link that is set by a string
class A: pass
setattr(A, 'next', None)

# case: a next for a class that an __iter__ returns
# expect: review
class A: pass
class B:
 def __iter__(s): return A()
A.next = f
# after:
class A: pass
class B:
 def __iter__(s): return A()
A.next = f
A.__next__ = A.next

# case: a next that is replaced after the class has its __next__
# expect: review
class A:
 def __iter__(self): return self
 def __next__(s): pass
 next = __next__
A.next = f
# after:
class A:
 def __iter__(self): return self
 def __next__(s): pass
 next = __next__
A.next = f
A.__next__ = A.next

# case: a next that a call makes
# expect: review
class A:
 def __iter__(self): return self
 next = locked(read)
# after:
class A:
 def __iter__(self): return self
 next = locked(read)

 def __next__(self):
  return self.next()

# case: a property that hands on a method
# expect: review
class A:
 def __iter__(self): return self
 @property
 def next(s): return s.file.next_line
# after:
class A:
 def __iter__(self): return self
 @property
 def next(s): return s.file.next_line

 def __next__(self):
  return self.next()

# case: a next that is attached
# expect: review
class A:
 def __iter__(self): return self
A.next = f
# after:
class A:
 def __iter__(self): return self
A.next = f
A.__next__ = A.next

# case: a class made by type()
# expect: manual
# message: Set that too
A = type('A', (), {'__iter__': f, 'next': g})

# case: an subclass that is handed out
# expect: safe
class A:
 def next(s): pass
class B(A): pass
def __iter__(s): return B()
# after:
class A:
 def __next__(s): pass

 next = __next__
class B(A): pass
def __iter__(s): return B()

# case: a lookup that nothing probes for
getattr(cursor, 'next')()
hasattr(cursor, 'close')

# case: a property
class A:
 def __iter__(self): return self
 @property
 def next(self): pass

# case: a wizard, and an object that may be one
# expect: manual
class A:
 def next(self): return 2
A().next()
def f(a): a.next()

# case: a linked list
def f(node): return node.next.next

# case: what may be a cursor is left to a person
# expect: manual
def f(c): c.first(); c.next()

# case: a version test
import sys
if sys.version_info[0] < 3:
 iter(x).next()

# case: an unknown object
# expect: review
def f(it): it.next()
# after:
def f(it): next(it)

# case: a hidden builtin
# expect: safe
next = iter(x).next()
# after:
import builtins

next = builtins.next(iter(x))

# case: an iterator that a subclass replaces
# expect: manual
class Link(object):
    def next(self): pass
class Feed(object):
    def __init__(self): self.source = iter([1])
    def step(self): return self.source.next()
class Chain(Feed):
    def __init__(self): self.source = Link()

# case: a method that is kept in a variable
# expect: review
def f(it):
    take = it.next
    return take()
# after:
def f(it):
    take = it.__next__
    return take()

# case: an unknown object with members that no iterator has
# expect: manual
def second(cursor):
    cursor.set_range("a")
    return cursor.next()

# case: a metaclass wraps the public methods
# expect: safe
class Traced(type):
    def __new__(mcs, name, bases, body):
        return type.__new__(mcs, name, bases, dict((key, trace(body[key])) for key in body))
class Rows(object):
    __metaclass__ = Traced
    def __iter__(self): return self
    def next(self): raise StopIteration
# after:
class Traced(type):
    def __new__(mcs, name, bases, body):
        return type.__new__(mcs, name, bases, dict((key, trace(body[key])) for key in body))
class Rows(object):
    __metaclass__ = Traced
    def __iter__(self): return self
    def next(self): raise StopIteration

    def __next__(self):
        return self.next()

# case: the new name calls the old one of a standard base
# expect: review
import csv
class Table(csv.DictReader):
    def __next__(self): return self.next()
# after:
import csv
class Table(csv.DictReader):
    def __next__(self): return super().__next__()

# case: an object that other functions ask for the members of a player
def skip(context):
    return context.backend.playback.next().get()
def pause(context):
    context.backend.playback.pause()
# file: player.py
class Playback:
    def next(self): pass
    def pause(self): pass

# case: an __iter__ that is a lambda
# expect: safe
class A(object):
    __iter__ = lambda self: self
    def next(self): return 1
# after:
class A(object):
    __iter__ = lambda self: self
    def __next__(self): return 1

    next = __next__

# case: a call on an iterator of the project, or on one from elsewhere
# expect: safe, review
class A(object):
    def __iter__(self): return self
    def next(self): return 1
def first(source=None):
    items = source or A()
    return items.next()
# after:
class A(object):
    def __iter__(self): return self
    def __next__(self): return 1

    next = __next__
def first(source=None):
    items = source or A()
    return next(items)

# case: a call that waits for StopIteration, on an object with other methods
# expect: review
def drain(reader):
    reader.rewind()
    try: return reader.next()
    except StopIteration: return None
# after:
def drain(reader):
    reader.rewind()
    try: return next(reader)
    except StopIteration: return None

# case: a method that calls the next of its standard base
# expect: safe, safe
import csv
class Rows(csv.DictReader):
    def next(self): return dict(csv.DictReader.next(self))
# after:
import csv
class Rows(csv.DictReader):
    def __next__(self): return dict(csv.DictReader.__next__(self))

    next = __next__

# case: a method that calls the next of a standard base that has moved
# expect: safe, review
# message: on Python 3 the class has __next__
import StringIO
class Lines(StringIO.StringIO):
    def next(self): return StringIO.StringIO.next(self).strip()
# after:
import StringIO
class Lines(StringIO.StringIO):
    def __next__(self): return StringIO.StringIO.__next__(self).strip()

    next = __next__

# case: next as a key in a dictionary whose type is taken
kind = type({"next": 1, "__iter__": 2})
