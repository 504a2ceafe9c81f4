class Ranked(type):
    def __cmp__(cls, other):
        return cls.rank - other.rank


class Low(object):
    __metaclass__ = Ranked
    rank = 1


class AlsoLow(Low):
    pass


class High(Low):
    rank = 2


print([Low == AlsoLow, Low != AlsoLow, Low < High, len({Low, High})])
