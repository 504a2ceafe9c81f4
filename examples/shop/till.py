#!/usr/bin/env python
from shop.catalogue import KINDS
from shop.money import Money
from shop.stock import Counter, OutOfStock, Stocktake

milk = KINDS["perishable"]("milk", "1.15")
counter = Counter([milk])
total = Money(0)
for wanted in (milk, milk):
    try:
        counter.take(wanted)
        total += wanted.price
    except OutOfStock, missing:
        print "No more", missing.product.code

print "To pay:", total if total else "nothing"
for label, count in Stocktake([counter]):
    print label, count
