import { spawn, spawnSync } from "node:child_process";
import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { harmlessAmong } from "../src/testing/take-back.ts";
import { CLI, project } from "./helpers.ts";

const LIB =
  'import hashlib\ndef digit(code, name="md5"):\n    digest = getattr(hashlib, name)(code.encode("ascii")).digest()\n    return ord(digest[0]) % 10\n';
const suite = (...bodies) =>
  `import unittest, lib\nclass A(unittest.TestCase):\n${bodies.map((it, n) => `    def test_${n}(self):\n        ${it.replaceAll("\n", "\n        ")}\n`).join("")}`;
const FAILS = suite('self.assertEqual(lib.digit("a"), 2)');
const IN_LIB = { path: "lib.py", line: 4 };
const PORT = ["--all", "--from", "2", "--write", "--unsafe", "--test"];

const has = (module) => spawnSync("python3", ["-c", `import ${module}`]).status === 0;
const withLib = (main, others = {}) => project({ "lib.py": LIB, "main.py": main, ...others });
const checked = (it, command = "python3 main.py") => it.json("--all", "--from", "3", "--check", "--test", command);

describe("a failure counts though the command ends with 0", () => {
  test.each([
    ["a runner that sets no status", `${FAILS}unittest.main(exit=False)\n`, "python3 main.py"],
    ["a pipe", FAILS, "python3 -m unittest main 2>&1 | cat"],
    ["a script in a pipe", 'import lib\nlib.digit("a")\n', "python3 main.py | cat"],
    ["a module in a pipe", 'import lib\nlib.digit("a")\n', "python3 -m main | cat"],
    [
      "doctest.testmod()",
      '"""\n>>> lib.digit("a")\n2\n"""\nimport doctest, lib\ndef test(): doctest.testmod()\ntest()\n',
      "python3 main.py",
    ],
    [
      "a runner of the project's own",
      'import lib\ndef test_a(): lib.digit("a")\ntry: test_a()\nexcept Exception: print("FAILED")\n',
      "python3 main.py",
    ],
  ])("%s", (_, main, command) => {
    const it = withLib(main);
    expect(checked(it, command)).toMatchObject({ findings: [IN_LIB], tests: { status: 0, failures: 1, logged: 0 } });
    const { status, stderr } = it.run(...PORT, command);
    expect([status, stderr]).toEqual([0, expect.stringContaining("The tests pass. At first there was 1 failure.")]);
  });

  test("a case of a table is no second attempt at the case before it", () => {
    const main = `import unittest, lib
def bad(): lib.digit("a")
def good(): pass
unittest.TextTestRunner().run(unittest.TestSuite(map(unittest.FunctionTestCase, [bad, good])))
`;
    expect(checked(withLib(main)).tests.failures).toBe(1);
  });

  test("and sets the exit status where it has no finding", () => {
    const it = withLib(suite("pass").replace("(self)", "(self, missing)"));
    const { status, stderr } = it.run("--from", "3", "--check", "--test", "python3 -m unittest main | cat");
    expect([status, stderr]).toEqual([1, expect.stringContaining("1 failure, though the command ended with status 0")]);
  });
});

