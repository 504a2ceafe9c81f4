import itertools
from itertools import imap, izip_longest, ifilter as keep


class Tree(object):
    def __init__(self):
        self.leaves = {"b": 2, "a": 1}

    def iteritems(self):
        return iter(sorted(self.leaves.iteritems()))

    def has_key(self, key):
        return self.leaves.has_key(key)

    def prune(self):
        for key in self.leaves.keys():
            self.drop(key)

    def drop(self, key):
        del self.leaves[key]


class Ordered(dict):
    def items(self):
        return sorted(self.iteritems())


def show(mapping):
    for key, value in mapping.iteritems():
        print key, value, mapping.has_key(key), not mapping.has_key(key or 0) + 0


def views(table):
    keys, listed = table.viewkeys(), table.keys()
    table["z"] = 0
    return len(keys), len(listed)


show(Tree())
show({"k": 1})
tree = Tree()
tree.prune()
print tree.leaves, Ordered(b=1, a=2).items(), views({"y": 1})
lazy = imap(abs, itertools.count(-2))
print lazy.next(), map(abs, [-1])[0], list(keep(None, [0, 1])), list(izip_longest("ab", "c"))
print map(None, "ab", "c"), filter(str.isdigit, "a1b2"), filter(None, (0, 1)), zip("ab", xrange(2))
numbers = range(3)
numbers.append(len(xrange(10 ** 9)))
print numbers, range(4)[1:], 2 in range(3)
pending = [1, 2]
for item in map(abs, pending):
    pending.append(item)
print pending
rows = [(2, "a"), (1, "b")]
rows.sort(lambda x, y: cmp(y[1], x[1]))
print rows, sorted(rows, cmp=lambda x, y: x[0] - y[0]), sorted("bA", cmp, str.lower, True)


def largest(values):
    best = None
    for value in values:
        if value > best:
            best = value
    return best


print largest([3, 5]), reduce(max, [1, 4]), 7 / 2, len(rows) / 2.0, round(2.5), round(2.4), "abcd"[len(rows) / 2]
