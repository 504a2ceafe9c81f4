import path from "node:path";

// Reads `--apply WHAT[=CHOICE]`, which is a review without a screen.

import { KEEP } from "../engine/choices.ts";
import { LEVELS } from "../engine/transform.ts";
import { UsageError } from "../files/errors.ts";
import { entry } from "../python/collections.ts";
import { inWords } from "../python/syntax/place.ts";
import type { Decision, Decisions } from "./file-pass.ts";
import type { FileResult, TrackedFinding } from "./results.ts";

/** By the real path of each file. */
export type DecisionsByFile = ReadonlyMap<string, Decisions>;

function isMeant(what: string, { file }: FileResult, finding: TrackedFinding, cwd: string): boolean {
  if ([finding.id, finding.rule, finding.transform].includes(what)) return true;
  const [, name = "", line] = /^(.+):(\d+)(?::\d+)?$/.exec(what) ?? [];
  const isOnLine = (it: { file: string; finding: TrackedFinding }): boolean =>
    it.finding.lines.includes(Number(line)) && (it.finding.path === name || it.file === path.resolve(cwd, name));
  return (finding.members ?? [{ file, finding }]).some(isOnLine);
}

const namesOf = (findings: readonly TrackedFinding[]): string =>
  inWords([...new Set(findings.flatMap(({ choices }) => choices.map(({ name }) => name)))]);

/** @throws UsageError where a request fits nothing, lacks a choice that it needs, or contradicts another. */
export function decisionsFor(
  requests: readonly string[],
  results: readonly FileResult[],
  cwd: string,
  areKept = false,
): DecisionsByFile {
  const byFile = new Map<string, Map<string, Decision>>();
  const ofRules = new Set<TrackedFinding>();
  const asked = new Map<TrackedFinding, string>();
  for (const request of requests) {
    const [, what = request, choice] = /^(.+)=([\w-]+)$/.exec(request) ?? [];
    const meant = results.flatMap((result) =>
      result.findings.filter((it) => isMeant(what, result, it, cwd)).map((finding) => ({ result, finding })),
    );
    const able = meant.filter(({ finding: { level, choices } }) =>
      choice ? choices.some(({ name }) => name === choice) : level !== "manual",
    );
    const isRule = meant.some(({ finding }) => what === finding.rule || what === finding.transform);
    // Every finding can be kept, but a line's `print` is not meant with its division.
    const gravest = Math.max(...able.map(({ finding }) => LEVELS.indexOf(finding.level)));
    const meansGravest = choice === KEEP.name && !isRule && !areKept;
    const fitting = able.filter(({ finding }) => !meansGravest || finding.level === LEVELS[gravest]);
    const offered = namesOf(meant.map(({ finding }) => finding));
    if (meant.length === 0)
      throw new UsageError(
        areKept
          ? `${what}: no kept finding has this id, place or rule; --kept lists them`
          : `${request}: no open finding has this id, place or rule; --check lists them, with the same options`,
      );
    if (fitting.length === 0)
      throw new UsageError(
        `${request}: ${choice ? `there is no choice "${choice}"` : "a choice is needed, as WHAT=CHOICE"}; it has ${offered}`,
      );
    for (const { result, finding } of fitting) {
      const decisions = entry(byFile, result.file, () => new Map<string, Decision>());
      const decision: Decision = choice ? `=${choice}` : "accepted";
      // What is said of one finding overrules what is said of its rule.
      if (asked.has(finding) && isRule === ofRules.has(finding) && decisions.get(finding.id) !== decision)
        throw new UsageError(
          `${request}: ${asked.get(finding)} decides the same finding, at ${finding.path}:${finding.line}, in another way`,
        );
      if (asked.has(finding) && isRule && !ofRules.has(finding)) continue;
      asked.set(finding, request);
      ofRules[isRule ? "add" : "delete"](finding);
      decisions.set(finding.id, decision);
    }
  }
  return byFile;
}
