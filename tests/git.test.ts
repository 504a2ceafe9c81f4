import fs from "node:fs";
import { expect, test } from "vitest";
import { CLI, project } from "./helpers.ts";

const WITH_NEW = "class A(object):\n    def __new__(cls):\n        return object.__new__(cls)\n";
const WITH_EQ =
  "class B(object):\n    def __init__(self):\n        super(B, self).__init__()\n    def __cmp__(self, other):\n        return 0\n";

function repository(files) {
  const it = project(files);
  const git = (...args) => it.spawn("git", ["-c", "user.name=a", "-c", "user.email=a@example.org", ...args]);
  const commit = () => [git("add", "-A"), git("commit", "-qm", "step")];
  git("init", "-q", "-b", "main");
  commit();
  const kinds = (...args) => it.json(...args).findings.map(({ path, transform }) => `${path} ${transform}`);
  return { ...it, git, commit, kinds };
}

function ported(files, ...flags) {
  const it = repository(files);
  it.run("--from", "2", "--write", ...flags);
  it.commit();
  return it;
}

test("a clone has the findings of the first checkout", () => {
  const it = ported({ "a.py": WITH_NEW, "b.py": WITH_EQ });
  const clone = project();
  it.git("clone", "-q", ".", clone.folder);
  expect(it.kinds()).toEqual(["b.py cmp-method"]);
  expect(clone.json().findings).toEqual(it.json().findings);
});

test("an entry follows a renamed file", () => {
  const it = ported({ "a.py": WITH_NEW, "b.py": WITH_EQ });
  it.git("mv", "a.py", "c.py");
  it.git("mv", "b.py", "d.py");
  expect(it.kinds()).toEqual(["d.py cmp-method"]);
});

test("an entry lapses when the edit is reverted", () => {
  const it = repository({ "a.py": 'print "a"\nprint("b", "c")\nx = raw_input()\n' });
  it.run("--all", "--write");
  const first = it.read("a.py");
  it.git("checkout", "a.py");
  it.run("--all", "--write");
  expect([first, it.read("a.py")]).toEqual(Array(2).fill('print("a")\nprint(("b", "c"))\nx = input()\n'));
});

test("branches that port different files merge", () => {
  const it = repository({ "a.py": WITH_NEW, "b.py": WITH_NEW });
  for (const name of ["a", "b"]) {
    it.git("checkout", "-qb", name, "main");
    it.run("--from", "2", "--write", `${name}.py`);
    it.commit();
  }
  expect(it.git("merge", "-m", "both", "a").status).toBe(0);
  expect(it.kinds()).toEqual([]);
});

test("with the record deleted, no code is deleted on a guess", () => {
  const it = ported({ "a.py": WITH_NEW, "b.py": WITH_EQ });
  fs.rmSync(it.at(".classport"), { recursive: true });
  it.run("--from", "2", "--write", "--unsafe");
  expect(it.read("a.py")).toContain("__new__");
});

test("what --all wrote is not ported again in a clone", () => {
  const source =
    'from itertools import imap\nprint "a", "b"\nx = raw_input(), xrange(3), imap(id, ""), {}.viewkeys()\n';
  const it = ported({ "a.py": source }, "--all");
  const clone = project();
  it.git("clone", "-q", ".", clone.folder);
  expect(clone.read("a.py")).toBe('print("a", "b")\nx = input(), range(3), map(id, ""), {}.keys()\n');
  expect(clone.json("--all", "--from", "2").findings).toEqual([]);
});

test("the files are those that git tracks or would add", () => {
  const old = "class A(object): pass\n";
  const it = repository({ "tracked.py": old });
  for (const name of ["ignored.py", "excluded.py", "sub/kept.py"]) it.write(name, old);
  it.write(".gitignore", "tracked.py\nignored.py\nkept.py\n");
  it.write("sub/.gitignore", "!kept.py\n");
  it.write(".git/info/exclude", "excluded.py\n");
  expect(it.kinds()).toEqual(["sub/kept.py object-base", "tracked.py object-base"]);
});

test("--changed takes what differs from a revision, and what is new", () => {
  const it = repository({ "a.py": WITH_NEW, "b.py": WITH_NEW });
  it.write("b.py", `${WITH_NEW}x = 1\n`);
  it.write("c.py", WITH_NEW);
  expect(it.kinds("--changed", "HEAD")).toEqual(["b.py object-base", "c.py object-base"]);
  expect(it.run("--changed", "nowhere")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("--changed nowhere"),
  });
});

test("a caller in a sibling package keeps an old name", () => {
  const it = repository({
    "libs/b/setup.py": "",
    "libs/b/src/b/__init__.py": "class B(object):\n    def __nonzero__(self): return True\n",
    "services/a/setup.py": "",
    "services/a/src/a/__init__.py": "from b import B\nB().__nonzero__()\n",
  });
  it.spawn(process.execPath, [CLI, "--from", "2", "--write"], { cwd: it.at("libs/b") });
  expect(it.read("libs/b/src/b/__init__.py")).toContain("__nonzero__ = __bool__");
});

test("SARIF has paths from the repository's root, a fingerprint, help and related places", () => {
  const it = repository({ "pkg/a.py": "class Stop: pass\nraise Stop()\n" });
  const { stdout } = it.spawn(process.execPath, [CLI, "--from", "2", "--format", "sarif"], { cwd: it.at("pkg") });
  const [{ results, tool }] = JSON.parse(stdout).runs;
  const place = (startLine) => ({ physicalLocation: { artifactLocation: { uri: "pkg/a.py" }, region: { startLine } } });
  expect(results).toMatchObject([
    {
      locations: [place(1)],
      relatedLocations: [{ id: 1, ...place(2) }],
      message: { text: expect.stringContaining("\n[pkg/a.py:2](1): ") },
    },
  ]);
  expect(results[0].partialFingerprints).toEqual({ "classport/v1": it.json("--from", "2").findings[0].id });
  expect(tool.driver.rules.filter(({ help }) => !help.text)).toEqual([]);
});

test("a class keeps its finding when the `object` beside its other base is removed", () => {
  const bases = "class A: x = 1\nclass B(A): pass\nclass C(A): x = 2\nclass D(B, C): pass\n";
  const it = ported({ "a.py": bases, "b.py": "from a import D\nclass E(D, object): pass\n" });
  expect([it.read("b.py").includes("object"), it.kinds()]).toEqual([
    false,
    ["a.py classic-class", "b.py classic-class"],
  ]);
});

test("--changed in a shallow clone names a command that fetches enough", () => {
  const it = repository({ "a.py": WITH_NEW });
  it.git("checkout", "-qb", "work");
  it.write("b.py", WITH_NEW);
  it.commit();
  const clone = project();
  it.git("clone", "-q", "--depth", "1", `file://${it.folder}`, clone.folder);
  const { status, stderr } = clone.run("--check", "--changed", "origin/main...");
  expect([status, stderr]).toEqual([2, expect.stringContaining("fetch-depth: 0")]);
  clone.spawn("sh", ["-c", /git fetch .*/.exec(stderr)[0]]);
  expect(clone.json("--changed", "origin/main...").findings.map(({ path }) => path)).toEqual(["b.py"]);
  expect(clone.run("--changed", "nowhere").stderr).not.toContain("shallow");
});
