import { expect, test } from "vitest";
import { DiskProject } from "../src/project/disk-project.ts";
import { readsOfMember } from "../src/python/flow/attributes.ts";
import { flowsOf } from "../src/python/flow/flow.ts";
import { destinationsOf, flowAt, noneBehind, typeOf } from "../src/python/flow/queries.ts";
import { readsOfBinding } from "../src/python/flow/reads.ts";
import { relativesOf } from "../src/python/flow/search.ts";
import { usageOf } from "../src/python/flow/usage.ts";
import { BUDGET } from "../src/python/limits.ts";
import { Module } from "../src/python/module.ts";
import { textOf } from "../src/python/syntax/expression-queries.ts";
import { project } from "./helpers.ts";

/** The argument of the program's `probe(...)`. */
const probeIn = (module) => module.names("probe")[0].parent.args[0];
const probed = (source, from = 2) => probeIn(Module.alone(`${source}\n`, from));

/** The module `main.py` of a project. */
function mainOf(files) {
  const { folder, at } = project({ "setup.cfg": "", ...files });
  return new DiskProject(folder, { from: 2 }).open(at("main.py"), files["main.py"]);
}

function inWords({ builtins, instances, certainty }) {
  return `${certainty} ${[...builtins, ...instances.map(({ name }) => name)].sort().join(" ")}`;
}

const classWith = (method, lines = "") => `class A(object):\n${lines} def ${method}: return 1\n`;

const FEED = "class A(object):\n def __init__(self): self.it = iter(x)\n def f(self): probe(self.it)\n";

