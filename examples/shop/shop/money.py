"""Amounts of money, held in whole cents."""

CURRENCY = "EUR"


class Money(object):
    def __init__(self, cents):
        self.cents = cents

    def __nonzero__(self):
        return self.cents

    def __cmp__(self, other):
        return self.cents - other.cents

    def __add__(self, other):
        return Money(self.cents + other.cents)

    def __div__(self, people):
        return Money(self.cents / people)

    def __unicode__(self):
        return u"%d.%02d %s" % (self.cents // 100, self.cents % 100, CURRENCY)

    def __str__(self):
        return unicode(self).encode("utf-8")


def parse(text):
    whole, _, cents = text.partition(".")
    return Money(int(whole) * 100 + int(cents or 0))
parse.__doc__ = "Read an amount in %s, such as 3.50." % CURRENCY
