from __future__ import print_function
import collections
import exceptions
from collections import OrderedDict, Mapping as Map
class Failure(exceptions.ValueError): pass
class Worse(StandardError): pass
class Big(object):
    def __long__(self): return 12
print(issubclass(dict, Map), isinstance([], collections.Sized), OrderedDict().get(1), Failure.__mro__[1].__name__)
print(issubclass(Worse, Exception), Big().__long__())
