import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { checkout, project } from "./helpers.ts";

// A port takes weeks, and people format, edit, move and merge code between its runs.

const PORT = ["--all", "--write", "--unsafe"];
const ASKS = 'def ask():\n    print "Your", "name?"\n    return raw_input()\n';
const ASKS_PORTED = 'def ask():\n    print("Your", "name?")\n    return input()\n';

const HALF = "def half(xs): return len(xs) / 2\n";

function ported(files) {
  const it = checkout(files);
  it.run(...PORT);
  return { ...it, edit: (name, change) => it.write(name, change(it.read(name))) };
}

function expectNoEdit(it, ...args) {
  expect(it.json(...PORT, ...args).findings.filter(({ applied }) => applied)).toEqual([]);
}

describe("ported code stays as it is", () => {
  test.each([
    ["an escape", 'print len(u"\\xe9\\u2603")\n'],
    ["an escape beside a raw one", 'print r"\\u2603", u"\\u2603"\n'],
    ["an escape beside a native one", 'print "\\u2603", u"\\u2603"\n'],
    ["text that meets bytes", 'import os\nprint os.urandom(1) == u"a"\n'],
  ])("when a formatter drops the prefix of %s", (_, source) => {
    const it = ported({ "a.py": source });
    it.edit("a.py", (text) => text.replaceAll('u"', '"').replaceAll('"', "'").replace("print(", "print(\n    "));
    expectNoEdit(it);
  });

  test.each([
    "def mean(xs): return sum([1, 2]) / len(xs)\n",
    "def lazy(xs): return map(str, xs), {1: 2}.keys(), range(3), zip(xs, xs)\n",
    'def talk(): print(input(), "\\u2603")\n',
    'def show(text): return "<%s>" % text.encode("utf-8"), text.decode()\n',
    "class Point:\n    def __eq__(self, other): return True\n    def __bool__(self): return False\n",
  ])("when Python 3 is written by hand: %s", (added) => {
    const it = ported({ "a.py": ASKS });
    it.edit("a.py", (text) => text + added);
    expect(it.run("--all", "--check")).toMatchObject({ status: 0, stderr: expect.not.stringMatching(/as Python/) });
  });

  test("when a new file is written for Python 3", () => {
    const it = ported({ "a.py": ASKS });
    it.write("new.py", "half = len([1]) / 2\n");
    expectNoEdit(it);
    expectNoEdit(it, "--from", "2");
  });

  test("when the cutover had nothing left to edit", () => {
    const it = checkout({ "a.py": 'print "a", 1\n' });
    it.run(...PORT, "--keep-2");
    it.run(...PORT);
    it.write("new.py", HALF);
    expectNoEdit(it);
  });

  test("when a new file with Python 3's syntax gets a stray print", () => {
    const it = ported({ "a.py": ASKS });
    it.write("new.py", `${HALF}name = f"{half}"\nprint "debug"\n`);
    it.run(...PORT);
    expect(it.read("new.py")).toContain(HALF);
  });

  test("when `//` is changed back on purpose", () => {
    const it = ported({ "a.py": `${ASKS}half = len([1]) / 2\n` });
    it.edit("a.py", (text) => text.replace("//", "/"));
    expectNoEdit(it);
  });

  test("when a __future__ import goes", () => {
    const future = "from __future__ import division, unicode_literals\n";
    const it = checkout({ "a.py": `${future}print 1 / 2, "\\u2603"\n` });
    it.run("--write", "--only", "print-statement");
    it.write("a.py", it.read("a.py").replace(future, ""));
    expectNoEdit(it);
  });

  test("when its file is renamed, and gets Python 2 beside it", () => {
    const it = ported({ "a.py": ASKS });
    it.git("mv", "a.py", "b.py");
    it.edit("b.py", (text) => `${text}    print "unreached"\n`);
    it.run(...PORT);
    expect(it.read("b.py")).toBe(`${ASKS_PORTED}    print("unreached")\n`);
  });

  test("when it moves into a file that is still Python 2", () => {
    const it = checkout({ "a.py": ASKS, "b.py": 'print "b"\n' });
    it.run(...PORT, "a.py");
    it.write("b.py", `${it.read("a.py")}print "b"\n`);
    it.write("a.py", "");
    it.run(...PORT);
    expect(it.read("b.py")).toBe(`${ASKS_PORTED}print("b")\n`);
  });

  test("when the record is lost, which costs warnings", () => {
    const it = ported({
      "a.py": `import itertools\n${ASKS}def ids(): return itertools.imap(str, itertools.count())\n`,
    });
    fs.rmSync(it.at(".classport"), { recursive: true });
    expect(it.json(...PORT, "--from", "2").findings.map(({ level }) => level)).toEqual(["manual", "manual", "manual"]);
  });

  test("when the safe edits are applied as a patch, and leave an old name", () => {
    const it = checkout({ "a.py": `${ASKS}def ids(): return xrange(9)\ndef pairs(d): return d.iteritems()\n` });
    it.spawn("git", ["apply"], { input: it.run("--all", "--diff").stdout });
    it.run(...PORT);
    expect(it.read("a.py")).toBe(`${ASKS_PORTED}def ids(): return range(9)\ndef pairs(d): return iter(d.items())\n`);
  });

  test("when Python 2 is merged beside it, outside any function", () => {
    const it = ported({ "a.py": ASKS });
    it.edit("a.py", (text) => `${text}name = input()\nprint "merged"\n`);
    it.run(...PORT);
    expect(it.read("a.py")).toBe(`${ASKS_PORTED}name = input()\nprint("merged")\n`);
  });

  test.each([
    ["loses its __future__ import", `from __future__ import division\n${HALF}`, HALF],
    ["gets a new division", "limit = 1\n", HALF],
    ["loses a needless float()", HALF.replace("len", "1.0 * len"), HALF],
    ["loses `object`", "class A(object):\n    def __new__(cls): pass\n", "class A:\n    def __new__(cls): pass\n"],
  ])("when a file that needed no edit %s", (_, before, after) => {
    const it = checkout({ "a.py": ASKS, "b.py": before });
    it.run(...PORT, ...(before.includes("object") ? ["a.py"] : []));
    it.write("b.py", after);
    expect(it.json(...PORT).findings).toEqual([]);
  });

  test("when it is copied into a file that is still Python 2", () => {
    const it = checkout({ "a.py": ASKS, "b.py": 'print "b"\n' });
    it.run(...PORT, "a.py");
    it.write("b.py", `${it.read("a.py")}print "b"\n`);
    it.run(...PORT);
    expect(it.read("b.py")).toBe(`${ASKS_PORTED}print("b")\n`);
  });

  test("when `//` is changed back, and Python 2 is merged later", () => {
    const it = ported({ "a.py": ASKS + HALF });
    it.edit("a.py", (text) => `${text.replace("//", "/")}def old():\n    print "x"\n`);
    it.run(...PORT);
    expect(it.read("a.py")).toContain(HALF);
  });

  test("when a new file calls another package's iteritems()", () => {
    const it = ported({ "a.py": ASKS });
    it.write("new.py", `def rows(series): return series.iteritems()\n${HALF}`);
    it.run(...PORT);
    expect(it.read("new.py")).toContain(HALF);
  });

  test("when --undo finds the edits stashed", () => {
    const it = ported({ "a.py": ASKS });
    const record = it.read(".classport/record.jsonl");
    it.git("stash");
    expect(it.run("--undo").stderr).toContain("Nothing to undo");
    expect(it.read(".classport/record.jsonl")).toBe(record);
    it.git("stash", "pop");
    it.run("--undo");
    expect(it.read("a.py")).toBe(ASKS);
  });
});

