from __future__ import print_function
class Tag(type): pass
class Before: pass
__metaclass__ = Tag
class After: pass
class Empty(): pass
class Listed(object): pass
class Heir(Before): pass
def make():
    class Local: pass
    return Local
print([type(cls) is Tag for cls in (Before, After, Empty, Listed, Heir, make())])
