import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { BUILT_IN, REST_OF_PORT } from "../transforms/index.ts";
import { checkout, pythonFiles, ROOT, seeded } from "./helpers.ts";

// In whatever order a port is done, the program ends up printing what it printed on Python 2.7.

const FOLDER = path.join(ROOT, "tests/programs/all");
const TRANSFORMS = [...BUILT_IN, ...REST_OF_PORT].map(({ name }) => name);
const ROUNDS = Number(process.env.FUZZ ?? 1);
const STEPS = 6;

/** Python's own `unparse` stands in for a formatter: it changes quotes, brackets and line breaks. This also drops `u`. */
const FORMATTER = `
import ast, sys
for name in sys.argv[1:]:
    try:
        tree = ast.parse(open(name, "rb").read())
    except SyntaxError:
        continue
    for node in ast.walk(tree):
        if isinstance(node, ast.Constant):
            node.kind = None
    open(name, "w", encoding="utf-8").write(ast.unparse(tree) + "\\n")`;

function team(files, random) {
  const pick = (items) => items[Math.floor(random() * items.length)];
  const state = { it: checkout(files), main: "main.py" };
  const names = () => Object.keys(pythonFiles(state.it.folder));
  const port = (...args) => state.it.run("--from", "2", "--write", ...args);
  const isPorted = (name) => state.it.json("--all", "--from", "2", name).findings.length === 0;
  const steps = {
    safe: () => port("--all"),
    transform: () => port("--unsafe", "--only", pick(TRANSFORMS)),
    file: () => port("--all", "--unsafe", pick(names())),
    format: () => state.it.spawn("python3", ["-W", "ignore", "-c", FORMATTER, ...names().filter(isPorted)]),
    rename() {
      fs.renameSync(state.it.at(state.main), state.it.at(`x${state.main}`));
      state.main = `x${state.main}`;
    },
    clone() {
      state.it.commit();
      const clone = checkout();
      clone.git("fetch", state.it.folder, "main");
      clone.git("reset", "--hard", "FETCH_HEAD");
      state.it = clone;
    },
  };
  return { state, steps, port, next: () => pick(Object.keys(steps)) };
}

const PROGRAMS = fs.readdirSync(FOLDER).filter((name) => !name.endsWith(".out"));
const SEEDS = Array.from({ length: 2 * ROUNDS }, (_, index) => index + 1);

test.each(PROGRAMS.flatMap((name, index) => SEEDS.map((seed) => [name, 7919 * seed + 104729 * index])))(
  "%s, with seed %d",
  (name, seed) => {
    const place = path.join(FOLDER, name);
    const files = name.endsWith(".py") ? { "main.py": fs.readFileSync(place, "utf8") } : pythonFiles(place);
    const { state, steps, port, next } = team(files, seeded(seed));
    const order = Array.from({ length: STEPS }, next);
    for (const step of order) steps[step]();
    port("--all", "--unsafe");
    steps.format();
    port("--all", "--unsafe");
    const { stdout, stderr } = state.it.spawn("python3", ["-B", "-W", "ignore", state.main]);
    expect(stdout + stderr, order.join()).toBe(fs.readFileSync(`${place.replace(/\.py$/, "")}.out`, "utf8"));
  },
);
