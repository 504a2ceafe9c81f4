import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { programOf, runProgram } from "../scripts/proofs.mjs";
import { FOLDERS } from "../scripts/transform-folders.mjs";
import { BUILT_IN, CLEAN_UP, REST_OF_PORT } from "../transforms/index.ts";
import { project } from "./helpers.ts";

// Each choice that a transform's page lists is applied to a program of its choices.py, which is then run.

const CHOICE = /^# choice ([\w-]+): (.*)\n/gm;

function choicesOf({ name: transform }) {
  const file = path.join(FOLDERS.get(transform), "choices.py");
  const sections = fs.existsSync(file) ? fs.readFileSync(file, "utf8").split(/^# rule: /m) : [];
  return sections.slice(1).flatMap((section) => {
    const [, name, text] = /^(.*)\n([\s\S]*)$/.exec(section);
    const rule = `${transform}/${name}`;
    const program = programOf(rule, text.replace(CHOICE, ""));
    return [...text.matchAll(CHOICE)].map(([, choice, printed]) => ({ rule, choice, printed, program }));
  });
}

const ALL = [...BUILT_IN, ...REST_OF_PORT, ...CLEAN_UP];
const CHOICES = ALL.flatMap(choicesOf);

describe("the choices of the rules", () => {
  test("each has a program", () => {
    const listed = ALL.flatMap(({ name, ruleSummaries }) =>
      ruleSummaries.flatMap((rule) => rule.choices.map((choice) => `${name}/${rule.name}=${choice}`)),
    );
    expect([...new Set(CHOICES.map(({ rule, choice }) => `${rule}=${choice}`))].sort()).toEqual(listed.sort());
  });

  test.each(CHOICES)("$rule=$choice prints $printed", ({ rule, choice, printed, program }) => {
    const { folder, run, json } = project(program.files);
    const flags = ["--all", "--from", String(program.from), "--write"];
    expect(run(...flags, "--apply", `${rule}=${choice}`).stderr).not.toContain("error");
    const left = json(...flags).findings.filter(
      (it) => it.rule === rule && it.choices.some(({ name }) => name === choice),
    );
    expect(left.filter(({ applied }) => !applied)).toEqual([]);
    const { stdout, stderr } = runProgram("python3", folder);
    expect(stdout + stderr).toBe(`${printed}\n`);
  });
});
