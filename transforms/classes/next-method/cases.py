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
