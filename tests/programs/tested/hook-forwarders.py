class Lazy:
    def __init__(self, make):
        self.make = make

    def __getattr__(self, name):
        return getattr(self.make(), name)


rows = Lazy(lambda: [3, 1])
print len(rows)
print rows[1]
print sorted(rows)
