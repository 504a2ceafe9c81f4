# case: a __long__ that calls int() on itself
# expect: manual
# message: would call itself
class A(Base):
    def __long__(self): return long(int(self))

# case: a number over two lines
# expect: review
class A:
 def __hex__(s): return hex(s.a +
  s.b)
# after:
class A:
 def __hex__(s): return hex(s.a +
  s.b)

 def __index__(s):
  return (s.a +
  s.b)

# case: a notation of its own beside __index__
# expect: manual
# message: __hex__
class A(object):
 def __index__(s): return 1
 def __hex__(s): return '$1'

# case: the usual notation beside __index__
class A(object):
 def __index__(s): return 1
 def __hex__(s): return hex(1)

# case: new-style __coerce__
class A(object):
 def __coerce__(s, o): pass

# case: an enumeration's members
class M(type):
 __members__ = property(f)

# case: classic __coerce__
# expect: manual
# message: __add__
class A:
 def __coerce__(s, o): pass

# case: __long__
# expect: safe
class A:
 def __long__(s): pass
# after:
class A:
 def __int__(s): pass

# case: a subclass's __getinitargs__ is served by the base's new method
# expect: review
class A:
    def __getinitargs__(self): return ()
class B(A):
    def __getinitargs__(self): return (1,)
# after:
class A:
    def __getinitargs__(self): return ()

    def __reduce__(self):
        return self.__class__, tuple(self.__getinitargs__()), self.__dict__
class B(A):
    def __getinitargs__(self): return (1,)
