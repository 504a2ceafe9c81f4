# rule: map
print map(str, [1, 2])[0]
# twin: `map` is another module's function
from other import map
print map(str, [1, 2])[0]
# file: other.py
def map(function, items): return {0: "own"}

# rule: filter
items = [0, 1, 2]
print filter(None, items)[:1]
# twin: another module gives a tuple, which stayed one
from other import items
print filter(None, items)[:1]
# file: other.py
items = (0, 1, 2)

# rule: zip
print zip([1], [2])[0]
# twin: `zip` is another module's function
from other import zip
print zip([1], [2])[0]
# file: other.py
def zip(*lists): return {0: "own"}
