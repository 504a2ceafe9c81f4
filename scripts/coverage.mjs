// Runs the tests with counters, in their own process and in the command's. Prints the branch coverage of each folder, and
// each guard that never fired: an `if` that returns or continues on its own line.
import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { instrumented, isSource } from "./instrument.mjs";

process.chdir(path.join(import.meta.dirname, ".."));
const counts = fs.mkdtempSync(path.join(os.tmpdir(), "classport-coverage-"));
const counting = { env: { ...process.env, CLASSPORT_COVERAGE: counts }, stdio: ["ignore", 2, 2] };
execFileSync("npm", ["run", "--silent", "build"], counting);
// The build runs classport to warm its cache, and that is no test.
for (const name of fs.readdirSync(counts)) fs.rmSync(path.join(counts, name));
const { status } = spawnSync("npx", ["vitest", "run"], counting);
execFileSync("npm", ["run", "--silent", "build"]);
const taken = new Set();
for (const name of fs.readdirSync(counts))
  for (const line of fs.readFileSync(path.join(counts, name), "utf8").split("\n")) taken.add(line);
fs.rmSync(counts, { recursive: true });

const GUARD = /^\s*(\} else )?if \(.*\) (return|continue)\b.*;$/;
const files = ["src", "transforms"]
  .flatMap((top) => fs.readdirSync(top, { recursive: true }).map((name) => path.resolve(top, name)))
  .filter((file) => isSource(file) && !file.endsWith(".d.ts"));
const branches = files.sort().flatMap((file) => {
  const lines = fs.readFileSync(file, "utf8").split("\n");
  return Object.entries(instrumented(file).branchMap).flatMap(([id, { type, line, locations }]) =>
    locations.map((_, side) => ({
      folder: path.relative(".", file).split(path.sep).slice(0, 2).join("/"),
      isTaken: taken.has(`${file} ${id} ${side}`),
      guard:
        type === "if" &&
        side === 0 &&
        GUARD.test(lines[line - 1]) &&
        `${path.relative(".", file)}:${line}: ${lines[line - 1].trim()}`,
    })),
  );
});

const share = (some) => `${some.filter(({ isTaken }) => isTaken).length} of ${some.length}`;
const guards = branches.filter(({ guard }) => guard);
for (const { guard } of guards.filter(({ isTaken }) => !isTaken)) console.log(guard);
for (const name of new Set(branches.map(({ folder }) => folder)))
  console.log(`${name}: ${share(branches.filter(({ folder }) => folder === name))} branches`);
console.log(`In all, ${share(branches)} branches were taken, and ${share(guards)} guards fired.`);
process.exit(status);