test("a file in a new folder is like the ported files above it", () => {
  const it = ported({ "a.py": ASKS });
  it.write("new/deep/b.py", HALF);
  expect(it.json(...PORT).findings).toEqual([]);
});

describe("Python 2 is not left behind", () => {
  test("after a trial run that was thrown away", () => {
    const it = ported({ "a.py": ASKS + HALF });
    it.git("checkout", ".");
    it.edit("a.py", (text) => `${text}done = True\n`);
    it.run(...PORT);
    expect(it.read("a.py")).toBe(`${ASKS_PORTED}${HALF.replace("/", "//")}done = True\n`);
  });

  test.each([
    ["def old(): return unicode(7 / 2)\n", "def old(): return str(7 // 2)\n"],
    ["def first(d): return {1: d}.keys()[0]\n", "def first(d): return list({1: d}.keys())[0]\n"],
    ["def ends(): return range(2) + [9]\n", "def ends(): return list(range(2)) + [9]\n"],
  ])("when an old branch is merged: %s", (added, expected) => {
    const it = ported({ "a.py": ASKS });
    it.edit("a.py", (text) => text + added);
    it.run(...PORT);
    expect(it.read("a.py")).toBe(ASKS_PORTED + expected);
  });

  test.each([
    "def a(x): return isinstance(x, basestring)\ndef b(x):\n    if isinstance(x, unicode): return 1\n    return isinstance(x, str)\n",
    "def a(x):\n    if type(x) in (str, unicode):\n        return 1 if type(x) == str else 2\n",
  ])("when a test of a string's type waits for review: %j", (tests) => {
    const source = `print 1\n${tests}`;
    const [once, staged] = [ported({ "a.py": source }), checkout({ "a.py": source })];
    staged.run("--all", "--write");
    staged.run(...PORT);
    expect(once.read("a.py")).toContain("bytes");
    expect(staged.read("a.py")).toBe(once.read("a.py"));
  });

  test("when it moves to a new file before it is ported", () => {
    const it = checkout({ "a.py": ASKS + HALF });
    it.run("--write", "--only", "print-statement");
    it.write("a.py", it.read("a.py").replace(HALF, ""));
    it.write("new.py", HALF);
    it.run(...PORT);
    expect(it.read("new.py")).toBe(HALF.replace("/", "//"));
  });

  test("in silence, when it is written in a file that Python 3 cannot read yet", () => {
    const it = checkout({ "a.py": `class A(object): pass\n${ASKS}` });
    it.run("--write");
    it.write("a.py", it.read("a.py") + HALF);
    expect(it.json("--only", "division").findings).toMatchObject([{ level: "manual", line: 5 }]);
  });

  test("in silence, when a statement that is still to be ported is edited", () => {
    const it = checkout({ "a.py": ASKS + HALF });
    it.run("--write", "--only", "print-statement,old-builtins");
    it.write("a.py", it.read("a.py").replaceAll("xs", "rows"));
    expect(it.json("--all").findings).toMatchObject([{ level: "manual", line: 4 }]);
  });

  test("when a trial is thrown away in a file with no other sign of Python 2", () => {
    const it = ported({ "a.py": ASKS, "b.py": HALF });
    it.git("checkout", ".");
    it.edit("b.py", (text) => `${text}limit = 1\n`);
    expect(it.json("--all", "b.py").findings).toMatchObject([{ level: "safe", line: 1 }]);
  });

  test("when a ported file with the same statement is renamed", () => {
    const it = checkout({ "a.py": `from __future__ import division\n${ASKS}${HALF}`, "b.py": HALF });
    it.run(...PORT, "a.py");
    it.git("mv", "a.py", "c.py");
    it.run(...PORT);
    expect(it.read("b.py")).toBe(HALF.replace("/", "//"));
  });

  test("in silence, when it moves out of a file that no run has edited", () => {
    const it = checkout({ "a.py": ASKS, "b.py": `limit = 1\n${HALF}` });
    it.run(...PORT, "a.py");
    it.write("b.py", "limit = 1\n");
    it.write("new.py", HALF);
    expect(it.json(...PORT).findings).toMatchObject([{ path: "new.py", rule: "division/integers" }]);
  });

  test("when the classes come first, and a neighbour is imported", () => {
    const files = { "p/__init__.py": "", "p/random.py": "", "p/other.py": "" };
    const it = checkout({ ...files, "p/a.py": `import random\nimport other\nclass A(object): pass\n${ASKS}` });
    it.run("--write");
    it.run(...PORT);
    expect(it.read("p/a.py")).toMatch(/^from \. import random\nfrom \. import other\n/);
  });

  test("when a function moves from an untouched file into a ported one", () => {
    const it = checkout({ "a.py": ASKS, "b.py": `print "b"\n${HALF}` });
    it.run(...PORT, "a.py");
    it.write("b.py", 'print "b"\n');
    it.write("a.py", it.read("a.py") + HALF);
    it.run(...PORT);
    expect(it.read("a.py")).toContain("//");
  });

  test.each([
    [
      "a function with an open finding is renamed and rewritten",
      (it) => it.write("b.py", "def part(n, m): return n / m\n"),
    ],
    ["a file is reverted and then edited", (it) => it.write("c.py", `${HALF}limit = 1\n`)],
    ["a new file has an old method", (it) => it.write("d.py", `def rows(d): return d.itervalues()\n${HALF}`)],
  ])("in silence, when %s", (_, change) => {
    const it = ported({ "a.py": ASKS, "b.py": "def share(a, b): return a / b\n", "c.py": HALF });
    it.write("b.py", "");
    change(it);
    expect(it.json("--only", "division").findings).toMatchObject([{ level: "manual" }]);
  });

  test("when a renamed import comes first", () => {
    const source =
      "import HTMLParser\nclass P(HTMLParser.HTMLParser):\n    def handle_charref(self, name): raise HTMLParser.HTMLParseError\n";
    const it = checkout({ "a.py": source });
    it.run("--all", "--write");
    it.run(...PORT);
    expect(it.read("a.py")).toMatch(/convert_charrefs=False[\s\S]*raise AssertionError/);
  });

  test("in a file with no sign of Python 2, where the project had some", () => {
    const it = checkout({ "a.py": ASKS, "b.py": "def names(xs): return map(str, xs)\n" });
    it.run(...PORT, "a.py");
    expect(it.json(...PORT).findings).toMatchObject([{ path: "b.py", level: "safe", applied: true }]);
  });
});

