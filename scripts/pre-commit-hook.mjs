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
  });
await import(cli);
