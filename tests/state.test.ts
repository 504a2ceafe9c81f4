import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { expect, test } from "vitest";
import { CLI, project } from "./helpers.ts";

const OLD = "class A(object): pass\n";
const NEW = "class A: pass\n";
const MANY = Object.fromEntries(Array.from({ length: 300 }, (_, n) => [`m${String(n).padStart(3, "0")}.py`, OLD]));
const contents = (it) => new Set(Object.keys(MANY).map(it.read));

test("--undo leaves alone, and names, a file that was edited since", () => {
  const it = project({ "a.py": OLD, "b.py": OLD });
  it.run("--write");
  it.write("b.py", "edited\n");
  expect(it.run("--undo")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("b.py: error: left alone: it was edited"),
  });
  expect([it.read("a.py"), it.read("b.py")]).toEqual([OLD, "edited\n"]);
});

test("a run that writes nothing keeps the last one undoable, once", () => {
  const it = project({ "a.py": OLD });
  it.run("--write");
  it.run("--write");
  expect([it.run("--undo").stderr, it.read("a.py")]).toEqual([
    expect.stringMatching(/^Restored 1 file from the run of .* UTC.\n {2}a.py\n$/),
    OLD,
  ]);
  expect(it.run("--undo").stderr).toContain("Nothing to undo");
});

test("after a kill in the middle of writing, each file is whole and --undo restores all", async () => {
  const it = project(MANY);
  const child = spawn(process.execPath, [CLI, "--write"], { cwd: it.folder, stdio: "ignore" });
  const ended = once(child, "exit");
  for (const deadline = Date.now() + 30_000; it.read("m005.py") === OLD && Date.now() < deadline; );
  child.kill("SIGKILL");
  await ended;
  expect([OLD, NEW]).toEqual(expect.arrayContaining([...contents(it)]));
  expect(it.run("--undo").status).toBe(0);
  expect([contents(it), fs.readdirSync(it.folder).length]).toEqual([new Set([OLD]), 301]);
});

test("when no room is left for the journal, no file is touched", () => {
  const it = project(MANY);
  const { status, stderr } = it.spawn("sh", [
    "-c",
    `trap '' XFSZ; ulimit -f 8; exec "$0" "$1" --write`,
    process.execPath,
    CLI,
  ]);
  expect([status, contents(it)]).toEqual([2, new Set([OLD])]);
  expect(stderr).toContain(".classport cannot be written");
});

test("of two runs at once, one writes and can be undone", async () => {
  const it = project(MANY);
  await Promise.all(
    [0, 1].map(() => once(spawn(process.execPath, [CLI, "--write"], { cwd: it.folder, stdio: "ignore" }), "exit")),
  );
  expect(contents(it)).toEqual(new Set([NEW]));
  it.run("--undo");
  expect(contents(it)).toEqual(new Set([OLD]));
});

test.each([
  ["classes", "{", "damaged (it is not JSON)"],
  ["declined", '{"version": 1, "files": {"a.py": 3}}', "damaged (the entry for a.py is not valid)"],
  ["undo", '{"version": 4}', "written by a newer classport"],
])("a bad %s.json stops the run", (name, content, message) => {
  const it = project({ "a.py": OLD, [`.classport/${name}.json`]: content });
  expect(it.run("--write")).toMatchObject({ status: 2, stderr: expect.stringContaining(`${name}.json: ${message}`) });
  expect([it.read("a.py"), it.read(`.classport/${name}.json`)]).toEqual([OLD, content]);
});

// This is format 1 as users have it. A later format must still open it.
test("a folder of format 1 opens whole", () => {
  const source = "class A:\n  def __eq__(s, o): pass\n";
  const it = project({
    "a.py": source,
    "b.py": NEW,
    ".classport/classes.json":
      '{"version":1,"files":{"a.py":{"from":2,"classes":{"A":{"style":"new","listedObject":true,"added":[]}}}}}',
    ".classport/declined.json": '{"version":1,"files":{"a.py":["eq-hash:1s485ut12cytmj:1"]}}',
    ".classport/undo.json":
      '{"version":1,"files":{"b.py":{"before":"Y2xhc3MgQShvYmplY3QpOiBwYXNzCg==","after":"5b98e423bc71c375857311f5db519f9b466459ef46c31bccb34de7d0823651b7"}}}',
  });
  expect(it.json().findings.map(({ level, declined }) => [level, declined])).toEqual([
    ["manual", true],
    ["safe", false],
  ]);
  it.run("--undo");
  expect(it.read("b.py")).toBe(OLD);
});

