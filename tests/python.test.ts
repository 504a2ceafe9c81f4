import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { fittedTo } from "../src/engine/parentheses.ts";
import { migrateSource, resolutionOrder } from "../src/index.ts";
import { hashWord, KEYWORDS } from "../src/python/lexer/tokens.ts";
import { lineStartingWith } from "../src/python/library/class-table.ts";
import { standingOf } from "../src/python/library/compat-layers.ts";
import { BUDGET } from "../src/python/limits.ts";
import { Module } from "../src/python/module.ts";
import { lookup } from "../src/python/names/lookup.ts";
import { meaning } from "../src/python/names/values.ts";
import { runsOnlyOn } from "../src/python/names/version-tests.ts";
import { ON_PYTHON_3, withoutMarks } from "../src/python/syntax/cells.ts";
import { computedDocstrings } from "../src/python/syntax/docstrings.ts";
import { validate } from "../src/python/syntax/validation.ts";
import { versionOfSyntax } from "../src/python/syntax/version.ts";
import { ROOT } from "./helpers.ts";

function parseAll(text) {
  const module = Module.alone(text);
  for (let index = 0; index < module.outline.count; index++) module.statement(index).expressions;
  return module;
}

test.each([
  ["print a, b,", 2],
  ["print >>f, a", 2],
  ["exec s in g, l", 2],
  ["x = `a` + `b`", 2],
  ["x = 10L + 0777", 2],
  ["x = ur'a'", 2],
  ["x = a <> b", 2],
  ["def f(a, (b, c)=(1, 2)): pass", 2],
  ["try: a\nexcept E, (a, b): c", 2],
  ["raise E, 'a', tb", 2],
  ["[x for x in 1, 2]", undefined],
  ["async = await = 1", undefined],
  ["def f(): yield", undefined],
  ["x = 1.", undefined],
  ["with a as (b, c), d as self.e: pass", undefined],
  ["f = lambda a,: a", undefined],
  ["\fx = 1", undefined],
  ["print(a)", undefined],
  ["print << a", undefined],
  ["[f for f in lambda: 1, lambda: 2 if f]", undefined],
  ["async def f(): await []", 3],
  ["x = f'{a!r:>{w}} {f\"{b}\"}'", 3],
  ["if (n := 1): pass", 3],
  ["async def f(): await a", 3],
  ["match a:\n case [b, *c] if d: pass", 3],
  ["class A[T](B, metaclass=M): pass", 3],
  ["def f(a, /, *, b: int = 1) -> c: pass", 3],
  ["x: int = 1", 3],
  ["raise a from b", 3],
  ["x = f'{a[1:]}'", 3],
  ["*a, b = c", 3],
  ["a, *b = c", 3],
])("%j is read, as version %s", (text, version) => {
  expect(versionOfSyntax(parseAll(text))).toBe(version);
});

