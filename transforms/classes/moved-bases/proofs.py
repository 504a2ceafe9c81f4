# rule: import
from collections import Sized
class Row(Sized):
    def __len__(self): return 2
print len(Row())
# twin: the module is one of the package's own
import shop.row
print shop.row.Row.label
# file: shop/__init__.py
# file: shop/row.py
from collections import Sized
class Row(Sized): pass
# file: shop/collections.py
class Sized(object):
    label = "own"

# rule: standard-error
class Broken(StandardError): pass
print isinstance(Broken(), Exception)
# twin: the name is another module's class
from other import StandardError
class Broken(StandardError): pass
print isinstance(Broken(), KeyError)
# file: other.py
class StandardError(KeyError): pass

# rule: exception-members
class Broken(Exception):
    def __init__(self, text): Exception.__init__(self, text)
    def shown(self): return self[0]
print Broken("bad").shown()
# twin: a subclass in another module has items of its own
import other
print other.Coded("bad").shown()
# file: errors.py
class Broken(Exception):
    def __init__(self, text): Exception.__init__(self, text)
    def shown(self): return self[0]
# file: other.py
from errors import Broken
class Coded(Broken):
    def __getitem__(self, index): return "code"
