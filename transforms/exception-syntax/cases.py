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
