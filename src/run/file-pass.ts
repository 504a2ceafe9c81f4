import paths from "node:path";
import { type Analysis, type Found, type Problem, problemOf, ruleOf } from "../engine/analyse.ts";
import { apply, failuresOf } from "../engine/apply.ts";
import { type ForeignEdit, KEEP, offeredBy, withChoice } from "../engine/choices.ts";
import { findingsWithIds, withIds } from "../engine/ids.ts";
import { keptKeyOf, keptKeysAfter } from "../engine/kept.ts";
import { homeOfHelpers } from "../engine/needs.ts";
import { type Finding, withoutEdit } from "../engine/transform.ts";
import type { Decoded } from "../files/encoding.ts";
import { summaryOf } from "../project/search-index.ts";
import { entry } from "../python/collections.ts";
import { SourceError } from "../python/lexer/source-error.ts";
import type { Module } from "../python/module.ts";
import { newSpan, type PositionMap, replacementsBetween } from "../python/syntax/position-map.ts";
import { hasPython2Syntax } from "../python/syntax/version.ts";
import { historyOf } from "../versions/history.ts";
import type { Options } from "./options.ts";
import { type Decoder, type Locator, locatorOf, regionOf } from "./places.ts";
import { checkedForms } from "./registry.ts";
import type { FileResult, RelatedPlace, ReportedError, Target, TrackedFinding } from "./results.ts";
import { asSharedHelper } from "./shared-helper.ts";

// One pass over one file: which of its findings are applied, and what that makes of it.

/** A file with its findings, ready for any choice of them to be applied. */
export interface OpenFile extends Analysis {
  readonly target: Target;
  readonly module: Module;
  readonly bytes: Buffer;
  readonly locate?: Decoded["locate"];
  readonly unread?: Decoded["unread"];
}

/** A finding that an earlier pass left open, at its place in the text that the pass left. */
export interface OpenFinding extends Pick<TrackedFinding, "rule" | "message" | "declined" | "isAccepted" | "chosen"> {
  readonly start: number;
}

/** `accepted` takes a finding's own edit, and `=NAME` picks a choice. */
export type Decision = "accepted" | "declined" | `=${string}`;

export type Decisions = ReadonlyMap<string, Decision | undefined>;

export const KEPT_DECISION: Decision = `=${KEEP.name}`;

export const choiceIn = (decision: Decision | undefined): string | undefined =>
  decision?.startsWith("=") ? decision.slice(1) : undefined;

/** What a person has decided for one file. */
export interface Picks {
  /** By the findings' ids. */
  readonly decisions: Decisions;
  /** What the choices in other files ask of this one. */
  readonly foreign: readonly ForeignEdit[];
}

export interface Selection {
  readonly options: Options;
  /** Whether findings are applied by their level. In a review only those that were accepted are. */
  readonly isAutomatic: boolean;
  readonly picks?: Picks | undefined;
  /** The ids that earlier reviews stored. */
  readonly declined: readonly string[];
  /** Set in a later pass. */
  readonly open?: readonly OpenFinding[] | undefined;
  readonly decode: Decoder;
  readonly staleKey?: string | undefined;
}

/** For each finding, the index of the open one that it continues: in the same place, or else in the same statement or words. */
function continuations({ module, findings }: OpenFile, open: readonly OpenFinding[]): number[] {
  const found = findings.map(() => -1);
  const taken = new Set<number>();
  const keys: ((start: number, message: string) => unknown)[] = [
    (start) => start,
    (start) => module.statementAround(start).index,
    (_, message) => message,
  ];
  for (const keyOf of keys) {
    const waiting = new Map<string, number[]>();
    for (const [index, { rule, start, message }] of open.entries())
      if (!taken.has(index)) entry(waiting, `${rule} ${keyOf(start, message)}`, () => []).push(index);
    for (const [index, finding] of findings.entries()) {
      const earlier =
        found[index] === -1
          ? waiting.get(`${ruleOf(finding)} ${keyOf(finding.at.start, finding.message)}`)?.shift()
          : undefined;
      if (earlier === undefined) continue;
      found[index] = earlier;
      taken.add(earlier);
    }
  }
  return found;
}

