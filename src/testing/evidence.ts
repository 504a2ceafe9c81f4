// Hands what the tests showed to a run, and to those of its findings that stood for a cause already.

import { FROM_TESTS } from "../../transforms/index.ts";
import { ALSO_HERE } from "../engine/groups.ts";
import { entry } from "../python/collections.ts";
import type { Span } from "../python/lexer/lines.ts";
import type { Cause, Observations } from "../python/observed/causes.ts";
import { type Diagnosis, diagnose } from "../python/observed/diagnosis.ts";
import type { Reason } from "../python/strings/marks.ts";
import type { FileResult, Target, TrackedFinding } from "../run/results.ts";
import type { Session } from "../run/session.ts";
import type { Work } from "../run/targets.ts";

/** A run reports one of the findings that share a cause in the project. */
const keyOf = (file: string, { projectCause, id }: TrackedFinding): string => projectCause ?? `${file} ${id}`;

const overlaps = (a: Span, b: Span): boolean => a.start < b.end && b.start < a.end;

function isAt(
  { path, span }: Pick<Reason, "path" | "span">,
  file: string,
  { offsets, related }: TrackedFinding,
): boolean {
  const isAlsoThere = offsets.related.some(
    (it, index) =>
      it.file === path && span.start <= it.offset && it.offset < span.end && related[index]?.message === ALSO_HERE,
  );
  return (path === file && overlaps(offsets.span, span)) || isAlsoThere;
}

/** An edit from reading goes before a repair, and a repair before a finding without an edit. */
function standsFor({ sites, repairs }: Diagnosis, file: string, finding: TrackedFinding): boolean {
  const places = finding.level === "manual" ? (repairs.length > 0 ? [] : sites) : [...sites, ...repairs];
  return places.some((it) => isAt(it, file, finding));
}

/** A cause is placed in the innermost of the files that the run was given. */
function within(targets: ReadonlyMap<string, Target>, cause: Cause): Cause | undefined {
  const { frames } = cause.example;
  const count = frames.findLastIndex(({ file }) => targets.has(file)) + 1;
  if (count === frames.length || count === 0) return count > 0 ? cause : undefined;
  const { callee: _, ...example } = cause.example;
  return { ...cause, example: { ...example, frames: frames.slice(0, count) } };
}

export class TestEvidence {
  /** For each finding from reading, the causes that it stands for. */
  private readonly standing = new Map<string, Diagnosis[]>();

  /** Gives each session the diagnoses for its files. `assumed` gathers what the repairs of all rounds count on. */
  constructor(
    { causes, given }: Observations,
    work: Work,
    sessions: ReadonlyMap<string, Session>,
    assumed: Set<string>,
  ) {
    const targets = new Map(work.targets.map((it) => [it.file, it]));
    const placed = causes.flatMap((it) => within(targets, it) ?? []);
    for (const [root, session] of sessions) {
      const { project } = session;
      const own = placed.filter(({ example }) => targets.get(example.frames.at(-1)?.file ?? "")?.root === root);
      const listed = new Map<string, readonly TrackedFinding[]>();
      const findingsIn = (file: string): readonly TrackedFinding[] =>
        entry(listed, file, () =>
          targets.has(file) ? session.migrate(targets.get(file) as Target, "list").findings : [],
        );
      const diagnoses = project.afresh(() => diagnose(project, { causes: own, given }, assumed));
      for (const key of diagnoses.flatMap((it) => it.assumed ?? [])) assumed.add(key);
      project.diagnoses = diagnoses
        .map((it) => ({ ...it, repairs: it.repairs.filter(({ path }) => targets.has(path)) }))
        .map((it) => ({ ...it, isNamed: this.findStanding(it, findingsIn) }));
    }
  }

  private findStanding(diagnosis: Diagnosis, findingsIn: (file: string) => readonly TrackedFinding[]): boolean {
    for (const file of new Set([...diagnosis.sites, ...diagnosis.repairs].map(({ path }) => path))) {
      const found = findingsIn(file).find((it) => standsFor(diagnosis, file, it));
      if (!found) continue;
      entry(this.standing, keyOf(file, found), () => []).push(diagnosis);
      return true;
    }
    return false;
  }

  /** A manual finding gives way to a repair in its place. The file with the most failures comes first. */
  addTo(results: readonly FileResult[]): FileResult[] {
    const most = ({ findings }: FileResult): number =>
      findings.reduce((top, it) => Math.max(top, it.failures ?? -1), -1);
    const added = results.map((result) => {
      const repairs = result.findings.filter((it) => it.transform === FROM_TESTS.name && it.level !== "manual");
      const isRepaired = ({ level, offsets }: TrackedFinding): boolean =>
        level === "manual" && repairs.some((it) => it.offsets.span.start === offsets.span.start);
      const findings = result.findings.filter((it) => !isRepaired(it)).map((it) => this.withEvidence(result, it));
      return { ...result, findings };
    });
    return added.sort((a, b) => most(b) - most(a));
  }

  private withEvidence({ file }: FileResult, finding: TrackedFinding): TrackedFinding {
    const diagnoses = this.standing.get(keyOf(file, finding));
    if (!diagnoses?.[0] || finding.failures !== undefined) return finding;
    const failures = diagnoses.reduce((sum, it) => sum + it.failures, 0);
    return { ...finding, failures, message: `${finding.message} ${diagnoses[0].account}` };
  }
}
