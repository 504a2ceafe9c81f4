from __future__ import print_function
from shapes import Shape, Abort
from shapes.kinds import Named as Base
import shapes.kinds
class Square(Base):
    def __eq__(self, other): return True
    def __ne__(self, other): return False
    def next(self): return 2 * Base.next(self)
class Left(Shape): pass
class Right(Shape):
    def sides(self): return "right"
class Both(Left, Right): pass
class Fresh(shapes.kinds.Modern):
    def __eq__(self, other): return True
    def __ne__(self, other): return False
try:
    raise Abort()
except Abort:
    print(hash(Square()), next(iter(Square())), Both().sides(), len(set([Fresh()])), Shape().__nonzero__())
