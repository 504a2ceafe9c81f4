# case: an old method that the code calls by its name
# from: 3
class A:
    def __nonzero__(self): return False
print(A().__nonzero__())

# case: a method that asks for the __bool__ of its base
# expect: manual
# message: would call itself
class A(Base):
    def __nonzero__(self): return self.ready and self.__bool__()

# case: delattr(A, '__nonzero__')
# expect: manual
# message: Change that too
class A: pass
delattr(A, '__nonzero__')

# case: mock.patch.object(A, '__nonzero__')
# expect: manual
# message: Change that too
class A: pass
mock.patch.object(A, '__nonzero__')

# case: a method that is deleted later
# expect: safe, manual
# message: Delete that too
class A:
 def __nonzero__(s): return False
del A.__nonzero__
# after:
class A:
 def __bool__(s): return False

 __nonzero__ = __bool__
del A.__nonzero__

# case: a decorator that may change the result
# expect: safe
class A:
 @counted
 def __nonzero__(s): return False
# after:
class A:
 @counted
 def __nonzero__(s): return False

 def __bool__(self):
  return bool(self.__nonzero__())

# case: a keyword for a namespace
# expect: manual
# message: If this gives a class
A = type('A', (), dict(__nonzero__=f))

# case: a dormant one
# from: 3
# expect: manual
# message: never calls
class A:
 def __nonzero__(s): return 0

# case: two that differ
# expect: manual
# message: agree
class A:
 def __nonzero__(s): return False
 def __bool__(s): return True

# case: one that wakes below an alias
# expect: manual
# message: B.__bool__
class A:
 def __bool__(s): return True
 __nonzero__ = __bool__
class B(A):
 def __bool__(s): return False

# case: one that the old name calls
class A:
 def __bool__(s): return True
 def __nonzero__(s): return s.__bool__()
class B(A):
 def __bool__(s): return False

# case: one that wakes
# expect: manual
# message: Python 3 will
class A(object):
 def __bool__(s): return False

# case: literals
# expect: safe
class A:
 def __nonzero__(s): return 1
# after:
class A:
 def __bool__(s): return True

# case: one that is set from outside
# expect: review
A.__nonzero__ = f
# after:
A.__nonzero__ = f
A.__bool__ = A.__nonzero__

# case: one in a namespace
# expect: manual
# message: Change that too
type('A', (), {'__nonzero__': f})

# case: a call on a builtin
# expect: safe
int.__nonzero__(1)
# after:
int.__bool__(1)

# case: a leftover integer
# from: 3
# expect: safe
class A:
    def __bool__(self): return len(self.items)
# after:
class A:
    def __bool__(self): return bool(len(self.items))

# case: tests of membership and identity give a bool already
# expect: safe
class A:
    def __nonzero__(self): return 1 in self.items and self.owner is not None
# after:
class A:
    def __bool__(self): return 1 in self.items and self.owner is not None

# case: one or zero, by a test
# expect: safe, safe, safe
class A:
    def __nonzero__(self): return 1 if self.items else 0
class B:
    def __nonzero__(self): return self.size > 0 and 1 or 0
class C:
    def __nonzero__(self): return 0 if self.items else 1
# after:
class A:
    def __bool__(self): return bool(self.items)
class B:
    def __bool__(self): return bool(self.size > 0)
class C:
    def __bool__(self): return bool(0 if self.items else 1)

# case: a hook that only Python 2 is given
import sys
class A(object):
    pass
if sys.version_info[0] == 2:
    A.__nonzero__ = lambda self: False