test("two branches that port one file merge without a conflict, and nothing is ported twice", () => {
  const gap = "\n".repeat(9);
  const it = checkout({ "a.py": `class A(object): pass${gap}print 1, 2${gap}x = raw_input()${gap}y = 7 / 2\n` });
  for (const transform of ["print-statement", "old-builtins", "object-base"]) {
    it.git("checkout", "-qb", transform, "main");
    it.run("--write", "--only", transform);
    it.commit();
  }
  expect(["print-statement", "old-builtins"].map((name) => it.git("merge", "--no-edit", name).status)).toEqual([0, 0]);
  it.run(...PORT);
  expect(it.read("a.py")).toBe(`class A: pass${gap}print(1, 2)${gap}x = input()${gap}y = 7 // 2\n`);
  expect(it.git("check-attr", "linguist-generated", ".classport/record.jsonl").stdout).toContain(": set");
});

test.each([
  ['print "x"\n', 1],
  ["try: pass\nexcept KeyError, error: pass\n", 1],
  ["import Queue\n", 1],
  ["try: xrange(1)\nexcept ValueError: pass\n", 1],
  ["try: xrange(1)\nexcept NameError: pass\n", 0],
  ["[1].sort(lambda a, b: 0)\n", 1],
  ["try: pass\nexcept ValueError as error: print(error.message)\n", 1],
  ['import sys\nprint >>sys.stderr, "x"\n', 1],
  ["import sys\nmost = sys.maxint\n", 1],
  ["order = cmp(1, 2)\n", 1],
  ["ranked = sorted([1], cmp=max)\n", 1],
  ['digits = "a".encode("hex")\n', 1],
  ["def first(d): return d.keys()[0]\n", 1],
  ['def pairs(d): return d.iteritems() if hasattr(d, "iteritems") else d.items()\n', 0],
  ["import sys\ndef text(x):\n    if sys.version_info[0] > 2: return str(x)\n    return unicode(x)\n", 0],
  ["size = unicode(10L)\n", 1],
  ["pairs = {1: 2}.iteritems()\n", 1],
  ["second = map(str, [1, 2])[1]\n", 1],
  ['print(input(), 1 / 2, "\\u2603", map(str, {1: 2}.keys()), round(0.5))\n', 0],
  ["def first(rows): return rows.values()[0]\n", 0],
  ["import curses\ncurses.has_key(13)\n", 0],
  ["class A:\n    def __next__(self): pass\n    next = __next__\n", 0],
])("on Python 3, --check of %j gives %d", (source, status) => {
  expect(project({ "a.py": source }).run("--all", "--from", "3", "--check").status).toBe(status);
});