test.each(
  [
    ["x = 1\ny = 'a\n", 2, "this string is never closed"],
    ["x = 1; class A: pass\n", 1, "this 'class' must begin a line"],
    ["if a:\n  @b\ndef f(): pass\n", 2, "no 'def' or 'class' follows this decorator"],
    ["class A:\n  pass\nexcept B:\n  pass\n", 3, "this 'except' continues no statement that can have one"],
    ["if a:\n  else: pass\n", 2, "this 'else' continues no statement that can have one"],
    ["while a: pass\nelif b: pass\n", 2, "this 'elif' continues no statement that can have one"],
    ["for a in b: pass\nelse: pass\nfinally: pass\n", 3, "this 'finally' continues no statement that can have one"],
    ["class:\n  pass\n", 1, "this 'class' has no name"],
    ["x = (1,\n2\n", 1, "this '(' is never closed"],
    ["x = (1,\n2]\n", 2, "this ']' does not close the '(' of line 1"],
    ["if a:\n    b\n  c\n", 3, "the indentation matches no open block"],
    ["class A(object):\nx = 1\n", 1, "this 'class' has no indented body"],
    ["\nclass A(object, 1 2): pass\n", 2, "this statement is neither Python 2 nor Python 3"],
    ["class A(object, {a: b, c}): pass\n", 1, "this statement is neither Python 2 nor Python 3"],
    [`class A(object, a${" + b".repeat(600)}): pass`, 1, "this expression is nested more than 500 deep"],
    [`x = ${"(".repeat(5000)}`, 1, "brackets are nested more than 200 deep"],
    [
      Array.from({ length: 200 }, (_, depth) => `${" ".repeat(depth)}if a:\n`).join(""),
      102,
      "blocks are nested more than 100 deep",
    ],
    [`class A(object, ${"-".repeat(50_000)}b): pass`, 1, "this expression is nested more than 500 deep"],
    [`class A(object, a${".b".repeat(50_000)}): pass`, 1, "this expression is nested more than 500 deep"],
    [`class A(object, a${" + b".repeat(50_000)}): pass`, 1, "this expression is nested more than 500 deep"],
  ].map(([text, line, message]) => ({ text, line, message })),
)("error: $message", ({ text, line, message }) => {
  expect(migrateSource(text)).toMatchObject({ output: text, errors: [{ line, message }] });
});

test("no two keywords share a slot of the scanner's table", () => {
  expect(new Set(KEYWORDS.map((word) => hashWord(word) & 1023)).size).toBe(KEYWORDS.length);
});

test.each([
  ["class A: pass\nclass B(A): pass\nclass C(A): pass\nclass D(B, C): pass", "D B A C", "D B C A object"],
  ["class A(object): pass\nclass B: pass\nclass D(A, B): pass", "D A object B", "D A B object"],
  ["class A: pass\nclass D(A, dict): pass", "D A dict object", "D A dict object"],
])("the orders of %j", (text, on2, on3) => {
  const cls = Module.alone(text, 2).classes.at(-1);
  expect(
    [2, 3].map((version) =>
      resolutionOrder(cls, version)
        .map(({ name }) => name)
        .join(" "),
    ),
  ).toEqual([on2, on3]);
});

test("a chain of 5,000 classes needs no deep stack", () => {
  const chain = Array.from({ length: 5000 }, (_, n) => `class C${n + 1}(C${n}): pass\n`).join("");
  const { findings, errors } = migrateSource(`class C0(str): pass\n${chain}class Last(C5000):\n  __eq__ = f\n`);
  expect([errors, findings.map(({ message }) => message)]).toEqual([
    [],
    [expect.stringContaining("had the hash of str")],
  ]);
});

test("the search of the library table finds each of its lines, and no other", () => {
  const lines = fs
    .readFileSync(path.join(ROOT, "src/python/library/library-table.txt"), "latin1")
    .trimEnd()
    .split(/\r?\n/);
  const missed = lines.filter((line) => {
    const [section, rest] = line.split(":");
    return lineStartingWith(section, rest) !== rest;
  });
  expect(lines.length).toBeGreaterThan(7000);
  expect(missed).toEqual([]);
  for (const name of ["!", "builtins.nothing ", "~"]) expect(lineStartingWith(3, name)).toBeUndefined();
});

test("a typed node keeps what an edit needs", () => {
  const syntax = (source, from = 2) => Module.alone(`${source}\n`, from).body[0].syntax;
  const bounds = (source) => ["lower", "upper", "step"].filter((part) => syntax(source).value.indices[0][part]);
  expect(["x[a:]", "x[:a]", "x[::a]"].map(bounds)).toEqual([["lower"], ["upper"], ["step"]]);
  expect(syntax("exec c in g, l")).toMatchObject({ code: { id: "c" }, globals: { id: "g" }, locals: { id: "l" } });
  expect(syntax("print >>f, a,")).toMatchObject({
    destination: { id: "f" },
    values: [{ id: "a" }],
    endsWithComma: true,
  });
  expect(['u""', '""'].map((it) => syntax(it).value.isUnicode)).toEqual([true, false]);
  expect(syntax('t"{a!r}"', 3).value).toMatchObject({ form: "template", fields: [{ conversion: "r" }] });
});

