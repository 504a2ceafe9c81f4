# rule: stop-iteration
def upto(limit):
    for n in range(9):
        if n == limit:
            raise StopIteration
        yield n
print list(upto(2))
# twin: the name is another module's own exception
from other import StopIteration
def upto(limit):
    for n in range(9):
        if n == limit:
            raise StopIteration
        yield n
try:
    print list(upto(2))
except StopIteration:
    print "own"
# file: other.py
class StopIteration(Exception): pass
