import { describe, expect, test } from "vitest";
import { migrateSource } from "../src/index.ts";
import { checkout, project } from "./helpers.ts";

const SOURCE = `def share(total, count):
    return total / count


def mean(amount, rows):
    return amount / rows


print "done"
`;
const ALL = ["--all", "--from", "2"];

describe("--apply", () => {
  test("JSON and the text report name the choices, with keep last", () => {
    const { json, run } = project({ "a.py": SOURCE });
    const names = json(...ALL).findings.map(({ choices }) => choices.map(({ name }) => name).join());
    expect(names).toEqual(["floor,by-type,keep", "floor,by-type,keep", "edit,keep"]);
    expect(run(...ALL, "--check").stdout).toContain("Choices: floor, by-type, keep.");
  });

  test.each([
    [["a.py:2=floor"], ["total // count"]],
    [["division/integers=floor"], ["total // count", "amount // rows"]],
    [["division=floor", "a.py:6=keep"], ["total // count"]],
    [["a.py:6=keep", "division=floor"], ["total // count"]],
    [["print-statement"], ['print("done")']],
  ])("%j makes only %j", (requests, edits) => {
    const { run, read } = project({ "a.py": SOURCE });
    run(...ALL, "--write", ...requests.flatMap((it) => ["--apply", it]));
    const changed = read("a.py")
      .split("\n")
      .filter((line) => !SOURCE.includes(line));
    expect(changed.map((line) => line.replace("    return ", ""))).toEqual(edits);
  });

  test("an id from a run that wrote names the finding in the written file", () => {
    const { json, run, read } = project({ "a.py": "def f(a, b):\n    print a / b\n" });
    const { id } = json(...ALL, "--write").findings.find(({ applied }) => !applied);
    expect(run(...ALL, "--write", "--apply", `${id}=floor`).status).toBe(0);
    expect(read("a.py")).toContain("print(a // b)");
  });

  test("--diff shows one edit, and writes nothing", () => {
    const { run, read } = project({ "a.py": SOURCE });
    expect(run(...ALL, "--diff", "--apply", "a.py:6=floor").stdout.match(/^\+ .*/gm)).toEqual([
      "+    return amount // rows",
    ]);
    expect(read("a.py")).toBe(SOURCE);
  });

  test.each([
    [["a.py:3=floor"], "no open finding has this id, place or rule"],
    [["a.py:2"], "a choice is needed"],
    [["a.py:2=ceiling"], 'there is no choice "ceiling"'],
    [["a.py:2=floor", "a.py:2=keep"], "in another way"],
  ])("%j is refused, and nothing is written", (requests, cause) => {
    const { run, read } = project({ "a.py": SOURCE });
    const { status, stderr } = run(
      ...ALL,
      "--write",
      ...["print-statement", ...requests].flatMap((it) => ["--apply", it]),
    );
    expect([status, read("a.py")]).toEqual([2, SOURCE]);
    expect(stderr).toContain(cause);
  });

  test("it needs a mode that edits", () => {
    expect(project({ "a.py": SOURCE }).run("--check", "--apply", "division=floor").status).toBe(2);
  });

  test("the API takes the same requests", () => {
    const { output } = migrateSource(SOURCE, { all: true, from: 2, apply: ["division/integers=floor"] });
    expect(output).toBe(SOURCE.replaceAll("/", "//"));
  });
});

describe("keep", () => {
  function kept() {
    const it = checkout({ "a.py": SOURCE });
    it.run(...ALL, "--write", "--apply", "division=keep");
    it.run(...ALL, "--write");
    it.commit();
    return it;
  }

  test("it adds nothing to the code, and holds in a clone, after a formatter and after a rename", () => {
    const { read, folder } = kept();
    expect(read("a.py")).toBe(SOURCE.replace('print "done"', 'print("done")'));
    const clone = project();
    clone.spawn("git", ["clone", "-q", folder, "."]);
    clone.write("a.py", `import os\n${read("a.py").replace("total / count", "(\n        total/count\n    )")}`);
    expect(clone.run("--all", "--check").status).toBe(0);
    clone.spawn("git", ["mv", "a.py", "b.py"]);
    expect(clone.run("--all", "--check").status).toBe(0);
  });

  test("on a line it means the gravest finding, which stays kept when an edit moves it", () => {
    const { run, read } = project({ "a.py": "def f(d, a, b):\n    print d.has_key(a / b)\n" });
    expect(run(...ALL, "--write", "--apply", "a.py:2=keep").stderr).toContain("Kept 1 finding");
    run(...ALL, "--write", "--unsafe");
    expect(read("a.py")).toContain("print(a / b in d)");
    expect(run(...ALL, "--check").status).toBe(0);
  });

  test("a class stays kept when the port changes its bases", () => {
    const { run, read } = project({ "a.py": "class A(file, object):\n    pass\n" });
    run("--from", "2", "--write", "--apply", "moved-bases=keep");
    run("--from", "2", "--write", "--unsafe");
    expect([read("a.py"), run("--check").status]).toEqual(["class A(file):\n    pass\n", 0]);
  });

  test("a line of a packaging file stays kept when lines come above it", () => {
    const { run, write } = project({ "requirements.txt": "six\n", "a.py": "" });
    const drop = ["--drop-2", "--from", "3"];
    expect(run(...drop, "--write", "--apply", "project-files=keep").stderr).toContain("Kept 1 finding");
    write("requirements.txt", "attrs\nsix\n");
    expect(run(...drop, "--check").status).toBe(0);
  });

  test("--undo takes it back", () => {
    const { run, read } = project({ "a.py": SOURCE });
    run(...ALL, "--write");
    run(...ALL, "--write", "--apply", "division=keep");
    run("--undo");
    expect([run(...ALL, "--check").status, read("a.py").includes('print("done")')]).toEqual([1, true]);
  });

  test("--kept lists it, and --reopen makes it count again", () => {
    const { run } = kept();
    const listing = run("--all", "--kept");
    expect([listing.status, listing.stdout.match(/^a\.py:\d+/gm)]).toEqual([0, ["a.py:2", "a.py:6"]]);
    run("--all", "--reopen", "a.py:6");
    expect(run("--all", "--check").stdout.match(/^a\.py:\d+/gm)).toEqual(["a.py:6"]);
  });
});