function tracked(
  { module, target: { path } }: OpenFile,
  finding: Found,
  locator: Locator,
  positions: PositionMap,
): TrackedFinding {
  const { at, transform, level, message, id, related: places = [] } = finding;
  const related = places.map(({ module: other, at: { start }, message }): RelatedPlace => {
    if (other.path === module.path) {
      const { column: _, ...place } = locator(start);
      return { path, ...place, message };
    }
    const otherPath = paths.join(paths.dirname(path), paths.relative(paths.dirname(module.path), other.path));
    return { path: otherPath, line: other.position(start).line, message };
  });
  const region = regionOf(at, locator);
  const offsets = {
    span: { start: at.start, end: at.end },
    edited: newSpan(positions, at),
    related: places.map((it) => ({ file: it.module.path, offset: it.at.start })),
  };
  const rule = ruleOf(finding);
  return {
    path,
    ...region,
    writtenLine: region.line,
    transform,
    rule,
    level,
    message,
    applied: false,
    declined: false,
    id,
    related,
    choices: [...offeredBy(finding).map(({ name, summary }) => ({ name, summary })), KEEP],
    offsets,
    lines: (finding.members ?? [finding]).map((it) => locator(it.at.start).line),
    backport: finding.backport,
    projectCause: finding.group?.within === "project" ? `${rule} ${finding.group.cause}` : undefined,
    ...(finding.failures !== undefined && { failures: finding.failures }),
  };
}

interface Edited
  extends Pick<
    FileResult,
    "change" | "keptKeys" | "positions" | "summary" | "hasPython2Syntax" | "sharedHelpers" | "copiedHelpers"
  > {
  readonly applied: ReadonlySet<Found>;
  readonly failures: ReadonlyMap<Found, string>;
  /** The ids that the open findings have in the edited text, by those that they had. */
  readonly laterIds: ReadonlyMap<string, string>;
}

function edit(
  { target, module, bytes, locate, findings, hidden = [], problems }: OpenFile,
  chosen: readonly Found[],
  kept: readonly (Finding & { readonly transform: string })[],
  { options, decode, staleKey }: Selection,
): Edited {
  const outcome = apply(module, chosen, options);
  const { result, applied, positions, sharedHelpers, copiedHelpers } = outcome;
  const after = decode(target.file, bytes).encode(result.text);
  // An example of a doctest that has got a second statement is read as two.
  const reread = locate ? [replacementsBetween(result.text, decode(target.file, after).text)] : [];
  const history = historyOf(module, outcome, {
    findings: [...findings, ...hidden, ...kept],
    forms: problems.length > 0 ? [] : checkedForms(options),
    keepsPython2: options.keep2,
  });
  const change = { file: target.file, before: bytes, after, history, staleKey };
  const open = findings.filter((it) => !applied.has(it));
  const moved = withIds(
    result,
    open.map((it) => ({ ...it, at: newSpan(positions, it.at), earlierId: it.id })),
  );
  return {
    applied,
    laterIds: new Map(moved.map(({ earlierId, id }) => [earlierId, id])),
    failures: failuresOf(chosen, outcome),
    keptKeys: kept.flatMap((it) => keptKeysAfter(module, result, positions, ruleOf(it), it.at)),
    change: result.text === module.text ? undefined : change,
    positions: [...positions, ...reread],
    summary: result.isPython ? summaryOf(result) : undefined,
    hasPython2Syntax: hasPython2Syntax(result),
    sharedHelpers: sharedHelpers.map(asSharedHelper),
    copiedHelpers: copiedHelpers.map((name) => ({ name, home: homeOfHelpers(module) ?? "helpers" })),
  };
}

export function reportedError(path: string, { line, message }: Problem, locate: Decoded["locate"]): ReportedError {
  const place = line !== undefined && locate?.({ line, column: 1 });
  return place
    ? { path, line: place.line, message, ...(place.cell && { cell: place.cell }) }
    : { path, line: line ?? null, message };
}

const isChosen = ({ level }: Found, { unsafe }: Options): boolean =>
  level === "safe" || (level === "review" && unsafe === true);

