// Records what each of tests/programs prints on Python 2.7:  node scripts/record-programs.mjs PYTHON2.7
import { execFileSync } from "node:child_process";
import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

for (const level of ["safe", "review", "all"]) {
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
