# case: a call with one argument
print("a")

# case: the function, by a future import
from __future__ import print_function
print("a", "b")

# case: code for Python 3
# from: 3
print("a", "b")

# case: a file that has Python 3's syntax
print("a", "b")
print("c", end="")

# case: a tuple, with no statement to show the version
# expect: review
print("a", "b")
# after:
print(("a", "b"))

# case: empty parentheses
# expect: manual
print()

# case: many statements are one finding
# expect: safe
print "a"
print "b", 1
# after:
print("a")
print("b", 1)

# case: an unknown ending is decided apart
# expect: safe, review
print "a"
print value,
print "b"
# after:
print("a")
print(value, end=" ")
print("b")

# case: a loop whose variable is read later
# expect: review, safe
for x in items:
    print x * 2,
print
use(x)
# after:
for x in items:
    print(x * 2, end=" ")
print()
use(x)

# case: an ignored statement is left out of the finding
# expect: safe
print "a"  # classport: ignore
print "b"
# after:
print "a"  # classport: ignore
print("b")

# case: a comma before the file's own write
# expect: safe
def show(out):
    print >>out, "a",
    out.write("b")
# after:
def show(out):
    print("a", end="", file=out)
    out.write("b")
