from __future__ import print_function
class Stepper(object):
    n = 0
    def next(self):
        self.n += 1
        return self.n
class Endless(Stepper):
    def __iter__(self): return self
print(list(zip("ab", Endless())), Stepper().next())
