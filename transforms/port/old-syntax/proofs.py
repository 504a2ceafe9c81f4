# rule: backticks
print `"a"`
# twin: `repr` is another module's function
from other import repr
print `"a"`
# file: other.py
def repr(value): return "own"

# rule: not-equal
print 1 <> 2

# rule: number
print 0777 + 10L

# rule: string
print len(ur"\d+")

# rule: tuple-parameter
def length((x, y)): return x + y
print length((1, 2))

# rule: comprehension
print [n * 2 for n in 1, 2]

# rule: leaked-variable
doubled = [n * 2 for n in [1, 2]]
del n
print doubled
# twin: a loop has given it a value too
for n in [1]: pass
doubled = [n * 2 for n in [1, 2]]
del n
print doubled, "n" in globals()

# rule: late-global
def count():
    total = 1
    global total
count()
print total

# rule: tabs
def one():
        n = 1
	return n
print one()

# rule: constant
try:
    True
except NameError:
    True = 1
print True
