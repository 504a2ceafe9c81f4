# case: a rich method that passed to __cmp__
# expect: manual
# message: went on to A.__cmp__
class A(object):
 def __cmp__(s, o): return 0
 def __eq__(s, o): return NotImplemented
 __ne__ = __lt__ = __le__ = __gt__ = __ge__ = f

# case: rich methods of a builtin
class A(str):
 def __cmp__(s, o): return 0

# case: a cmp of the file's own
def cmp(a, b): pass
cmp(1, 2)

# case: a dormant one
# from: 3
# expect: manual
# message: never calls
class A:
 def __cmp__(s, o): return 0
