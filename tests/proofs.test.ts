import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { proofsOf, RECORDED, runProgram } from "../scripts/proofs.mjs";
import { BUILT_IN, CLEAN_UP, REST_OF_PORT } from "../transforms/index.ts";
import { project } from "./helpers.ts";

// Each rule that can be `safe` has a program whose port must print what Python 2.7 printed, and a twin in which the
// same edit would be wrong. CONTRIBUTING.md describes the files.

// tests/project-files.test.ts has the files that are no programs.
const ALL = [...BUILT_IN, ...REST_OF_PORT, ...CLEAN_UP].filter(({ readsText }) => !readsText);
const PROOFS = ALL.flatMap(({ name }) => proofsOf(name));
const printed = JSON.parse(fs.readFileSync(RECORDED, "utf8"));

/** These change only how a thing is spelled, which nothing around it can make wrong. */
const WITHOUT_TWIN = [
  "object-base/empty-parentheses",
  ..."not-equal number string tuple-parameter comprehension late-global tabs constant"
    .split(" ")
    .map((it) => `old-syntax/${it}`),
];

function ported({ files, from, flags }) {
  const { folder, json } = project(files);
  const { findings, errors } = json("--all", "--from", String(from), "--write", ...flags);
  expect(errors).toEqual([]);
  const { stdout, stderr } = runProgram("python3", folder);
  return { findings, output: stdout + stderr };
}

test("every rule that can be safe has a proof", () => {
  const safeRules = ALL.flatMap(({ name, ruleSummaries }) =>
    ruleSummaries.filter(({ level }) => level === "safe").map((it) => `${name}/${it.name}`),
  );
  expect(PROOFS.map(({ rule }) => rule).sort()).toEqual(safeRules.sort());
  expect(
    PROOFS.filter(({ twins }) => twins.length === 0)
      .map(({ rule }) => rule)
      .sort(),
  ).toEqual(WITHOUT_TWIN.sort());
});

describe.each(PROOFS)("$rule", ({ rule, proof, twins }) => {
  const isSafeEdit = (it) => it.rule === rule && it.level === "safe" && it.applied;

  test("its safe edit keeps what the program prints", () => {
    const { findings, output } = ported(proof);
    expect(findings.filter(isSafeEdit)).not.toEqual([]);
    expect(output).toBe(printed[proof.title]);
  });

  test.each(twins)("$title", (twin) => {
    const { findings, output } = ported(twin);
    const isLeftToPerson = !findings.some(isSafeEdit) && findings.some(({ applied }) => !applied);
    expect(isLeftToPerson ? "left to a person" : output).toBeOneOf(["left to a person", printed[twin.title]]);
  });
});
