import { expect, test } from "vitest";
import {
  code,
  defineTransform,
  imported,
  insertBefore,
  migrateSource,
  remove,
  replace,
  safe,
  textOf,
} from "../src/index.ts";

const migrated = (source, options = {}) => {
  const { output, errors } = migrateSource(source, { from: 2, unsafe: true, ...options });
  expect(errors).toEqual([]);
  return output;
};
const shared = { docHelper: "h" };

test.each([
  ["a body that would be empty", "class A: __metaclass__ = M\n", "class A(metaclass=M): pass\n"],
  ["a statement among others", "class A: x = 1; __metaclass__ = M; y = 2;\n", "class A(metaclass=M): x = 1; y = 2\n"],
  [
    "a string that would become a docstring",
    "class A:\n  __metaclass__ = M\n  'no'\n",
    "class A(metaclass=M):\n  pass\n  'no'\n",
  ],
  ["a comment", "class A:\n  __metaclass__ = M  # why\n  x = 1\n", "class A(metaclass=M):\n  # why\n  x = 1\n"],
  ["blank lines below", "class A:\n  __metaclass__ = M\n\n  x = 1\n", "class A(metaclass=M):\n  x = 1\n"],
  [
    "blank lines around",
    "class A:\n  'd'\n\n  __metaclass__ = M\n\n  x = 1\n",
    "class A(metaclass=M):\n  'd'\n\n  x = 1\n",
  ],
  [
    "blank lines at the end",
    "class A:\n  x = 1\n\n  __metaclass__ = M\n\n\ny = 1\n",
    "class A(metaclass=M):\n  x = 1\n\n\ny = 1\n",
  ],
  ["no final line break", "class A:\n  x = 1\n  __metaclass__ = M", "class A(metaclass=M):\n  x = 1"],
  [
    "a member after the last line",
    "class A(str):\n\t__eq__ = f",
    "class A(str):\n\t__eq__ = f\n\t__hash__ = str.__hash__",
  ],
  [
    "a member in a one-line class",
    "class A(str): __eq__ = f # c\n",
    "class A(str):\n    __eq__ = f # c\n    __hash__ = str.__hash__\n",
  ],
  ["CRLF", "class A(str):\r\n  __eq__ = f\r\n", "class A(str):\r\n  __eq__ = f\r\n  __hash__ = str.__hash__\r\n"],
  ["a lone CR", "class A(str):\r  __eq__ = f\r", "class A(str):\r  __eq__ = f\r  __hash__ = str.__hash__\r"],
  [
    "an edit inside a wrapped value",
    "class A:\n def __nonzero__(s): return iter(s).next()\n",
    "class A:\n def __bool__(s): return bool(next(iter(s)))\n",
  ],
  [
    "a moved class with a string",
    "class A:\n  class __metaclass__(type):\n    '''a\n    b'''\n",
    "class _AMeta(type):\n  '''a\n    b'''\n\n\nclass A(metaclass=_AMeta):\n  pass\n",
  ],
])("%s", (_, before, after) => {
  expect(migrated(before)).toBe(after);
});

test.each([
  [
    "below a shebang",
    "#!/bin/python\ndef f(): pass\nf.__doc__ = x\n",
    "#!/bin/python\nfrom h import _doc\n\n\n@_doc(x)\ndef f(): pass\n",
  ],
  [
    "below a docstring",
    "'d'\n\ndef f(): pass\nf.__doc__ = x\n",
    "'d'\n\nfrom h import _doc\n\n@_doc(x)\ndef f(): pass\n",
  ],
  [
    "above a comment on the function",
    "# top\n\n# f\ndef f(): pass\nf.__doc__ = x\n",
    "# top\n\nfrom h import _doc\n\n\n# f\n@_doc(x)\ndef f(): pass\n",
  ],
  [
    "once",
    "import a\ndef f(): pass\nf.__doc__ = x; f.__doc__ += y\n",
    "import a\nfrom h import _doc\n@_doc(update=lambda doc: doc + y)\n@_doc(x)\ndef f(): pass\n",
  ],
])("an import goes %s", (_, before, after) => {
  expect(migrated(before, shared)).toBe(after);
});

