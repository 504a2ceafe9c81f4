import path from "node:path";
import { expect, test } from "vitest";
import assertEquals from "../examples/assert-equals.ts";
import { testTransform } from "../src/index.ts";
import { CLI, project, pythonFiles, ROOT } from "./helpers.ts";

const OLD = "class A(object): pass\n";
const EQ = "class A(object):\n  def __eq__(s, o): pass\n";
const transformsOf = ({ findings }) => findings.map(({ transform }) => transform);

test.each([
  [[], 1, "--- a/a.py\n+++ b/a.py\n@@ -1,1 +1,1 @@\n-class A(object): pass\n+class A: pass\n"],
  [["--check"], 1, "a.py:1:9: safe [object-base] A derives from `object` on Python 3 without saying so.\n"],
  [["--skip", "object-base"], 0, ""],
  [
    ["--format", "github"],
    1,
    expect.stringMatching(/^::notice file=a.py,line=1,col=9,title=classport object-base \(safe\)::a.py:1:9: A derives/),
  ],
])("%j prints and writes nothing", (args, status, stdout) => {
  const it = project({ "a.py": OLD });
  expect(it.run(...args)).toMatchObject({ status, stdout });
  expect(it.read("a.py")).toBe(OLD);
});

test.each([
  [["--nope"], "unknown option '--nope'"],
  [["--only", "nope"], 'unknown transform "nope"'],
  [["--explain", "nope"], 'unknown transform "nope"'],
  [["--from", "4"], "Allowed choices are 2, 3"],
  [["--jobs", "0"], "a number from 1"],
  [["--write", "--check"], "cannot be used with"],
  [["--transform", "nope.ts"], "nope.ts: no such transform file"],
  [["nope.py"], "nope.py: error: no such file or folder"],
])("%j is one line and status 2", (args, message) => {
  const { status, stderr } = project({ "a.py": OLD }).run(...args);
  expect([status, stderr.trimEnd().split("\n")]).toEqual([2, [expect.stringContaining(message)]]);
});

test("JSON counts columns in characters, in the file as it was read", () => {
  const it = project({ "a.py": "# c\nclass É𝒜(object): pass\n", "b.py": "'" });
  expect(it.json("--write")).toMatchObject({
    version: 1,
    findings: [{ path: "a.py", line: 2, column: 10, transform: "object-base", level: "safe", applied: true }],
    errors: [{ path: "b.py", line: 1, message: "this string is never closed" }],
  });
});

