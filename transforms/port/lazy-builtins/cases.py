# case: a map that is handed on and used up at once
def f(rows):
    return dict(enumerate(map(save, rows)))

# case: a map whose function may be None
# expect: manual
# message: This call can get it
def convert(rows, function=None):
    return map(function, rows)
convert([1])

# case: a loop over a map of a string's method
for line in map(", ".join, [["a"], ["b"]]):
    print(line)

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

# case: a dropped map of a lambda, or of a function that a call makes
# expect: safe
map(lambda row: save(row), rows)
map(saver(), rows)
# after:
list(map(lambda row: save(row), rows))
list(map(saver(), rows))

# case: a dropped map that shares its line, or stands in a class
# expect: safe
if rows: map(save, rows)
class Table:
    map(register, columns)
# after:
if rows: list(map(save, rows))
class Table:
    list(map(register, columns))

# case: a loop over a map of a dictionary's method, which sees what the loop changes
# expect: safe
def f():
    ages = {"a": 1}
    for age in map(ages.get, ["a", "b"]):
        ages["b"] = age
# after:
def f():
    ages = {"a": 1}
    for age in list(map(ages.get, ["a", "b"])):
        ages["b"] = age

# case: a map that is handed on to a loop
# expect: safe
def save(row):
    print(row)
for number, row in enumerate(map(save, [1, 2])):
    print(number)
# after:
def save(row):
    print(row)
for number, row in enumerate(list(map(save, [1, 2]))):
    print(number)
