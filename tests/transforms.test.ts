import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { testTransform, transforms } from "../src/index.ts";
import { referencePage } from "../src/report/reference.ts";
import { ROOT } from "./helpers.ts";

const py = (...lines) => `${lines.join("\n")}\n`;
const stays = (...lines) => ({ before: py(...lines) });
const on3 = (rest) => ({ ...rest, from: 3 });
const reported = (message, ...lines) => ({ before: py(...lines), levels: ["manual"], message });
const becomes = (level, before, after) => ({ before: py(...before), after: py(...after), levels: [level] });
const ITERATOR = ["class A:", " def __iter__(self): return self"];

const CASES = {
  "object-base": {
    "a rebound name": stays("object = dict", "class A(object): pass"),
    "a parameter of that name": stays("def f(object):", " class A(object): pass"),
    "a metaclass that reads the bases": stays(
      "class M(type):",
      " def __init__(c, n, bases, d): c.root = bases == (object,)",
      "class A(object, metaclass=M): pass",
    ),
    "an order that both versions refuse": stays("class A(object, dict): pass"),
    "a qualified builtin": becomes(
      "safe",
      ["import __builtin__", "class A(__builtin__.object): pass"],
      ["import __builtin__", "class A: pass"],
    ),
    "a keyword after it": becomes("safe", ["class A(object, flag=1): pass"], ["class A(flag=1): pass"]),
    "parentheses and a comma": becomes("safe", ["class A((object),): pass"], ["class A: pass"]),
    "type parameters": becomes("safe", ["class A[T](object): pass"], ["class A[T]: pass"]),
    "a line of its own": becomes("safe", ["class A(", "  B,", "  object,", "): pass"], ["class A(", "  B,", "): pass"]),
    "a comment in the parentheses": becomes(
      "safe",
      ["class A(  # why", "  object):", "  pass"],
      ["# why", "class A:", "  pass"],
    ),
    "an unknown metaclass": becomes("review", ["class A(object, metaclass=M): pass"], ["class A(metaclass=M): pass"]),
  },
  "doc-decorator": {
    "a name bound in between": stays("def f(): pass", "X = 1", "f.__doc__ = X"),
    "a value that names its target": stays("def f(): pass", "f.__doc__ = f.__name__"),
    "text that is read in between": stays("def f(): 'a'", "old = f.__doc__", "f.__doc__ = 'b'"),
    "text that is read through an alias": stays("def f(): 'a'", "g = f", "old = g.__doc__", "f.__doc__ = 'b'"),
    "an item set in between": stays("d = {}", "def f(): pass", "d['k'] = 'v'", "f.__doc__ = d['k']"),
    "a source whose text is set in between": stays(
      "import m",
      "def f(): pass",
      "m.g.__doc__ = 'x'",
      "f.__doc__ = m.g.__doc__",
    ),
    "a function that reads a later name": stays(
      "def make(): return X",
      "def f(): pass",
      "X = 'a'",
      "f.__doc__ = make()",
    ),
    "a return in between": stays("def outer(x):", " def f(): pass", " if x: return f", " f.__doc__ = x"),
    "a name that the class hides": stays("X = 'a'", "class A:", " X = 'b'", " def m(self): pass", "A.m.__doc__ = X"),
    "a default for None": stays("def f(): pass", "f.__doc__ = (f.__doc__ or '') + 'x'"),
    "text that a property has copied": stays("class A:", " def f(s): 'a'", " p = property(f)", " f.__doc__ = 'b'"),
    "a name that a call in between binds": stays(
      "def bump():",
      " global X",
      " X = 'b'",
      "def f(): pass",
      "bump()",
      "f.__doc__ = X",
    ),
    "the module's own text": stays("class A:", " def m(s): pass", "A.m.__doc__ = __doc__"),
    "a decorator that may have handed it out": {
      ...becomes(
        "review",
        ["@keep", "def f(): 'a'", "show()", "f.__doc__ = 'b'"],
        ["from p import _doc", "", "", "@_doc('b')", "@keep", "def f(): 'a'", "show()"],
      ),
      options: { docHelper: "p" },
    },
    "one of two definitions": stays("if x:", " def f(): pass", "else:", " def f(): pass", "f.__doc__ = 'a'"),
    "func_doc on Python 3": on3(stays("def f(): pass", "f.func_doc = 'a'")),
    "func_doc that is read": becomes("safe", ["print(f.func_doc)"], ["print(f.__doc__)"]),
    "a literal as a docstring": {
      ...becomes("safe", ["def f(): pass", "f.__doc__ = 'Text.'"], ["def f():", '    """Text."""', "    pass"]),
      options: { docLiterals: "docstring" },
    },
    "a shared helper": {
      ...becomes(
        "safe",
        ["import os", "def f(): pass", "f.__doc__ = os.name"],
        ["import os", "from pkg.docs import _doc", "@_doc(os.name)", "def f(): pass"],
      ),
      options: { docHelper: "pkg.docs" },
    },
    "a list that a call in between may change": {
      ...becomes(
        "review",
        ["from m import _doc as d, names, add", "def f(): pass", "add()", "f.__doc__ = str(names)"],
        [
          "from m import _doc as d, names, add",
          "from p import _doc as _doc2",
          "@_doc2(str(names))",
          "def f(): pass",
          "add()",
        ],
      ),
      options: { docHelper: "p" },
    },
  },
  "super-call": {
    ...Object.fromEntries(
      ["g(**locals())", "for k, v in locals().items(): pass", "given = locals()"].map((use) => [
        use,
        reported("also holds", "class A(B):", " def f(s):", "  super(B, s).f()", `  ${use}`),
      ]),
    ),
    "locals that are asked for by name": stays(
      "class A(B):",
      " def f(s):",
      "  super(B, s).f()",
      "  return t % locals(), t.format(**locals()), show(t, locals())",
    ),

    "a lambda": stays("class A(B):", " def m(self): return lambda: super(A, self).m()"),
    "another first argument": stays("class A(B):", " def m(self, o): return super(A, o).m()"),
    "a name that is bound again": stays("class A(B):", " def m(self): super(A, self).m()", "A = wrap(A)"),
    "a class in a loop": stays("for i in x:", " class A(B):", "  def m(self): super(A, self).m()"),
    "a rebound super": stays("from m import super", "class A(B):", " def m(self): super(A, self).m()"),
    "add_metaclass that stays": stays(
      "import six",
      "@six.add_metaclass(M)",
      "class A(B):",
      " def m(self): super(A, self).m()",
    ),
    "the instance's own class": becomes(
      "review",
      ["class A(B):", " def m(self): super(type(self), self).m()"],
      ["class A(B):", " def m(self): super().m()"],
    ),
    "an unknown decorator": becomes(
      "review",
      ["@d", "class A(B):", " def m(s): super(A, s).m()"],
      ["@d", "class A(B):", " def m(s): super().m()"],
    ),
  },
  metaclass: {
    "a private name": reported("Define it above", "class A:", " __metaclass__ = __M"),
    "a call that overtakes another": becomes(
      "review",
      ["class A:", " x = f()", " __metaclass__ = g()"],
      ["class A(metaclass=g()):", " x = f()"],
    ),
    "a test for it in a namespace": becomes(
      "safe",
      ["class A:", " __metaclass__ = M", "'__metaclass__' in d"],
      ["class A(metaclass=M):", " __metaclass__ = M", "'__metaclass__' in d"],
    ),

    "an abstract decorator in parentheses": becomes(
      "safe",
      ["import abc", "@(abc.abstractproperty)", "def f(s): pass"],
      ["import abc", "@property", "@abc.abstractmethod", "def f(s): pass"],
    ),
    ...Object.fromEntries(
      ["del d['__module__']", "d.pop('__module__')"].map((removal) => [
        removal,
        reported(
          "__qualname__",
          "class Interface(object):",
          " def __init__(s, name, bases, d):",
          `  ${removal}`,
          "  for key in d.keys(): check(key)",
        ),
      ]),
    ),

    "a __prepare__ that never ran": becomes(
      "review",
      ["class M(type):", " def __prepare__(n, b): pass", "class A:", " __metaclass__ = M"],
      ["class M(type):", " def __prepare__(n, b): pass", "class A(metaclass=M):", " pass"],
    ),
    "one that is exported": reported("import *", "__all__ = ['__metaclass__']", "__metaclass__ = type"),

    "a value that would split the header": reported("Define it above", "class A:", " __metaclass__ = M, N"),
    "a condition": reported("header", "class A:", " if x:", "  __metaclass__ = M"),
    "a name of the class": reported("above the class", "class A:", " class M(type): pass", " __metaclass__ = M"),
    "an attribute that is read": becomes(
      "safe",
      ["class A:", " __metaclass__ = M", "A.__metaclass__"],
      ["class A(metaclass=M):", " __metaclass__ = M", "A.__metaclass__"],
    ),
    "after star bases": becomes(
      "safe",
      ["class A(*bases):", " __metaclass__ = M", " x = 1"],
      ["class A(*bases, metaclass=M):", " x = 1"],
    ),
    "metaclass=type": becomes("safe", ["class A(int, metaclass=type): pass"], ["class A(int): pass"]),
    "metaclass=type under a base that type did not make": stays(
      "class M: pass",
      "class B(metaclass=M): pass",
      "class A(B, metaclass=type): pass",
    ),
    "a filter that knows only __module__": reported(
      "__qualname__",
      "class M(type):",
      " def __init__(c, n, b, d): c.own = [k for k in d if k != '__module__']",
    ),
    "a dormant one": on3(becomes("review", ["class A:", " __metaclass__ = M"], ["class A:", " pass"])),
  },
  "compat-shims": {
    "another function of that name": stays("def with_metaclass(m): pass", "class A(with_metaclass(M)): pass"),
    "an alias that is called": on3(
      stays("class A:", " def __bool__(s): pass", " __nonzero__ = __bool__", "x.__nonzero__()"),
    ),
    "an import in __all__": becomes(
      "safe",
      ["import six", "__all__ = ['six']", "class A(six.Iterator): pass"],
      ["import six", "__all__ = ['six']", "class A: pass"],
    ),
    "an import alias": becomes(
      "safe",
      ["from six import with_metaclass as w, u", "class A(w(M, B, C)): pass"],
      ["from six import u", "class A(B, C, metaclass=M): pass"],
    ),
    "future's object": becomes(
      "safe",
      ["from builtins import object, str", "x = 1"],
      ["from builtins import str", "x = 1"],
    ),
    "an alias the other way": on3(
      becomes(
        "safe",
        ["class A:", " def __nonzero__(s): pass", " __bool__ = __nonzero__"],
        ["class A:", " def __bool__(s): pass"],
      ),
    ),
    "a block for Python 2": on3(
      becomes(
        "safe",
        ["import six", "class A:", " def __bool__(s): pass", " if six.PY2:", "  __nonzero__ = __bool__"],
        ["class A:", " def __bool__(s): pass"],
      ),
    ),
  },
  "bool-method": {
    ...Object.fromEntries(
      ["delattr(A, '__nonzero__')", "mock.patch.object(A, '__nonzero__')"].map((change) => [
        change,
        reported("Change that too", "class A: pass", change),
      ]),
    ),
    "a method that is deleted later": {
      before: py("class A:", " def __nonzero__(s): return False", "del A.__nonzero__"),
      after: py("class A:", " def __bool__(s): return False", "", " __nonzero__ = __bool__", "del A.__nonzero__"),
      levels: ["safe", "manual"],
      message: "Delete that too",
    },
    "a decorator that may change the result": becomes(
      "safe",
      ["class A:", " @counted", " def __nonzero__(s): return False"],
      [
        "class A:",
        " @counted",
        " def __nonzero__(s): return False",
        "",
        " def __bool__(self):",
        "  return bool(self.__nonzero__())",
      ],
    ),
    "a keyword for a namespace": reported("If this gives a class", "A = type('A', (), dict(__nonzero__=f))"),

    "a dormant one": on3(reported("never calls", "class A:", " def __nonzero__(s): return 0")),
    "two that differ": reported(
      "agree",
      "class A:",
      " def __nonzero__(s): return False",
      " def __bool__(s): return True",
    ),
    "one that wakes below an alias": reported(
      "B.__bool__",
      "class A:",
      " def __bool__(s): return True",
      " __nonzero__ = __bool__",
      "class B(A):",
      " def __bool__(s): return False",
    ),
    "one that the old name calls": stays(
      "class A:",
      " def __bool__(s): return True",
      " def __nonzero__(s): return s.__bool__()",
      "class B(A):",
      " def __bool__(s): return False",
    ),
    "one that wakes": reported("Python 3 will", "class A(object):", " def __bool__(s): return False"),
    literals: becomes(
      "safe",
      ["class A:", " def __nonzero__(s): return 1"],
      ["class A:", " def __bool__(s): return True"],
    ),
    "one that is set from outside": becomes(
      "review",
      ["A.__nonzero__ = f"],
      ["A.__nonzero__ = f", "A.__bool__ = A.__nonzero__"],
    ),
    "one in a namespace": reported("Change that too", "type('A', (), {'__nonzero__': f})"),
    "a call on a builtin": becomes("safe", ["int.__nonzero__(1)"], ["int.__bool__(1)"]),
  },
  "next-method": {
    ...Object.fromEntries(
      ["del A.next", "setattr(A, 'next', f)", "mock.patch.object(A, 'next')", "A.next, b = f, g"].map((change) => [
        change,
        reported("Change that too", ...ITERATOR, " def __next__(s): pass", " next = __next__", change),
      ]),
    ),
    "a link that is set by a string": stays("class A: pass", "setattr(A, 'next', None)"),
    "a next for a class that an __iter__ returns": becomes(
      "review",
      ["class A: pass", "class B:", " def __iter__(s): return A()", "A.next = f"],
      ["class A: pass", "class B:", " def __iter__(s): return A()", "A.next = f", "A.__next__ = A.next"],
    ),
    "a next that is replaced after the class has its __next__": becomes(
      "review",
      [...ITERATOR, " def __next__(s): pass", " next = __next__", "A.next = f"],
      [...ITERATOR, " def __next__(s): pass", " next = __next__", "A.next = f", "A.__next__ = A.next"],
    ),
    "a next that a call makes": becomes(
      "review",
      [...ITERATOR, " next = locked(read)"],
      [...ITERATOR, " next = locked(read)", "", " def __next__(self):", "  return self.next()"],
    ),
    "a property that hands on a method": becomes(
      "review",
      [...ITERATOR, " @property", " def next(s): return s.file.next_line"],
      [
        ...ITERATOR,
        " @property",
        " def next(s): return s.file.next_line",
        "",
        " def __next__(self):",
        "  return self.next()",
      ],
    ),
    "a next that is attached": becomes(
      "review",
      [...ITERATOR, "A.next = f"],
      [...ITERATOR, "A.next = f", "A.__next__ = A.next"],
    ),
    "a class made by type()": reported("Set that too", "A = type('A', (), {'__iter__': f, 'next': g})"),
    "an heir that is handed out": becomes(
      "safe",
      ["class A:", " def next(s): pass", "class B(A): pass", "def __iter__(s): return B()"],
      ["class A:", " def __next__(s): pass", "", " next = __next__", "class B(A): pass", "def __iter__(s): return B()"],
    ),

    "a lookup that nothing probes for": stays("getattr(cursor, 'next')()", "hasattr(cursor, 'close')"),
    "a property": stays(...ITERATOR, " @property", " def next(self): pass"),
    "a wizard": stays("class A:", " def next(self): return 2", "A().next()", "def f(a): a.next()"),
    "a linked list": stays("def f(node): return node.next.next"),
    "a cursor": stays("def f(c): c.first(); c.next()"),
    "a version test": stays("import sys", "if sys.version_info[0] < 3:", " iter(x).next()"),
    "an unknown object": becomes("review", ["def f(it): it.next()"], ["def f(it): next(it)"]),
    "a hidden builtin": becomes(
      "safe",
      ["next = iter(x).next()"],
      ["import builtins", "", "next = builtins.next(iter(x))"],
    ),
  },
  "unicode-method": {
    "a field of self in the text": becomes(
      "review",
      ["class A:", " def __unicode__(s): return '{0.n}'.format(s)"],
      ["class A:", " def __str__(s): return '{0.n}'.format(s)"],
    ),
    ...Object.fromEntries(
      ["unicode(str(s))", "'<{0}>'.format(s)", "s.__str__().decode()", "u'!' + '<%s>' % (s,)"].map((text) => [
        `an inherited text in ${text}`,
        reported("call itself", "class A(Exception):", ` def __unicode__(s): return ${text}`),
      ]),
    ),
    "a repr in the text": becomes(
      "review",
      ["class A:", " def __unicode__(s): return '%r' % s"],
      ["class A:", " def __str__(s): return '%r' % s"],
    ),
    "one method under both names": stays("class A:", " def __unicode__(s): pass", " __str__ = __unicode__"),
    "an encode of its own": stays("class A:", " def encode(s): pass", " def __str__(s): return s.encode()"),
    "two that differ": reported(
      "different",
      "class A:",
      " def __unicode__(s): return 'a'",
      " def __str__(s): return 'b'",
    ),
    "a __str__ that is given arguments": reported(
      "different",
      "class A:",
      " def __str__(s, e='utf8'): pass",
      " def __unicode__(s): return s.__str__(None)",
    ),
    "a mixin": becomes(
      "review",
      ["class A:", " def __str__(s): return unicode(s).encode('utf8')"],
      ["class A:", " pass"],
    ),
  },
  "div-methods": {
    ...Object.fromEntries(
      ["OPS = {'/': '__div__'}", "for n in ['__div__']: f(n)", "vars(A)['__div__']", "methodcaller('__div__')"].map(
        (use) => [
          use,
          becomes(
            "safe",
            ["class A:", " def __div__(s, o): pass", use],
            ["class A:", " def __truediv__(s, o): pass", "", " __div__ = __truediv__", use],
          ),
        ],
      ),
    ),
    "a string that only skips it": becomes(
      "safe",
      ["class A:", " def __div__(s, o): pass", "n not in ('__div__',)"],
      ["class A:", " def __truediv__(s, o): pass", "n not in ('__div__',)"],
    ),

    "a name made of a word in a tuple": reported(
      "its __div__",
      "for op in ('add', 'div'): setattr(A, '__%s__' % op, f)",
    ),
    "a name made of a word in a string": reported(
      "its __div__",
      "for op in 'mul div'.split(): d['__{}__'.format(op)] = f",
    ),
    "words that include the successor": stays("for op in ('add', 'div', 'truediv'): setattr(A, '__%s__' % op, f)"),
    "words that are no operators": stays("name = '__%s__' % x", "tags = ['span', 'div']"),

    "float division": becomes(
      "safe",
      ["class A:", " def __div__(s, n): return s.x / float(n)"],
      ["class A:", " def __truediv__(s, n): return s.x / float(n)"],
    ),
    "division in place": {
      before: py("class A:", " def __idiv__(s, n): s.x /= n"),
      after: py("class A:", " def __itruediv__(s, n): s.x /= n"),
      levels: ["safe", "manual"],
    },
    "a class with both names": stays("class A:", " def __div__(s, n): return s.x / n", " __truediv__ = __div__"),
    "two that differ": reported(
      "__floordiv__",
      "class A:",
      " def __div__(s, n): return 1",
      " def __truediv__(s, n): return 2",
    ),
  },
  "cmp-method": {
    "a rich method that passed to __cmp__": reported(
      "went on to A.__cmp__",
      "class A(object):",
      " def __cmp__(s, o): return 0",
      " def __eq__(s, o): return NotImplemented",
      " __ne__ = __lt__ = __le__ = __gt__ = __ge__ = f",
    ),
    "rich methods of a builtin": stays("class A(str):", " def __cmp__(s, o): return 0"),
    "a cmp of the file's own": stays("def cmp(a, b): pass", "cmp(1, 2)"),
    "a dormant one": on3(reported("never calls", "class A:", " def __cmp__(s, o): return 0")),
  },
  "eq-hash": {
    "a base that is given a hash": becomes(
      "review",
      ["class B(object): pass", "class A(B):", " __eq__ = __ne__ = f", "B.__hash__ = g"],
      ["class B(object): pass", "class A(B):", " __eq__ = __ne__ = f", " __hash__ = object.__hash__", "B.__hash__ = g"],
    ),

    "a class made by type()": reported("unhashable", "A = type('A', (object,), {'__eq__': f})"),
    "the same with a hash": stays("A = type('A', (object,), {'__eq__': f, '__hash__': None})"),

    "a classic class": stays("class A:", " def __eq__(s, o): pass", " def __ne__(s, o): pass"),
    "a list": stays("class A(list):", " def __eq__(s, o): pass"),
    "code for Python 3": on3(stays("class A(object):", " def __eq__(s, o): pass")),
    "an unknown base": becomes(
      "review",
      ["class A(m.B):", " def __ne__(s, o): pass", " __eq__ = f"],
      ["class A(m.B):", " def __ne__(s, o): pass", " __eq__ = f", " __hash__ = m.B.__hash__"],
    ),
  },
  "slice-methods": {
    "an item method that dispatches": stays(
      "class A:",
      " def __getslice__(s, i, j): pass",
      " def __getitem__(s, k): s.__getslice__(k.start, k.stop)",
    ),
    "a new-style class that reads bounds": stays("class A(object):", " def __getitem__(s, k): return k.start"),
    "bounds that are filled in, with no length to add": stays(
      "import sys",
      "class A:",
      " def __getitem__(s, k): return k.start or 0, k.stop or sys.maxint",
    ),
    "a list that only hands on": stays("class A(list):", " def __getitem__(s, k): return list.__getitem__(s, k)"),
    "a slice method that does more than hand on": reported(
      "move its other work",
      "class A:",
      " def __getslice__(s, i, j):",
      "  log()",
      "  return s[slice(i, j)]",
    ),
  },
  "removed-methods": {
    "a number over two lines": becomes(
      "review",
      ["class A:", " def __hex__(s): return hex(s.a +", "  s.b)"],
      [
        "class A:",
        " def __hex__(s): return hex(s.a +",
        "  s.b)",
        "",
        " def __index__(s):",
        "  return (s.a +",
        "  s.b)",
      ],
    ),
    "a notation of its own beside __index__": reported(
      "__hex__",
      "class A(object):",
      " def __index__(s): return 1",
      " def __hex__(s): return '$1'",
    ),
    "the usual notation beside __index__": stays(
      "class A(object):",
      " def __index__(s): return 1",
      " def __hex__(s): return hex(1)",
    ),
    "new-style __coerce__": stays("class A(object):", " def __coerce__(s, o): pass"),
    "an enumeration's members": stays("class M(type):", " __members__ = property(f)"),
    "classic __coerce__": reported("__add__", "class A:", " def __coerce__(s, o): pass"),
    __long__: becomes("safe", ["class A:", " def __long__(s): pass"], ["class A:", " def __int__(s): pass"]),
  },
  "method-attributes": {
    "a star import of new": reported("no module `new`", "from new import *"),
    "a method of the type of self": becomes(
      "safe",
      ["class A(object):", " def f(s): return type(s).f.im_func"],
      ["class A(object):", " def f(s): return type(s).f"],
    ),
    "a function that leaves its brackets": {
      before: py(
        "import types",
        "a = types.MethodType(lambda s:",
        " 1, None, A)",
        "b = types.MethodType(f or g, None, A)(x)",
        "c = types.MethodType(f or g, None, A)",
        "types",
      ),
      after: py("import types", "a = (lambda s:", " 1)", "b = (f or g)(x)", "c = f or g", "types"),
    },
    "an attribute of the project's own": stays("class A:", " def f(s, m): s.im_func = m", "def g(a): return a.im_func"),
    "an unknown method": becomes(
      "review",
      ["def f(m): return m.im_func"],
      ['def f(m): return getattr(m, "__func__", m)'],
    ),
    "a test for unbound methods": reported(
      "isfunction",
      "import inspect",
      "class A:",
      " def m(s): pass",
      "inspect.ismethod(A.m)",
    ),
    "a star import": reported("InstanceType", "from types import *", "InstanceType"),
  },
  "moved-bases": {
    "a star import that gave a base": reported(
      "collections.abc.Set",
      "from collections import *",
      "class A(Set): pass",
    ),
    "a star import that gives none": stays("from collections import *", "class A(deque): pass"),
    "a star import of a module that went": reported(
      "collections.UserDict",
      "from UserDict import *",
      "class A(UserDict): pass",
    ),
    "a star import of the builtin exceptions": reported("no module exceptions", "from exceptions import *"),
    "a file as a base": reported("no file", "class A(file): pass"),
    "a base of the project's own called file": stays("class file: pass", "class A(file): pass"),
    "a mutable string": reported("no MutableString", "import UserString", "class A(UserString.MutableString): pass"),
    "a variable that is raised in parentheses": becomes(
      "review",
      ["class A:", " def f(s): pass", "e = A()", "raise (e)"],
      ["class A(Exception):", " def f(s): pass", "e = A()", "raise (e)"],
    ),
    "an index after a space": becomes(
      "review",
      ["class E(Exception): pass", "try: f()", "except E as e: g(e [0])"],
      ["class E(Exception): pass", "try: f()", "except E as e: g(e.args [0])"],
    ),

    ...Object.fromEntries(
      ["Exception, Tag", "Tag, dict"].map((bases) => [
        `a caught class with the heir E(${bases})`,
        reported("other bases of E", "class Tag: pass", `class E(${bases}): pass`, "try: f()", "except Tag: pass"),
      ]),
    ),
    "a fallback import": stays(
      "try:",
      " from collections.abc import Set",
      "except ImportError:",
      " from collections import Set",
    ),
    "a class that is only made": stays("class Error: pass", "raise ValueError(Error())"),
    "an indexed exception": becomes(
      "safe",
      ["class E(Exception):", " def f(self): return self[0]"],
      ["class E(Exception):", " def f(self): return self.args[0]"],
    ),
    "a handler that indexes": becomes(
      "review",
      ["class E(Exception): pass", "try: f()", "except E as e: g(e[0])"],
      ["class E(Exception): pass", "try: f()", "except E as e: g(e.args[0])"],
    ),
    "a handler that rebinds its name": stays(
      "class E(Exception): pass",
      "try: f()",
      "except E as e:",
      " e = e.args",
      " g(e[0])",
    ),
    "a handler of an exception with items of its own": stays(
      "class E(Exception):",
      " def __getitem__(s, i): pass",
      "try: f()",
      "except E as e: g(e[0])",
    ),
    "a message of its own": stays("class E(Exception):", " def f(s): s.message = s.message + 'a'"),
    "a wider handler": becomes(
      "review",
      ["try: f()", "except StandardError: pass"],
      ["try: f()", "except Exception: pass"],
    ),
    "a mixed import": on3(
      becomes(
        "safe",
        ["from collections import Set, deque"],
        ["from collections import deque", "from collections.abc import Set"],
      ),
    ),
  },
  "classic-class": {
    "type() with spaces, and another name for self": reported(
      "`instance`",
      "class A:",
      " def f(me): return type ( me )",
    ),
    "a class's __dict__ with spaces": reported("read-only", "class A: pass", "A . __dict__ . update(a=1)"),

    "a new-style proxy": stays("class A(object):", " def __getattr__(s, n): return getattr(s.x, n)"),
    "a mixin for new-style classes": stays("class A:", " __slots__ = ()", "class B(A, object): pass"),
    "a property that nothing sets": stays("class A:", " @property", " def x(s): pass"),
    "a cycle of bases": stays("def f():", " global A, B", " class A(B, C): pass", " class B(A, C): pass"),
    "a property that is replaced": reported("AttributeError", "class A:", " @property", " def x(s):", "  s.x = 1"),
    "a __getattr__ that answers everything": reported(
      "special methods",
      "class A:",
      " def __getattr__(s, n): return lambda: 1",
    ),
    "a special method set by a string": reported("__len__", "class A:", " def f(s): setattr(s, '__len__', g)"),
    "the type of an instance outside its class": reported("`instance`", "class A: pass", "a = A()", "f(type(a))"),
    "a change to the namespace": becomes(
      "review",
      ["class A: pass", "A.__dict__[k] = 1"],
      ["class A: pass", "setattr(A, k, 1)"],
    ),
    "an update of the namespace": reported("read-only", "class A:", " def f(s): s.__class__.__dict__.update(a=1)"),
    "a change to an instance's namespace": stays("class A:", " def f(s): s.__dict__[k] = 1"),
    "a probe for what object has": reported("always true", "class A: pass", "hasattr(A, '__init__')"),
    "a probe for what the class has": stays("class A:", " def __init__(s): pass", "hasattr(A, '__init__')"),
    "a super() that reaches a classic base": reported(
      "goes on to Old",
      "class Old:",
      " def __init__(s): pass",
      "class New(object):",
      " def __init__(s): super(New, s).__init__()",
      "class A(New, Old): pass",
    ),
    "a super() that reached it before": stays(
      "class Old:",
      " def f(s): pass",
      "class New(object):",
      " def f(s): super(New, s).f()",
      "class A(New, Old): pass",
    ),
    "a property that hides itself": reported(
      "cached_property",
      "class A:",
      " @property",
      " def p(s): s.__dict__['p'] = 1",
    ),
    "a property that reads its cache": stays(
      "class A:",
      " @property",
      " def p(s):",
      "  s.__dict__['p'] = 1",
      "  return s.__dict__['p']",
    ),
    "bases that are added later": reported("header", "class A: pass", "A.__bases__ += (B,)"),
    "the type of an instance": reported("`instance`", "class A:", " def f(self, o): return type(self) == type(o)"),
    "a descriptor": reported("descriptor", "class A:", " def __get__(s, o, t): pass"),
    "a diamond out of reach": reported(
      "from S on Python 2 and from B on Python 3",
      "class S:",
      " def next(s): pass",
      "class A(S): pass",
      "class B(S):",
      " def next(s): pass",
      "class C(A, B): pass",
    ),
  },
  "class-body": {
    "a slot that every class has as an attribute": becomes(
      "review",
      ["class C(object):", " __slots__ = ['__module__', 'a']"],
      ["class C(object):", " __slots__ = ['a']"],
    ),

    ...Object.fromEntries(
      ["NAMES", '"b a".split()', '{"a": 1}', '("b",) + ("a",)', 'tuple(["b", NAMES[0], A])'].map((slots) => [
        `a clash with __slots__ = ${slots}`,
        reported("a is both a slot", 'A = "a"', "NAMES = [A]", "class C(object):", ` __slots__ = ${slots}`, " a = 1"),
      ]),
    ),
    "a value in a dict of slots": stays("class C(object):", ' __slots__ = {"b": "a"}', " a = 1"),
    "a __dict__ of its own": stays("class C(object):", ' __slots__ = ("__dict__",)', " __dict__ = property(f)"),
    "a name in the first iterable": stays("class A:", " n = 3", " x = [i for i in range(n)]"),
    "a variable that is read later": reported("left `i`", "class A:", " x = [i for i in y]", " last = i"),
    "arguments that Python 2 refused too": stays("class A(object):", " def __init__(s, x): object.__init__(s, x)"),
  },
};

describe.each(transforms)("$name", (transform) => {
  test("its documented example", () => testTransform(transform, transform.example));
  test.each(Object.entries(CASES[transform.name]))("%s", (_, testCase) => testTransform(transform, testCase));
});

test("docs/transforms.md is what `npm run docs` writes", async () => {
  await expect(referencePage(transforms)).toMatchFileSnapshot(path.join(ROOT, "docs/transforms.md"));
  expect(
    fs.readdirSync(path.join(ROOT, "transforms")).filter((name) => name.includes("-") || name === "metaclass.ts"),
  ).toHaveLength(transforms.length);
});
