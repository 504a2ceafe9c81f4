# rule: object
class Mixin:
    def __repr__(self): return "mixin"
class Both(object, Mixin): pass
print repr(Both())
# choice let-go: mixin
