import unittest

from shop.labels import check_digit
from shop.money import Money, parse
from shop.stock import Counter, Stocktake


class ShopTest(unittest.TestCase):
    def test_no_money_is_false(self):
        self.assertFalse(Money(0))

    def test_amounts_compare(self):
        self.assertTrue(parse("1.15") < parse("2"))

    def test_stocktake(self):
        self.assertEqual(list(Stocktake([Counter([])])), [("shelf", 0)])

    def test_check_digit(self):
        self.assertEqual(check_digit("milk"), 6)

    def test_check_digit_of_another_hash(self):
        self.assertEqual(check_digit("milk", "sha1"), 7)
