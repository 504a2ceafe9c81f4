import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { digestOf, loneProgramsOfPython2, PREPARED } from "../scripts/proofs.mjs";
import { defineTransform, migrateSource, on, replace, rule, safe } from "../src/index.ts";
import { project, pythonFiles, ROOT } from "./helpers.ts";

const KEEP = ["--all", "--from", "2", "--keep-2", "--write"];
const FUTURE = "from __future__ import print_function\n";
const prepare = (source, options) =>
  migrateSource(source, { from: 2, all: true, keep2: true, unsafe: true, ...options }).output;

test("each program becomes the text with which Python 2.7 printed the same", () => {
  const digests = loneProgramsOfPython2().map(([title, source]) => [title, digestOf(prepare(source))]);
  expect(Object.fromEntries(digests)).toEqual(JSON.parse(fs.readFileSync(PREPARED, "utf8")));
});

test.each([
  ["class A(object):\n    __metaclass__ = M\n    def f(self):\n        super(A, self).f()\n"],
  ["import ConfigParser\nfor a in xrange(10L): unichr(a)\n"],
  ["raise A, b, c\n"],
  ["class A(object):\n    def __cmp__(self, other): return 0\ntype('B', (A, base), {})\n"],
  ["if sys.platform == 'linux2': import sys\n"],
  ["a = ur'\\d'\n"],
  ["class A(object): pass\nA.__doc__ = 'a'\n"],
  ["def f(next):\n    return iter(a).next()\n"],
  ["self.assertItemsEqual(a, b)\n"],
  ["import os\nos.getcwdu()\n"],
])("this waits: %s", (source) => expect(prepare(source)).toBe(source));

describe("print", () => {
  test("its import stands below the docstring, above other new imports", () => {
    expect(prepare('"""A."""\nprint 1, reduce(a, b)\n')).toBe(
      `"""A."""\n\n${FUTURE}\nfrom functools import reduce\nprint(1, reduce(a, b))\n`,
    );
  });

  test.each([
    ["code that the module compiles", "exec(code)\n"],
    ["a doctest", '"""\n>>> print 1, 2\n1 2\n"""\n'],
    ["a statement that is ignored", "print 3, 4  # classport: ignore\n"],
  ])("%s keeps the import out, and only one value is ported", (_, text) => {
    expect(prepare(`${text}print 1\nprint 1, 2\n`)).toBe(`${text}print(1)\nprint 1, 2\n`);
  });

  test("so does a doctest that gets the module's names", () => {
    const { run, read } = project({ "a.py": "print 1, 2\n", "b.py": '"""\n>>> print 1, 2\n"""\nfrom a import *\n' });
    run(...KEEP);
    expect(read("a.py")).toBe("print 1, 2\n");
  });

  test("a line that another file leaves open keeps the statements", () => {
    const { run, read } = project({ "a.py": "print 1\nprint 1, 2\n", "b.py": "def f():\n    print '.',\n" });
    run(...KEEP);
    expect(read("a.py")).toBe("print(1)\nprint 1, 2\n");
  });

  test("one run is enough where it ports that line too", () => {
    const { run, read } = project({ "a.py": "print 1, 2\n", "b.py": "for a in [1]:\n    print a,\nprint\n" });
    run(...KEEP);
    expect(read("a.py")).toContain("print(1, 2)");
  });

  test("the import waits for the last statement that needs review", () => {
    expect(prepare("print 1\nprint 1, 2\nprint a,\n", { unsafe: false })).toBe("print(1)\nprint 1, 2\nprint a,\n");
  });
});

test("an import in a cycle waits, and a standard module that a neighbour hides is not imported", () => {
  const files = {
    "p/__init__.py": "",
    "p/a.py": "import b\nimport c\n",
    "p/b.py": "import a\n",
    "p/c.py": "reduce(f, g)\n",
    "p/functools.py": "",
  };
  const { run, folder } = project(files);
  run(...KEEP);
  expect(pythonFiles(folder)).toEqual({ ...files, "p/a.py": "import b\nfrom . import c\n" });
});

