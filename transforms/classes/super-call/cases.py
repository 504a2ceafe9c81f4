# case: a method with a variable called __class__
class A(Base):
    def f(self):
        __class__ = int
        return super(A, self).f()

# case: attrs may make the class anew
import attr
@attr.s(slots=True)
class A(Base):
    def f(self): return super(A, self).f()

# case: g(**locals())
# expect: manual
# message: also holds
class A(B):
 def f(s):
  super(B, s).f()
  g(**locals())

# case: for k, v in locals().items(): pass
# expect: manual
# message: also holds
class A(B):
 def f(s):
  super(B, s).f()
  for k, v in locals().items(): pass

# case: given = locals()
# expect: manual
# message: also holds
class A(B):
 def f(s):
  super(B, s).f()
  given = locals()

# case: locals that are asked for by name
class A(B):
 def f(s):
  super(B, s).f()
  return t % locals(), t.format(**locals()), show(t, locals())

# case: a lambda
class A(B):
 def m(self): return lambda: super(A, self).m()

# case: another first argument
class A(B):
 def m(self, o): return super(A, o).m()

# case: a name that is bound again
class A(B):
 def m(self): super(A, self).m()
A = wrap(A)

# case: a class in a loop
for i in x:
 class A(B):
  def m(self): super(A, self).m()

# case: a rebound super
from m import super
class A(B):
 def m(self): super(A, self).m()

# case: add_metaclass that stays
import six
@six.add_metaclass(M)
class A(B):
 def m(self): super(A, self).m()

# case: the instance's own class
# expect: review
class A(B):
 def m(self): super(type(self), self).m()
# after:
class A(B):
 def m(self): super().m()

# case: an unknown decorator
# expect: review
@d
class A(B):
 def m(s): super(A, s).m()
# after:
@d
class A(B):
 def m(s): super().m()

# case: a class under mock.patch stays itself
# expect: safe
from mock import patch
@patch.object(os, "getcwd")
class A(B):
    def f(self): super(A, self).f()
# after:
from mock import patch
@patch.object(os, "getcwd")
class A(B):
    def f(self): super().f()

# case: continuation lines follow their bracket, and hanging ones stay
# expect: safe, safe
class A(B):
    def f(self):
        super(A, self).f(a, g(1,
                              2),
                         # Why.
                         b=[
                             """x
                         y""",
                         ],
                         )
        super(A, self).f(
            a, b)
# after:
class A(B):
    def f(self):
        super().f(a, g(1,
                       2),
                  # Why.
                  b=[
                      """x
                         y""",
                  ],
                  )
        super().f(
            a, b)

# case: lines that hang from a bracket inside one that moves
# expect: safe
class A(B):
    def f(self):
        super(A, self).update(dict(
                                  a=1,
                              ),
                              b=2)
# after:
class A(B):
    def f(self):
        super().update(dict(
                           a=1,
                       ),
                       b=2)

# case: a dataclass with slots is made anew, and one without is not
# expect: safe
from dataclasses import dataclass
@dataclass(slots=True)
class A(Base):
    def f(self): return super(A, self).f()
@dataclass
class B(Base):
    def f(self): return super(B, self).f()
# after:
from dataclasses import dataclass
@dataclass(slots=True)
class A(Base):
    def f(self): return super(A, self).f()
@dataclass
class B(Base):
    def f(self): return super().f()

# case: the class of the instance, by its attribute
# expect: review
# message: recurses for ever
class A(Base):
    def f(self): return super(self.__class__, self).f()
# after:
class A(Base):
    def f(self): return super().f()

# case: a dataclass with options from a dict may have slots
# expect: review
# message: return A itself
from dataclasses import dataclass
@dataclass(**OPTIONS)
class A(Base):
    def f(self): return super(A, self).f()
# after:
from dataclasses import dataclass
@dataclass(**OPTIONS)
class A(Base):
    def f(self): return super().f()
