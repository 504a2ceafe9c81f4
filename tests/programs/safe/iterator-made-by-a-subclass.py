from __future__ import print_function
class Stepper(object):
    n = 0
    def next(self):
        self.n += 1
        return self.n
class Endless(Stepper):
    def __iter__(self): return self
print(list(zip("ab", Endless())), Stepper().next())
class Itself(object):
    def __iter__(self): return self
class Mixed(Itself, Stepper): pass
class Passed(object):
    def next(self): return "passed"
def first(iterator): return next(iterator)
print(next(iter(Mixed())), first(Passed()))
