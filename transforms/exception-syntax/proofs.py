# rule: raise
detail = "bad"
try:
    raise ValueError, detail
except ValueError as error:
    print error.args
# twin: another module gives a tuple, which was the arguments
from other import detail
try:
    raise ValueError, detail
except ValueError as error:
    print error.args
# file: other.py
detail = ("bad", 2)

# rule: except
try:
    int("x")
except ValueError, error:
    print type(error).__name__
# twin: another module reads the variable after the handler
import failing
print type(failing.error).__name__
# file: failing.py
try:
    int("x")
except ValueError, error:
    pass
# rule: nested-tuple
MISSING = (KeyError, IndexError)
try:
    [][0]
except (MISSING, ValueError):
    print "caught"
# twin: another module puts a class in its place
import checks
checks.MISSING = IndexError
checks.run()
# file: checks.py
MISSING = (KeyError, IndexError)
def run():
    try:
        [][0]
    except (MISSING, ValueError):
        print "caught"
