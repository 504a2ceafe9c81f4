import { expect, test } from "vitest";
import { typeOf } from "../src/python/flow/queries.ts";
import { usageOf } from "../src/python/flow/usage.ts";
import { Module } from "../src/python/module.ts";

/** The argument of the program's `probe(...)`. */
const probed = (source) => Module.alone(`${source}\n`, 2).names("probe")[0].parent.args[0];

const FEED = "class A(object):\n def __init__(self): self.it = iter(x)\n def f(self): probe(self.it)\n";

test.each([
  ["probe(1 + 2L * 3 / 4)", "proved int"],
  ["probe(len(x) / 2.0)", "proved float"],
  ["probe('%s' % x)", "proved str"],
  ["probe('a' + u'b')", "proved unicode"],
  ["probe(x)", "partial "],
  ["n = 0\nfor i in range(3): n += i\nprobe(n)", "proved int"],
  ["n = 0\nwhile x: n = n + 0.5\nprobe(n)", "proved float int"],
  ["n = 0\nwhile x: n = n.real()\nprobe(n)", "partial int"],
  ["xs = [0.5]\nfor x in xs: ys = [x, 1]\nfor y in ys: probe(y)", "proved float int"],
  ["a, b = [], {}\nprobe(b)", "proved dict"],
  ["def f(x):\n if x: return {}\nprobe(f(1))", "proved None dict"],
  ["def f():\n yield 1\nprobe(f())", "proved iterator"],
  ["def f(x): probe(x)\nf(1)\nf(x=2.0)", "likely float int"],
  ["def f(x): probe(x)\nf(1)\nregister(f)", "partial int"],
  ["def g():\n def f(x): probe(x)\n f(1)", "proved int"],
  ["def f(len): probe(len(x))", "partial "],
  ["probe(x.keys())", "likely list"],
  ["def f(x):\n if isinstance(x, float): probe(x)", "proved float"],
  ["def f(x):\n if type(x) is not int: return\n probe(x)", "proved int"],
  ["x = None if a else 1\nif x is None: x = 2.0\nprobe(x)", "proved float int"],
  ["x = []\nx = 1\nprobe(x)", "proved int"],
  ["import sys\nif sys.version_info[0] == 2: x = []\nelse: x = 1\nprobe(x)", "likely int"],
  ["class B(object): pass\nclass A(object):\n make = B\n def f(self): probe(self.make())", "proved B"],
  [
    "def one(): return 1\nclass A(object):\n def __init__(self): self.get = one\n def f(self): probe(self.get())",
    "proved int",
  ],
  ["import os\nnode = os\nwhile node: node = node.parent or node.child\nprobe(node)", "partial "],
  ["def f(x):\n if isinstance(x, tuple):\n  for y in x: f(y)\n probe(x)\nf(a)", "partial tuple"],
  [FEED, "proved iterator"],
  [`${FEED}class L: pass\nclass B(A):\n def g(self): self.it = L()`, "proved L iterator"],
  [`${FEED}A().it = []`, "proved iterator list"],
  [`${FEED}other.it = []`, "likely iterator"],
  [`${FEED}class B(A, Unknown): pass`, "likely iterator"],
  [`${FEED} def g(self, **kw): self.__dict__.update(kw)`, "likely iterator"],
])("%j may be %s", (source, expected) => {
  const { builtins, instances, certainty } = typeOf(probed(source));
  expect(`${certainty} ${[...builtins, ...instances.map(({ name }) => name)].sort().join(" ")}`).toBe(expected);
});

test.each([
  ["for a in probe(x): pass", "looped"],
  ["sorted(zip(probe(x), y))", "looped"],
  ["y = (a for a in probe(x))", "deferred"],
  ["probe(x)[0]", "indexed"],
  ["if y and probe(x): pass", "tested"],
  ["y = probe(x) or z", "kept"],
  ["f(probe(x))", "kept"],
])("in %j the value is %s", (source, expected) => expect(usageOf(probed(source).parent)).toBe(expected));
