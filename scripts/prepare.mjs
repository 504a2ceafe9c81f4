// npm runs this after installing a checkout, and before packing one.
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";

// A global install from git, as pre-commit makes, installs the build tools globally too, where they are not found.
if (!existsSync("node_modules/esbuild")) {
  const flags = ["--global=false", "--location=project", "--prefix=.", "--include=dev", "--ignore-scripts"];
  execFileSync(process.execPath, [process.env.npm_execpath, "ci", ...flags], { stdio: "inherit" });
}
execFileSync(process.execPath, ["scripts/build.mjs", "--types"], { stdio: "inherit" });