test("the first write moves a folder of format 1 to today's, and shows it to git", () => {
  const it = project({
    "a.py": "class A:\n  def __new__(cls): pass\n",
    "b.py": OLD,
    ".classport/.gitignore": "# Made by classport.\n*\n",
    ".classport/classes.json":
      '{"version":1,"files":{"a.py":{"from":2,"classes":{"A":{"style":"new","listedObject":true,"added":[]}}}}}',
    ".classport/declined.json": '{"version":1,"files":{"a.py":["x:y:1"]}}',
  });
  it.spawn("git", ["init", "-q"]);
  expect(it.run("--write", "--unsafe").status).toBe(0);
  expect(it.read("a.py")).toContain("__new__");
  expect(it.spawn("git", ["ls-files", "-o", "--exclude-standard", ".classport"]).stdout.split("\n")).toEqual([
    ...[
      ".gitattributes",
      ".gitignore",
      "classes.json",
      "declined.json",
      "declined.jsonl",
      "kept.jsonl",
      "record.jsonl",
    ].map((name) => `.classport/${name}`),
    "",
  ]);
  expect(it.read(".classport/declined.jsonl")).toContain('{"file":"a.py","findings":["x:y:1"]}');
});

// This is format 2 as users have it: a port that has done the classes and the builtins, and not yet `print` or `/`.
const HALF_DONE = {
  "a.py": "class A:\n    pass\nname = input()\nprint name, 7 / 2\n",
  ".classport/classes.json": '{"version": 2}',
  ".classport/record/a.py.json":
    '{"version":2,"from":2,"original":"p6x9sz1l04b77","written":"1jwl9mi5t9658","ported":{"input":"p6x9sz1l04b77"},"classes":{"A":{"bases":"","style":"new","listedObject":true}}}',
  ".classport/declined/b.py.json": '{"version":2,"findings":["x:y:1"]}',
  ".classport/local/undo/1.json":
    '{"version":2,"files":{"a.py":{"before":"Y2xhc3MgQShvYmplY3QpOgogICAgcGFzcwpuYW1lID0gcmF3X2lucHV0KCkKcHJpbnQgbmFtZSwgNyAvIDIK","after":"41742037b6a00e97f21f1fbb6fb1354df8eb131d77ed6b1854b72cefd017c894"}}}',
};

test("a half-done port of format 2 goes on, and can be undone to its start", () => {
  const it = project(HALF_DONE);
  it.run("--all", "--write", "--unsafe");
  expect(it.read("a.py")).toBe("class A:\n    pass\nname = input()\nprint(name, 7 // 2)\n");
  expect(it.json("--all").findings).toEqual([]);
  expect(fs.readdirSync(it.at(".classport"))).not.toContain("record");
  expect(JSON.parse(it.read(".classport/declined.json"))).toEqual({ version: 3 });
  expect(it.read(".classport/declined.jsonl")).toContain('{"file":"b.py","findings":["x:y:1"]}\n');
  it.run("--undo");
  expect(it.json("--all").findings.map(({ transform }) => transform)).toEqual(["print-statement", "division"]);
  it.run("--undo");
  expect(it.read("a.py")).toBe("class A(object):\n    pass\nname = raw_input()\nprint name, 7 / 2\n");
});

test("a file of format 2 that has been edited since gets no safe edit where both versions read it", () => {
  const added = 'def half(xs): return len(xs) / 2, "\\u20ac"\n';
  const it = project({ ...HALF_DONE, "a.py": `${HALF_DONE["a.py"]}${added}` });
  it.run("--all", "--write");
  expect(it.read("a.py")).toBe(`class A:\n    pass\nname = input()\nprint(name, 7 / 2)\n${added}`);
});

test.each([
  ["{", "line 2 is not JSON"],
  ['{"file":"a.py","from":2,"statements":{"python2":3}}', "line 2 is not valid"],
])("a bad line of the record stops the run: %s", (line, cause) => {
  const it = project({ "a.py": OLD, ".classport/record.jsonl": `{"file":"b.py"}\n${line}\n` });
  expect(it.run("--write")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(`record.jsonl: damaged (${cause})`),
  });
  expect(it.read("a.py")).toBe(OLD);
});

test("--undo goes back run by run", () => {
  const it = project({ "a.py": OLD, "b.py": OLD });
  it.run("--write", "a.py");
  it.run("--write", "b.py");
  expect(it.run("--undo").stderr).toContain("1 earlier run can be undone");
  expect([it.read("a.py"), it.read("b.py")]).toEqual([NEW, OLD]);
  it.run("--undo");
  expect(it.read("a.py")).toBe(OLD);
});