test("names with special characters stay text in each format", () => {
  const it = project({ "a,b:%\n\x1b[2J #.py": OLD });
  expect(it.run("--check").stdout).toMatch(/^a,b:%\\x0a\\x1b\[2J #\.py:1:9/);
  expect(it.run("--format", "github").stdout).toContain("file=a%2Cb%3A%25%0A\\x1b[2J #.py,line=1");
  const [result] = JSON.parse(it.run("--format", "sarif").stdout).runs[0].results;
  expect(result.locations[0].physicalLocation.artifactLocation.uri).toBe("a%2Cb%3A%25%0A%1B%5B2J%20%23.py");
});

test("standard input comes back migrated, or as it was if it cannot be read", () => {
  const { spawn } = project();
  expect(spawn(process.execPath, [CLI, "-"], { input: OLD })).toMatchObject({ status: 0, stdout: "class A: pass\n" });
  expect(spawn(process.execPath, [CLI, "-"], { input: `${OLD}(` })).toMatchObject({ status: 2, stdout: `${OLD}(` });
});

test.each([
  [{}, "2 (nothing shows the version)"],
  [{ "pyproject.toml": '[project]\nrequires-python = ">=3.8"\n' }, "3 (pyproject.toml has requires-python >=3.8)"],
  [{ "setup.py": "setup(python_requires='>=2.7, !=3.0.*')" }, "3 (setup.py has python_requires"],
  [{ "setup.cfg": "python_requires = >=2.6, <3\n", "b.py": "f'{x}'" }, "2 (setup.cfg has python_requires"],
  [{ "b.py": "import six\n" }, "3 (like the rest of the project)"],
  [{ "a.py": "print x\n", "pyproject.toml": 'requires-python = ">=3"' }, "2 (by their syntax)"],
])("beside %j it assumes Python %s", (files, assumption) => {
  expect(project({ "a.py": EQ, ...files }).run("--statistics", "a.py").stderr).toContain(
    `Read 1 file as Python ${assumption}`,
  );
});

test("Python 2's implicit relative imports, and a cycle of imports, are followed", () => {
  const it = project({
    "p/__init__.py": "",
    "p/base.py": "from user import *\nfrom user import Loop\nclass Base(str): pass\n",
    "p/user.py": "from base import Base, Loop\nclass A(Base):\n  __eq__ = f\nclass B(Loop, A): pass\n",
  });
  expect(it.json("p/user.py")).toMatchObject({
    errors: [],
    findings: [{ level: "safe", message: expect.stringContaining("the hash of str") }],
  });
});

test("an import that another module takes from this one stays", () => {
  const it = project({
    "compat.py": "import six\nclass A(six.Iterator): pass\n",
    "user.py": "from compat import six\n",
  });
  it.run("--write", "compat.py");
  expect(it.read("compat.py")).toBe("import six\nclass A: pass\n");
});

test.each([
  ["from . import six\n", true],
  ["from . import *\nsix.PY2\n", true],
  ["import six\n", false],
])("whether %j takes a name from its package: %s", (user, takes) => {
  const it = project({ "pkg/__init__.py": "import six\n", "pkg/user.py": user });
  const own =
    'import { isUsedElsewhere, manual } from "classport"; export default { name: "used", summary: "", find: (m) => isUsedElsewhere(m, "six") ? [manual(m.body[0], "used")] : [] };';
  it.write("own.js", own);
  expect(it.json("--transform", "own.js", "--only", "used", "pkg/__init__.py").findings.length > 0).toBe(takes);
});

test("a use of a class is found in a module that names only a subclass of it", () => {
  const it = project({
    "a.py": "class A:\n  def __eq__(s, o): pass\nclass B(A): pass\nclass C(B): pass\n",
    "user.py": "from a import C\nC() != C()\n",
  });
  expect(it.json("--from", "2", "--only", "eq-hash").findings).toMatchObject([
    { path: "a.py", related: [{ path: "user.py", line: 2 }] },
  ]);
});

test("[tool.classport] is read, and options win over it", () => {
  const it = project({
    "a.py": EQ,
    "old/b.py": EQ,
    "pyproject.toml": '[tool.classport]\nfrom = 3\nexclude = ["old"]\n',
  });
  expect(transformsOf(it.json())).toEqual(["object-base"]);
  expect(transformsOf(it.json("--from", "2"))).toEqual(["object-base", "eq-hash", "eq-hash"]);
});

test.each([
  ["frm = 3", 'pyproject.toml:2: unknown key "frm" in [tool.classport]'],
  ['only = "x"', 'pyproject.toml:2: "only" in [tool.classport] must be a list'],
  ["from = ", "pyproject.toml:2: Invalid TOML"],
])("the setting %s is an error", (line, message) => {
  expect(project({ "pyproject.toml": `[tool.classport]\n${line}\n` }).run()).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
});

test("the example transform passes its example, and loads from any folder", () => {
  testTransform(assertEquals, assertEquals.example);
  const it = project({ "a.py": assertEquals.example.before });
  it.run("--write", "--transform", path.join(ROOT, "examples/assert-equals.ts"));
  expect(it.read("a.py")).toBe(assertEquals.example.after);
});

test("a transform that throws names itself and the file, and stops nothing else", () => {
  const it = project({
    "a.py": OLD,
    "t.js": 'module.exports = { name: "faulty", find() { throw new Error("oops"); } };',
  });
  expect(it.run("--write", "--transform", "t.js")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("a.py: error: the transform faulty failed: oops"),
  });
  expect(it.read("a.py")).toBe("class A: pass\n");
});

test("the built API can be imported by name, and writes only when asked", () => {
  const it = project({ "a.py": OLD });
  const script = `import { migratePaths } from ${JSON.stringify(path.join(ROOT, "dist/index.js"))};
    for (const write of [false, true]) console.log((await migratePaths(["."], { write })).findings[0].applied);`;
  expect(it.spawn(process.execPath, ["--input-type=module", "-e", script]).stdout).toBe("false\ntrue\n");
});

// Each has enough text for its kind of thread to start.
test.each([
  ["threads that migrate", 1, 1_500_000],
  ["a thread that reads ahead", 8, 50_000],
])("findings are the same with %s", (_, copies, size) => {
  const programs = Object.entries(pythonFiles(path.join(ROOT, "tests/programs")));
  const files = Array.from({ length: copies }).flatMap((_, copy) =>
    programs.map(([name, text]) => [`copy${copy}/${name}`, `${text}#${"-".repeat(size)}\n`]),
  );
  const it = project({
    ...Object.fromEntries(files),
    "copy5/broken.py": "'",
    "copy5/small.py": OLD,
    "copy5/wide.py": `\ufeff# é€\n${OLD}`,
  });
  const alone = it.json("--diff", "--unsafe", "--jobs", "1");
  expect(alone.findings.length).toBeGreaterThan(100);
  expect(it.json("--diff", "--unsafe", "--jobs", "3")).toEqual(alone);
});

test("a class is an iterator where another file's __iter__ hands it out", () => {
  const it = project({
    "a.py": "class Cursor:\n  def next(s): pass\nclass Wizard:\n  def next(s): pass\n",
    "z.py": "import a\nclass Table:\n  def __iter__(s):\n    a.Wizard()\n    return a.Cursor()\n",
  });
  expect(it.json("--check").findings).toMatchObject([{ path: "a.py", line: 2, transform: "next-method" }]);
});

test("a module's __metaclass__ stays where another file imports it", () => {
  const it = project({ "a.py": "__metaclass__ = type\n", "z.py": "from a import __metaclass__\nclass A: pass\n" });
  expect(it.json("--check").findings).toMatchObject([{ path: "z.py", transform: "metaclass" }]);
});

test("a nested class is found where another file raises it", () => {
  const it = project({ "a.py": "class Job:\n  class Abort: pass\n", "z.py": "import a\nraise a.Job.Abort()\n" });
  expect(it.json("--check").findings).toMatchObject([{ path: "a.py", line: 2, transform: "moved-bases" }]);
});

test("a search of the project sees the files that come later, and those that were not named", () => {
  const it = project({
    "a.py": "class Abort: pass\n",
    "z.py": "import a\nraise a.Abort()\n",
  });
  const found = [{ path: "a.py", transform: "moved-bases" }];
  expect(it.json("--from", "2").findings).toMatchObject(found);
  expect(it.json("--from", "2", "a.py").findings).toMatchObject(found);
});

test("the code cache is read only by the release of Node that made it", () => {
  const script = `
    const fs = require("fs"), read = fs.readFileSync, seen = [];
    fs.readFileSync = (file, ...rest) => (seen.push(file), read(file, ...rest));
    if (process.argv[1]) Object.defineProperty(process, "version", { value: process.argv[1] });
    require(${JSON.stringify(path.join(ROOT, "dist/load.js"))}).load();
    console.log(seen.some((file) => file.endsWith(".cache")));`;
  const { spawn } = project();
  const readsCache = (version) => spawn(process.execPath, ["-e", script, version]).stdout;
  expect([readsCache(""), readsCache("v20.0.1")]).toEqual(["true\n", "false\n"]);
});

test("an edit in a removed method does not hold back the others of its finding", () => {
  const it = project({
    "a.py":
      "class A(object):\n    def __unicode__(self): return u'a'\n    def __str__(self): return unicode(self).encode('utf-8')\n" +
      "text = A().__unicode__() + unicode(1)\n",
  });
  expect(it.run("--all", "--from", "2", "--write", "--unsafe").status).toBe(0);
  expect(it.read("a.py")).toContain("__unicode__ = __str__\ntext = A().__unicode__() + str(1)\n");
});

test("the shared helper goes into no namespace package, and no script is offered it", () => {
  const text = 'def f(): pass\nf.__doc__ = "a"\n';
  const it = project({
    "setup.cfg": "",
    "ns/__init__.py": '__path__ = __import__("pkgutil").extend_path(__path__, __name__)\n',
    "ns/pkg/__init__.py": "",
    "ns/pkg/a.py": text,
    "ns/pkg/b.py": text,
    "ns/pkg/run.py": `${text}if __name__ == "__main__": f()\n`,
  });
  it.run("--from", "2", "--write", "--apply", "doc-decorator/assignment=shared");
  expect(it.read("ns/pkg/a.py")).toContain("from ns.pkg._helpers import _doc");
  expect(it.read("ns/pkg/run.py")).not.toContain("_helpers");
});

test("a script in a folder that cannot be imported gets no import of that folder", () => {
  const it = project({
    "kit-1.0/__init__.py": "",
    "kit-1.0/info.py": "",
    "kit-1.0/run.py": "#!/bin/python\nimport info\n",
  });
  const { findings, errors } = it.json("--all", "--from", "2", "--write", "--unsafe");
  expect([findings.map(({ level }) => level), errors]).toEqual([["manual"], []]);
});

test.each([
  ["print info.NAME", "", "review"],
  ["import sys\nname = sys.argv[1]", "", "review"],
  ["print info.NAME", "import kit.run\n", "safe"],
  ["def show(): print info.NAME", "", "safe"],
])("a dot is not safe in a file that may be a script: %j beside %j", (code, importer, level) => {
  const it = project({
    "setup.cfg": "",
    "main.py": importer,
    "kit/__init__.py": "",
    "kit/info.py": "NAME = 1\n",
    "kit/run.py": `import info\n${code}\n`,
  });
  expect(it.json("--from", "2", "--only", "old-imports").findings).toMatchObject([{ level }]);
});

test("a script still gets no safe dot once its print is ported", () => {
  const it = project({
    "setup.cfg": "",
    "kit/__init__.py": "",
    "kit/info.py": "NAME = 1\n",
    "kit/run.py": "import info\nprint info.NAME, 2\n",
  });
  for (const _ of ["first", "second"]) it.run("--all", "--from", "2", "--write");
  expect(it.read("kit/run.py")).toBe("import info\nprint(info.NAME, 2)\n");
});

test("a constant that stands for one of imp's is kept once among the helpers", () => {
  const it = project({
    "setup.cfg": "",
    "a.py": "import imp\nx = imp.PY_SOURCE\n",
    "b.py": "import imp\nx = imp.PY_SOURCE\n",
  });
  for (const file of ["a.py", "b.py"])
    expect(it.run("--all", "--from", "2", "--write", "--unsafe", "--helpers", "compat", file).status).toBe(0);
  expect(it.read("compat.py").match(/^_PY_SOURCE = 1$/gm)).toHaveLength(1);
  expect(it.read("b.py")).toContain("from compat import _PY_SOURCE");
});

test.each([
  ["--help", /^Usage: classport/],
  ["--version", /^\d+\.\d+\.\d+\n$/],
])("%s answers, and reads no file", (flag, answer) => {
  expect(project({ "a.py": "(" }).run(flag)).toMatchObject({ status: 0, stdout: expect.stringMatching(answer) });
});

test("a pyproject.toml that only mentions classport sets nothing", () => {
  const it = project({ "pyproject.toml": '[project]\nname = "classport-user"\n', "a.py": "class A(object): pass\n" });
  expect(it.run("--from", "2", "--write").status).toBe(0);
  expect(it.read("a.py")).toBe("class A: pass\n");
});

test("a pattern that is rooted in one project says nothing of the folder above it", () => {
  const old = "class A(object): pass\n";
  const it = project({ "app/setup.cfg": "", "app/a.py": old, "lib/setup.cfg": "", "lib/b.py": old });
  const { stdout } = it.spawn(
    process.execPath,
    [CLI, "--from", "2", "--check", "--exclude", "/*/*.py", ".", "../lib"],
    {
      cwd: it.at("app"),
    },
  );
  expect(stdout.match(/\w\.py/g)?.sort()).toEqual(["a.py", "b.py"]);
});

test("in a copy of the standard library, its classes are still the known ones", () => {
  const it = project({
    "os.py": "",
    "abc.py": "ABCMeta = load()\n",
    "a.py": "import abc\nclass A(object):\n    __metaclass__ = abc.ABCMeta\n",
  });
  expect(it.json("--from", "2", "--only", "metaclass").findings).toMatchObject([{ level: "safe" }]);
});

test("V8 accepts the code cache that the command starts with", () => {
  const script = `const fs = require("node:fs");
    const cache = fs.readdirSync(".").find((name) => name.startsWith("command-"));
    const options = { cachedData: fs.readFileSync(cache) };
    console.log(new (require("node:vm").Script)(fs.readFileSync("bundle.js", "latin1"), options).cachedDataRejected);`;
  expect(project().spawn(process.execPath, ["-e", script], { cwd: path.dirname(CLI) }).stdout).toBe("false\n");
});
