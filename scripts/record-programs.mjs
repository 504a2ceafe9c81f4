// Records what tests/programs and the proofs print on Python 2.7. Build first, and then:
//   node scripts/record-programs.mjs PYTHON2.7
import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { migrateSource } from "../dist/index.js";
import { digestOf, loneProgramsOfPython2, PREPARED, proofsOf, RECORDED, runProgram, writeFiles } from "./proofs.mjs";
import { FOLDERS } from "./transform-folders.mjs";

for (const level of ["safe", "review", "all", "tested"]) {
  const folder = fileURLToPath(new URL(`../tests/programs/${level}`, import.meta.url));
  for (const name of readdirSync(folder).filter((it) => !it.endsWith(".out"))) {
    const program = name.endsWith(".py") ? name : join(name, "main.py");
    const output = execFileSync(process.argv[2], ["-B", "-W", "ignore", program], { cwd: folder });
    writeFileSync(join(folder, `${name.replace(/\.py$/, "")}.out`), output);
  }
}

const example = fileURLToPath(new URL("../examples/shop", import.meta.url));
const printed = execFileSync(process.argv[2], ["-B", "till.py"], { cwd: example });
writeFileSync(new URL("../tests/programs/shop.out", import.meta.url), printed);

function printedBy({ title, files, runsOn }) {
  const folder = mkdtempSync(join(tmpdir(), "classport-"));
  writeFiles(folder, files);
  const { status, stdout, stderr } = runProgram(runsOn === 2 ? process.argv[2] : "python3", folder);
  rmSync(folder, { recursive: true });
  if (status !== 0) throw new Error(`${title} fails:\n${stderr}`);
  return [title, stdout];
}

const transforms = [...FOLDERS.keys()].sort();
const programs = transforms.flatMap(proofsOf).flatMap(({ proof, twins }) => [proof, ...twins]);
writeFileSync(RECORDED, `${JSON.stringify(Object.fromEntries(programs.map(printedBy)), null, 2)}\n`);

function prepared([title, source]) {
  const { output } = migrateSource(source, { from: 2, all: true, keep2: true, unsafe: true });
  const [before, after] = [source, output].map(
    (text) => printedBy({ title, files: { "main.py": text }, runsOn: 2 })[1],
  );
  if (before !== after) throw new Error(`${title} prints something else after --keep-2:\n${after}\n${output}`);
  return [title, digestOf(output)];
}

writeFileSync(PREPARED, `${JSON.stringify(Object.fromEntries(loneProgramsOfPython2().map(prepared)), null, 2)}\n`);
