import { describe, expect, test } from "vitest";
import { defineTransform, replace, safe } from "../src/index.ts";
import { placeArguments } from "../src/review/editor.ts";
import { Input } from "../src/review/input.ts";
import { guarded, press } from "../src/review/keys.ts";
import { Screen } from "../src/review/screen.ts";
import { Review } from "../src/review/state.ts";
import { toAnsi, widthOf } from "../src/review/styled.ts";
import { ReviewFiles } from "../src/run/review-files.ts";
import { Session } from "../src/run/session.ts";
import { CLI, project } from "./helpers.ts";

const classes = (names, base = "(object)") => [...names].map((name) => `class ${name}${base}: pass\n`).join("");

function reviewOf(files, it = project(files), options = {}) {
  const session = new Session(it.folder, { from: 2, ...options });
  const results = Object.keys(files).map((name) =>
    session.migrate({ file: it.at(name), path: name, root: it.folder }, "review"),
  );
  const review = new Review(results, new ReviewFiles(new Map([[it.folder, session]])), session.transforms);
  return {
    ...it,
    review,
    type: (...keys) => keys.map((key) => press(review, key, 10)).at(-1),
    screen: (width = 80, hasColour = false) =>
      new Screen(review, hasColour)
        .rows({ width, height: 23 })
        .map((row) => toAnsi(row, width, hasColour))
        .join("\n"),
    outputs: () => review.results().map(({ change }) => change?.after.toString()),
  };
}

test.each([
  [["y", "n", "y"], "AC"],
  [["enter", "enter"], ""],
  [["n", "a"], "BC"],
  [["y", "d", "y"], "AD"],
  [["y", "y", "k", "n"], "A"],
  [["y", "y", "u", "u", "j", "y"], "B"],
  [["n", "s"], "BCD"],
  [["/", "b", ".", "enter", "s"], "D"],
  [["o", "tab", "down", "y"], "ABC"],
  [["j", "j", "j", "y", "y", "y"], "D"],
])("the keys %j accept %j", (keys, accepted) => {
  const { type, outputs } = reviewOf({ "a.py": classes("ABC"), "b.py": classes("D") });
  type(...keys);
  expect(
    outputs()
      .join("")
      .match(/\w(?=: pass)/g)
      ?.join("") ?? "",
  ).toBe(accepted);
});

test("many findings begin with the overview", () => {
  const { screen, type } = reviewOf({ "a.py": classes("ABCDEFGHIJKL") });
  expect(screen()).toMatch(/object-base +12 +· +· +· +·/);
  type("s");
  expect(screen()).toContain("q writes the 12 accepted findings");
});

test("without colour, carets mark the changed words; a wide terminal has two sides", () => {
  const { screen } = reviewOf({ "a.py": classes("A") });
  expect(screen()).toContain("1   - class A(object): pass\n             ^^^^^^^^\n  1 + class A: pass");
  expect(screen(160)).toMatch(/1 - class A\(object\): pass +│ 1 \+ class A: pass/);
  expect(screen(80, true)).toContain("\x1b[35mclass\x1b[0m");
});

test("a manual finding is shown in its code, and cannot be accepted", () => {
  const { screen, type, outputs } = reviewOf({ "a.py": "class A:\n\tdef __coerce__(s, o): pass\n" });
  expect(screen()).toContain("2 >         def __coerce__(s, o): pass\n                ^^^^^^^^^^");
  type("y");
  expect(outputs()).toEqual([undefined]);
});

test("no row is too wide, and no control character gets through", () => {
  const { screen } = reviewOf({ "a.py": `# \x1b]0;x\x07 \u009b ${"漢字".repeat(60)}\n${classes("A")}` });
  expect(screen()).toContain("# \\x1b]0;x\\x07 \\x9b 漢字");
  expect(Math.max(...screen(60).split("\n").map(widthOf))).toBe(60);
});

test("a search that finds nothing says how to go on", () => {
  const { screen, type } = reviewOf({ "a.py": classes("A") });
  type("/", "z");
  expect(screen()).toMatch(/Part of a path or rule: z▏[\s\S]*Esc clear/);
  type("enter", "enter");
  expect(screen()).toContain("No finding matches. c clears the filter.");
});

