import { expect, test } from "vitest";
import { migrateSource } from "../src/index.ts";
import { project } from "./helpers.ts";

const OLD = "for n in xrange(3):\n    total = long(n)\n";
const rulesOf = (source, options = {}) =>
  migrateSource(source, { from: 2, all: true, ...options }).findings.map(({ rule }) => rule);

test("a finding names its rule", () => {
  expect(rulesOf(OLD)).toEqual(["old-builtins/range", "old-builtins/long"]);
});

test.each([
  [{ only: ["old-builtins/long"] }, ["old-builtins/long"]],
  [{ only: ["old-builtins/long", "old-builtins"] }, ["old-builtins/range", "old-builtins/long"]],
  [{ skip: ["old-builtins/long"] }, ["old-builtins/range"]],
])("%j chooses rules", (options, rules) => expect(rulesOf(OLD, options)).toEqual(rules));

test("an ignore comment takes a rule", () => {
  const source = "total = long(max(xrange(3)))  # classport: ignore[old-builtins/long]\n";
  expect(rulesOf(source)).toEqual(["old-builtins/range"]);
});

test("--explain takes a rule, and an unknown one is a usage error", () => {
  const { run } = project({ "a.py": OLD });
  expect(run("--explain", "old-builtins/long")).toMatchObject({ status: 0, stdout: expect.stringContaining("long") });
  expect(run("--only", "old-builtins/lang")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("unknown rule"),
  });
});

test("a user's rule without a name is reported under its transform, and runs once", () => {
  const it = project({
    "a.py": "f(1)\n",
    "wrap.mjs": `import { defineTransform, on, rule, safe, wrap } from "classport";
      export default defineTransform({ name: "wrap", summary: "", rules: [rule(on.name("f"), (node) => safe(node, "Wrap.", wrap(node, "g(", ")")))] });`,
  });
  expect(it.json("--transform", "wrap.mjs", "--write").findings).toMatchObject([{ rule: "wrap", applied: true }]);
  expect(it.read("a.py")).toBe("g(f)(1)\n");
});

const declining = (ids) => ({
  ".classport/classes.json": '{"version":2}',
  ".classport/declined/a.py.json": JSON.stringify({ version: 2, findings: ids }),
});

// These ids are as format 2 stored them when a transform's safe findings in a file were one.
test("a declined bundle stays declined now that it is a finding for each rule", () => {
  const source = "for n in xrange(3):\n    print long(n)\n";
  const it = project({ "a.py": source, ...declining(["old-builtins:496fvc1b99yt2:1"]) });
  it.run("--all", "--from", "2", "--write", "--unsafe");
  expect(it.read("a.py")).toBe("for n in xrange(3):\n    print(long(n))\n");
});

test("one rule's findings can be declined without the others of its transform", () => {
  const [first] = project({ "a.py": OLD }).json("--all", "--from", "2").findings;
  const it = project({ "a.py": OLD, ...declining([first.id]) });
  for (const _ of [1, 2]) it.run("--all", "--from", "2", "--write");
  expect(it.read("a.py")).toBe("for n in xrange(3):\n    total = int(n)\n");
});

test("a declined finding stays declined when its level changes", () => {
  const [manual] = project({ "a.py": "from other import size\nhalf = size / 2\n" }).json(
    "--all",
    "--from",
    "2",
  ).findings;
  const it = project({ "a.py": "size = 7\nhalf = size / 2\n", ...declining([manual.id]) });
  expect([manual.level, it.json("--all", "--from", "2", "--write").findings]).toMatchObject([
    "manual",
    [{ level: "safe", declined: true, applied: false }],
  ]);
});

test("a cmp() of classes says that Python 3 cannot order those", () => {
  const { findings } = migrateSource("order = cmp(type(a), b.__class__)\n", { from: 2, all: true });
  expect(findings).toMatchObject([{ level: "review", message: expect.stringContaining("classes") }]);
});