describe("how Python ended", () => {
  const PASSING = { "good.py": suite("pass") };
  const summaryOf = (main, command) => withLib(main, PASSING).run("--from", "3", "--check", "--test", command);
  const EXITS = "import sys\nsys.exit(3)\n";

  test.each([
    ["sys.exit", EXITS, "main.py", 3],
    [
      "a message",
      "try: raise SystemExit('FAIL')\nfinally:\n    try: 1 / 0\n    except Exception: pass\n",
      "-m main",
      1,
    ],
    ["os._exit", suite("import os; os._exit(4)"), "-m unittest main", 4],
    ["a signal", suite("import os; os.kill(os.getpid(), 9)"), "-m unittest main", null],
    ["a runner before another", suite("import os; os._exit(4)"), "-m unittest main; python3 -m unittest good", 4],
    ["an exec", "import os, sys\nos.execv(sys.executable, [sys.executable, '-c', 'exit(5)'])\n", "main.py", 5],
    ["tearDownClass", `${suite("pass")}    @classmethod\n    def tearDownClass(cls): 1 / 0\n`, "-m unittest main", 1],
    [
      "an unexpected success",
      suite("pass").replace("    def", "    @unittest.expectedFailure\n    def"),
      "-m unittest main",
      1,
    ],
  ])("counts behind a pipe: %s", (_, main, rest, pythonStatus) => {
    const { tests } = checked(withLib(main, PASSING), `python3 ${rest} | cat`);
    expect(tests).toMatchObject({ status: 0, failures: 1, pythonStatus });
  });

  test.skipIf(!has("pytest"))("counts where pytest runs no test", () => {
    const it = project({ "conftest.py": "__import__('go' + 'ne')\n" });
    expect(checked(it, "python3 -m pytest | cat")).toMatchObject({
      findings: [{ path: "conftest.py", line: 1 }],
      tests: { failures: 1, pythonStatus: 4, foundNoTests: true },
    });
  });

  test.each([
    ["a SystemExit that is caught", "import sys\ntry: sys.exit(1)\nexcept SystemExit: pass\n", "python3 main.py"],
    ["os._exit(0)", "import os\nos._exit(0)\n", "python3 main.py"],
    ["an exec of another program", "import os\nos.execvp('true', ['true'])\n", "python3 main.py"],
    ["a child that fails", "import os, sys\nif not os.fork(): sys.exit(1)\nos.wait()\n", "python3 main.py"],
    ["a script before the runner", EXITS, "python3 main.py || true; python3 -m unittest good"],
    ["a server that is stopped", "import os\nos.kill(os.getpid(), 15)\n", "python3 main.py & wait"],
    [
      "a second run that passes",
      suite("import os\nif not os.path.exists('tried'): os.mkdir('tried'); os._exit(1)"),
      "python3 -m unittest main || python3 -m unittest main",
    ],
  ])("is no failure: %s", (_, main, command) => {
    expect(summaryOf(main, command)).toMatchObject({ status: 0, stderr: expect.stringContaining("The tests pass.") });
  });

  test.each(["! python3 main.py", "python3 main.py; test $? = 3", "python3 main.py; python3 good.py"])(
    "is only said where it may be meant: %s",
    (command) => {
      const stderr = expect.stringContaining("The test command ended with status 0. Python ended with status 3.");
      expect(summaryOf(EXITS, command)).toMatchObject({ status: 0, stderr });
    },
  );

  test("a runner that finds no test does not pass", () => {
    const { stderr } = summaryOf("import lib\n", "python3 -m unittest main");
    expect(stderr).toContain("No test ran.");
    expect(stderr).not.toContain("The tests pass");
  });
});

describe("an error with no frame of the project", () => {
  test.each([
    ["function", 'def app(environ, start):\n    start("200 OK", [])\n    return ["hi"]\n', 2],
    [
      "object",
      'class A:\n    def __call__(self, environ, start): return start("200 OK", []) and ["hi"]\napp = A()\n',
      3,
    ],
  ])("is placed at the WSGI %s", (_, app, line) => {
    const serve = "SimpleHandler(None, io.BytesIO(), sys.stderr, {'SERVER_PROTOCOL': 'HTTP/1.0'}).run(app)";
    const { findings } = checked(
      withLib(`import io, sys; from wsgiref.handlers import SimpleHandler\n${app}${serve}\n`),
    );
    expect(findings).toMatchObject([{ line, failures: 1, message: expect.stringContaining("must be a bytes") }]);
  });

  test("is else counted and quoted", () => {
    const it = withLib("import threading\nthreading.Thread(target=int, args='x').start()\n");
    const { stderr } = it.run("--from", "3", "--check", "--test", "python3 main.py");
    expect(stderr).toContain("1 error was logged with a traceback.\nOutside the project's code: ValueError: invalid");
  });
});

