from __future__ import print_function
import sys
def shown(n): return "end" if n == sys.maxsize else n
class Bare(object):
    def __getslice__(self, i, j): return (i, shown(j))
class Tape(object):
    def __len__(self): return 10
    def __getitem__(self, key):
        "One cell."
        return "item"
    def __getslice__(self, i, j): return (i, shown(j))
class Mirror(Tape):
    def __getslice__(self, i, j): return Tape.__getslice__(self, j, i)
class Cells(Tape):
    def __getitem__(self, key): return "cell"
class Logged(list):
    def __setslice__(self, i, j, values):
        super(Logged, self).__setslice__(i, j, [value * 2 for value in values])
    def __delslice__(self, i, j): list.__delslice__(self, i, j - 1)
class OneBased(list):
    def __getitem__(self, index): return list.__getitem__(self, index - 1)
class Handing(object):
    def __len__(self): return 10
    def __getitem__(self, key): return key.start
    def __getslice__(self, i, j): return self.__getitem__(slice(i, j))
print(Bare()[-2:], Tape()[-3:], Tape()[:4], Tape()[1:2:3], Tape()["a":"b"], Mirror()[1:2], Cells()[1:2], Cells()[0])
log = Logged([1, 2, 3, 4])
log[-20:1] = [5]
log[1] = 0
del log[2:4]
print(log, OneBased("abc")[1], OneBased("abc")[1:], Handing()[:3], Handing()[-2:])
