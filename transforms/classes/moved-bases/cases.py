# case: bases that clash, in a branch for Python 3
# expect: manual
# message: both OSError
import sys
if sys.version_info[0] == 3:
    class Failed(IOError, OSError): pass

# case: bases that clash, in a branch for Python 2
import sys
if sys.version_info[0] == 2:
    class Failed(IOError, OSError): pass

# case: all names from the project's own UserDict
from UserDict import *
# file: UserDict.py
class UserDict: pass

# case: an exception with its own text does not show its arguments
class Failed(Exception):
    def __init__(self, code): self.code = code
    def __str__(self): return "failed"
try: run()
except Failed as error: log("%s" % error)

# case: a handler that shows the text of such an exception
# expect: manual
# message: does not call its base's
class Failed(Exception):
    def __init__(self, code): self.code = code
try: run()
except Failed as error: log(str(error))

# case: a handler that reads the arguments that __init__ did not pass on
# expect: manual
# message: does not call its base's
class Failed(Exception):
    def __init__(self, code): self.code = code
try: run()
except Failed as error: log(error.args)

# case: a star import that gave a base
# expect: manual
# message: collections.abc.Set
from collections import *
class A(Set): pass

# case: a star import that gives none
from collections import *
class A(deque): pass

# case: a star import of a module that went
# expect: manual
# message: collections.UserDict
from UserDict import *
class A(UserDict): pass

# case: a star import of the builtin exceptions
# expect: manual
# message: no module exceptions
from exceptions import *

# case: a file as a base
# expect: manual
# message: no file
class A(file): pass

# case: a base of the project's own called file
class file: pass
class A(file): pass

# case: a mutable string
# expect: manual
# message: no MutableString
import UserString
class A(UserString.MutableString): pass

# case: a variable that is raised in parentheses
# expect: review
class A:
 def f(s): pass
e = A()
raise (e)
# after:
class A(Exception):
 def f(s): pass
e = A()
raise (e)

# case: an index after a space
# expect: safe
class E(Exception): pass
try: f()
except E as e: g(e [0])
# after:
class E(Exception): pass
try: f()
except E as e: g(e.args [0])

# case: a caught class with the subclass E(Exception, Tag)
# expect: manual
# message: other bases of E
class Tag: pass
class E(Exception, Tag): pass
try: f()
except Tag: pass

# case: a caught class with the subclass E(Tag, dict)
# expect: manual
# message: other bases of E
class Tag: pass
class E(Tag, dict): pass
try: f()
except Tag: pass

# case: a fallback import
try:
 from collections.abc import Set
except ImportError:
 from collections import Set

# case: a class that is only made
class Error: pass
raise ValueError(Error())

# case: an indexed exception
# expect: safe
class E(Exception):
 def f(self): return self[0]
# after:
class E(Exception):
 def f(self): return self.args[0]

# case: a handler that indexes
# expect: safe
class E(Exception): pass
try: f()
except E as e: g(e[0])
# after:
class E(Exception): pass
try: f()
except E as e: g(e.args[0])

# case: a handler that rebinds its name
class E(Exception): pass
try: f()
except E as e:
 e = e.args
 g(e[0])

# case: a handler of an exception with items of its own
class E(Exception):
 def __getitem__(s, i): pass
try: f()
except E as e: g(e[0])

# case: a message of its own
class E(Exception):
 def f(s): s.message = s.message + 'a'

# case: a wider handler
# expect: review
try: f()
except StandardError: pass
# after:
try: f()
except Exception: pass

# case: a mixed import
# from: 3
# expect: safe
from collections import Set, deque
# after:
from collections import deque
from collections.abc import Set

# case: a base that the library has lost
# expect: manual
import sgmllib
class Page(sgmllib.SGMLParser): pass

# case: exception bases that cannot be combined
# expect: manual, manual
import socket
class Missing(KeyError, AttributeError): pass
class Unreadable(IOError, Missing): pass
class Twice(IOError, OSError): pass

# case: a class that is made under a test of its own name
Wrapper = None
def wrapper(kind):
    global Wrapper
    if Wrapper is None:
        class Wrapper(Exception):
            pass
    return Wrapper

# case: a builtin beside a syntax node
# expect: manual
# message: both list and AST
import ast
class Row(list, ast.List): pass

# case: two kinds of dictionary that are both written in C
# expect: manual
from collections import OrderedDict, defaultdict
class Table(OrderedDict, defaultdict): pass
class Plain(OrderedDict, dict): pass

# case: StandardError in a later handler
# expect: review
# message: also covers StopIteration
try: run()
except KeyError: pass
except StandardError: pass
# after:
try: run()
except KeyError: pass
except Exception: pass