describe("a suite that passes has no failures", () => {
  const INNER = { "inner.py": FAILS };
  const NESTED = "import inner\nresult = unittest.TestResult()\ninner.A('test_0').run(result)\nassert result.errors";
  const EXPECTING = [
    NESTED,
    "import subprocess, sys\nassert subprocess.call([sys.executable, '-m', 'unittest', 'inner'])",
    "import subprocess, sys\nassert subprocess.call([sys.executable, '-c', 'import lib; lib.digit(\"a\")'])",
    "import multiprocessing\nwith multiprocessing.Pool(1) as pool: self.assertRaises(TypeError, pool.map, lib.digit, 'a')",
    "import logging\ntry: raise TypeError('meant')\nexcept TypeError: logging.exception('handled')",
  ];
  const PASSES = { findings: [], tests: { status: 0, failures: 0, logged: 0 } };

  test.each(["unittest main", ...(has("pytest") ? ["pytest main.py"] : [])])("if it expects errors: %s", (runner) => {
    expect(checked(withLib(suite(...EXPECTING), INNER), `python3 -m ${runner}`)).toMatchObject(PASSES);
  });

  test("if a second attempt passes", () => {
    const main = `tries = []\n${suite("tries.append(1)\nassert len(tries) > 1")}while not unittest.main(exit=False).result.wasSuccessful(): pass\n`;
    expect(checked(withLib(main))).toMatchObject(PASSES);
  });

  test("if a decorator expects the error", () => {
    const main = `import lib
def raises(test):
    def run():
        try: test()
        except TypeError: pass
    return run
@raises
def test_a(): lib.digit("a")
test_a()
`;
    expect(checked(withLib(main))).toMatchObject(PASSES);
  });

  test("and beside a real failure, what it expects still does not count", () => {
    const it = withLib(suite("self.fail()", NESTED), INNER);
    expect(checked(it, "python3 -m unittest main").findings).toMatchObject([{ path: "main.py", line: 4 }]);
  });
});

describe.skipIf(!has("pytest"))("pytest", () => {
  test("an ImportError while it collects is named where it is", () => {
    const it = project({ "app.py": "__import__('go' + 'ne')\n", "test_app.py": "import app\n" });
    expect(checked(it, "python3 -m pytest").findings).toMatchObject([{ path: "app.py", line: 1, failures: 1 }]);
  });

  test("an xfail counts unless it holds", () => {
    const marks = ['"sys.maxsize < 0"', 'condition=False, reason=""', "raises=KeyError", '"sys.maxsize > 0"', ""];
    const tests = marks.map((it, n) => `@pytest.mark.xfail(${it})\ndef test_${n}(): lib.digit("a")\n`);
    const it = withLib(`import lib, pytest\n${tests.join("")}`);
    expect(checked(it, "python3 -m pytest main.py").tests.failures).toBe(3);
  });
});

test.each([
  ["a pool", "with multiprocessing.Pool(1) as pool: pool.map(lib.digit, 'a')"],
  ["a spawned pool", "with multiprocessing.get_context('spawn').Pool(1) as pool: pool.map(lib.digit, 'a')"],
  ["an executor", "with concurrent.futures.ProcessPoolExecutor(1) as pool: pool.submit(lib.digit, 'a').result()"],
  [
    "a process",
    "it = multiprocessing.Process(target=lib.digit, args='a')\nit.start()\nit.join()\nassert not it.exitcode",
  ],
  ["a fork", "if not os.fork(): os._exit(lib.digit('a') * 0)\nassert not os.wait()[1]"],
])("a failure in %s is repaired where it is", (_, body) => {
  const it = withLib(`import concurrent.futures, multiprocessing, os\n${suite(body)}`);
  expect(it.run(...PORT, "python3 -m unittest main").status).toBe(0);
  expect(it.read("lib.py")).toContain("return digest[0] % 10");
});

describe("a run that was not watched says so", () => {
  const isSaid = (it, command, words) => {
    const { stderr } = it.run("--from", "3", "--check", "--test", command);
    expect(stderr).toContain(words);
    expect(stderr).not.toMatch(/No findings|The tests pass/);
  };
  test("where the tests run in an environment of their own", () => {
    const tool = "import subprocess, sys; subprocess.call([sys.executable, '-m', 'unittest', 'main'], env={})";
    isSaid(withLib(FAILS), `python3 -c "${tool}"`, "classport saw nothing");
  });
  test.skipIf(has("sys; sys.monitoring"))("where another tracer takes over", () => {
    const it = withLib(`import sys\nsys.settrace(lambda *_: None)\n${FAILS}unittest.main()\n`);
    isSaid(it, "python3 main.py", "Coverage or a debugger");
  });
});

