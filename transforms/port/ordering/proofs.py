# rule: comparison-function
def by_length(a, b): return len(a) - len(b)
print sorted(["ccc", "a"], by_length)
# twin: another module may give None, which meant no function
from other import by_length
print sorted(["ccc", "a"], by_length)
# file: other.py
by_length = None
