# rule: method
class Size(object):
    def __div__(self, other): return "old"
    def __truediv__(self, other): return "new"
print Size() / 2
# choice old: old
# choice new: new
# rule: integers
class Size(object):
    def __init__(self, width): self.width = width
    def __div__(self, other): return self.width / other
print Size(eval("7")) / eval("2")
# choice floor: 3
# rule: operator
import operator
print reduce(operator.div, [7, 2])
# choice floor: 3
# choice true: 3.5
# rule: dormant
# from: 3
class Size:
    def __div__(self, other): return "divided"
print([name for name in vars(Size) if "div" in name])
# choice rename: ['__truediv__']
# choice delete: []
