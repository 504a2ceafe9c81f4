from __future__ import print_function
class Base(object):
    def who(self): return "base"
    @classmethod
    def kind(cls): return cls.__name__
    @staticmethod
    def plain(value): return value
def registered(cls):
    return cls
@registered
class Child(Base):
    def who(this): return "child " + super(Child, this).who()
    @classmethod
    def kind(cls): return super(Child, cls).kind()
    @property
    def name(self):
        def inner(): return super(Child, self).who()
        return inner()
    def other(self, peer): return super(Child, peer).who()
class Twice(Base):
    def who(self): return "first " + super(Twice, self).who()
First = Twice
class Twice(Base):
    def who(self): return "second " + super(Twice, self).who()
print(Child().who(), Child.kind(), Child().name, Child().other(Child()), Twice().who())
