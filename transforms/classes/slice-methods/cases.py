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
