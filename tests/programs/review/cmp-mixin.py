from __future__ import print_function
class ByName(object):
    def __cmp__(self, other): return -1
class Exact(object):
    def __eq__(self, other): return True
    def __ne__(self, other): return False
class Both(ByName, Exact): pass
class Word(ByName, str): pass
print(Both() == Both(), Both() != Both(), Both() < Both(), Word("b") < Word("a"), hash(Word("a")) == hash("a"))
print(len(set([Both()])))
