import paths from "node:path";
import { type Analysis, type Found, type Problem, problemOf, ruleOf } from "../engine/analyse.ts";
import { apply, failuresOf } from "../engine/apply.ts";
import { findingsWithIds } from "../engine/ids.ts";
import { newSpan, type PositionMap, replacementsBetween } from "../engine/position-map.ts";
import { withoutEdit } from "../engine/transform.ts";
import type { Decoded } from "../files/encoding.ts";
import { summaryOf } from "../project/search-index.ts";
import { entry } from "../python/collections.ts";
import { SourceError } from "../python/lexer/source-error.ts";
import type { Module } from "../python/module.ts";
import { hasPython2Syntax } from "../python/syntax/version.ts";
import { historyOf } from "../state/history.ts";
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
export interface OpenFinding extends Pick<TrackedFinding, "rule" | "message" | "declined" | "isAccepted"> {
  readonly start: number;
}

export interface Choice {
  readonly options: Options;
  /** Whether findings are applied by their level. In a review only those that were accepted are. */
  readonly isAutomatic: boolean;
  readonly accepted?: ReadonlySet<string> | undefined;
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
    offsets,
    projectCause: finding.group?.within === "project" ? `${rule} ${finding.group.cause}` : undefined,
    ...(finding.failures !== undefined && { failures: finding.failures }),
  };
}

interface Edited
  extends Pick<
    FileResult,
    "change" | "positions" | "summary" | "hasPython2Syntax" | "sharedHelpers" | "copiedHelpers"
  > {
  readonly applied: ReadonlySet<Found>;
  readonly failures: ReadonlyMap<Found, string>;
}

function edit(
  { target, module, bytes, locate, findings }: OpenFile,
  chosen: readonly Found[],
  { options, decode, staleKey }: Choice,
): Edited {
  const outcome = apply(module, chosen, options);
  const { result, applied, positions, sharedHelpers, copiedHelpers } = outcome;
  const after = decode(target.file, bytes).encode(result.text);
  // An example of a doctest that has got a second statement is read as two.
  const reread = locate ? [replacementsBetween(result.text, decode(target.file, after).text)] : [];
  const history = historyOf(module, outcome, { findings, forms: checkedForms(options), keepsPython2: options.keep2 });
  const change = { file: target.file, before: bytes, after, history, staleKey };
  return {
    applied,
    failures: failuresOf(chosen, outcome),
    change: result.text === module.text ? undefined : change,
    positions: [...positions, ...reread],
    summary: result.isPython ? summaryOf(result) : undefined,
    hasPython2Syntax: hasPython2Syntax(result),
    sharedHelpers: sharedHelpers.map(asSharedHelper),
    copiedHelpers,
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

export function passOver(file: OpenFile, choice: Choice): FileResult {
  const { target, module, findings, locate } = file;
  const { options, isAutomatic, accepted, open } = choice;
  const continues = open && continuations(file, open);
  const stored = findingsWithIds(module, findings, choice.declined);
  const decisions = findings.map((finding, index) => {
    const earlier = open?.[continues?.[index] ?? -1];
    const declined = earlier?.declined ?? stored.has(finding);
    const isAccepted = earlier?.isAccepted ?? accepted?.has(finding.id);
    const isApplied = isAccepted || (isAutomatic && !declined && isChosen(finding, options));
    return { finding, declined, isAccepted, isApplied };
  });
  const chosen = decisions.filter(({ isApplied }) => isApplied).map(({ finding }) => finding);
  const problems = [...file.problems];
  let edited: Edited | undefined;
  try {
    // With a statement that could not be read, the findings may be incomplete.
    if (chosen.length > 0 && problems.every(({ line }) => line === undefined)) edited = edit(file, chosen, choice);
  } catch (error) {
    problems.push(
      problemOf(error instanceof SourceError ? (firstFaultIn(module) ?? error) : error, module, "editing the file"),
    );
  }
  const { applied, failures, ...changes } = edited ?? {};
  const locator = locatorOf({ text: module.text, locate });
  const reported = ({ finding, declined, isAccepted }: (typeof decisions)[number]): TrackedFinding => {
    const failure = failures?.get(finding);
    const found = tracked(file, failure ? withoutEdit(finding, failure) : finding, locator, edited?.positions ?? []);
    return { ...found, applied: applied?.has(finding) ?? false, declined, isAccepted };
  };
  return {
    file: target.file,
    path: target.path,
    root: target.root,
    findings: decisions.map(reported),
    continues,
    waiting: file.waiting,
    errors: [
      ...problems.map((it) => reportedError(target.path, it, locate)),
      ...(file.unread ?? []).map((it) => ({ path: target.path, ...it })),
    ],
    ...changes,
    hasPython2Syntax: edited?.hasPython2Syntax ?? hasPython2Syntax(module),
  };
}
