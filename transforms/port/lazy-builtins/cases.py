# case: results that are looped over once
for x in map(int, xs): pass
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

# case: a function without side effects may run late
def big(n): return n > 1
found = any(map(big, [1, 2]))

# case: side effects that an iterator would skip or delay
# expect: safe, safe
seen = []
def check(n):
    seen.append(n)
    return n
found = any(map(check, [1, 2]))
for n in filter(check, [1, 2]): seen.append(n)
total = sum(map(check, [1, 2]))
# after:
seen = []
def check(n):
    seen.append(n)
    return n
found = any(list(map(check, [1, 2])))
for n in list(filter(check, [1, 2])): seen.append(n)
total = sum(map(check, [1, 2]))

# case: a result that outlives its statement
# expect: safe
def doubled(lines):
    return (n * 2 for n in map(int, lines))
# after:
def doubled(lines):
    return (n * 2 for n in list(map(int, lines)))

# case: a loop that changes what the function reads
# expect: safe
for task in filter(lambda it: it.after.done, [a, b]): task.done = True
for task in filter(lambda it: it.ready, [a, b]): task.done = True
# after:
for task in list(filter(lambda it: it.after.done, [a, b])): task.done = True
for task in filter(lambda it: it.ready, [a, b]): task.done = True

# case: rows that are turned into columns
# expect: review
def columns(rows): return map(None, *rows)
# after:
import itertools


def columns(rows): return list(itertools.zip_longest(*rows) if len(rows) > 1 else rows[0])

# case: a call with one argument is not the builtin's
text = "?" + filter(section) + map(section)

# case: the builtin through its module
# expect: safe
import __builtin__
first = __builtin__.map(len, ["a"])[0]
# after:
import __builtin__
first = list(__builtin__.map(len, ["a"]))[0]

# case: continuation lines follow a call that is wrapped
# expect: safe
first = map(str,
            [1, 2])[0]
# after:
first = list(map(str,
                 [1, 2]))[0]