test("a later run uses the helper that an earlier one wrote, under the name that it took", () => {
  const first = migrated("_doc = 1\ndef f(): pass\nf.__doc__ = x\n");
  const second = migrated(`${first}def g(): pass\ng.__doc__ = y\n`);
  expect(second).toBe(`${first}@_doc2(y)\ndef g(): pass\n`);
});

test("of two findings that change the same text, only the first is applied", () => {
  const renaming = (name) =>
    defineTransform({
      name,
      summary: "",
      find: (module) => module.names("x").map((node) => safe(node, name, replace(node, name))),
    });
  const { output, findings } = migrateSource("x\n", { transforms: [renaming("one"), renaming("two")] });
  expect([output, findings.map(({ applied }) => applied)]).toEqual(["one\n", [true, false]]);
});

test("a finding that needs an ignored one is not offered", () => {
  const source = "def f(): pass\nf.__doc__ = x  # classport: ignore\nf.__doc__ += y\n";
  expect(migrateSource(source)).toMatchObject({ output: source, findings: [] });
});

test.each([
  ["class A(object): pass  # classport: ignore", 0],
  ["class A(object):  # noqa # classport: ignore[metaclass, object-base]\n  pass", 0],
  ["# classport: ignore\nclass A(object): pass", 0],
  ["class A(  # classport: ignore\n  object): pass", 0],
  ["class A(object): pass\n# classport: skip-file", 0],
  ["class A(object): pass  # classport: ignore[metaclass]", 1],
  ["class A(object): '# classport: ignore'", 1],
  ["class A(object): pass\nx = 1  # classport: ignore", 1],
])("%j has %i findings", (source, count) => {
  expect(migrateSource(source).findings).toHaveLength(count);
});

const calls = (name, edit) =>
  defineTransform({
    name,
    summary: "",
    find: (module) =>
      module
        .attributes(name)
        .map(({ parent }) => safe(parent, name, edit(parent, parent.callee.object, ...parent.args))),
  });
const HOLDS = calls("holds", (call, object, item) => replace(call, code`${item} in ${object}`));
const SAME = calls("same", (call, _, item) => replace(call, item));
const REAL = calls("real", (call, _, item) => replace(call, code`${item}.real`));
const POWER = calls("power", (call, _, base, exponent) => replace(call, code`${base} ** ${exponent}`));
const PAIR = calls("pair", (call, _, first, second) => replace(call, code`${first}, ${second}`));

test.each([
  ["d.holds(a or b) + 1", "((a or b) in d) + 1"],
  ["if d.holds(a + b) and c: pass", "if a + b in d and c: pass"],
  ["not d.holds(a < b)", "not (a < b) in d"],
  ["d.holds(a) == c", "(a in d) == c"],
  ["(d.holds((a or b))) + 1", "((a or b) in d) + 1"],
  ["d.holds(e.holds(a))", "(a in e) in d"],
  ["(a or b).holds(lambda: 1)", "(lambda: 1) in (a or b)"],
  ["x = d.holds(a +\n  b)", "x = (a +\n  b) in d"],
  ["x = m.same(a if b else c)", "x = a if b else c"],
  ["[x for x in m.same(a if b else c)]", "[x for x in (a if b else c)]"],
  ["f(m.same(x for x in y), 1)", "f((x for x in y), 1)"],
  ["m.real(1), m.real(1.5), m.real(-a)", "(1).real, 1.5.real, (-a).real"],
  ["-m.power(-a, -b) ** 2", "-((-a) ** -b) ** 2"],
  ["f(m.pair(a, b))", "f((a, b))"],
  ["x = m.pair(a, b)", "x = a, b"],
  ["x = not(d).holds(a)", "x = not a in d"],
])("%j gets the parentheses that it needs", (before, after) => {
  expect(migrated(before, { transforms: [HOLDS, SAME, REAL, POWER, PAIR] })).toBe(after);
});