describe("an error that is shown with its traceback is repaired only by a choice", () => {
  const handled = (action) =>
    `import logging, sys, traceback, lib\nfor code in "ab":\n    try: lib.digit(code)\n    except Exception as error: ${action}\n`;
  const SERVER = `import socket, socketserver, lib
class Handler(socketserver.BaseRequestHandler):
    def handle(self): lib.digit("a")
server = socketserver.TCPServer(("127.0.0.1", 0), Handler)
for _ in "ab":
    with socket.create_connection(server.server_address): server.handle_request()
`;
  test.each([
    ["logging.exception", handled('logging.exception("skipped")')],
    ["exc_info", handled('logging.warning("skipped", exc_info=error)')],
    ["print_exc", handled("traceback.print_exc()")],
    ["print_exception", handled("traceback.print_exception(*sys.exc_info())")],
    ["format_exc", handled("print(traceback.format_exc())")],
    ["socketserver", SERVER],
    ["atexit", 'import atexit, lib\nfor code in "ab": atexit.register(lib.digit, code)\n'],
    ["__del__", 'import lib\nclass A:\n    def __del__(self): lib.digit("a")\nA()\nkept = A()\n'],
    [
      "_thread",
      `import _thread, threading, time, lib
begun = threading.Semaphore(0)
def work(code): begun.release(); lib.digit(code)
for code in "ab": _thread.start_new_thread(work, (code,)); begun.acquire()
while _thread._count(): time.sleep(0.01)
`,
    ],
    ["threads", 'import threading, lib\nfor code in "ab": threading.Thread(target=lib.digit, args=code).start()\n'],
  ])("%s", (_, main) => {
    const it = withLib(main);
    const { findings, tests } = it.json(...PORT, "python3 main.py");
    expect(findings.filter(({ applied }) => !applied)).toMatchObject([{ ...IN_LIB, level: "manual", failures: 2 }]);
    expect(tests).toMatchObject({ failures: 0, logged: 2 });
    expect(it.run("--all", "--write", "--apply", "lib.py:4=edit", "--test", "python3 main.py").status).toBe(0);
    expect(it.read("lib.py")).toContain("return digest[0] % 10");
  });
});

describe("Ctrl-C", () => {
  const WAITS = 'import time\ntry: open("ready", "a").write("x"); time.sleep(100)\nfinally: open("closed", "w")';
  async function interrupted(it, command) {
    const child = spawn(process.execPath, [CLI, ...PORT, command], { cwd: it.folder });
    const stdout = child.stdout.toArray();
    await expect.poll(() => fs.existsSync(it.at("ready")), { timeout: 60_000 }).toBe(true);
    child.kill("SIGINT");
    return { status: await new Promise((resolve) => child.once("exit", resolve)), stdout: (await stdout).join("") };
  }

  test("lets an application shut down, and leads to its findings without a second run", async () => {
    const main = `import logging, lib\nprint "up"\ndef test_connection(): pass\ntest_connection()\ntry: lib.digit("a")\nexcept Exception: logging.exception("")\n${WAITS}\n`;
    const it = withLib(main);
    expect(await interrupted(it, "python3 main.py")).toEqual({
      status: 1,
      stdout: expect.stringMatching(/^lib.py:4:/),
    });
    expect([it.read("ready"), it.read("closed")]).toEqual(["x", ""]);
  });

  test("leaves a suite without a result", async () => {
    const it = withLib(suite('lib.digit("a")', WAITS));
    expect((await interrupted(it, "python3 -m unittest main")).status).toBe(130);
    expect(it.read("lib.py")).toBe(LIB);
  });
});

test("in a terminal the program reads from it, and is seen", () => {
  const it = withLib('import sys\nprint("hello", input(), sys.stdout.isatty())\n');
  const driver = "import pty, sys; pty.spawn(sys.argv[1:])";
  const command = ["-c", driver, process.execPath, CLI, "--from", "3", "--check", "--test", "python3 main.py"];
  const { stdout } = spawnSync("python3", command, { cwd: it.folder, input: "you\n", encoding: "utf8" });
  expect(stdout).toContain("hello you True");
});

