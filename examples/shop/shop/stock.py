"""Shelves, and the ways to walk along them."""


class OutOfStock:
    def __init__(self, product):
        self.product = product


class Shelf:
    def __init__(self, products):
        self.products = list(products)

    def take(self, product):
        if product not in self.products:
            raise OutOfStock(product)
        self.products.remove(product)

    def label(self):
        return "shelf"


class Lit(Shelf):
    watts = 12


class Chilled(Shelf):
    def label(self):
        return "fridge"


class Counter(Lit, Chilled):
    """The lit, chilled shelf beside the till."""


class Stocktake(object):
    def __init__(self, shelves):
        self.pending = iter(shelves)

    def __iter__(self):
        return self

    def next(self):
        shelf = self.pending.next()
        return shelf.label(), len(shelf.products)
