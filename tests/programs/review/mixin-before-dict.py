from UserDict import DictMixin


class Doubling(DictMixin, dict):
    def __init__(self, data):
        dict.__init__(self, data)

    def __getitem__(self, key):
        return dict.__getitem__(self, key) * 2


numbers = Doubling({"a": 1, "b": 2})
numbers["c"] = 3
del numbers["a"]
print(sorted(numbers.items()))
print(len(numbers))
print(sorted(numbers))
print(numbers.get("c"))
