# case: a sort method that is given a column's name
def f(table):
    table.sort("name")

# case: a None that is tested for
def f(x=None):
    return x is not None and x > 0

# case: a method of the project
class T(object):
    def sort(self, how): pass
T().sort(f)

# case: a None that the test lets through
# expect: review
def f(x=None):
    return x is not None and x < 1 or x > 12
# after:
def f(x=None):
    return x is not None and x < 1 or x is not None and x > 12

# case: a function together with a key
# expect: review
sorted(xs, by_length, str.lower)
# after:
import functools

sorted(xs, key=lambda item: functools.cmp_to_key(by_length)(str.lower(item)))

# case: a number and a string
# expect: manual
x = 1 < "a"

# case: the larger of None and a number
# expect: manual
x = max(None, 1)

# case: a None that a loop has replaced
def largest(rows):
    best = None
    for row in rows:
        best = row
    return best > 0

# case: dictionaries from another function
# expect: manual
def rules(ports): return [{"port": port} for port in ports]
ordered = sorted(rules([1, 2]))
