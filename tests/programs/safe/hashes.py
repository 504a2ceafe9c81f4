from __future__ import print_function
class Keyed(object):
    def __hash__(self): return 7
class Named(Keyed):
    def __eq__(self, other): return True
    def __ne__(self, other): return False
class Deeper(Named):
    def __eq__(self, other): return False
class Equal(object):
    def __eq__(self, other): return True
    def __ne__(self, other): return False
class Mixed(Equal, Keyed): pass
class Listed(Equal, list): pass
class Old:
    def __eq__(self, other): return True
    def __ne__(self, other): return False
class Renewed(Old, object): pass
class OldKeyed:
    def __hash__(self): return 9
class OldChild(OldKeyed):
    def __eq__(self, other): return True
    def __ne__(self, other): return False
class Pair(tuple):
    def __eq__(self, other): return True
def hashed(value):
    try:
        return hash(value) if hash(value) in (7, 9) else "some"
    except TypeError:
        return "none"
print([hashed(cls()) for cls in (Named, Deeper, Equal, Mixed, Listed, Old, Renewed, OldChild, Pair)])
