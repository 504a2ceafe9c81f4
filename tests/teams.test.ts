import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { findingSnippet, QuotedFiles } from "../src/report/snippets.ts";
import { project, pythonFiles, ROOT } from "./helpers.ts";

const MIXED = "class A(object):\n    def __eq__(self, other): return True\nA() != A()\nprint 'a'\n";

test("without --all only classes move, unless --only names another transform", () => {
  const it = project({ "a.py": MIXED });
  const ran = (...args) => it.json(...args).findings.some(({ transform }) => transform === "print-statement");
  expect([ran(), ran("--all"), ran("--only", "print-statement")]).toEqual([false, true, true]);
  expect(it.run("--list").stdout).toMatch(
    /^# Classes.*\nobject-base [\s\S]*\n# The rest of the port, with --all\nprint-statement /,
  );
});

test("a user's transform keeps a name that a later built-in one took", () => {
  const own =
    'import { manual } from "classport"; export default { name: "division", summary: "mine", find: (m) => [manual(m.body[0], "mine")] };';
  const it = project({ "a.py": "x = 1\n", "own.js": own });
  expect(it.json("--transform", "own.js").findings).toMatchObject([{ transform: "division", message: "mine" }]);
});

test("--level counts only those findings, in the report and in the status", () => {
  const it = project({ "a.py": MIXED });
  expect(it.run("--write", "--level", "safe")).toMatchObject({ status: 0, stdout: "" });
  expect(it.run("--check").stdout).toMatch(/^a.py:2:9: manual \[eq-hash\] .* a.py:\d compares them with `!=`.\n$/);
});

test("--statistics counts by transform and by file, and writes nothing", () => {
  const it = project({ "a.py": MIXED, "b.py": "class B(object): pass\n" });
  const rows = it
    .run("--statistics")
    .stdout.split("\n")
    .map((line) => line.trim().replace(/ +/g, " "));
  expect(rows).toEqual([
    ...["safe review manual transform", "1 0 1 eq-hash", "2 0 0 object-base", "3 0 1 total", ""],
    ...["safe review manual files with the most to decide", "2 0 1 a.py", ""],
  ]);
  expect(fs.readdirSync(it.folder)).toEqual(["a.py", "b.py"]);
});

test("for a terminal, a finding is wrapped and shows its code", () => {
  const it = project({ "a.py": MIXED });
  const finding = it.json(it.at("a.py")).findings.find(({ level }) => level === "manual");
  const [, ...lines] = findingSnippet(finding, new QuotedFiles(), 60, (_, text) => text).split("\n");
  expect(lines).toEqual(
    expect.arrayContaining([
      "  2 |     def __eq__(self, other): return True",
      "    |         ^^^^^^",
      "  3 | A() != A()",
    ]),
  );
  expect(lines.filter((line) => line.length > 60 && !line.includes(it.folder))).toEqual([]);
});

test("--library keeps old method names and re-exports", () => {
  const it = project({
    "a.py": "import six\nclass A(six.with_metaclass(type)):\n    def __nonzero__(self): return True\n",
  });
  it.run("--from", "2", "--write", "--library");
  expect(it.read("a.py")).toMatch(/^import six\n[\s\S]*__nonzero__ = __bool__/);
});

test("--source-root lets imports resolve from another folder", () => {
  const it = project({
    "setup.py": "",
    "vendor/x/base.py": "class Base(object): pass\n",
    "a.py": "from base import Base\nclass A(Base):\n  __eq__ = __ne__ = f\n",
  });
  const levels = (...args) => it.json("--from", "2", "a.py", ...args).findings.map(({ level }) => level);
  expect([levels(), levels("--source-root", "vendor/x")]).toEqual([["review"], ["safe"]]);
});

test.each([
  [{ "setup.py": "setup(python_requires='>=2.6, !=3.*')" }, 2],
  [{ "setup.py": "setup(classifiers=[\n# 'Programming Language :: Python :: 3',\n])" }, 2],
  [{ "pyproject.toml": '[tool.hatch.envs.test]\npython = "3.11"\n' }, 2],
  [{ "setup.py": "setup(use_2to3=False, classifiers=['Programming Language :: Python :: 3'])" }, 3],
  [{ "setup.py": "setup(install_requires=['requests[security]', 'six'])" }, 3],
  [{ "pyproject.toml": '[tool.poetry.dependencies]\npython = "2.7 || 3.6"\n' }, 3],
  [{ "PKG-INFO": "Classifier: Programming Language :: Python :: 3.7\n" }, 3],
  [
    { "setup.cfg": "[options]\npython_requires = >=3.14\n", "a.py": "try: pass\nexcept KeyError, ValueError: pass\n" },
    3,
  ],
])("%j is read as Python %d", (files, version) => {
  expect(project({ "a.py": "", ...files }).run("--statistics", "a.py").stderr).toContain(
    `Read 1 file as Python ${version}`,
  );
});

test("the example runs on Python 3 after --all, and prints what it printed on Python 2", () => {
  const it = project(pythonFiles(path.join(ROOT, "examples/shop")));
  it.run("--all", "--write", "--unsafe");
  const { stdout, stderr } = it.spawn("python3", ["-B", "till.py"]);
  expect(stdout + stderr).toBe(fs.readFileSync(path.join(ROOT, "tests/programs/shop.out"), "utf8"));
});

test("a module that lives on in PyPI is one finding in a run, whichever files it has", () => {
  const it = project({
    "a.py": "import cgi\ncgi.FieldStorage()\n",
    "b.py": "\nfrom cgi import FieldStorage\nFieldStorage()\n",
  });
  const related = [{ path: "b.py", line: 2 }];
  for (const mode of ["--check", "--write"])
    expect(it.json("--all", "--from", "2", mode).findings).toMatchObject([
      { path: "a.py", rule: "removed-names/package", related },
    ]);
  expect(it.json("--all", "--from", "2", "b.py").findings).toMatchObject([{ path: "b.py", related: [] }]);
});

test.each(["import texts\nvars(texts)\n", "from importlib import import_module\nvars(import_module('texts'))\n"])(
  "a helper is for review where another goes through its names: %j",
  (scan) => {
    const files = { "texts.py": "def f(): pass\nf.__doc__ = 'a' + 'b'\n" };
    const found = [files, { ...files, "scan.py": scan }].map((it) => project(it).json("--from", "3").findings);
    expect(found).toMatchObject([[{ level: "safe" }], [{ level: "review" }]]);
  },
);
