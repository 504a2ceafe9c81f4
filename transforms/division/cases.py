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

# case: quotients that only make sense rounded down
# expect: review, review, manual
def parts(seconds, share):
    whole = (seconds + 30) / 60 * 60
    minutes = seconds / 60
    rest = seconds % 60
    return share / 60
# after:
def parts(seconds, share):
    whole = (seconds + 30) // 60 * 60
    minutes = seconds // 60
    rest = seconds % 60
    return share / 60
