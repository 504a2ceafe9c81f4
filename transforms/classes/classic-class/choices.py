# rule: order
class Base:
    def who(self): return "base"
class Left(Base): pass
class Right(Base):
    def who(self): return "right"
class Both(Left, Right): pass
print Both().who()
# choice pin: base
# rule: order
class Base:
    def who(self): return "base"
class Child(Base):
    def who(self): return "child"
class Both(Base, Child): pass
print Both().who()
# choice let-go: child
# rule: ignored-hook
class Row:
    __slots__ = ("key",)
    def __new__(cls): return 5
    def __getattribute__(self, name): return "always"
row = Row()
row.extra = 2
print row.extra
# choice delete: 2
# rule: getattr
import proxy
class Target(list):
    def __call__(self): return "called"
    def __str__(self): return "text"
def attempt(operation):
    try: return operation(eval("proxy.Proxy")(Target([1, 2])))
    except TypeError: return "refused"
print attempt(eval("len")), attempt(eval("lambda it: it()")), attempt(eval("str")) == "text"
# file: proxy.py
class Proxy:
    def __init__(self, target): self.target = target
    def __getattr__(self, name): return getattr(self.target, name)
# choice container: 2 refused False
# choice text: refused refused True
# choice call: refused called False
# choice all: 2 called True
# rule: getattr
import io, proxy
wrapper = eval("proxy.Proxy")(io.StringIO(u"line"))
print eval("bool(wrapper)"), eval("list(wrapper)")
# file: proxy.py
class Proxy:
    def __init__(self, target): self.target = target
    def __getattr__(self, name):
        found = getattr(self.target, name)
        return found
# choice container: True ['line']
