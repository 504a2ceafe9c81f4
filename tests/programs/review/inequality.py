from __future__ import print_function
class Point(object):
    def __eq__(self, other): return True
class Pixel(Point):
    def __eq__(self, other): return False
a = Point()
print(a != Point(), a != a, Pixel() != Pixel(), a in {a: 1})
