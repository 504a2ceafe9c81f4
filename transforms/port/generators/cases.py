# case: a counter that never ends
import itertools
def f():
    ids = itertools.count()
    yield next(ids)

# case: a default, and a handler
def f(it):
    yield next(it, None)
    try:
        yield next(it)
    except StopIteration:
        pass

# case: a next that can run out
# from: 3
# expect: review
def f(it):
    first = next(it)
    yield first
# after:
def f(it):
    try:
        first = next(it)
    except StopIteration:
        return
    yield first

# case: a next in a header
# expect: manual
def f(it):
    if next(it):
        yield 1

# case: next() in a generator expression
# expect: manual
def rows(sources): return tuple(next(source) for source in sources)