test("--helpers keeps each helper once, with the imports that it needs", () => {
  const source = "def f(): pass\nf.__doc__ = 'a' + 'b'\nprint cmp(1, 2), round(0.5)\n";
  const it = project({ "a.py": source, "b.py": source, "c.py": source });
  expect(it.run("--all", "--diff").stderr).toContain("copy the helper _doc into 3 files; --helpers");
  expect(it.run("--all", "--write", "--unsafe", "--helpers", "compat").status).toBe(0);
  expect([
    it.read("a.py").includes("def _"),
    it
      .read("compat.py")
      .match(/^def \w+/gm)
      .sort(),
  ]).toEqual([false, ["def _cmp", "def _doc", "def _round"]]);
  expect(it.spawn("python3", ["-B", "a.py"]).stdout).toBe("-1 1.0\n");
});

test("a shared helper's module is made once, and goes with --undo", () => {
  const source = "def f(): pass\nf.__doc__ = 'a' + 'b'\n";
  const it = project({ "pkg/__init__.py": "", "pkg/a.py": source, "pkg/b.py": source });
  expect(it.run("--write", "--doc-helper", "pkg.docs").status).toBe(0);
  expect(it.spawn("python3", ["-B", "-c", "import pkg.a, pkg.b; print(pkg.a.f.__doc__, pkg.b.f.__doc__)"]).stdout).toBe(
    "ab ab\n",
  );
  it.run("--undo");
  expect(fs.readdirSync(it.at("pkg"))).toEqual(["__init__.py", "a.py", "b.py"]);
  expect(it.run("--write", "--doc-helper", "nowhere.docs")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("no package nowhere"),
  });
});

test("--undo restores a file that a power cut left empty", () => {
  const it = project({ "a.py": OLD });
  it.run("--write");
  it.write("a.py", "");
  it.run("--undo");
  expect(it.read("a.py")).toBe(OLD);
});

test("a name that JSON must escape comes back with --undo", () => {
  const name = 'caf\u00e9 "1"\\.py';
  const it = project({ [name]: OLD, "b.py": OLD });
  it.run("--write");
  expect([it.read(name), it.run("--undo").status, it.read(name)]).toEqual([NEW, 0, OLD]);
});

test("format 2's entries for the files of a package are read", () => {
  const { "a.py": source, ".classport/record/a.py.json": entry, ".classport/classes.json": version } = HALF_DONE;
  const it = project({
    "pkg/a.py": source,
    ".classport/record/pkg/a.py.json": entry,
    ".classport/classes.json": version,
  });
  it.run("--all", "--write", "--unsafe");
  expect(it.read("pkg/a.py")).toBe("class A:\n    pass\nname = input()\nprint(name, 7 // 2)\n");
});

test("a file of format 1 without its entries stops the run", () => {
  const it = project({ "a.py": OLD, ".classport/classes.json": '{"version":1,"files":3}' });
  expect(it.run("--write")).toMatchObject({ status: 2, stderr: expect.stringContaining("its form is unknown") });
  expect(it.read("a.py")).toBe(OLD);
});

test("an empty lock that a crash left behind holds up no run", () => {
  const it = project({ "a.py": OLD, ".classport/lock": "" });
  fs.utimesSync(it.at(".classport/lock"), 0, 0);
  expect([it.run("--write").status, it.read("a.py")]).toEqual([0, NEW]);
});

test("two branches' lines for one file keep the classes of both, and today's list of what is open", () => {
  const classes = (name) => ({ [name]: { bases: "", style: "new", listedObject: true } });
  const lines = [
    { file: "a.py", from: 2, statements: { python2: { division: "x" } }, classes: classes("A") },
    { file: "a.py", from: 2, statements: { open: {} }, classes: classes("B") },
  ];
  const it = project({
    "a.py": "class A:\n  def __new__(cls): pass\nclass B:\n  def __new__(cls): pass\nhalf = 7 / 2\n",
    ".classport/record.jsonl": lines.map((line) => `${JSON.stringify(line)}\n`).join(""),
  });
  expect(it.json("--all")).toMatchObject({ findings: [], errors: [] });
});

test("a stored id that fits nothing in a packaging file declines nothing there", () => {
  const it = project({
    "requirements.txt": "six\nattrs\n",
    "a.py": "",
    ".classport/declined.jsonl": '{"file":"requirements.txt","findings":["project-files:gone:1"]}\n',
  });
  it.run("--drop-2", "--from", "3", "--write", "--unsafe");
  expect(it.read("requirements.txt")).toBe("attrs\n");
});
