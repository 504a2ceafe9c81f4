from __future__ import print_function
class Ratio(object):
    def __init__(self, text): self.text = text
    def __div__(self, other): return Ratio("%s:%s" % (self.text, other))
    __rdiv__ = __div__
class Loud(Ratio):
    def __div__(self, other): return Ratio.__div__(self, str(other) + "!")
class Both(object):
    def __div__(self, other): return "same"
    __truediv__ = __div__
value = Ratio("a")
value /= 3
print((1 / Ratio("b")).text, (Loud("c") / 2).text, (2 / Loud("d")).text, value.text, Both() / 1)
