# rule: relative
import shop.till
print shop.till.total()
# file: shop/__init__.py
# file: shop/prices.py
APPLE = 3
# file: shop/till.py
import prices
def total(): return prices.APPLE
# twin: the package gives the module's name to a class
import shop.till
print shop.till.total()
# file: shop/__init__.py
from prices import prices
# file: shop/prices.py
APPLE = 3
class prices(object): pass
# file: shop/till.py
import prices
def total(): return prices.APPLE

# rule: renamed
import Queue
print Queue.Queue().empty()
# twin: the project has a module of that name
import Queue
print Queue.Queue().empty()
# file: Queue.py
class Queue(object):
    def empty(self): return "own"
