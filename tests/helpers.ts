import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { onTestFinished } from "vitest";
import { filesIn } from "../scripts/proofs.mjs";
import { FOLDERS } from "../scripts/transform-folders.mjs";

export const ROOT = path.join(import.meta.dirname, "..");
export const CLI = path.join(ROOT, "dist/cli.js");

/** A temporary folder with some files, removed when the test ends. */
export function project(files = {}) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "classport-")));
  onTestFinished(() => fs.rmSync(folder, { recursive: true, force: true }));
  const at = (name) => path.join(folder, name);
  const write = (name, content) => {
    fs.mkdirSync(path.dirname(at(name)), { recursive: true });
    fs.writeFileSync(at(name), content);
  };
  for (const [name, content] of Object.entries(files)) write(name, content);
  const spawn = (command, args, options = {}) =>
    spawnSync(command, args, { cwd: folder, encoding: "utf8", maxBuffer: 1 << 28, ...options });
  const run = (...args) => spawn(process.execPath, [CLI, ...args]);
  return {
    folder,
    at,
    write,
    spawn,
    run,
    read: (name) => fs.readFileSync(at(name), "utf8"),
    bytes: (name) => fs.readFileSync(at(name)),
    json: (...args) => JSON.parse(run("--format", "json", ...args).stdout),
  };
}

/** The Python files below a folder, by their path in it. */
export function pythonFiles(folder) {
  const names = fs
    .readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith(".py"))
    .sort();
  return Object.fromEntries(names.map((name) => [name, fs.readFileSync(path.join(folder, name), "utf8")]));
}

/** The texts that Python 3 does not compile, each with the reason. */
export function uncompilable(texts) {
  const script = `
import json, sys, warnings
warnings.simplefilter("ignore")
failures = []
for text in json.load(sys.stdin):
    try:
        compile(text, "text", "exec")
    except SyntaxError as error:
        failures.append(f"{error}\\n{text}")
print(json.dumps(failures))`;
  return JSON.parse(
    spawnSync("python3", ["-c", script], { input: JSON.stringify(texts), encoding: "utf8", maxBuffer: 1 << 28 }).stdout,
  );
}

/** Numbers from 0 to 1, the same for the same seed. */
export function seeded(seed) {
  let state = seed;
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
}

/** The cases in a transform's cases.py. CONTRIBUTING.md describes the comments that head each. */
export function casesOf(name) {
  const text = fs.readFileSync(path.join(FOLDERS.get(name), "cases.py"), "utf8");
  return text
    .split(/(?:^|\n)# case: /)
    .slice(1)
    .map((section) => {
      const [, title, header, body] = /^(.*)\n((?:# (?:from|expect|message|options): .*\n)*)([\s\S]*)$/.exec(section);
      const value = (key) => new RegExp(`^# ${key}: (.*)`, "m").exec(header)?.[1];
      const { "main.py": own, ...files } = filesIn(body);
      const [before, after] = own.split(/^# after:\n/m);
      return {
        title,
        before,
        after,
        files: Object.keys(files).length > 0 ? files : undefined,
        from: value("from") && Number(value("from")),
        levels: value("expect")?.split(", "),
        message: value("message"),
        options: value("options") && JSON.parse(value("options")),
      };
    });
}

/** A project in a new git checkout. */
export function checkout(files = {}) {
  const it = project(files);
  const git = (...args) => it.spawn("git", ["-c", "user.name=t", "-c", "user.email=t@example.invalid", ...args]);
  const commit = () => {
    git("add", "-A");
    git("commit", "-qm", "step", "--allow-empty");
  };
  git("init", "-qb", "main");
  commit();
  return { ...it, git, commit };
}
