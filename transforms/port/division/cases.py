# case: floats, and a future import
from __future__ import division
x = 1 / 2

# case: an object of the project
class V(object): pass
x = V() / 2

# case: an update
# expect: safe
def f(text):
    n = len(text)
    n /= 2
    return n
# after:
def f(text):
    n = len(text)
    n //= 2
    return n

# case: callers that pass integers
# expect: review
def half(n): return n / 2
half(3)
# after:
def half(n): return n // 2
half(3)

# case: an index
# expect: review
def middle(items, n): return items[n / 2]
# after:
def middle(items, n): return items[n // 2]

# case: unknown operands
# expect: manual
def f(a, b): return a / b

# case: the items that the callers pass
# expect: review
def mean(values): return sum(values) / len(values)
mean([1, 2])
# after:
def mean(values): return sum(values) // len(values)
mean([1, 2])

# case: a remainder beside a quotient shows nothing, and what shares its operands is one question
# expect: manual, manual
def parts(seconds, share):
    whole = (seconds + 30) / 60 * 60
    minutes = seconds / 60
    rest = seconds % 60
    return share / 60

# case: a subclass in another module assigns a float
# expect: manual
class Row(object):
    def __init__(self): self.width = 7
    def middle(self): return self.width / 2
# file: fine.py
from main import Row
class Fine(Row):
    def __init__(self): self.width = 7.0

# case: callers that pass an integer say little beside one that passes what is not known
# expect: manual
def half(x): return x / 2
# file: user.py
from main import half
import numpy
half(3), half(numpy.ones(2))

# case: a star import below a constant can give it another value
# expect: review
SIZE = 5
from local_settings import *
half = SIZE / 2
# after:
SIZE = 5
from local_settings import *
half = SIZE // 2

# case: setattr on the module can give a constant another value
# expect: review
SIZE = 5
def half(): return SIZE / 2
# after:
SIZE = 5
def half(): return SIZE // 2
# file: settings.py
import main
def load(values):
    for key in values: setattr(main, key, values[key])

# case: the fields of dates and files are integers
# expect: safe
import datetime, os
span = datetime.datetime.now() - datetime.datetime(2000, 1, 1)
sizes = span.seconds / 60, os.stat(".").st_size / 1024
# after:
import datetime, os
span = datetime.datetime.now() - datetime.datetime(2000, 1, 1)
sizes = span.seconds // 60, os.stat(".").st_size // 1024

# case: a quotient that is made an integer
# expect: review
def minutes(seconds):
    return int(seconds / 60)
# after:
def minutes(seconds):
    return int(seconds // 60)

# case: a quotient that is scaled before it is made an integer
# expect: manual
def bar(done, total):
    return int(done / total * 10)

# case: a division by zero raises on both versions
fail = lambda: 1 / 0

# case: a path that is joined to a string
def f(folder, name):
    return folder / "a", folder / (name + "b")

# case: a sum of what is not known may be a float
# expect: manual
def f(x):
    return sum(x * x) / 2

# case: a computed setattr may replace any attribute
# expect: review
class Settings(object):
    def __init__(self): self.rate = 5
    def step(self): return self.rate / 2
def load(target, name, text): setattr(target, name, float(text))
# after:
class Settings(object):
    def __init__(self): self.rate = 5
    def step(self): return self.rate // 2
def load(target, name, text): setattr(target, name, float(text))

# case: a star import on the way may replace a constant
# expect: review
from settings import *
half = TIMEOUT / 2
# after:
from settings import *
half = TIMEOUT // 2
# file: settings.py
TIMEOUT = 5
from local_settings import *

# case: a float in the numerator, beside values of any type
def percent(camera): return camera["changed"] * 100.0 / 640
percent({"name": "door", "changed": 3})

# case: a key of a table of integers is an integer
# expect: review
NAMES = {1: "one", 2: "two"}
def hundreds(rest):
    return NAMES[rest / 100]
# after:
NAMES = {1: "one", 2: "two"}
def hundreds(rest):
    return NAMES[rest // 100]
