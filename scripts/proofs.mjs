// Reads the programs in each transform's proofs.py, for the script that records them and for their test.

import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { FOLDERS } from "./transform-folders.mjs";

const ROOT = path.join(import.meta.dirname, "..");

export const RECORDED = path.join(ROOT, "tests/proofs.json");

/** The files of a case: `main.py` first, and each other one below a line `# file: NAME`. */
export function filesIn(text) {
  const [main, ...rest] = text.split(/^# file: (.*)\n/m);
  const others = rest.flatMap((name, index) => (index % 2 === 0 ? [[name, rest[index + 1]]] : []));
  return Object.fromEntries([["main.py", main], ...others]);
}

export function programOf(title, text) {
  const [, header, body] = /^((?:# (?:from|runs|flag): .*\n)*)([\s\S]*)$/.exec(text);
  const value = (key) => new RegExp(`^# ${key}: (.*)`, "m").exec(header)?.[1];
  return {
    title,
    files: filesIn(body),
    from: Number(value("from") ?? 2),
    runsOn: Number(value("runs") ?? 2),
    flags: value("flag")?.split(" ") ?? [],
  };
}

export function proofsOf(transform) {
  const file = path.join(FOLDERS.get(transform), "proofs.py");
  const sections = fs.existsSync(file)
    ? fs
        .readFileSync(file, "utf8")
        .split(/^# rule: /m)
        .slice(1)
    : [];
  return sections.map((section) => {
    const [own, ...twins] = section.split(/^# twin: /m).map((it) => /^(.*)\n([\s\S]*)$/.exec(it).slice(1));
    const rule = `${transform}/${own[0]}`;
    return {
      rule,
      proof: programOf(rule, own[1]),
      twins: twins.map(([title, text]) => programOf(`${rule}: ${title}`, text)),
    };
  });
}

export function writeFiles(folder, files) {
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), text);
  }
}

/** Runs a folder's main.py, with stand-ins for the packages that the programs import. */
export function runProgram(python, folder) {
  const env = { ...process.env, PYTHONPATH: path.join(ROOT, "tests/site") };
  return spawnSync(python, ["-B", "-W", "ignore", "main.py"], { cwd: folder, env, encoding: "utf8" });
}

/** What `--keep-2` made of each program, once Python 2.7 had printed the same with it. */
export const PREPARED = path.join(ROOT, "tests/prepared.json");

/** The programs of Python 2 that are one file, by their titles. */
export function loneProgramsOfPython2() {
  const transforms = [...FOLDERS.keys()].sort();
  const proofs = transforms.flatMap(proofsOf).flatMap(({ proof, twins }) => [proof, ...twins]);
  const lone = proofs.filter(
    ({ files, from, runsOn }) => from === 2 && runsOn === 2 && Object.keys(files).length === 1,
  );
  const longer = fs
    .readdirSync(path.join(ROOT, "tests/programs"), { recursive: true })
    .filter((it) => /^\w+\/[\w-]+\.py$/.test(it));
  return [
    ...lone.map(({ title, files }) => [title, files["main.py"]]),
    ...longer.sort().map((name) => [name, fs.readFileSync(path.join(ROOT, "tests/programs", name), "utf8")]),
  ];
}

export const digestOf = (text) => createHash("sha256").update(text).digest("hex").slice(0, 12);
