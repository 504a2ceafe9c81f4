"""What the shop sells."""

from money import parse

KINDS = {}


class Registered(type):
    def __init__(cls, name, bases, body):
        super(Registered, cls).__init__(name, bases, body)
        KINDS[name.lower()] = cls


class Product(object):
    __metaclass__ = Registered

    def __init__(self, code, price):
        self.code = code
        self.price = parse(price)

    def __eq__(self, other):
        return self.code == other.code

    def __ne__(self, other):
        return not self == other


class Perishable(Product):
    def __init__(self, code, price, days=3):
        super(Perishable, self).__init__(code, price)
        self.days = days