test("an overview without safe findings counts the open ones", () => {
  const { screen, type } = reviewOf({ "a.py": "def f(d): return d.has_key(1)\n" }, undefined, { all: true });
  type("o");
  expect(screen()).toContain("Enter goes through the 1 open finding.");
});

test("q writes, and Ctrl-Z suspends; other control keys do nothing", () => {
  const { type } = reviewOf({ "a.py": classes("A") });
  const keys = [..."czy"].map((letter) => new Input().read(letter, { ctrl: true }).keys);
  expect(keys).toEqual([["interrupt"], ["suspend"], []]);
  expect([type("suspend"), type("q")]).toEqual(["suspend", "write"]);
});

test("an added line has an empty left side", () => {
  const files = { "a.py": "class A(object):\n  def __eq__(s, o): pass\n" };
  expect(reviewOf(files, undefined, { only: ["eq-hash"] }).screen(160)).toMatch(/^ +│ \d \+ +def __ne__/m);
});

test("lines with little in common get no carets", () => {
  const find = (module) => [safe({ start: 0, end: 1 }, "other", replace(module.statement(0).value, "zzz.yyy"))];
  const transforms = [defineTransform({ name: "own", summary: "", find })];
  const shown = reviewOf({ "a.py": "first(1)\n" }, undefined, { transforms }).screen();
  expect([shown.includes("+ zzz.yyy"), shown.includes("^")]).toEqual([true, false]);
});

test.each([
  ["a very long line", `class A(object): x = "${"a".repeat(30_000)}"\n`],
  ["a very long statement above", `x = [\n${"1,\n".repeat(10_000)}]\n${classes("A")}`],
])("code beside %s is shown without colours", (_, source) => {
  const shown = reviewOf({ "a.py": source }).screen(80, true);
  expect([shown.includes("class"), shown.includes("\x1b[35mclass")]).toEqual([true, false]);
});

test("an edit in the middle loses neither itself nor earlier decisions", () => {
  const { type, write, review, outputs } = reviewOf({ "a.py": classes("ABC") });
  expect(type("y", "n", "e")).toBe("edit");
  write("a.py", `# mine\n${classes("ZABC")}`);
  review.reload(review.current.file);
  type("y");
  expect(outputs()).toEqual([`# mine\n${classes("Z")}${classes("A", "")}${classes("B")}${classes("C", "")}`]);
});

test("accepting a finding accepts those that it needs", () => {
  const { type, outputs } = reviewOf({ "a.py": "def f(): pass\nf.__doc__ = x\nf.__doc__ += y\n" });
  type("j", "y");
  expect(outputs()[0]).toContain("doc + y)\n@_doc(x)\ndef f(): pass\n");
});

describe("in a terminal", () => {
  // Each key is sent once the program has drawn, and is waiting.
  const DRIVER = `
import fcntl, os, pty, select, struct, sys, termios
pid, terminal = pty.fork()
if pid == 0:
    os.execvp(sys.argv[2], sys.argv[2:])
keys, seen, drawn = list(sys.argv[1]), b"", 0
while True:
    if select.select([terminal], [], [], 0.4)[0]:
        try:
            chunk = os.read(terminal, 65536)
        except OSError:
            break
        if not chunk:
            break
        seen += chunk
    elif keys and (b"help" in seen[drawn:] or b"go back" in seen[drawn:]):
        drawn = len(seen)
        key = keys.pop(0)
        if key == "+":
            fcntl.ioctl(terminal, termios.TIOCSWINSZ, struct.pack("4H", 30, 160, 0, 0))
        else:
            os.write(terminal, key.encode())
sys.stdout.buffer.write(seen)
sys.exit(os.waitpid(pid, 0)[1] >> 8)`;
  const drive = (it, keys, env = {}) =>
    it.spawn("python3", ["-c", DRIVER, keys, process.execPath, CLI], {
      env: { ...process.env, TERM: "xterm", CI: "true", ...env },
      timeout: 60_000,
    });

  test("q writes, restores the screen, and the next review skips what was declined", () => {
    const it = project({ "a.py": classes("ABC") });
    const { status, stdout } = drive(it, "ynq");
    expect([status, it.read("a.py")]).toEqual([1, classes("A", "") + classes("BC")]);
    expect(stdout.split("\x1b[?1049l")[1]).toContain("Applied 1 finding in 1 file");
    drive(it, "yq");
    it.run("--write");
    expect(it.read("a.py")).toBe(classes("A", "") + classes("B") + classes("C", ""));
    it.run("--write", "--include-declined");
    expect(it.read("a.py")).toBe(classes("ABC", ""));
  });

  test("Ctrl-C writes nothing", () => {
    const it = project({ "a.py": classes("AB") });
    expect([drive(it, "y\x03d").status, it.read("a.py")]).toEqual([130, classes("AB")]);
  });

  test("a terminal that grows is drawn again, after it is cleared", () => {
    const [, redrawn] = drive(project({ "a.py": classes("AB") }), "+\x03").stdout.split("\x1b[2J");
    expect(redrawn).toContain("─".repeat(160));
  });

  test("e opens the editor at the line", () => {
    const it = project({ "a.py": classes("AB"), "editor.sh": 'echo "# opened at $1" >> "$2"' });
    drive(it, "yeyq", { EDITOR: "sh editor.sh" });
    expect(it.read("a.py")).toBe(`${classes("AB", "")}# opened at +2\n`);
  });
});

