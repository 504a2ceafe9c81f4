# case: results that are looped over once
for x in map(f, xs): pass
a, b = zip(xs, ys)
total = sum(filter(None, xs))

# case: a variable that is looped over at once
def f(xs):
    ys = map(str, xs)
    return ", ".join(ys)

# case: a filter of an unknown sequence
# expect: review
def f(xs):
    return filter(None, xs)
# after:
def f(xs):
    return list(filter(None, xs))

# case: a map for its effects
# expect: safe
map(log.write, lines)
# after:
for item in lines:
    log.write(item)

# case: imap beside map
# expect: safe
import itertools
a = itertools.imap(f, xs)
b = map(f, xs)
# after:
a = map(f, xs)
b = list(map(f, xs))

# case: an empty sequence beside one of unknown length
def unique(items):
    seen = {}
    return map(seen.__setitem__, items, [])
# after:
import itertools


def unique(items):
    seen = {}
    return list(itertools.starmap(seen.__setitem__, itertools.zip_longest(items, [])))