describe("a repair that makes a passing test fail", () => {
  const HALF = "def half(box):\n    return box.size / 2\n";
  const box = (size) => `lib.half(types.SimpleNamespace(**json.loads('{"size": ${size}}')))`;
  const source = `import json, types\n${suite(`"abc"[${box(2)}]`, `assert ${box("3.0")} == 1.5`, 'lib.digit("a")')}`;

  test("is taken back and offered as a choice, and the others stay", () => {
    const it = project({ "lib.py": LIB + HALF, "main.py": source });
    const { findings, tests } = it.json(...PORT, "python3 -m unittest main");
    expect(it.read("lib.py")).toBe(LIB.replace("ord(digest[0])", "digest[0]") + HALF);
    expect(tests).toMatchObject({ failuresBefore: 2, failures: 1 });
    const open = findings.filter(({ applied }) => !applied);
    expect(open).toMatchObject([{ path: "lib.py", line: 6, level: "manual", failures: 1 }]);
    expect(open[0].message).toContain("main.A.test_1 no longer passed");
    expect(it.run("--all", "--diff", "--apply", "lib.py:6=floor").stdout).toContain("box.size // 2");
    expect(it.run("--undo").status).toBe(0);
    expect(it.read("lib.py")).toBe(LIB + HALF);
  });

  test("or hang, is taken back too", () => {
    const main = `${source}        while ${box("3.0")} == 1: pass\n`;
    const it = project({ "lib.py": LIB + HALF, "main.py": main });
    expect(it.run("--test-timeout", "5", ...PORT, "python3 -m unittest main").status).toBe(2);
    expect(it.read("lib.py")).toBe(LIB + HALF);
  });
});

test("where the probe stopped watching a function, the repair is a choice", () => {
  const main =
    "import json\ndef half(size): return size / 2\nfor size in json.loads(str([2] * 2000 + [3.0])): half(size)\n'abc'[half(json.loads('2'))]\n";
  const it = project({ "main.py": main });
  const { findings } = it.json(...PORT, "python3 main.py");
  expect(findings).toMatchObject([{ line: 2, level: "manual", failures: 1 }]);
  expect(findings[0].choices[0].name).toBe("floor");
  expect(findings[0].message).toContain("Only the first calls of half were watched");
  expect(it.read("main.py")).toBe(main);
});

test("None that was seen in a sort has both choices", () => {
  const main = 'import json\nrows = json.loads("[2, null, 1]")\nprint(sorted(rows))\n';
  const it = project({ "main.py": main });
  it.run("--all", "--from", "3", "--write", "--apply", "main.py:3=none-last", "--test", "python3 main.py");
  expect(it.spawn("python3", ["main.py"]).stdout).toBe("[1, 2, None]\n");
});

test("a table of tests that fail at one line is one finding", () => {
  const main = `import unittest
class A(unittest.TestCase):
    def check(self, n): self.assertEqual(n, -1)
    def read(self, n): getattr(self, "field%d" % n)
for n in range(5000):
    setattr(A, "test_a%d" % n, lambda self, n=n: self.check(n))
    setattr(A, "test_b%d" % n, lambda self, n=n: self.read(n))
unittest.main()
`;
  expect(checked(withLib(main)).findings).toMatchObject([3, 4].map((line) => ({ line, failures: 5000 })));
});

test.each([
  ["a new file", "'table.py'", {}],
  ["a file that is there", "'table.py'", { "table.py": "SIZE = 10L\n" }],
  ["a file with a new name each time", "'table%d.py' % __import__('os').getpid()", {}],
])("tests that generate %s cause no further rounds", (_, name, files) => {
  const it = withLib(suite('lib.digit("a")', `with open(${name}, 'w') as file: file.write('SIZE = 10L')`), files);
  const { stdout, stderr } = it.run(...PORT, "python3 -m unittest main");
  expect(stderr.match(/Running the tests/g)).toHaveLength(3);
  expect(stdout).toContain("The tests write this file");
});

test("a run that wrote nothing runs the tests once", () => {
  const { stderr } = withLib(suite("pass")).run(...PORT, "python3 -m unittest main");
  expect(stderr.match(/Running the tests/g)).toHaveLength(1);
});

test("a process that is given an environment is no warning", () => {
  const it = project({ "main.py": 'import os, subprocess\nsubprocess.call(["true"], env=dict(os.environ))\n' });
  expect(it.json("--all", "--from", "3", "--check", "--test", "python3 main.py").findings).toEqual([]);
});

test("repairs that could not be tried are left out", async () => {
  const answers = [true, undefined];
  expect(await harmlessAmong([..."abcdefgh"], async () => answers.shift())).toEqual([..."abcd"]);
});