test("decisions come back in the next review, for the files that have not changed", () => {
  const files = { "a.py": classes("AB"), "b.py": classes("C") };
  const first = reviewOf(files);
  first.type("y", "n", "y");
  first.write("b.py", `${classes("C")}x = 1\n`);
  const second = reviewOf(files, first);
  expect(second.screen()).toContain("Restored 2 decisions");
  expect(second.outputs()).toEqual([classes("A", "") + classes("B"), undefined]);
});

test.each([
  [["interrupt"], "leave"],
  [["y", "interrupt"], undefined],
  [["y", "interrupt", "d"], "discard"],
  [["y", "interrupt", "k"], "leave"],
  [["y", "interrupt", "interrupt"], "leave"],
  [["y", "interrupt", "q"], undefined],
])("the keys %j ask for %s", (keys, request) => {
  expect(reviewOf({ "a.py": classes("AB") }).type(...keys)).toBe(request);
});

test("alike findings are decided together, across files", () => {
  const it = reviewOf({ "a.py": `${classes("A")}class Empty(): pass\n`, "b.py": classes("B") });
  expect(it.screen()).toContain("2 alike");
  it.type("A");
  expect(it.outputs()).toEqual([`${classes("A", "")}class Empty(): pass\n`, classes("B", "")]);
});

test("an edit that cannot be made is shown as manual, and `y` leaves it", () => {
  const files = { "a.py": "f(1)\n" };
  const find = (module) => module.names("f").map((node) => safe(node, "Break it.", replace(node, "(")));
  const it = reviewOf(files, project(files), { transforms: [defineTransform({ name: "broken", summary: "", find })] });
  expect(it.screen()).toMatch(/manual[\s\S]*would not be Python/);
  it.type("y");
  expect(it.outputs()).toEqual([undefined]);
});

test("a finding shows its own line first, and the code that it reasons from", () => {
  const bases =
    "class Base:\n    def destroy(self): 1\nclass Left(Base): pass\nclass Right(Base):\n    def destroy(self): 2\n";
  const it = reviewOf({ "a.py": "from bases import *\nclass Both(Left, Right): pass\n", "bases.py": bases });
  expect(it.screen()).toMatch(
    /class Both[\s\S]*bases.py:2 defines Base.destroy, which Python 2 finds.\n2 > +def destroy[\s\S]*bases.py:5/,
  );
  it.type("v", "tab");
  expect(it.screen()).toMatch(/bases.py:5 .*\n(.*\n){3}5 > +def destroy\(self\): 2/);
});

test("nothing is cut at 80 columns", () => {
  const it = reviewOf({ "a.py": classes("ABCDEFGHIJKL") });
  for (const key of ["y", "down", "enter", "?"]) {
    it.type(key);
    expect(it.screen()).not.toContain("…");
  }
});

test("pasted text is no command, whether or not the terminal marks it", () => {
  const marked = new Input();
  const kinds = ["[200~", "y", "[201~", "y"].map((text) => Object.keys(marked.read(text, {}))[0]);
  expect(kinds).toEqual(["pasted", "pasted", "pasted", "keys"]);
  expect(new Input().read("yyny", {})).toEqual({ keys: [..."yyny"] });
  expect(new Input().read("say yes and quit\n", {})).toHaveProperty("pasted");
});

