import { expect, test } from "vitest";
import { migrateSource } from "../src/index.ts";
import { DiskProject } from "../src/project/disk-project.ts";
import { changesDuring, sideEffectOf } from "../src/python/analysis/effects.ts";
import { lookupsByString } from "../src/python/analysis/lookups-by-name.ts";
import { readOfSpecialNames } from "../src/python/analysis/metaclasses.ts";
import { unorderableAmong } from "../src/python/analysis/ordering.ts";
import { BUDGET } from "../src/python/limits.ts";
import { Module } from "../src/python/module.ts";
import { project } from "./helpers.ts";

const port = (source, options = {}) => migrateSource(source, { from: 2, all: true, ...options });
const argumentsOfProbe = (source) => Module.alone(`${source}\n`, 2).names("probe")[0].parent.args;

test.each([
  ["print a", "yes"],
  ["global last; last = a", "yes"],
  ["last = a", "no"],
])("a function that does `%s` has an effect: %s", (body, answer) => {
  expect(sideEffectOf(argumentsOfProbe(`def f(a):\n ${body}\nprobe(f)`)[0]).kind).toBe(answer);
});

test("a loop may change its dictionary through a method that too many files define to read them all", () => {
  const source = "table = {}\ndef drop(key): del table[key]\ndef f(it):\n for key in table: it.visit(key)\n";
  const answerWith = (count) => {
    const visitors = Array.from({ length: count }, (_, n) => [`v${n}.py`, "class V:\n def visit(self, key): pass\n"]);
    const { folder, at } = project({ "setup.cfg": "", "main.py": source, ...Object.fromEntries(visitors) });
    const [loop] = new DiskProject(folder, { from: 2 }).open(at("main.py"), source).statementsWith("for");
    return changesDuring(loop, loop.value).kind;
  };
  expect([BUDGET.filesPerValue, BUDGET.filesPerValue + 1].map(answerWith)).toEqual(["no", "unknown"]);
});

test("`message` may have been empty in an exception with a constructor of its own", () => {
  const source = `class E(Exception):
    def __init__(self, code): Exception.__init__(self, code, "failed")
try: raise E(1)
except E as e: shown = e.message
`;
  expect(port(source, { unsafe: true }).output).toContain(`shown = (e.args[0] if len(e.args) == 1 else "")`);
});

test("a handler that does not name its exception reads none of its arguments", () => {
  const source = `class E(Exception):
    def __init__(self, code): self.code = code
try: raise E(1)
except E: pass
`;
  expect(port(source)).toMatchObject({ output: source, findings: [], errors: [] });
});

test("the default of `getattr` is no name that it looks up", () => {
  const module = Module.alone("getattr(a, 'next')\ngetattr(b, name, 'next')\n", 2);
  expect(lookupsByString(module, "next").map(({ object }) => object.id)).toEqual(["a"]);
});

test("two methods for the truth of an object may differ if each is for one version", () => {
  const source = `import sys
class A(object):
    if sys.version_info[0] == 2:
        def __nonzero__(self): return self.old
    else:
        def __bool__(self): return self.new
`;
  expect(port(source, { only: ["bool-method"] })).toMatchObject({ output: source, findings: [] });
});

test.each([
  ["'table' in body", false],
  ["'__doc__' in body", true],
  ["key in body", true],
])("a metaclass that asks `%s` can notice special names: %s", (question, notices) => {
  const source = `class M(type):\n def __init__(cls, name, bases, body):\n  cls.found = ${question}\n`;
  expect(readOfSpecialNames(Module.alone(source, 2).classes[0]) !== undefined).toBe(notices);
});

test.each([
  ["{1: 2}, {}", "dictionaries"],
  ["int, float", "classes"],
  ["1, 0.5", undefined],
])("what Python 3 cannot order among %s: %s", (values, expected) => {
  expect(unorderableAmong(argumentsOfProbe(`probe(${values})`))).toBe(expected);
});

test("an import stays while a doctest uses it", () => {
  const source = "import string\nshout = string.upper('a')\n";
  const doctest = '"""\n>>> string.digits[0]\n\'0\'\n"""\n';
  expect(port(source).output).not.toContain("import string");
  expect(port(doctest + source).output).toContain("import string");
});

test("a library keeps an unused import for its users, unless that is in a function", () => {
  const output = (source) => port(source, { library: true }).output;
  expect(output("import string\nshout = string.upper('a')\n")).toContain("import string");
  expect(output("def f():\n    import string\n    return string.upper('a')\n")).toBe(
    "def f():\n    return 'a'.upper()\n",
  );
});
