# rule: test
# from: 3
# runs: 3
# flag: --drop-2
import sys
if sys.version_info[0] == 2:
    print("old")
else:
    print("new", sys.version_info < (3,) and "old")
# twin: the dead branch makes a generator
# from: 3
# runs: 3
# flag: --drop-2
import sys
def items():
    if sys.version_info[0] == 2:
        yield 1
print(type(items()).__name__)
# twin: a sum makes a new list, and a test has an effect
# from: 3
# runs: 3
# flag: --drop-2
import sys
base = ["a"]
names = base + (["b"] if sys.version_info < (3,) else [])
names.append("c")
if base.pop():
    if sys.version_info < (3,):
        print("old")
else:
    if sys.version_info < (3,):
        print("older")
for name in names:
    if name in "ab":
        if sys.version_info < (3,):
            print("old")
    else:
        print(name)
try:
    print(base, names)
finally:
    if sys.version_info < (3,):
        sys.exc_clear()
# rule: try
# from: 3
# runs: 3
# flag: --drop-2
try:
    from Queue import Queue
except ImportError:
    from queue import Queue
print(Queue.__module__)
# twin: the project has a module of that name
# from: 3
# runs: 3
# flag: --drop-2
try:
    from Queue import Queue
except ImportError:
    from queue import Queue
print(Queue.__module__)
# file: Queue.py
class Queue:
    pass
# rule: skip
# from: 3
# runs: 3
# flag: --drop-2
import sys, unittest
@unittest.skipIf(sys.version_info < (3,), "new")
def test():
    print("ran")
test()
# twin: the test is for a later Python
# from: 3
# runs: 3
# flag: --drop-2
import sys, unittest
@unittest.skipIf(sys.version_info < (3, 99), "later")
def test():
    print("ran")
print(hasattr(test, "__unittest_skip__"))
