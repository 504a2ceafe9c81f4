class Count(object):
    value = 0

    def __iter__(self):
        return self

    def next(self):
        self.value += 1
        if self.value > 2:
            raise StopIteration
        return self.value


class Doubling(object):
    def next(self):
        return 2 * super(Doubling, self).next()


class Evens(Doubling, Count):
    pass


class Hidden(Count, Doubling):
    pass


print([list(Evens()), list(Hidden()), Evens().next()])
