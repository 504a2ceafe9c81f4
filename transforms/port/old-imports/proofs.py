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

# twin: a module imports its package's __init__
import kit.tool
print kit.tool.top.SIZE
# file: kit/__init__.py
SIZE = 1
# file: kit/tool.py
import __init__ as top
# twin: a star import hides a module that the package imported
import kit
print kit.run()
# file: kit/__init__.py
import page
from page import *
from app import run
# file: kit/page.py
def page():
    return "page"
# file: kit/app.py
def run():
    import page
    return page.page()
# rule: renamed
import Queue
print Queue.Queue().empty()
# twin: the project has a module of that name
import Queue
print Queue.Queue().empty()
# file: Queue.py
class Queue(object):
    def empty(self): return "own"
