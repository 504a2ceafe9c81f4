import { expect, test } from "vitest";
import { migrateSource } from "../src/index.ts";
import { Passes } from "../src/run/passes.ts";
import { Session } from "../src/run/session.ts";

import { project } from "./helpers.ts";

const ported = (source) => migrateSource(source, { from: 2, all: true, unsafe: true });

// The edit adds two lines above the division.
const GROWS = "def total(xs): return reduce(max, xs)\nhalf = size / 2\n";
const WRITE = ["--all", "--from", "2", "--write"];

test("after a write, JSON has a finding's line in both texts", () => {
  const it = project({ "a.py": GROWS });
  const left = it.json(...WRITE).findings.at(-1);
  expect(left).toMatchObject({ rule: "division/integers", line: 2 });
  expect(it.read("a.py").split("\n")[left.writtenLine - 1]).toBe("half = size / 2");
});

test.each([
  ["text", (line) => `a.py:${line}:13: manual`],
  ["github", (line) => `file=a.py,line=${line},`],
  ["sarif", (line) => `"startLine": ${line},`],
])("after a write, the %s report gives lines of the written file", (format, place) => {
  const it = project({ "a.py": GROWS });
  const { stdout } = it.run(...WRITE, "--format", format);
  const line = it.read("a.py").split("\n").indexOf("half = size / 2") + 1;
  expect(line).toBeGreaterThan(2);
  expect(stdout).toContain(place(line));
});

test("an edit that another one makes way for is made in the same run", () => {
  const source = 'import hashlib\ndef f(name): return hashlib.md5(name.encode("utf-8").encode("hex"))\n';
  const { output } = ported(source);
  expect(output).not.toContain('"hex"');
  expect(ported(output).findings.filter(({ applied }) => applied)).toEqual([]);
});

test.each([
  ["a guard for text", "import hashlib\ndef f(data): return hashlib.md5(data)\n"],
  ["a guard for bytes", 'def f(data, codec): return unicode(data, codec, "strict")\n'],
  ["a value that is both shown and hashed", 'for f in (str, bytearray): f("A" * 2)\n'],
  [
    "an empty result of __str__",
    'class A(object):\n def __str__(self):\n  if self.a: return self.a.encode("utf-8")\n  return u""\n',
  ],
  [
    "a slice method that was deleted",
    "class L(list):\n def __delitem__(self, i):\n  list.__delitem__(self, i)\n  self.sort()\n def __delslice__(self, i, j):\n  list.__delslice__(self, i, j)\n  self.sort()\n",
  ],
])("a later pass leaves %s alone", (_, source) => {
  const it = project({ "a.py": source });
  const { findings } = it.json(...WRITE, "--unsafe");
  const written = it.read("a.py");
  expect(new Set(findings.map(({ rule, line, column }) => `${rule} ${line} ${column}`)).size).toBe(findings.length);
  expect(written.match(/isinstance|encode\(|decode\(/g)?.length ?? 0).toBeLessThanOrEqual(2);
  expect(it.json(...WRITE, "--unsafe").findings.filter(({ applied }) => applied)).toEqual([]);
});

test.each([
  ['def f(s):\n    s = u"a".decode("utf-8") if s else s\n    s = unicode("a")\n    return s\n', /\bs = s$/m],
  ["def f(d): return list(d.keys())[0], list(map(str, d))[0]\n", /list\(list\(/],
  ["import urllib\nimport urlparse\nurllib.quote(a), urlparse.urlsplit(a)\n", /(import urllib.parse\n)[\s\S]*\1/],
  ["isinstance(n, (int, long))\n", /int, int/],
])("the port of %j has nothing twice", (source, doubled) => expect(ported(source).output).not.toMatch(doubled));

test("a branch that only Python 2 runs is not edited", () => {
  const source = "import sys\nif sys.version_info[0] == 2:\n    first = {}.keys()[0], xrange(3)\n";
  expect(ported(source)).toMatchObject({ output: source, findings: [] });
});

test("any number of threads gives the same findings", () => {
  const padding = `${"x = 1\n".repeat(12_000)}`;
  const user = (n) => `import frames\ndef f${n}(): return frames.header(${n}).startswith("CP")\n${padding}`;
  const files = Object.fromEntries(Array.from({ length: 60 }, (_, n) => [`user${n}.py`, user(n)]));
  const it = project({ ...files, "frames.py": 'import struct\ndef header(size): return struct.pack(">H", size)\n' });
  const [one, two] = ["1", "2"].map((jobs) => it.json("--all", "--from", "2", "--jobs", jobs).findings);
  expect(one.length).toBeGreaterThan(10);
  expect(two).toEqual(one);
});

test("a later pass does not report a place again under another rule", () => {
  const { findings } = ported('import urllib\nurllib.quote("a"), urllib.basejoin("a", "b")\n');
  expect(findings.filter(({ level }) => level === "manual")).toHaveLength(1);
});

test("a pass that blocks no edit is final, and a second run finds nothing", () => {
  const it = project({
    "shapes.py": "class Box(object):\n    def __nonzero__(self): return True\nsizes = {}\n",
    "main.py": "import urllib2\nfrom shapes import sizes\nprint sizes.keys()[0], xrange(3), urllib2.urlopen\n",
  });
  const session = new Session(it.folder, { from: 2, all: true, unsafe: true });
  const first = ["main.py", "shapes.py"].map((name) =>
    session.migrate({ file: it.at(name), path: name, root: it.folder }, "apply"),
  );
  expect(first.every(({ change }) => change)).toBe(true);
  expect(new Passes(first).next()).toBeUndefined();
  it.run(...WRITE, "--unsafe");
  expect(it.json("--all").findings).toEqual([]);
});
