#!/usr/bin/env node
// pre-commit's Node support installs globally from git, and npm cannot build a package that way.
// So the hook builds its own clone on first use.
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";

const cli = new URL("../dist/cli.js", import.meta.url);
if (!existsSync(cli))
  execFileSync("npm", ["ci", "--include=dev", "--silent"], {
    cwd: fileURLToPath(new URL("..", import.meta.url)),
    stdio: "inherit",
    // There npm is a batch file.
    shell: process.platform === "win32",
  });
// pre-commit puts the files after the user's options, with no `--` between them.
process.argv = process.argv.map((it) => (it.startsWith("-") && it !== "-" && existsSync(it) ? `./${it}` : it));
await import(cli);
