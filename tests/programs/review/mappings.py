from __future__ import print_function
import UserDict
from UserString import UserString
class Upper(UserDict.DictMixin):
    def __getitem__(self, key):
        if key not in self.keys():
            raise KeyError(key)
        return key.upper()
    def keys(self): return ["a", "b"]
class Table(UserDict.IterableUserDict): pass
print(len(Upper()), sorted(Upper().items()), Upper().get("z", 0), list(Table(a=1)), str(UserString("s")))