test.each([
  ["/home/code/bin/vim", ["+3", "a.py"]],
  ["'/opt/My Editor/code' -n", ["--wait", "--goto", "a.py:3"]],
  ["gvim", ["--nofork", "+3", "a.py"]],
])("the editor %s is told the place as %j", (editor, expected) => {
  expect(placeArguments(editor, "a.py", 3)).toEqual(expected);
});

test("the findings that can do harm come first", () => {
  const { review } = reviewOf({
    "a.py": classes("A"),
    "b.py": "class B:\n    def __cmp__(self, other): pass\n    def __coerce__(self, other): pass\n",
  });
  expect(review.queue.map(({ finding }) => finding.level)).toEqual(["manual", "review", "safe"]);
  expect(review.groups.map(({ name }) => name).slice(1)).toEqual(["removed-methods", "cmp-method", "object-base"]);
});

test("a fault in a key's handler is a notice, and the decisions are still written", () => {
  const { review, type, screen, outputs } = reviewOf({ "a.py": classes("AB") });
  type("y");
  review.decide = () => {
    throw new Error("broken\x1b[2J");
  };
  guarded(review, () => type("y"));
  expect(screen()).toMatch(/That failed: broken\S*\[2J\./);
  expect(screen()).not.toContain("\x1b[2J");
  expect(outputs()).toEqual(["class A: pass\nclass B(object): pass\n"]);
});

test("Notepad gets just the file, whatever folder it is in", () => {
  expect(placeArguments('"C:\\Windows\\notepad.exe"', "a.py", 3)).toEqual(["a.py"]);
});

test("a notebook is shown with its own magics", () => {
  const cells = ["!ls -l\n%time print 1\n", "a = 1"].map((source) => ({ cell_type: "code", source }));
  const screen = reviewOf({ "a.ipynb": JSON.stringify({ cells }) }, undefined, { all: true }).screen();
  expect(screen).toMatch(/!ls -l\n[\s\S]*print\(1\) {2}# under %time/);
  expect(screen).not.toMatch(/__|\ue001/);
});

describe("choices", () => {
  const SHARE = "def share(total, count):\n    return total / count\n";
  const withAll = (files) => reviewOf(files, project(files), { all: true });

  test("a digit shows one as a diff, y takes it, and u takes it back", () => {
    const { screen, type, outputs } = withAll({ "a.py": SHARE });
    expect(screen()).toMatch(/1 floor: .*\n.*2 by-type: .*\n.*3 keep: /);
    type("1");
    expect(screen()).toContain("+     return total // count");
    expect(outputs()).toEqual([undefined]);
    type("y");
    expect(outputs()).toEqual([SHARE.replace("/", "//")]);
    type("u");
    expect(outputs()).toEqual([undefined]);
  });

  test("A takes it for all that are alike", () => {
    const { type, outputs } = withAll({ "a.py": SHARE, "b.py": SHARE });
    type("1", "A");
    expect(outputs()).toEqual([SHARE.replace("/", "//"), SHARE.replace("/", "//")]);
  });

  test("one that edits another file shows that file", () => {
    const files = { "a.py": "from b import Task\nsorted([Task(), Task()])\n", "b.py": "class Task(object): pass\n" };
    const { screen, type, outputs } = withAll(files);
    type("1");
    expect(screen()).toMatch(/b\.py[\s\S]*\+ +def __lt__/);
    type("y");
    expect(outputs()).toEqual([undefined, expect.stringContaining("def __lt__")]);
  });

  test("a choice comes back after a hang-up", () => {
    const files = { "a.py": SHARE };
    const it = project(files);
    reviewOf(files, it, { all: true }).type("1", "y");
    expect(reviewOf(files, it, { all: true }).outputs()).toEqual([SHARE.replace("/", "//")]);
  });

  test("a finding that an edit to another file took away is still shown", () => {
    const files = { "a.py": "from b import Task\nsorted([Task(), Task()])\n", "b.py": "class Task(object): pass\n" };
    const { write, review, type, screen } = withAll(files);
    type("j");
    write("b.py", "class Task(object):\n    def __lt__(self, other): return True\n");
    review.reload(review.current.file);
    type("k");
    expect(screen()).toContain("sorted([Task(), Task()])");
  });
});
