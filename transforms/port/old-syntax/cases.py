# case: a parameter called True that is given something else
# expect: manual
# message: refuses a parameter called True
def f(True=1):
    return True

# case: literals that stay
x = 0, 00, 0.5, 010.5, 0xBAD, u"\u00e9\N{DASH}", r"\d", "\n\x00\\d"

# case: tabs alone
if x:
	if y:
		pass

# case: a coroutine
# from: 3
async def f(): await g()

# case: a keyword that was a name
# from: 3
# expect: review
f(async=True)
# after:
f(async_=True)

# case: a new name that is taken
# expect: manual
async = async_ = 1

# case: bytes beyond ASCII
# expect: safe
x = b"é"
# after:
x = b"\xc3\xa9"

# case: a lambda that may get any iterable
# expect: review
f = lambda (a, b): a + b
# after:
f = lambda a_b: a_b[0] + a_b[1]

# case: a variable that is read after its comprehension
# expect: manual
def f(xs):
    ys = [x for x in xs]
    return x

# case: a loop that binds it again
def f(xs):
    ys = [x for x in xs]
    for x in ys: use(x)

# case: a yield in a comprehension
# expect: manual
def f(xs):
    return [(yield x) for x in xs]

# case: constants as parameters
# expect: review, review
def f(a, False=False, True=True):
    return True
# after:
def f(a, ):
    return True

# case: a lambda whose parameter stands in parentheses, with no space
# expect: safe
twice = lambda(x): 2 * x
# after:
twice = lambda x: 2 * x

# case: a comment for an editor sets the width of a tab
# expect: safe
# vim:ts=4
def f():
    if a:
        b()
	c()
# after:
# vim:ts=4
def f():
    if a:
        b()
    c()
