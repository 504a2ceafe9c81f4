import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { project, pythonFiles, ROOT } from "./helpers.ts";

// Each program must print on Python 3 what it printed on Python 2.7, which scripts/record-programs.mjs recorded.

// The findings of `safe` are all safe, those of `review` need --unsafe, and those of `all` need --all too.
describe.each(["safe", "review", "all"])("a program in %s/", (level) => {
  const folder = path.join(ROOT, "tests/programs", level);
  const names = fs.readdirSync(folder).filter((name) => !name.endsWith(".out"));
  const scope = level === "all" ? ["--all"] : [];
  const flags = ["--from", "2", ...scope, "--write", ...(level === "safe" ? [] : ["--unsafe"])];

  test.each(names)("%s", (name) => {
    const place = path.join(folder, name);
    const files = name.endsWith(".py") ? { "main.py": fs.readFileSync(place, "utf8") } : pythonFiles(place);
    const expected = fs.readFileSync(`${place.replace(/\.py$/, "")}.out`, "utf8");
    const printed = ({ spawn }) => {
      const { stdout, stderr } = spawn("python3", ["-B", "-W", "ignore", "main.py"]);
      return stdout + stderr;
    };

    const once = project(files);
    expect(once.run(...flags).stdout).toBe("");
    expect(printed(once)).toBe(expected);
    expect(once.json("--from", "2", ...scope).findings).toEqual([]);

    const staged = project(files);
    for (const file of Object.keys(files).reverse()) staged.run("--from", "2", ...scope, "--write", file);
    for (const file of level === "safe" ? [] : Object.keys(files)) staged.run(...scope, "--write", "--unsafe", file);
    expect(printed(staged)).toBe(expected);
  });
});
