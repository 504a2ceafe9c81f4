import { spawn, spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { CLI, project, pythonFiles, ROOT } from "./helpers.ts";

const RANKS = "import json\ndef best(text):\n    return max(json.loads(text))\n";
const cases = (count, body) => Array.from({ length: count }, (_, index) => body(index)).join("");
const UNITTEST = `import unittest\nfrom ranks import best\nclass Best(unittest.TestCase):\n${cases(3, (n) => `    def test_${n}(self):\n        self.assertEqual(best('[${n}, null]'), ${n})\n`)}`;
const FUNCTIONS = `from ranks import best\n${cases(3, (n) => `def test_${n}():\n    assert best('[${n}, null]') == ${n}\n`)}`;
const OWN_RUNNER = `${FUNCTIONS}failed = 0
for test in (test_0, test_1, test_2):
    try:
        test()
    except Exception:
        failed += 1
raise SystemExit(failed)
`;
const DOCTEST = `"""\n>>> from ranks import best\n${cases(3, (n) => `>>> best('[${n}, null]')\n${n}\n`)}>>> best('[]')\nTraceback (most recent call last):\nValueError: ...\n"""\n`;

const has = (module) => spawnSync("python3", ["-c", `import ${module}`]).status === 0;

const checked = (it, command, ...more) => it.json("--all", "--from", "3", "--check", "--test", command, ...more);
const findingsFor = (source, command = "python3 main.py") => checked(project({ "main.py": source }), command).findings;

describe("failures with one cause are one finding", () => {
  const isOneFinding = (source, command) => {
    const it = project({ "ranks.py": RANKS, "test_ranks.py": source });
    const { findings, tests } = checked(it, command);
    expect(findings).toMatchObject([{ path: "ranks.py", line: 3, column: 12, failures: 3, level: "manual" }]);
    expect(findings[0].message).toMatch(
      /`max\(json.loads\(text\)\)`: TypeError.*NoneType.*`text` was the str '\[\d, null\]'/,
    );
    expect(findings[0].related.map(({ path }) => path)).toContain("test_ranks.py");
    expect(tests).toMatchObject({ failures: 3, runs: 1 });
    expect(it.read("ranks.py")).toBe(RANKS);
  };
  test.each([
    ["unittest", UNITTEST, "python3 -m unittest"],
    ["unittest.main()", `${UNITTEST}unittest.main()\n`, "python3 test_ranks.py"],
    ["doctest", DOCTEST, "python3 -m doctest -o ELLIPSIS test_ranks.py"],
    ["a runner of the project's own", OWN_RUNNER, "python3 test_ranks.py"],
  ])("with %s", (_, source, command) => isOneFinding(source, command));
  test.skipIf(!has("pytest"))("with pytest", () => isOneFinding(FUNCTIONS, "python3 -m pytest"));
  test.skipIf(!has("pytest"))("with unittest's classes in pytest", () => isOneFinding(UNITTEST, "python3 -m pytest"));
  test.skipIf(!has("xdist"))("with xdist", () => isOneFinding(FUNCTIONS, "python3 -m pytest -n 2"));
});

test("the largest cause comes first, and an unrelated failure is listed too", () => {
  const other =
    "import unittest\nclass A(unittest.TestCase):\n    def test(self):\n        self.assertEqual(1 + 1, 3)\n";
  const it = project({ "ranks.py": RANKS, "a_test.py": other, "z_test.py": UNITTEST });
  expect(checked(it, "python3 -m unittest a_test z_test").findings).toMatchObject([
    { path: "ranks.py", failures: 3 },
    { path: "a_test.py", line: 4, failures: 1, rule: "test-failures/failure" },
  ]);
});

test("what a test expects to be raised, or to fail, is no failure", () => {
  const source = `import unittest
def refuse(): raise TypeError("no")
class A(unittest.TestCase):
    def test_raises(self): self.assertRaises(TypeError, refuse)
    @unittest.expectedFailure
    def test_known(self): refuse()
    def test_skipped(self): self.skipTest("later")
    def test_fails(self): self.fail("really")
unittest.main()
`;
  expect(findingsFor(source)).toMatchObject([{ line: 8, failures: 1 }]);
});

test("an error that a handler turns into another is named where it began", () => {
  const source = "import json\ntry:\n    json.loads('1') + 'a'\nexcept TypeError:\n    raise ValueError('bad input')\n";
  expect(findingsFor(source)).toMatchObject([{ line: 3, failures: 1 }]);
});

test("a RecursionError is a failure, and so is what follows it", () => {
  const source = `import unittest
def deeper(): return deeper()
class A(unittest.TestCase):
    def test_a(self): deeper()
    def test_b(self): self.fail()
unittest.main()
`;
  expect(findingsFor(source).map(({ failures }) => failures)).toEqual([1, 1]);
});

test("a method that reading renames gets no repair beside that", () => {
  const it = project({
    "main.py":
      "class A(object):\n    def __iter__(self): return self\n    def next(self): raise StopIteration\nlist(A())\n",
  });
  const { findings } = it.json("--from", "2", "--check", "--test", "python3 main.py");
  expect(findings.filter(({ level }) => level === "review")).toEqual([]);
  expect(findings).toContainEqual(expect.objectContaining({ failures: 1 }));
});

test("a doctest that prints something else is a failure", () => {
  const source = 'def f():\n    """\n    >>> b"a"\n    \'a\'\n    """\n';
  expect(findingsFor(source, "python3 -m doctest main.py")).toMatchObject([{ failures: 1 }]);
});

test("a finding from reading gets the evidence, and there is no second one", () => {
  const findings = findingsFor("import os\nos.popen3('true')\n");
  expect(findings).toMatchObject([{ rule: "removed-names/name", failures: 1 }]);
  expect(findings[0].message).toContain("AttributeError");
});

test("a BytesWarning is a finding though the tests pass, and though they change the filters", () => {
  const source = `import binascii, warnings
warnings.resetwarnings()
warnings.simplefilter("error")
read = getattr(binascii, "unhex" + "lify")
print("%s" % read("41"))
`;
  const it = project({ "main.py": source });
  const { findings, tests } = checked(it, "python3 main.py");
  expect(findings).toMatchObject([{ line: 5, failures: 0, rule: "test-failures/warning" }]);
  expect(tests.status).toBe(0);
});

test("the status is 0 only if the command passes, and its output shows where nothing else does", () => {
  const it = project({ "main.py": "x = 1\n" });
  expect(it.run("--from", "3", "--check", "--test", "python3 main.py").status).toBe(0);
  const { status, stderr } = it.run(
    "--from",
    "3",
    "--check",
    "--test",
    "python3 main.py; echo 'no \x1b[2Jdatabase'; exit 3",
  );
  expect([status, stderr]).toEqual([
    1,
    expect.stringContaining("status 3.\nIts output ends with:\n  no \\x1b[2Jdatabase"),
  ]);
});

describe("the probe", () => {
  test("runs none of the program's code, and keeps no object alive", () => {
    const source = `import unittest, weakref
def touch(*_): open("touched", "w").close()
class Meta(type):
    __getattr__ = __instancecheck__ = touch
class Spy(metaclass=Meta):
    __repr__ = __len__ = __iter__ = __getattr__ = __getitem__ = touch
    field = property(touch)
class A(unittest.TestCase):
    def test_fails(self):
        spy = Spy()
        spies = [spy]
        (None + spies) and (spy.field, spy.other, spy[0])
    def test_frees(self):
        spy, data = Spy(), getattr("a", "en" + "code")()
        gone = weakref.ref(spy)
        data == "a"
        del spy
        self.assertIsNone(gone())
unittest.main()
`;
    const it = project({ "main.py": source });
    expect(checked(it, "python3 main.py").findings).toMatchObject([{ line: 12, failures: 1 }, { failures: 0 }]);
    expect(fs.existsSync(it.at("touched"))).toBe(false);
  });

  test("leaves the user's sitecustomize, and the project's own modules, in place", () => {
    const it = project({
      "extra/sitecustomize.py": "MARK = 1\n",
      "json.py": "MARK = 2\n",
      "main.py": "import json, sitecustomize\nassert (sitecustomize.MARK, json.MARK) == (1, 2)\n",
    });
    const command = 'PYTHONPATH="$PYTHONPATH:extra" python3 main.py';
    expect(checked(it, command)).toMatchObject({ findings: [], tests: { status: 0 } });
  });

  test("shows values as text, and stores none of them", () => {
    const it = project({
      "main.py": "import json\nprint \"x\"\nraise ValueError(json.loads(r'\"\\u001b[2Jhun' + 'ter2\"'))\n",
    });
    const { stdout } = it.run("--all", "--write", "--test", "python3 main.py");
    expect(stdout).toContain("ValueError: \\x1b[2Jhunter2");
    expect(it.spawn("grep", ["-r", "hunter2", ".classport"]).status).toBe(1);
  });
});

describe("a command that gives no result is an error", () => {
  test.each([
    ["no-such-command", "was not found"],
    ["python3 -I main.py", "started no Python that could be watched"],
    [`echo '{"event": "start", "version": [2, 7]}' >> "$CLASSPORT_PROBE/events"`, "ran Python 2"],
  ])("%s", (command, words) => {
    const { status, stderr } = project({ "main.py": "x = 1\n" }).run("--check", "--test", command);
    expect([status, stderr]).toEqual([2, expect.stringContaining(words)]);
  });

  const HANGS = `import subprocess, sys, time
child = subprocess.Popen([sys.executable, "-c", "import time; time.sleep(100)"], start_new_session=True)
open("pid", "w").write(str(child.pid))
time.sleep(100)
`;
  const stateOfChild = (it) => it.spawn("ps", ["-o", "stat=", "-p", it.read("pid")]).stdout.trim();

  test("a time-out ends all that it started", () => {
    const it = project({ "main.py": HANGS });
    expect(it.run("--check", "--test-timeout", "4", "--test", "python3 main.py; true").status).toBe(2);
    expect(stateOfChild(it)).toMatch(/^(Z.*)?$/);
  });

  test("so does Ctrl-C, and what was written can be undone", async () => {
    const source = `print "x"\n${HANGS}`;
    const it = project({ "main.py": source });
    const child = spawn(process.execPath, [CLI, "--all", "--write", "--test", "python3 main.py"], { cwd: it.folder });
    await expect.poll(() => fs.existsSync(it.at("pid")) && it.read("pid"), { timeout: 60_000 }).toBeTruthy();
    child.kill("SIGINT");
    expect(await new Promise((resolve) => child.once("exit", resolve))).toBe(130);
    expect(stateOfChild(it)).toMatch(/^(Z.*)?$/);
    it.run("--undo");
    expect(it.read("main.py")).toBe(source);
  });
});

test("the configuration cannot name a command", () => {
  const it = project({ "pyproject.toml": '[tool.classport]\ntest = "touch ran"\n', "main.py": "x = 1\n" });
  expect(it.run("--check").status).toBe(2);
  expect(fs.existsSync(it.at("ran"))).toBe(false);
});

describe("a program whose faults only a run shows", () => {
  const folder = path.join(ROOT, "tests/programs/tested");
  const names = fs.readdirSync(folder).filter((it) => it.endsWith(".py"));
  test.each(names)("%s prints what it did on 2.7, and all rounds are undone at once", (name) => {
    const source = fs.readFileSync(path.join(folder, name), "utf8");
    const expected = fs.readFileSync(path.join(folder, name.replace(/py$/, "out")), "utf8");
    const it = project({ "main.py": source });
    const { findings, tests } = it.json("--all", "--from", "2", "--write", "--unsafe", "--test", "python3 main.py");
    expect(findings.filter(({ transform }) => transform === "test-failures")).toContainEqual(
      expect.objectContaining({ level: "review", applied: true, rule: `test-failures/${name.split("-")[0]}` }),
    );
    expect(tests.status).toBe(0);
    expect(it.spawn("python3", ["-B", "main.py"]).stdout).toBe(expected);
    expect(it.run("--undo").stderr).not.toContain("earlier run");
    expect(it.read("main.py")).toBe(source);
  });
});

test.each([
  ["unlike types get no sort key", "import json\nsorted(json.loads('[1, \"a\"]'))\n"],
  ["text is not encoded where it raised", "import hashlib, os\ngetattr(hashlib, 'md' + '5')(os.getcwd())\n"],
  [
    "`ord` stays in a function that was given text",
    "import json, struct\ndef first(s): return ord(s[0])\ncall = globals()['fir' + 'st']\ncall(json.loads('\"a\"'))\ncall(getattr(struct, 'pa' + 'ck')('B', 0))\n",
  ],
  ["`ord` stays on the item of a list", "import json\nrow = json.loads('[5]')\nord(row[0])\n"],
  [
    "what an unknown call gives is not decoded",
    "import struct\nclass A:\n    def __str__(self): return getattr(struct, 'pa' + 'ck')('B', 200)\nx = A()\nstr(x)\n",
  ],
  ["a float that was one before is not rounded", "import json\n'abc'[json.loads('2') / 2.0]\n"],
  ["a heap that holds None gets no sort key", "import heapq, json\nheapq.heapify(json.loads('[1, null]'))\n"],
  [
    "a key that already places None is not wrapped",
    "import json\nsorted(json.loads('[[1, 2], [1, null]]'), key=lambda row: (row is not None, row))\n",
  ],
  [
    "`max` of two values gets no key where None may be a field of one",
    "import json\nmax(json.loads('[1, 2]'), json.loads('[1, null]'))\n",
  ],
])("%s", (_, source) => {
  const it = project({ "main.py": source });
  const { findings } = it.json("--all", "--from", "2", "--write", "--unsafe", "--test", "python3 main.py");
  expect(findings).toMatchObject([{ level: "manual", failures: 1 }]);
  expect(it.read("main.py")).toBe(source);
});

const HIDDEN_PACK = "import struct\npack = getattr(struct, 'pa' + 'ck')\n";

test.each([
  [
    "None in a field of a sort key",
    "import json\nprint sorted(json.loads('[[1, 2], [1, null]]'), key=lambda row: (row[0], row[1]))\n",
    "[[1, None], [1, 2]]",
  ],
  [
    "a quotient that a loop adds to",
    "import json\ndef at(place): return 'abcdef'[place]\ndef walk(a, b):\n    place = a / b\n    for _ in 1, 2: place += 1\n    return globals()['at'](place)\nprint walk(*json.loads('[3, 2]'))\n",
    "d",
  ],
  ["`ord` mapped over bytes", `${HIDDEN_PACK}data = pack('BB', 1, 200)\nprint map(ord, data)\n`, "[1, 200]"],
  [
    "bytes that pass a method of strings before they meet text",
    `${HIDDEN_PACK}class Label:\n    def strip(self): pass\nname = pack('3s', b'ab ').strip()\nprint name + ' is the name'\n`,
    "ab is the name",
  ],
  ["bytes where only text will do", `${HIDDEN_PACK}import time\nprint time.strftime(pack('2s', b'ab'))\n`, "ab"],
  [
    "literals in a display that is compared with bytes",
    `${HIDDEN_PACK}import unittest\nclass T(unittest.TestCase):\n    def test(self):\n        row = {'kind': [pack('B', 1)]}\n        self.assertEqual(row, {'kind': ['\\x01']})\n        print 'same'\nunittest.main()\n`,
    "same",
  ],
  [
    "bytes from a caller that the code does not show",
    `${HIDDEN_PACK}def is_mark(data): return data.startswith('\\x01')\nprint globals()['is_mark'](*[pack('B', 1)])\n`,
    "True",
  ],
])("a run repairs %s", (_, source, printed) => {
  const it = project({ "main.py": source });
  const { findings } = it.json("--all", "--from", "2", "--write", "--unsafe", "--test", "python3 main.py");
  expect(findings).toContainEqual(expect.objectContaining({ transform: "test-failures", applied: true }));
  expect(it.spawn("python3", ["main.py"]).stdout).toBe(`${printed}\n`);
});

test("a repair that counts on a function's arguments is only offered if another tracer took the probe's place", () => {
  const source = `${HIDDEN_PACK}import gc, sys
sys.settrace(lambda *_: None)
gc.collect()
def first(data): return ord(data[0])
globals()['first'](pack('B', 1))
`;
  const it = project({ "main.py": source });
  const { findings } = it.json("--all", "--from", "2", "--write", "--unsafe", "--test", "python3 main.py");
  expect(findings).toMatchObject([{ level: "manual", message: expect.stringContaining("Not all calls were watched") }]);
  expect(it.read("main.py")).toBe(source);
});

test("a repair that a later round refutes is reported", () => {
  const source =
    "import json\ndef mid(a, b): return (a + b) / 2\nprint 'abc'[mid(*json.loads('[0, 2]'))]\nprint mid(*json.loads('[0.0, 1.0]'))\n";
  const it = project({ "main.py": source });
  const { findings } = it.json("--all", "--write", "--unsafe", "--test", "python3 main.py");
  expect(findings.filter(({ applied }) => !applied)).toMatchObject([
    { line: 2, message: expect.stringContaining("a float") },
  ]);
});

test("a forwarder comes with the hooks for which Python would fall back on it", () => {
  const source =
    "class P:\n    def __init__(self, it): self.it = it\n    def __getattr__(self, name): return getattr(self.it, name)\nprint len(P([1])), bool(P(object()))\n";
  const it = project({ "main.py": source });
  it.run("--all", "--write", "--unsafe", "--test", "python3 main.py");
  expect(it.spawn("python3", ["main.py"]).stdout).toBe("1 True\n");
});

test("each failure counts once, whatever is raised and whatever wraps the test", () => {
  const source = `import concurrent.futures, contextlib, sys, unittest
@contextlib.contextmanager
def around(): yield
def refuse(): raise ValueError
class A(unittest.TestCase):
    @around()
    def test_a(self): self.fail()
    def test_b(self): sys.exit(3)
    def test_c(self): next(iter([]))
    def test_d(self, missing): pass
    def test_passes(self): self.assertRaises(ValueError, concurrent.futures.ThreadPoolExecutor().submit(refuse).result)
`;
  const { findings, tests } = checked(project({ "main.py": source }), "python3 -m unittest main");
  expect([findings.map(({ line }) => line), tests.failures]).toEqual([[7, 8, 9], 4]);
});

test("a runner outside the project counts a module that does not compile, and none of its own errors", () => {
  const it = project({ "main.py": "def f(:\n", "fails.py": "import ast\nlen(None) + ast.x\n" });
  const runner =
    "import traceback\nfor name in 'main', 'fails':\n  try: __import__(name)\n  except Exception: traceback.print_exc()\ntry: compile('(', 'a', 'exec')\nexcept SyntaxError: exit(1)";
  expect(checked(it, `python3 -c "${runner}"`).tests.failures).toBe(2);
});

test("a thread that dies of a TypeError is a finding, though the command passes", () => {
  const source = "import threading\ndef work(): None + 1\nthreading.Thread(target=work).start()\n";
  expect(findingsFor(source)).toMatchObject([{ line: 2, failures: 1 }]);
});

test("a repair is never safe, and takes the place of a manual finding", () => {
  const source = "import json\nprint('abc'[json.loads('2') / json.loads('2')])\n";
  const it = project({ "main.py": source });
  const flags = ["--all", "--from", "2", "--write"];
  expect(it.json(...flags).findings).toMatchObject([{ rule: "division/integers", level: "review" }]);
  const hidden = source
    .replace("print('abc'[", "def at(place): return 'abc'[place]\nprint(globals()['at'](")
    .replace(")])", ")))");
  it.write("main.py", hidden);
  expect(it.json(...flags).findings).toMatchObject([{ level: "manual" }]);
  expect(it.json(...flags, "--test", "python3 main.py").findings).toMatchObject([
    { level: "review", applied: false, failures: 1 },
  ]);
  expect(it.read("main.py")).toBe(hidden);
});

test("the example's tests pass after the loop, and a run without it says what it has not checked", () => {
  const files = pythonFiles(path.join(ROOT, "examples/shop"));
  const flags = ["--all", "--write", "--unsafe"];
  expect(project(files).run(...flags).stderr).toMatch(
    /Not checked: .*\nRun your tests under classport:\n {2}classport --all --test ".*"\nOr run the application.*\n.*app.py"\n/,
  );
  const { status, stderr } = project(files).run(...flags, "--test", "python3 -m unittest");
  expect(stderr).toContain("The tests pass. At first there were 2 failures.");
  expect([status, stderr]).toEqual([1, expect.stringContaining("1 finding left: 1 manual.")]);
});
