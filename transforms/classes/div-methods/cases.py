# case: operator.div with a fallback
import operator
try: divide = operator.div
except AttributeError: divide = operator.truediv

# case: OPS = {'/': '__div__'}
# expect: safe
class A:
 def __div__(s, o): pass
OPS = {'/': '__div__'}
# after:
class A:
 def __truediv__(s, o): pass

 __div__ = __truediv__
OPS = {'/': '__div__'}

# case: for n in ['__div__']: f(n)
# expect: safe
class A:
 def __div__(s, o): pass
for n in ['__div__']: f(n)
# after:
class A:
 def __truediv__(s, o): pass

 __div__ = __truediv__
for n in ['__div__']: f(n)

# case: vars(A)['__div__']
# expect: safe
class A:
 def __div__(s, o): pass
vars(A)['__div__']
# after:
class A:
 def __truediv__(s, o): pass

 __div__ = __truediv__
vars(A)['__div__']

# case: methodcaller('__div__')
# expect: safe
class A:
 def __div__(s, o): pass
methodcaller('__div__')
# after:
class A:
 def __truediv__(s, o): pass

 __div__ = __truediv__
methodcaller('__div__')

# case: a string that only skips it
# expect: safe
class A:
 def __div__(s, o): pass
n not in ('__div__',)
# after:
class A:
 def __truediv__(s, o): pass
n not in ('__div__',)

# case: a name made of a word in a tuple
# expect: manual
# message: its __div__
for op in ('add', 'div'): setattr(A, '__%s__' % op, f)

# case: a name made of a word in a string
# expect: manual
# message: its __div__
for op in 'mul div'.split(): d['__{}__'.format(op)] = f

# case: words that include the successor
for op in ('add', 'div', 'truediv'): setattr(A, '__%s__' % op, f)

# case: words that are no operators
name = '__%s__' % x
tags = ['span', 'div']

# case: float division
# expect: safe
class A:
 def __div__(s, n): return s.x / float(n)
# after:
class A:
 def __truediv__(s, n): return s.x / float(n)

# case: division in place
# expect: safe, manual
class A:
 def __idiv__(s, n): s.x /= n
# after:
class A:
 def __itruediv__(s, n): s.x /= n

# case: a class with both names
class A:
 def __div__(s, n): return s.x / n
 __truediv__ = __div__

# case: two that differ
# expect: manual
# message: __floordiv__
class A:
 def __div__(s, n): return 1
 def __truediv__(s, n): return 2

# case: a division by a float never rounded
# expect: safe
class A(object):
    def __div__(self, other): return A(self.x / (other * 1.0))
# after:
class A(object):
    def __truediv__(self, other): return A(self.x / (other * 1.0))

# case: a division under the future import never rounded
# expect: safe
from __future__ import division
class A(object):
    def __div__(self, other): return A(self.x / other)
# after:
from __future__ import division
class A(object):
    def __truediv__(self, other): return A(self.x / other)
