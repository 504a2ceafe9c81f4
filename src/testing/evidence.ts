// Hands what the tests showed to a run, and to those of its findings that stood for a cause already.

import { FROM_TESTS } from "../../transforms/index.ts";
import { ALSO_HERE } from "../engine/groups.ts";
import { entry } from "../python/collections.ts";
import { lineEnd, type Span } from "../python/lexer/lines.ts";
import type { Project } from "../python/names/project.ts";
import type { Cause, Observations } from "../python/observed/causes.ts";
import { type Diagnosis, diagnose } from "../python/observed/diagnosis.ts";
import type { Repair } from "../python/observed/repairs.ts";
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

/** The last choice is always `keep`. */
const hasEdit = ({ choices }: TrackedFinding): boolean => choices.length > 1;

/** It stays the same while other lines are edited. */
function keyOfRepair(project: Project, { kind, path, span, hook }: Repair): string {
  const statement = project.moduleAt(path)?.statementAround(span.start);
  const line = statement?.module.text.slice(statement.start, lineEnd(statement.module.text, statement.start));
  return [kind, hook, path, statement?.owner?.name, line].join(" ");
}

/** A group is one decision, so all of it becomes a choice if a part was taken back. */
function withholding(project: Project, diagnoses: readonly Diagnosis[], takenBack: Memory["takenBack"]): Diagnosis[] {
  const doubts = new Map<string, string>();
  for (const repair of diagnoses.flatMap(({ repairs }) => repairs)) {
    const test = takenBack.get(keyOfRepair(project, repair));
    if (test)
      doubts.set(repair.group, `The repair was taken back: with the repairs of its round, ${test} no longer passed.`);
  }
  return diagnoses.map((it) => ({
    ...it,
    repairs: it.repairs.map((repair) => ({ ...repair, doubt: doubts.get(repair.group) ?? repair.doubt })),
  }));
}

/** What earlier rounds have left for this one. */
export interface Memory {
  /** The keys of the arguments that their repairs count on never being seen. */
  readonly assumed: ReadonlySet<string>;
  /** By the key of a repair, a test that it may have broken. */
  readonly takenBack: ReadonlyMap<string, string>;
}

/** An edit from reading goes before a repair, and a repair before a finding without an edit. */
function standsFor({ sites, repairs }: Diagnosis, file: string, finding: TrackedFinding): boolean {
  const hasAsMuch = finding.level !== "manual" || (repairs.every(({ doubt }) => doubt) && hasEdit(finding));
  const places = hasAsMuch ? [...sites, ...repairs] : repairs.length > 0 ? [] : sites;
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

  /** What the repairs of this round and of the earlier ones count on. */
  readonly assumed: Set<string>;
  /** For each group of repairs that `--unsafe` applies, their keys. */
  readonly repairs = new Map<string, string[]>();

  /** Gives each session the diagnoses for its files. */
  constructor(observations: Observations, work: Work, sessions: ReadonlyMap<string, Session>, memory: Memory) {
    this.assumed = new Set(memory.assumed);
    const targets = new Map(work.targets.map((it) => [it.file, it]));
    const placed = observations.causes.flatMap((it) => within(targets, it) ?? []);
    for (const [root, session] of sessions) {
      const { project } = session;
      const own = placed.filter(({ example }) => targets.get(example.frames.at(-1)?.file ?? "")?.root === root);
      const listed = new Map<string, readonly TrackedFinding[]>();
      const findingsIn = (file: string): readonly TrackedFinding[] =>
        entry(listed, file, () =>
          targets.has(file) ? session.migrate(targets.get(file) as Target, "list").findings : [],
        );
      const found = project.afresh(() => diagnose(project, { ...observations, causes: own }, memory.assumed));
      const diagnoses = withholding(project, found, memory.takenBack);
      for (const { repairs, assumed = [] } of diagnoses)
        for (const key of repairs.some(({ doubt }) => !doubt) ? assumed : []) this.assumed.add(key);
      project.diagnoses = diagnoses
        .map((it) => ({ ...it, repairs: it.repairs.filter(({ path }) => targets.has(path)) }))
        .map((it) => ({ ...it, isNamed: this.findStanding(it, findingsIn) }));
      for (const repair of project.diagnoses.flatMap(({ isNamed, repairs }) => (isNamed ? [] : repairs)))
        if (!repair.doubt) entry(this.repairs, repair.group, () => []).push(keyOfRepair(project, repair));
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
      const repairs = result.findings.filter((it) => it.transform === FROM_TESTS.name && hasEdit(it));
      const isRepaired = ({ level, offsets, transform }: TrackedFinding): boolean =>
        level === "manual" &&
        transform !== FROM_TESTS.name &&
        repairs.some((it) => it.offsets.span.start === offsets.span.start);
      const findings = result.findings.filter((it) => !isRepaired(it)).map((it) => this.withEvidence(result, it));
      return { ...result, findings };
    });
    return added.sort((a, b) => most(b) - most(a));
  }

  private withEvidence({ file }: FileResult, finding: TrackedFinding): TrackedFinding {
    const diagnoses = this.standing.get(keyOf(file, finding));
    if (!diagnoses?.[0] || finding.failures !== undefined) return finding;
    const failures = diagnoses.reduce((sum, it) => sum + it.failures, 0);
    const [{ account, repairs }] = diagnoses;
    const doubt = finding.level === "manual" && repairs[0]?.doubt;
    return { ...finding, failures, message: [finding.message, account, doubt].filter(Boolean).join(" ") };
  }
}