test.each([
  ["probe(1 + 2L * 3 / 4)", "proved int"],
  ["probe(len(x) / 2.0)", "proved float"],
  ["probe('%s' % x)", "proved str"],
  ["probe('a' + u'b')", "proved unicode"],
  ["probe(x)", "partial "],
  ["probe((lambda: 0.5)())", "proved float"],
  ["probe(type('A', (), {}))", "partial "],
  ["x = 1\nglobals().update(y)\nprobe(x)", "likely int"],
  ["def f():\n x = 1\n try: g()\n finally: x = 0.5\n probe(x)", "proved float"],
  ["xs = [1]\nxs.frobnicate(0.5)\nfor x in xs: probe(x)", "partial int"],
  ["class A(object):\n def set(self, k): setattr(self, k, 0.5)\nclass B(object):\n n = 1\nprobe(B().n)", "proved int"],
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
  [`${classWith("size(self)", " @property\n")}probe(A().size)`, "proved int"],
  [`${classWith("size(self)", " @property\n")}probe(A.size)`, "partial "],
  [`${classWith("get(self)")} size = property(get)\nprobe(A().size)`, "proved int"],
  [`${classWith("size(self)", " @property\n @halved\n")}probe(A().size)`, "partial int"],
  [`${classWith("size(self)", " @property\n")} @size.setter\n def size(self, it): pass\nprobe(A().size)`, "proved int"],
  [
    `${classWith("size(self)", " @property\n")} @size.getter\n def size(self): return 0.5\nprobe(A().size)`,
    "partial function",
  ],
  [`${classWith("size(self)", " @property\n")} size = 0.5\nprobe(A().size)`, "proved float"],
  [`${classWith("__call__(self)")}probe(A()())`, "proved int"],
  [`${classWith("__call__(self)", " @halved\n")}probe(A()())`, "partial int"],
  [
    `${classWith("__call__(self)")} def f(self): probe(self())\nclass B(A):\n def __call__(self): return 0.5`,
    "proved float int",
  ],
  [`${classWith("__enter__(self)")}with A() as x: probe(x)`, "proved int"],
  [`${classWith("__enter__(self)", " @halved\n")}with A() as x: probe(x)`, "partial int"],
  [
    `${classWith("__enter__(self)")} def f(self):\n  with self as x: probe(x)\nclass B(A):\n def __enter__(self): return 0.5`,
    "proved float int",
  ],
  [`${classWith("__getitem__(self, at)")}probe(A()[0])`, "proved int"],
  [`${classWith("__getitem__(self, at)", " @halved\n")}probe(A()[0])`, "partial int"],
  [
    `${classWith("__getitem__(self, at)")} def f(self): probe(self[0])\nclass B(A):\n def __getitem__(self, at): return 0.5`,
    "proved float int",
  ],
  ["import sys\nN = 1\nsetattr(sys.modules[__name__], name, 0.5)\ndef f(): probe(N)", "likely int"],
  ["xs = None if a else [1]\nprobe(xs[0])", "proved int"],
  ["xs = None if a else [1]\nprobe(xs[1:])", "proved list"],
  ["xs = None if a else [1]\nfor x in xs: probe(x)", "proved int"],
  ["row = (1, 0.5)\nprobe(row[1:][0])", "proved float int"],
  ["row = (1,)\nrow += (0.5,)\nprobe(row[1])", "proved float int"],
  ["def f():\n xs = [1]\n xs[:1] = [0.5]\n probe(xs[0])", "proved float int"],
  ["def f():\n xs = [1]\n xs.append(0.5)\n probe(xs[0])", "proved float int"],
  ["def f():\n d = {1: 1}\n d.setdefault('a', 0.5)\n for key in d: probe(key)", "proved int str"],
  ["def f(it):\n it.size = 1\n del it.size\n probe(it.size)", "partial "],
  ["probe({a for a in x})", "proved set"],
  ["probe({a: 1 for a in x})", "proved dict"],
  ["import struct\nprobe(struct.unpack('if', x)[1])", "proved float"],
  ["import struct\nprobe(struct.unpack('i' if a else 'f', x)[0])", "partial "],
  ["import struct\nprobe(struct.unpack('%dif' % n, x)[1])", "partial "],
  ["import string\nprobe(string.join(['a', 'b']))", "proved str"],
  ["def g(): pass\nx = g if a else 1\nif isinstance(x, int): probe(x)", "proved int"],
  ["def g(): pass\nx = g if a else 0.5\nif not isinstance(x, float): probe(x)", "proved function"],
  ["import other\nx = other.RATE if a else 1\nif isinstance(x, (int, float)): probe(x)", "partial int"],
  ["x = 1\ndef f():\n global x\n del x\ndef g(): probe(x)", "proved int"],
  ["def f():\n x = 1\n del x\n probe(x)", "partial "],
  ["def f():\n x = 1\n if a: del x\n probe(x)", "proved int"],
  ["def f():\n while True:\n  if a: return 1\nprobe(f())", "proved int"],
  ["def f():\n while True:\n  if a: return 1\n  break\nprobe(f())", "proved None int"],
  ["def f():\n while a: return 1\nprobe(f())", "proved None int"],
  ["def f():\n for a in b: pass\n else: return 1\nprobe(f())", "proved int"],
  ["def f():\n for a in b: break\n else: return 1\nprobe(f())", "proved None int"],
])("%j may be %s", (source, expected) => expect(inWords(typeOf(probed(source)))).toBe(expected));

test.each([
  ["probe(x := 0.5)", "proved float"],
  ["if (x := 0.5): probe(x)", "proved float"],
  ["first, *rest = 1, 2\nprobe(rest)", "partial "],
  ["x = 1\nmatch a:\n case [x]: probe(x)", "partial int"],
  ["T = 1\ndef f[T](): probe(T)", "partial "],
])("on Python 3, %j may be %s", (source, expected) => expect(inWords(typeOf(probed(source, 3)))).toBe(expected));

test.each([
  ["a star import", { "b.py": "N = 1\n" }, "proved int"],
  ["two star imports", { "b.py": "from c import *\n", "c.py": "N = 1\n" }, "proved int"],
  ["a star import that `__all__` keeps it from", { "b.py": "__all__ = ['M']\nM = N = 1\n" }, "partial "],
  ["a module that also runs a file", { "b.py": "from c import *\nexecfile(path)\n", "c.py": "N = 1\n" }, "likely int"],
])("a variable that comes through %s", (_, files, expected) => {
  expect(inWords(typeOf(probeIn(mainOf({ "main.py": "from b import *\nprobe(N)\n", ...files }))))).toBe(expected);
});

