# case: the new forms
try:
    raise ValueError("a")
except ValueError as e:
    log(e)

# case: a value of unknown type
# expect: review
def f(value):
    raise ValueError, value
# after:
def f(value):
    raise ValueError(value)

# case: a string
# expect: manual
raise "failed"

# case: a traceback for a class alone
# expect: safe
raise KeyError, None, trace
# after:
raise KeyError().with_traceback(trace)

# case: a name that another handler binds again
for x in xs:
    try: f()
    except A as e: log(e)
    try: g()
    except B as e: log(e)

# case: the message of a KeyError
# expect: review
try: f()
except KeyError as e: log(e.message)
# after:
try: f()
except KeyError as e: log(e.args[0])

# case: the variable is read by a function, a lambda or locals()
try: import fast
except ImportError, missing:
    fast = None
def why(): return missing
def later(callbacks):
    try: int("x")
    except ValueError, e:
        callbacks.append(lambda: e)
def described():
    try: int("x")
    except ValueError, e:
        done()
    return "%(e)s" % locals()
# after:
try: import fast
except ImportError as error:
    missing = error
    fast = None
def why(): return missing
def later(callbacks):
    try: int("x")
    except ValueError as error:
        e = error
        callbacks.append(lambda: e)
def described():
    try: int("x")
    except ValueError as error:
        e = error
        done()
    return "%(e)s" % locals()

# case: a string that was raised with a value stays reported once that is ported
# expect: manual
raise ("failed")(value)

# case: handlers whose order does not matter, and a raise inside a handler
import socket
try:
    pass
except socket.timeout:
    raise
except IOError:
    print "io"
except socket.error:
    print "never"

# case: an earlier handler now takes the later one's errors
# expect: manual, manual
import socket, urllib2
try:
    pass
except socket.error:
    print "socket"
except urllib2.HTTPError:
    print "http"
except OSError:
    print "os"

# case: the exception is forgotten when its handler ends
# expect: manual, manual
import sys
def fetch(attempts):
    for attempt in attempts:
        try:
            return attempt()
        except ValueError:
            continue
    print sys.exc_info()[1]
    raise

# case: tuples inside a handler's tuple
# expect: safe
MISSING = (KeyError, IndexError)
try:
    pass
except (MISSING, (OSError, EOFError), ValueError):
    pass
# after:
MISSING = (KeyError, IndexError)
try:
    pass
except (*MISSING, OSError, EOFError, ValueError):
    pass

# case: a nested tuple in a constant
# expect: manual
ERRORS = (KeyError, (IOError, ValueError))
try:
    run()
except ERRORS:
    pass

# case: `message` in a helper
# expect: review
def report(error):
    print(error.message)
try:
    run()
except ValueError as caught:
    report(caught)
# after:
def report(error):
    print(str(error))
try:
    run()
except ValueError as caught:
    report(caught)

# case: the items of an OSError
# expect: safe
try:
    run()
except OSError as why:
    print(why[0], why[1])
# after:
try:
    run()
except OSError as why:
    print(why.args[0], why.args[1])

# case: the items of an OSError, in a project whose exception has its own
# expect: review
try:
    run()
except OSError as why:
    print(why[0])
# after:
try:
    run()
except OSError as why:
    print(why.args[0])
# file: errors.py
class Reply(OSError):
    def __getitem__(self, key): return key

# case: a value that is a string or an instance
# expect: safe, review
import socket
def bind():
    msg = "No socket could be created"
    for i in [1]:
        try:
            raise socket.error(98, "in use")
        except socket.error, msg:
            continue
    raise socket.error, msg
# after:
import socket
def bind():
    msg = "No socket could be created"
    for i in [1]:
        try:
            raise socket.error(98, "in use")
        except socket.error as error_:
            msg = error_
            continue
    raise msg if isinstance(msg, socket.error) else socket.error(msg)

# case: the name that __getattr__ is given
# expect: safe
class A(object):
    def __getattr__(self, name):
        raise AttributeError, name
# after:
class A(object):
    def __getattr__(self, name):
        raise AttributeError(name)

# case: the message of a standard exception that makes its own text
# expect: manual
import subprocess
try: run()
except subprocess.CalledProcessError as error: show(error.message)

# case: the message of the exception that a test expects
# expect: review
with self.assertRaises(ValueError) as caught: run()
show(caught.exception.message)
# after:
with self.assertRaises(ValueError) as caught: run()
show(str(caught.exception))

# case: an exception that is raised with its own class
# expect: safe
def again(error):
    raise error.__class__, error
def with_trace(error, trace):
    raise type(error), error, trace
# after:
def again(error):
    raise error
def with_trace(error, trace):
    raise error.with_traceback(trace)

# case: a message that has its parentheses already
# expect: safe
raise ValueError, ("no %s" %
                   name)
# after:
raise ValueError("no %s" %
                 name)