/** A statement that no rule has read can fail once the edited text is read. The user needs its line in their own. */
function firstFaultIn(module: Module): unknown {
  try {
    for (let index = 0; index < module.outline.count; index++) void module.statement(index).syntax;
    return undefined;
  } catch (error) {
    return error;
  }
}

/** A choice's edit to another file, as a finding of that file which no report shows. */
export const asFinding = (module: Module, { edit }: ForeignEdit): Found => ({
  transform: "",
  id: "",
  level: "review",
  at: { start: 0, end: 0 },
  message: "",
  edits: edit(module),
});

export function passOver(opened: OpenFile, selection: Selection): FileResult {
  const { target, module, locate } = opened;
  const { options, isAutomatic, picks, open } = selection;
  const isKept = ({ id }: Found): boolean => picks?.decisions.get(id) === KEPT_DECISION;
  const newlyKept = opened.findings
    .filter(isKept)
    .flatMap((it) => (it.members ?? [it]).map((one) => ({ ...it, ...one })));
  const findings = opened.findings.filter((it) => !isKept(it));
  const continues = open && continuations({ ...opened, findings }, open);
  const stored = findingsWithIds(module, findings, selection.declined);
  const decisions = findings.map((found, index) => {
    const earlier = open?.[continues?.[index] ?? -1];
    const decision = picks?.decisions.get(found.id);
    const chosen = earlier?.chosen ?? choiceIn(decision);
    const isAccepted = earlier?.isAccepted ?? (decision === "accepted" || chosen !== undefined);
    const declined = earlier?.declined ?? (decision ? decision === "declined" : stored.has(found));
    const isApplied = isAccepted || (isAutomatic && !declined && isChosen(found, options));
    return { found, finding: withChoice(found, chosen), declined, isAccepted, chosen, isApplied };
  });
  const accepted = [
    ...decisions.filter(({ isApplied }) => isApplied).map(({ finding }) => finding),
    ...(picks?.foreign.map((it) => asFinding(module, it)) ?? []),
  ];
  const problems = [...opened.problems];
  let edited: Edited | undefined;
  try {
    // With a statement that could not be read, the findings may be incomplete.
    if (accepted.length > 0 && problems.every(({ line }) => line === undefined))
      edited = edit(
        { ...opened, findings: decisions.map(({ finding }) => finding) },
        accepted,
        [...(opened.kept ?? []), ...newlyKept],
        selection,
      );
  } catch (error) {
    problems.push(
      problemOf(error instanceof SourceError ? (firstFaultIn(module) ?? error) : error, module, "editing the file"),
    );
  }
  const { applied, failures, laterIds, ...changes } = edited ?? {};
  const locator = locatorOf({ text: module.text, locate });
  const reported = ({ found, finding, declined, isAccepted, chosen }: (typeof decisions)[number]): TrackedFinding => {
    const failure = failures?.get(finding);
    const shown = tracked(opened, failure ? withoutEdit(found, failure) : found, locator, edited?.positions ?? []);
    return {
      ...shown,
      applied: applied?.has(finding) ?? false,
      laterId: laterIds?.get(found.id),
      declined,
      isAccepted,
      ...(chosen && { chosen }),
    };
  };
  return {
    file: target.file,
    path: target.path,
    root: target.root,
    findings: decisions.map(reported),
    continues,
    waiting: opened.waiting,
    errors: [
      ...problems.map((it) => reportedError(target.path, it, locate)),
      ...(opened.unread ?? []).map((it) => ({ path: target.path, ...it })),
    ],
    ...changes,
    named: [
      ...decisions
        .map(({ finding }) => finding)
        .filter((it) => !applied?.has(it))
        .flatMap((it): readonly Finding[] => it.members ?? [it]),
      ...(opened.hidden ?? []),
      ...newlyKept,
    ]
      .filter((it) => !it.yieldsTo)
      .map(({ at }) => newSpan(edited?.positions ?? [], at)),
    hasBlockedEdit: accepted.some((it) => !applied?.has(it)),
    keptCount: opened.findings.length - findings.length,
    keptKeys: [...newlyKept.map((it) => keptKeyOf(module, ruleOf(it), it.at)), ...(edited?.keptKeys ?? [])],
    hasPython2Syntax: edited?.hasPython2Syntax ?? hasPython2Syntax(module),
  };
}
