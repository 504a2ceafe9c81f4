// Opens the review on a temporary copy of examples/shop.
import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const inRepository = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const copy = mkdtempSync(join(tmpdir(), "classport-demo-"));
cpSync(inRepository("examples/shop"), copy, { recursive: true });
const { status } = spawnSync(process.execPath, [inRepository("dist/cli.js"), "--all", ...process.argv.slice(2)], {
  cwd: copy,
  stdio: "inherit",
});
console.error(`The copy is in ${copy}`);
// Findings that are left are no failure of the demo.
process.exit(status === 1 ? 0 : (status ?? 2));
