import path from "node:path";
import { describe, expect, test } from "vitest";
import { CLI, checkout, project, ROOT } from "./helpers.ts";

describe("--format markdown", () => {
  test("has what was applied, what deserves a second reader, what is left, and the tests", () => {
    const { run } = project({
      "a.py": "class A(object): pass\nprint reduce(max, [1]), cmp(1, 2)\ndef f():\n    coerce(1, 2)\n",
    });
    const { stdout } = run("--all", "--write", "--unsafe", "--format", "markdown", "--test", "python3 a.py");
    expect(stdout.match(/^#.*/gm)).toEqual([
      "# Port to Python 3, with classport",
      "## Tests",
      "## Applied",
      "## Edits that deserve a second reader",
      "## Left",
    ]);
    expect(stdout).toContain("`python3 a.py` passes.");
    expect(stdout).toContain("| `object-base` | 1 | 0 |");
    expect(stdout).toMatch(/^- `cmp-method\/call`: .*\n {2}- `a.py:9`$/m);
    expect(stdout).toMatch(/^- \*\*manual\*\* `old-builtins\/coerce`: .*\n {2}- `a.py:11`$/m);
  });

  test("keeps names and code text", () => {
    const { run } = project({ "<b>`x`|@y\n# z.py": "class __A__(object): pass\n" });
    const { stdout } = run("--format", "markdown");
    expect(stdout).toContain(": \\_\\_A\\_\\_ derives from `object`");
    expect(stdout).toMatch(/^ {2}- `` <b>`x`\|@y.+# z.py:1 ``$/m);
  });

  test("stays within what a pull request takes", () => {
    const { run } = project({
      "a.py": Array.from({ length: 2000 }, (_, it) => `class A${it}(object): pass\n`).join(""),
    });
    const { stdout } = run("--format", "markdown");
    expect(stdout.length).toBeLessThan(65_536);
    expect(stdout).toMatch(/^- and 1,\d+ more/m);
  });
});

test("SARIF keeps the gravest 5,000 results, and says so", () => {
  const classes = Array.from({ length: 5001 }, (_, it) => `class A${it}(object): pass\n`).join("");
  const { stdout, stderr } = project({ "a.py": `${classes}class B:\n    def __coerce__(self, other): pass\n` }).run(
    "--format",
    "sarif",
  );
  const [{ results, invocations }] = JSON.parse(stdout).runs;
  expect([results.length, results[0].level]).toEqual([5000, "error"]);
  for (const text of [stderr, invocations[0].toolExecutionNotifications[0].message.text])
    expect(text).toContain("5,000 of 5,002");
});

test("GitHub's annotations have paths from the repository's root", () => {
  const { spawn, at } = checkout({ "p/a.py": "class A(object): pass\n" });
  expect(spawn(process.execPath, [CLI, "--format", "github"], { cwd: at("p") }).stdout).toContain("file=p/a.py,");
});

test("--changed main... takes this branch's files, committed or not", () => {
  const source = "class A(object): pass\n";
  const { git, write, commit, json } = checkout({ "theirs.py": source, "ours.py": source, "open.py": source });
  git("branch", "work");
  write("theirs.py", `${source}\n`);
  commit();
  git("checkout", "work");
  write("ours.py", `${source}\n`);
  commit();
  write("open.py", `${source}\n`);
  expect(json("--changed", "main...").findings.map((it) => it.path)).toEqual(["open.py", "ours.py"]);
});

test("a submodule is counted, and read if it is named", () => {
  const inner = checkout({ "a.py": "class A(object): pass\n" });
  const { git, run } = checkout({ "b.py": "" });
  git("-c", "protocol.file.allow=always", "submodule", "add", inner.folder, "inner");
  expect(run("--check")).toMatchObject({ status: 0, stderr: expect.stringContaining("Passed over 1 submodule") });
  expect(run("--check", "inner").status).toBe(1);
});

test("the pre-commit hook takes a file whose name looks like an option", () => {
  const { spawn, read } = project({ "-b.py": "class A(object): pass\n" });
  spawn(process.execPath, [path.join(ROOT, "scripts/pre-commit-hook.mjs"), "--write", "--level", "safe", "-b.py"]);
  expect(read("-b.py")).toBe("class A: pass\n");
});

test("until a port has begun, a report says that the edits end support for Python 2", () => {
  const { run } = project({ "a.py": "class A(object): print 1\n", "b.py": "class B(object): print 1\n" });
  const says = (...flags) => run(...flags).stderr.includes("end support for Python 2");
  expect([says("--check"), says("--statistics"), says("--check", "--keep-2"), says("--check", "--from", "3")]).toEqual([
    true,
    true,
    false,
    false,
  ]);
  run("--all", "--keep-2", "--write");
  expect(says("--check")).toBe(true);
  run("--write", "a.py");
  expect(says("--check")).toBe(false);
});

test("an annotation's message begins with its place", () => {
  const { stdout } = project({ "a%.py": "\nclass A(object): pass\n", "b.py": "x = (\n" }).run("--format", "github");
  expect(stdout.match(/(?<=.::)\S+/g)).toEqual(["a%25.py:2:9:", "b.py:1:"]);
});

test("a name makes no link in SARIF", () => {
  const { stdout } = project({ "[a](7){0}.py": "class Stop: pass\nraise Stop()\n" }).run(
    "--from",
    "2",
    "--format",
    "sarif",
  );
  expect(JSON.parse(stdout).runs[0].results[0].message.text).toContain("\n[\\[a\\](7){{0}}.py:2](1): ");
});

test("the pre-commit hook picks Python and packaging files from the text files that it gets", () => {
  const files = {
    "README.md": ">>> print 1\n",
    "bin/run": "#!/bin/sh\nif true; then\n",
    "bin/tool": "#!/usr/bin/env python2\n",
    "other.toml": "[",
    "requirements.in": "futures\n",
    "tests/data/requirements.txt": "futures\n",
    "tox.ini": "[tox]\nenvlist = py27, py38\n",
  };
  const { spawn } = project(files);
  const hook = (...names) =>
    spawn(process.execPath, [path.join(ROOT, "scripts/pre-commit-hook.mjs"), "--drop-2", "--format", "json", ...names]);
  const { findings, errors } = JSON.parse(hook(...Object.keys(files)).stdout);
  expect([findings.map((it) => it.path), errors]).toEqual([["bin/tool", "requirements.in", "tox.ini"], []]);
  expect(hook("README.md")).toMatchObject({ status: 0, stdout: "" });
});
