from __future__ import print_function
import copy
class Made:
    calls = []
    def __init__(self, size):
        self.size = size
        self.calls.append(size)
    def __getinitargs__(self): return (self.size,)
class Mode(object):
    def __hex__(self): return hex(255)
class Weight(object):
    def __float__(self): return 2.345
class Listed(object):
    __members__ = ["colour"]
print(copy.copy(Made(3)).size, Made.calls, hex(Mode()), "colour" in dir(Listed()))
print(round(Weight()), round(Weight(), 1))
