# case: a base whose slice method only Python 2 defines
import sys
class A(list):
    if sys.version_info[0] == 2:
        def __getslice__(self, i, j): return A(list.__getslice__(self, i, j))
class B(A):
    def __getitem__(self, key): return A(list.__getitem__(self, key))

# case: a leftover slice method beside an item method
# from: 3
class A:
    def __getitem__(self, key): return self.data[key]
    def __getslice__(self, i, j): return self.data[i:j]

# case: an item method that is a generator
# expect: manual
# message: Make that call __getslice__
class A(object):
    def __getitem__(self, key): yield self.data[key]
    def __getslice__(self, i, j): return self.data[i:j]

# case: an item method that dispatches
class A:
 def __getslice__(s, i, j): pass
 def __getitem__(s, k): s.__getslice__(k.start, k.stop)

# case: a new-style class that reads bounds
class A(object):
 def __getitem__(s, k): return k.start

# case: bounds that are filled in, with no length to add
import sys
class A:
 def __getitem__(s, k): return k.start or 0, k.stop or sys.maxint

# case: a list that only hands on
class A(list):
 def __getitem__(s, k): return list.__getitem__(s, k)

# case: a slice method that does more than hand on
# expect: manual
# message: move its other work
class A:
 def __getslice__(s, i, j):
  log()
  return s[slice(i, j)]

# case: a list that hands its slices on
# expect: review
class A(list):
    def __getslice__(self, i, j): return list.__getslice__(self, i, j)
# after:
class A(list):
    pass

# case: the same for assignment
# expect: review
class A(object):
    def __setitem__(self, k, v): self.data[k] = v
    def __setslice__(self, i, j, items): self.data[i:j] = items
# after:
class A(object):
    def __setitem__(self, k, v): self.data[k] = v

# case: bodies that differ inside a string are not the same
# expect: review
class Words(object):
    def __getitem__(self, key):
        return "".join(self.words[key])
    def __getslice__(self, i, j):
        return " ".join(self.words[i:j])
# after:
class Words(object):
    def __getitem__(self, key):
        if isinstance(key, slice) and key.step is None:
            return " ".join(self.words[key])
        return "".join(self.words[key])

# case: an item method that reads a bound beside indices()
# expect: review
# message: got 0 and sys.maxint
class A:
    def __len__(self): return 3
    def __getitem__(self, key):
        if key.start is None: log("from the start")
        return range(*key.indices(len(self)))
# after:
import sys


def _slice_bounds(sequence, key):
    """The bounds that Python 2 made of a plain slice, or None for any other key."""
    if not isinstance(key, slice) or key.step is not None:
        return None
    bounds = [0 if key.start is None else key.start, sys.maxsize if key.stop is None else key.stop]
    if not all(hasattr(n, "__index__") for n in bounds):
        return None
    bounds = [n.__index__() for n in bounds]
    return [n + len(sequence) if n < 0 and hasattr(sequence, "__len__") else n for n in bounds]


class A:
    def __len__(self): return 3
    def __getitem__(self, key):
        bounds = _slice_bounds(self, key)
        if bounds:
            key = slice(*bounds)
        if key.start is None: log("from the start")
        return range(*key.indices(len(self)))

# case: bounds that are handed on in the other order
# expect: review, review
class A(object):
    def __len__(self): return 3
    def __getitem__(self, key): return self.data[key]
    def __getslice__(self, i, j): return self.data.__getslice__(j, i)
# after:
class A(object):
    def __len__(self): return 3
    def __getitem__(self, key):
        if isinstance(key, slice) and key.step is None:
            return self.__getslice__(*key.indices(len(self))[:2])
        return self.data[key]
    def __getslice__(self, i, j): return self.data.__getitem__(slice(max(j, 0), max(i, 0)))

# case: a slice method with a decorator is called, and not copied
# expect: review
class A(object):
    def __len__(self): return 3
    def __getitem__(self, key): return self.data[key]
    @locked
    def __getslice__(self, i, j): return self.data[i:j]
# after:
class A(object):
    def __len__(self): return 3
    def __getitem__(self, key):
        if isinstance(key, slice) and key.step is None:
            return self.__getslice__(*key.indices(len(self))[:2])
        return self.data[key]
    @locked
    def __getslice__(self, i, j): return self.data[i:j]

# case: a slice method that uses the name of the key for something else
# expect: review
class A(object):
    def __len__(self): return 3
    def __getitem__(self, key): return self.data[key]
    def __getslice__(self, i, j):
        key = self.order
        return sorted(self.data[i:j], key=key)
# after:
class A(object):
    def __len__(self): return 3
    def __getitem__(self, key):
        if isinstance(key, slice) and key.step is None:
            return self.__getslice__(*key.indices(len(self))[:2])
        return self.data[key]
    def __getslice__(self, i, j):
        key = self.order
        return sorted(self.data[i:j], key=key)

# case: a slice method that knows an open end by sys.maxint
# expect: review
import sys
class A(object):
    def __len__(self): return 3
    def __getslice__(self, i, j): return self.fetch(xrange(i, min(j, sys.maxint)))
# after:
import sys


def _slice_bounds(sequence, key):
    """The bounds that Python 2 made of a plain slice, or None for any other key."""
    if not isinstance(key, slice) or key.step is not None:
        return None
    bounds = [0 if key.start is None else key.start, sys.maxsize if key.stop is None else key.stop]
    if not all(hasattr(n, "__index__") for n in bounds):
        return None
    bounds = [n.__index__() for n in bounds]
    return [n + len(sequence) if n < 0 and hasattr(sequence, "__len__") else n for n in bounds]


class A(object):
    def __len__(self): return 3
    def __getslice__(self, i, j): return self.fetch(xrange(i, min(j, sys.maxint)))

    def __getitem__(self, key):
        bounds = _slice_bounds(self, key)
        if bounds:
            return self.__getslice__(*bounds)
        raise TypeError("A takes only slices")
