// Runs the table's examples on 2.7, and their ports on each Python 3, for tests/library.test.ts. Build first, and then:
//   node scripts/record-library.mjs PYTHON2.7 PYTHON3.8 ... PYTHON3.15
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { createJiti } from "jiti";
import { migrateSource } from "../dist/index.js";
import { dottedNamesIn, examplesOf, prefixesOf, programFor } from "./library-examples.mjs";

const here = (name) => fileURLToPath(new URL(name, import.meta.url));
const [python2, ...python3s] = process.argv.slice(2);
const jiti = createJiti(import.meta.url);
const { ROWS, hasSuccessor } = await jiti.import("../src/python/library/table.ts");
const { CHANGED_ROWS } = await jiti.import("../src/python/library/rows/changed.ts");

function run(python, programs) {
  const options = { input: JSON.stringify(programs), env: { PATH: process.env.PATH, TZ: "UTC" }, stdio: "pipe" };
  return JSON.parse(execFileSync(python, ["-S", "-B", here("run-examples.py")], options));
}

const examples = [...new Set(examplesOf([...ROWS, ...CHANGED_ROWS]).map(({ example }) => example))];
const asked = [...new Set(examples.flatMap((it) => dottedNamesIn(it).flatMap(prefixesOf)))];
const imports = run(
  python2,
  asked.map((name) => `import ${name}\nvalue = None`),
).outcomes;
const modules = new Set(asked.filter((_, index) => imports[index][0] !== "error"));
const programs = examples.map((it) => programFor(it, (name) => modules.has(name)));
const ports = programs.map((it) => migrateSource(it, { from: 2, all: true, unsafe: true }).output);
const old = run(python2, programs).outcomes;
const runs = python3s.map((python) => run(python, ports));
const options = { from: 2, all: true, unsafe: true, skip: ["changed-behaviour"] };
const withoutRemedies = programs.map((it) => migrateSource(it, options).output);
const runsWithoutRemedies = python3s.map((python) => run(python, withoutRemedies));
const prepared = programs.map((it) => migrateSource(it, { from: 2, all: true, unsafe: true, keep2: true }).output);
const stillOld = run(python2, prepared).outcomes;
const changed = new Set(examplesOf(CHANGED_ROWS).map(({ example }) => example));

// The other rows only say what type a result has, and its value may be this machine's.
const compared = new Set(examplesOf(ROWS.filter(hasSuccessor)).map(({ example }) => example));

const lines = examples.map((example, index) => {
  const kept = ([type, value]) =>
    compared.has(example) || changed.has(example) || type === "error" ? [type, value] : [type];
  const distinct = (all) => [
    ...new Map(all.map(({ outcomes }) => kept(outcomes[index])).map((it) => [it.join(), it])).values(),
  ];
  const record = {
    program: programs[index],
    port: ports[index],
    python2: kept(old[index]),
    python3: distinct(runs),
    prepared:
      prepared[index] === programs[index] ? undefined : { port: prepared[index], python2: kept(stillOld[index]) },
    withoutRemedy: changed.has(example) ? distinct(runsWithoutRemedies) : undefined,
  };
  return `${JSON.stringify(example)}: ${JSON.stringify(record)}`;
});
const versions = JSON.stringify(runs.map(({ version }) => version));
writeFileSync(
  here("../tests/library-examples.json"),
  `{"versions": ${versions}, "examples": {\n${lines.join(",\n")}\n}}\n`,
);