test("a module that is imported in two ways is the same module", () => {
  const main = mainOf({
    "main.py": "if a: import b as m\nelse:\n import b\n m = b\nclass A(m.B): pass\n",
    "b.py": "class B: pass\n",
  });
  expect(main.classes[0].bases(2)).toMatchObject([{ kind: "source", name: "B" }]);
});

test.each([
  [BUDGET.steps, "likely int"],
  [BUDGET.steps + 1, "partial "],
])("a result that is made %i modules away is %s", (distance, expected) => {
  const files = { "main.py": "import m1\nprobe(m1.f())\n", [`m${distance}.py`]: "def f(): return 1\n" };
  for (let n = 1; n < distance; n++) files[`m${n}.py`] = `import m${n + 1}\ndef f(): return m${n + 1}.f()\n`;
  expect(inWords(typeOf(probeIn(mainOf(files))))).toBe(expected);
});

test("a search for reads that cannot enter the module says that it stopped", () => {
  const main = mainOf({ "main.py": "N = 1\nclass A:\n size = N\nA.size\n", "far.py": "" });
  const spent = flowsOf(main).in(main.project.find(main, "far"), 0);
  expect(readsOfMember(spent, main.classes[0], "size").stoppedAt).toBeDefined();
  expect(readsOfBinding(spent, main.scope().bindings("N")[0]).stoppedAt).toBeDefined();
});

test("a search for the relatives of a class with very many ancestors says that it stopped", () => {
  const chain = Array.from({ length: BUDGET.relatives }, (_, n) => `class C${n + 1}(C${n}): pass\n`).join("");
  const node = probed(`class C0: pass\n${chain}probe(x)`);
  expect(relativesOf(flowAt(node), node.statement.module.classes.at(-1)).stoppedAt).toBeDefined();
});

test("what a run showed of a value is no proof", () => {
  const node = probed("probe(load())");
  flowsOf(node.statement.module).observe(new Map([[node, "bytes"]]));
  expect(inWords(typeOf(node))).toBe("observed bytes");
});

test("a value can be None where it is given None", () => {
  expect(noneBehind(probed("x = None if a else 1\nprobe(x)"))).toMatchObject({ message: "gives None" });
  expect(noneBehind(probed("x = 1\nprobe(x)"))).toBeUndefined();
});

test.each([
  ["d = {1: made()}.copy()\n d[1]\n for key in d: key", ["d[1]"], false],
  ["if isinstance(rows, list):\n  rows.append(made())\n  rows[0]", ["rows[0]"], true],
  ["table = load()\n table[0][0] = made()\n table[1]", [], true],
])("in %j the value comes to %j, and out of sight: %s", (body, expected, isLost) => {
  const { nodes, lostAt } = destinationsOf(Module.alone(`def f(rows):\n ${body}\n`, 2).names("made")[0].parent);
  expect([nodes.slice(1).map(textOf), lostAt !== undefined]).toEqual([expected, isLost]);
});

test.each([
  ["for a in probe(x): pass", "looped"],
  ["sorted(zip(probe(x), y))", "looped"],
  ["y = (a for a in probe(x))", "deferred"],
  ["probe(x)[0]", "indexed"],
  ["if y and probe(x): pass", "tested"],
  ["y = probe(x) or z", "kept"],
  ["f(probe(x))", "kept"],
  ["reduce(f, probe(x))", "looped"],
  ["reduce(f, y, probe(x))", "kept"],
  ["max(probe(x), key=f)", "looped"],
  ["max(probe(x), y)", "operand"],
  ["y += probe(x)", "operand"],
  ["[a for a in y if probe(x)]", "tested"],
  ["[probe(x) for a in y]", "kept"],
])("in %j the value is %s", (source, expected) => expect(usageOf(probed(source).parent)).toBe(expected));

test("a value that is passed by keyword reaches its parameter", () => {
  const module = Module.alone("def f(a, b): return a, b\nf(1, b=[2])\n", 2);
  const given = module.names("f").at(-1).parent.args[1].value;
  expect(destinationsOf(given).nodes.map(textOf)).toContain("b");
});
