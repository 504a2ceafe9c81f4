import { expect, test } from "vitest";
import { Module } from "../src/python/module.ts";
import { FORMS, statementsWithForm } from "../src/versions/forms.ts";
import { checkout, seeded } from "./helpers.ts";

// A program is ported, wholly or in part. Whatever Python 3 it then gains, no later run changes or reports.

const ROUNDS = Number(process.env.FUZZ ?? 1);

/** Each is Python 2 with a finding, and also Python 3 that works. */
const BODIES = [
  "return len(rows) / 2",
  "return total / count",
  "return input()",
  'print("rows", rows)',
  'return "\\u20ac"',
  "return map(str, rows)",
  "return filter(None, [0, 1])",
  "return zip(rows, rows)",
  "return range(3)",
  "return {1: 2}.keys()",
  "return str(round(2.5))",
  'return "<%s>" % str(rows).encode("utf-8")',
  'return struct.pack(">H", 1)[0]',
  'return base64.b64decode("YQ==").decode("ascii")',
  'return subprocess.check_output(["echo"]).split()',
  'return isinstance(rows, str) or hasattr(rows, "__iter__")',
  'return re.split("x*", "axb"), ConfigParser(), os.urandom(1) == "a"',
  "row = 1; [row for row in rows]; return row",
  "return sorted([None] * count)",
  "import json; return json",
  "return oct(8)",
  '""">>> print(1, 2)\\n1 2"""',
];

const MEMBERS = [
  "def __eq__(self, other): return True",
  "def __bool__(self): return False",
  "def __truediv__(self, other): return 7 / other",
  "def __init_subclass__(cls): pass",
  "def __getattr__(self, name): return getattr(self.inner, name)",
  "def __getitem__(self, index): return self.rows[index]",
  "def __next__(self): return 1",
  "def __lt__(self, other): return False",
  "def __set_name__(self, owner, name): pass",
  '__slots__ = ("inner",)',
];

const asFunction = (name) => (body, index) => `def ${name}${index}(rows, total, count):\n    ${body}\n`;

const PROGRAM = `import base64, os, re, struct, subprocess
from ConfigParser import ConfigParser
print "start"
${BODIES.map(asFunction("old")).join("")}class New(object):
    name = 1
class Classic:
    name = 1
class Compared(list):
    def __cmp__(self, other): return 0
class Last(object): pass
`;

const FIRST_RUNS = [["--all", "--unsafe"], ["--all"], ["--all", "--skip", "doctests"]];
const LATER_RUNS = [["--all"], ["--all", "--unsafe"], ["--level", "safe"], ["--all", "--from", "2", "--unsafe"]];
const FILES = { "p/__init__.py": "", "p/json.py": "", "p/main.py": PROGRAM };

test("the program has every form", () => {
  const module = Module.alone(PROGRAM, 2);
  expect(FORMS.filter((form) => statementsWithForm(module, form).size === 0)).toEqual(["import"]);
});

test.each(Array.from({ length: 8 * ROUNDS }, (_, index) => index + 1))("with seed %d", (seed) => {
  const random = seeded(7919 * seed);
  const pick = (items) => items[Math.floor(random() * items.length)];
  const some = (items) => items.filter(() => random() < 0.6);
  const it = checkout(FILES);
  it.run("--write", ...pick(FIRST_RUNS));
  const functions = some(BODIES).map(asFunction("new")).join("");
  const members = () =>
    some(MEMBERS)
      .map((member) => `    ${member}  # new\n`)
      .join("");
  const text = it.read("p/main.py").replace(/^class (New|Classic).*\n/gm, (header) => header + members());
  const marked = functions.replaceAll("\n", "  # new\n");
  it.write("p/main.py", `${text}${marked}class Added:  # new\n    name = 1  # new\n${members()}`);
  it.write("p/added.py", `import base64, os, re, struct, subprocess\nfrom configparser import ConfigParser\n${marked}`);
  const linesOf = (path) => it.read(path).split("\n");
  const newLines = () => ["p/main.py", "p/added.py"].flatMap(linesOf).filter((line) => line.endsWith("# new"));
  const written = newLines();
  for (let run = 0; run < 3; run++) {
    const { findings, errors } = it.json("--write", ...pick(LATER_RUNS));
    const places = findings.flatMap((one) => [
      [one.path, one.writtenLine],
      ...one.related
        .filter(({ message }) => message === "has it too" && !one.applied)
        .map(({ path, line }) => [path, line]),
    ]);
    expect([errors, newLines()]).toEqual([[], written]);
    expect(places.map(([path, line]) => linesOf(path)[line - 1]).filter((line) => line?.endsWith("# new"))).toEqual([]);
  }
});
