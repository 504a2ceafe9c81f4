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
# rule: members
try:
    open("/no/such/file")
except IOError as why:
    code, text = why
    print(why[0] == code)
# twin: a subclass has items of its own
import replies
try:
    replies.fail()
except IOError as why:
    print(why[0])
# file: replies.py
class Reply(IOError):
    def __getitem__(self, index):
        return "own"
def fail():
    raise Reply(1, "a")
