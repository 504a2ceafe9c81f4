import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { migrateSource, resolutionOrder } from "../src/index.ts";
import { hashWord, KEYWORDS } from "../src/python/lexer/tokens.ts";
import { lineStartingWith } from "../src/python/library/class-table.ts";
import { Module } from "../src/python/module.ts";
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