test("`exec` with its code in parentheses is a statement if more follows", () => {
  expect(Module.alone("exec (a) in g\n", 2).body[0].syntax).toMatchObject({ code: { id: "a" }, globals: { id: "g" } });
});

test("a pattern has alternatives at `|`, and at no other operator", () => {
  const [{ syntax }] = Module.alone("match a:\n case -1 | 2: pass\n", 3).statementsWith("case");
  expect(syntax.pattern).toMatchObject({ kind: "or", patterns: [{ kind: "value" }, { kind: "value" }] });
});

test("a star is the only operator that a target can have", () => {
  const check = (source) => () => validate(Module.alone(source, 3).body[0]);
  expect(check("a, *b = c\n")).not.toThrow();
  expect(check("a, -b = c\n")).toThrow("neither Python 2 nor Python 3");
});

test.each([
  ["(y := HERE)", "a if b else c", "a if b else c"],
  ["(y := HERE)", "a, b", "(a, b)"],
  ["`HERE`", "a, b", "a, b"],
  ["f(*HERE)", "a or b", "a or b"],
  ["[*HERE]", "a or b", "(a or b)"],
  ["[*HERE]", "a | b", "a | b"],
  ["[1 for HERE in y]", "a, b", "a, b"],
])("in %s, %s is written as %s", (source, text, expected) => {
  expect(fittedTo(Module.alone(`${source}\n`).names("HERE")[0], text)).toBe(expected);
});

test.each([
  ["sys.version_info[:1] == (2,)", 2],
  ["sys.version_info[0:1] == (3,)", 3],
  ["sys.version_info[0] == '2'", undefined],
  ["sys.version_info[1:] < (3,)", undefined],
  ["sys.version_info[:2:2] == (2,)", undefined],
  ["sys.version_info[start:1] == (2,)", undefined],
  ["__import__('sys').version_info[0] == 2", 2],
])("what stands under `if %s` runs only on: %s", (condition, version) => {
  expect(runsOnlyOn(Module.alone(`import sys\nif ${condition}:\n  here\n`, 2).names("here")[0])).toBe(version);
});

test("a test of the version behind thousands of variables needs no deep stack", () => {
  const count = 25 * BUDGET.aliases;
  const chain = Array.from({ length: count }, (_, n) => `v${n + 1} = not v${n}\n`).join("");
  const module = Module.alone(`import sys\nv0 = sys.version_info[0] == 2\n${chain}if v${count}:\n  here\n`, 2);
  expect(runsOnlyOn(module.names("here")[0])).toBeUndefined();
});

test("`__import__` of a dotted name gives the package", () => {
  expect(meaning(Module.alone("__import__('os.path').sep\n", 2).body[0].value)).toBe("os.sep");
});

test("a module of `future.moves` stands for the standard one", () => {
  expect(standingOf("future.moves.urllib.parse")).toEqual({ kind: "library", module: "urllib.parse" });
});

test.each([
  ["'a %s' % b", 1],
  ["'a' + b + c", 1],
  ["'a {}'.format(b)", 1],
  ["'a' in b", 0],
])("a body that begins with %s has %i computed docstrings", (first, count) => {
  expect(computedDocstrings(Module.alone(`def f():\n  ${first}\n`, 2))).toHaveLength(count);
});

test("the mark of a notebook's Python 3 kernel is shown in words", () => {
  expect(withoutMarks(ON_PYTHON_3)).toBe("# kernel: Python 3");
});

test("a type parameter hides a variable of the module in its function's header", () => {
  const module = Module.alone("T = 1\ndef f[T](a: T): pass\n", 3);
  expect(lookup(module.names("T").at(-1)).map(({ statement }) => statement.kind)).toEqual(["def"]);
});