test.each(["a + * b c", "(a", "a = 1 = b", "f(k=1, a)", "1\n  2", "a\nelse: b", "a\nimport b c"])(
  "an edit that gives %j becomes a manual finding, and the other edits are written",
  (text) => {
    const source = "d.holds(a)\nm.broken()\nd.holds(b)\n";
    const transforms = [HOLDS, calls("broken", (call) => replace(call, text))];
    expect(migrateSource(source, { transforms })).toMatchObject({
      output: "a in d\nm.broken()\nb in d\n",
      findings: [{ applied: true }, { applied: false, level: "manual", line: 2 }, { applied: true }],
      errors: [],
    });
  },
);

test.each([
  ["copied as text", (call, _, item) => replace(call, `g(${textOf(item)})`), "g(d.holds(a))\n", false],
  [
    "moved as text",
    ({ statement }, _, item) => [remove(statement), insertBefore(statement, textOf(item))],
    "d.holds(a)\n",
    false,
  ],
  ["copied as a node", (call, _, item) => replace(call, code`g(${item})`), "g(a in d)\n", true],
  ["deleted", ({ statement }) => remove(statement), "", true],
])("an edit in code that is %s is reported as it is", (_, edit, output, applied) => {
  const result = migrateSource("m.outer(d.holds(a))\n", { transforms: [calls("outer", edit), HOLDS] });
  expect(result).toMatchObject({ output, findings: [{ applied: true }, { applied }] });
});

test("an edit in deleted code brings no import", () => {
  const transforms = [
    calls("outer", ({ statement }) => remove(statement)),
    calls("inner", (call) => replace(call, imported("os", "sep"))),
  ];
  expect(migrated("m.outer(m.inner())\nx = 1\n", { transforms })).toBe("x = 1\n");
});

test("any number of conflicts costs one more round", () => {
  let rounds = 0;
  const counting = calls("same", (call) => [replace(call, "one"), call.start === 0 && (() => rounds++)]);
  const rival = { ...calls("same", (call) => replace(call, "two")), name: "rival" };
  expect([migrated("m.same()\n".repeat(200), { transforms: [counting, rival] }), rounds]).toEqual([
    "one\n".repeat(200),
    2,
  ]);
});

test("a transform with `words` is run only on a module that has one", () => {
  const find = (module) => [safe({ start: 0, end: 1 }, "seen", replace(module.statement(0).value, "2"))];
  const transforms = [defineTransform({ name: "own", summary: "", words: ["wanted"], find })];
  expect(["wanted = 1\n", "other = 1\n"].map((it) => migrated(it, { transforms }))).toEqual([
    "wanted = 2\n",
    "other = 1\n",
  ]);
});

test("an expression that moves keeps its own parentheses", () => {
  const source = "class A(object):\n  def __hex__(self): return hex((self.a +\n    1))\n";
  expect(migrated(source)).toMatch(/def __index__\(self\):\s+return \(self\.a \+\s+1\)\n/);
});

test("an emptied branch under `not` leaves the plain test", () => {
  const find = (module) => [safe({ start: 0, end: 1 }, "needless", replace(module.statement(2).value, "x"))];
  const transforms = [defineTransform({ name: "own", summary: "", find })];
  const source = "def f(x):\n  if not x:\n    x = same(x)\n  else:\n    g()\n";
  expect(migrated(source, { transforms })).toBe("def f(x):\n  if x:\n    g()\n");
});

test("a line after a backslash keeps its margin", () => {
  expect(migrated("x = long(1) + \\\n         2\n", { all: true })).toMatch(/ \+ \\\n {9}2\n$/);
});

test("a finding that loses one edit to an overlap makes none of its others", () => {
  const at = (start, end) => ({ start, end });
  const find = () => [
    safe(at(0, 1), "first", replace(at(0, 5), "z")),
    safe(at(4, 5), "second", [replace(at(4, 9), "y"), replace(at(10, 11), "e")]),
  ];
  const transforms = [defineTransform({ name: "own", summary: "", words: ["a"], find })];
  expect(migrated("a + b + c\nd\n", { transforms })).toBe("z + c\nd\n");
});
