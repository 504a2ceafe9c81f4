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

# case: a comma after a character of a string
# expect: review, safe
for letter in "a\n":
    print letter,
print "end"
# after:
for letter in "a\n":
    print(letter, end=" ")
print("end")

# case: a comma before a call that may write
# expect: review, safe
print 1,
a = report()
print 2
# after:
print(1, end=" ")
a = report()
print(2)

# case: a comma before branches that all print
# expect: safe
print 1,
if a:
    print 2
elif b:
    print 3
else:
    print 4
# after:
print(1, end=" ")
if a:
    print(2)
elif b:
    print(3)
else:
    print(4)

# case: a comma before a branch that may print nothing
# expect: review, safe
print 1,
if a:
    print 2
else:
    pass
print
# after:
print(1, end=" ")
if a:
    print(2)
else:
    pass
print()

# case: plain prints need no import while another file leaves a line open
# expect: safe
# options: {"keep2": true}
print "a"
# after:
print("a")
# file: other.py
print "b",
