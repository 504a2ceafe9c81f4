from __future__ import print_function
import abc
from abc import abstractproperty
seen = []
class Counting(type):
    def __new__(mcs, name, bases, body):
        seen.append((name, [base.__name__ for base in bases]))
        return super(Counting, mcs).__new__(mcs, name, bases, body)
class Popping(type):
    def __new__(mcs, name, bases, body):
        seen.append("__metaclass__" in body)
        return type.__new__(mcs, name, bases, body)
def as_function(name, bases, body):
    return name.upper()
class One(object):
    "Has a docstring."
    __metaclass__ = Counting
class Two:
    __metaclass__ = Counting  # no bases
class Three(object):
    __metaclass__ = Popping
class Four:
    __metaclass__ = as_function
class Five(object):
    __metaclass__ = abc.ABCMeta
    @abstractproperty
    def size(self): pass
print(seen, One.__doc__, Four, sorted(Five.__abstractmethods__))