test("what waits is counted, and does not count in the status", () => {
  const { run, json } = project({ "a.py": "class A(object): pass\nimport Queue\n" });
  const { status, stderr } = run("--all", "--from", "2", "--keep-2", "--check");
  expect([status, stderr]).toEqual([0, expect.stringContaining("2 more findings wait for the cutover")]);
  expect(json("--all", "--from", "2", "--keep-2")).toMatchObject({ findings: [], waiting: 2 });
});

test("a user's rule waits unless it says otherwise", () => {
  const renaming = (keepsPython2) =>
    defineTransform({
      name: "own",
      summary: "",
      rules: [rule(on.name("a"), (node) => ({ ...safe(node, "", replace(node, "b")), keepsPython2 }))],
    });
  expect([undefined, true].map((it) => prepare("a\n", { transforms: [renaming(it)] }))).toEqual(["a\n", "b\n"]);
});

test("the two stages exclude each other, and the command line wins", () => {
  const { run, read } = project({
    "pyproject.toml": "[tool.classport]\nkeep-2 = true\n",
    "a.py": "class A(object): u''\n",
  });
  expect(run("--keep-2", "--drop-2").status).toBe(2);
  run("--write");
  expect(read("a.py")).toBe("class A(object): u''\n");
  run("--write", "--drop-2");
  expect(read("a.py")).toBe("class A: ''\n");
});

describe("the cutover", () => {
  test("reads what was written meanwhile as Python 2", () => {
    const { run, read, write } = project({ "a.py": "print 1, 2\n" });
    run(...KEEP);
    write("a.py", `${read("a.py")}half = len(b) / 2\n`);
    write("new.py", "half = len(b) / 2\n");
    run("--all", "--write");
    expect([read("a.py"), read("new.py")]).toEqual([
      `${FUTURE}\nprint(1, 2)\nhalf = len(b) // 2\n`,
      "half = len(b) // 2\n",
    ]);
  });

  test("knows the version of the files that were not edited", () => {
    const { run, read } = project({
      "setup.cfg": "[metadata]\nclassifiers = Programming Language :: Python :: 3\n",
      "a.py": "print 1\n",
      "b.py": "a = xrange(1)\nclass A:\n    __metaclass__ = M\n",
    });
    run(...KEEP);
    run("--all", "--write");
    expect(read("b.py")).toContain("class A(metaclass=M)");
  });

  test("with --drop-2 ends in the code of a direct port", () => {
    const source = `class A(object):
    def __cmp__(self, other):
        return cmp(self.a, other.a)

    def __nonzero__(self):
        return True

    def __div__(self, other):
        return self


print 1, {}.has_key(2)
`;
    const [staged, direct] = [project({ "a.py": source }), project({ "a.py": source })];
    staged.run(...KEEP, "--unsafe");
    expect(staged.read("a.py")).toMatch(/__cmp__[\s\S]*__ne__[\s\S]*__nonzero__ = __bool__/);
    for (const { run } of [staged, direct]) run("--all", "--from", "2", "--drop-2", "--write", "--unsafe");
    expect(staged.read("a.py")).toBe(direct.read("a.py"));
  });

  const folder = path.join(ROOT, "tests/programs/all");
  test.each(fs.readdirSync(folder).filter((it) => it.endsWith(".py")))("of %s prints what 2.7 did", (name) => {
    const { run, spawn } = project({ "main.py": fs.readFileSync(path.join(folder, name), "utf8") });
    run(...KEEP, "--unsafe");
    run("--all", "--drop-2", "--write", "--unsafe");
    const { stdout, stderr } = spawn("python3", ["-B", "-W", "ignore", "main.py"]);
    expect(stdout + stderr).toBe(fs.readFileSync(path.join(folder, name.replace(/py$/, "out")), "utf8"));
  });
});
