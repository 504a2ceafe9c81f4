import path from "node:path";
import { apply, failuresOf } from "../engine/apply.ts";
import { type ForeignEdit, KEEP, offeredBy, withChoice } from "../engine/choices.ts";
import { withoutEdit } from "../engine/transform.ts";
import { asBuffer, isInside } from "../files/disk.ts";
import { causeOf } from "../files/errors.ts";
import { isWritable } from "../files/writing.ts";
import { entry } from "../python/collections.ts";
import type { Span } from "../python/lexer/lines.ts";
import type { Module } from "../python/module.ts";
import type { Place } from "../python/syntax/place.ts";
import { ReviewLog } from "../state/review-log.ts";
import { asFinding, choiceIn, type Decision, KEPT_DECISION, type OpenFile, type Picks } from "./file-pass.ts";
import { inOwnFiles } from "./project-causes.ts";
import type { Source } from "./read-ahead.ts";
import type { DecisionsByFile } from "./requests.ts";
import type { FileResult, Target, TrackedFinding } from "./results.ts";
import type { Session } from "./session.ts";

/** What one finding would do to one file. */
export interface FilePreview {
  readonly before: Module;
  /** Missing where there is no edit. */
  readonly after: Module | undefined;
  readonly at: Span;
}

/** What one finding, or one of its choices, would do. */
export interface Preview extends FilePreview {
  readonly related: readonly Place[];
  /** The ids of the findings that it cannot do without, whose edits are shown too. */
  readonly needs: readonly string[];
  /** The other files that it changes, each worked out when it is shown. */
  readonly others: readonly { readonly path: string; preview(): FilePreview }[];
}

/** What a review can ask of the files. Nothing is written through it. */
export class ReviewFiles {
  private readonly logs = new Map<string, ReviewLog<Decision>>();

  constructor(
    private readonly sessions: ReadonlyMap<string, Session>,
    /** With `--test`, how the tests stand. */
    readonly testStatus?: string,
  ) {}

  /** A finding whose own edit cannot be made becomes a manual one. */
  preview(result: FileResult, id: string, choice?: string): Preview {
    const reported = result.findings.find((it) => it.id === id) as TrackedFinding;
    const { module, findings } = this.open(result);
    const found = findings.find((it) => it.id === id);
    // An edit to another file can take a finding away.
    if (!found)
      return { before: module, after: undefined, at: reported.offsets.span, related: [], needs: [], others: [] };
    const group = new Set(
      [withChoice(found, choice)].filter(({ level }) => level !== "manual" && choice !== KEEP.name),
    );
    for (const { needs } of group)
      for (const it of needs?.length ? findings : []) if (needs?.includes(it.provides)) group.add(it);
    const outcome = group.size > 0 ? apply(module, [...group].reverse(), this.sessionOf(result).options) : undefined;
    const [failure] = outcome ? failuresOf([...group], outcome).values() : [];
    if (failure && !choice)
      Object.assign(reported, withoutEdit(reported, failure), { choices: reported.choices.slice(1) });
    const decisions = new Map([[result.file, new Map<string, Decision>([[id, choice ? `=${choice}` : "accepted"]])]]);
    const others = [...(group.size > 0 ? this.picksFor([result], decisions) : [])].filter(
      ([file]) => file !== result.file,
    );
    return {
      before: module,
      after: failure ? undefined : outcome?.result,
      at: found.at,
      related: found.related ?? [],
      needs: failure ? [] : [...group].slice(1).map((it) => it.id),
      others: others.map(([file, picks]) => {
        const target = beside(result, file);
        return { path: target.path, preview: () => this.previewOf(target, picks) };
      }),
    };
  }

  private previewOf(target: Target, { decisions, foreign }: Picks): FilePreview {
    const { module, findings } = this.open(target);
    const own = findings
      .filter(({ id }) => decisions.has(id))
      .map((it) => withChoice(it, choiceIn(decisions.get(it.id))));
    const { result, positions } = apply(
      module,
      [...own, ...foreign.map((it) => asFinding(module, it))],
      this.sessionOf(target).options,
    );
    return { before: module, after: result, at: own[0]?.at ?? positions[0]?.[0]?.before ?? { start: 0, end: 0 } };
  }

  private open(target: Target | FileResult): OpenFile {
    const { file, path, root } = target;
    return this.sessionOf(target).open({ file, path, root }, sourceOf(target), "review");
  }

  /** The decisions for each file, with what they ask of the others: as members of a group, or by a choice's edits. */
  private picksFor(results: readonly FileResult[], byFile: DecisionsByFile): Map<string, Picks> {
    const picks = new Map<string, { decisions: Map<string, Decision | undefined>; foreign: ForeignEdit[] }>();
    const picksIn = (file: string) => entry(picks, file, () => ({ decisions: new Map(), foreign: [] }));
    for (const result of results)
      for (const reported of byFile.has(result.file) ? result.findings : []) {
        const decision = byFile.get(result.file)?.get(reported.id);
        for (const { file, finding } of decision
          ? (reported.members ?? [{ file: result.file, finding: reported }])
          : []) {
          picksIn(file).decisions.set(finding.id, decision);
          if (!choiceIn(decision) || decision === KEPT_DECISION) continue;
          const found = this.open(file === result.file ? result : beside(result, file)).findings.find(
            ({ id }) => id === finding.id,
          );
          const choice = found && offeredBy(found).find(({ name }) => name === choiceIn(decision));
          for (const it of choice?.elsewhere?.() ?? []) picksIn(it.path).foreign.push(it);
        }
      }
    return picks;
  }

  /** The decisions of an unfinished review, for the files that have not changed since. */
  keptDecisions(result: FileResult): ReadonlyMap<string, Decision | undefined> {
    return this.logOf(result).decisionsFor(result.file, result.bytes);
  }

  /** Keeps decisions as they are made. Returns what went wrong, if anything. */
  keep(result: FileResult, decisions: ReadonlyMap<string, Decision | undefined>): string | undefined {
    try {
      if (result.bytes) this.logOf(result).add(result.file, result.bytes, decisions);
      return undefined;
    } catch (error) {
      return causeOf(error);
    }
  }

  /** Once a review has ended, what it kept for these files has served. */
  forgetDecisions(results: readonly FileResult[]): void {
    for (const [root, log] of this.logs) log.forget(results.filter((it) => it.root === root).map(({ file }) => file));
  }

  /** Why what is accepted could not be written, if that shows already. */
  obstacleToWriting(results: readonly FileResult[]): string | undefined {
    const edited = results.filter(({ findings }) => findings.some(({ choices }) => choices.length > 1));
    const places = [...new Set(edited.flatMap(({ root, file }) => [root, path.dirname(file), file]))];
    const blocked = places.filter((place) => !isWritable(place));
    const more = blocked.length > 1 ? ` and ${blocked.length - 1} more` : "";
    return (
      blocked[0] && `${path.basename(blocked[0])}${more} cannot be written, so what you accept there cannot be applied.`
    );
  }

  private logOf({ root }: FileResult): ReviewLog<Decision> {
    return entry(this.logs, root, () => new ReviewLog<Decision>(root));
  }

  /** Reads a file again, after it has been edited. */
  reload({ file, path, root }: FileResult): FileResult {
    const session = this.sessions.get(root) as Session;
    session.project.forget(file);
    return session.migrate({ file, path, root }, "review");
  }

  /** The results with the decisions applied to the bytes that were shown. A choice may bring in a file that was not named. */
  settle(results: readonly FileResult[], decisions: DecisionsByFile): FileResult[] {
    const picks = this.picksFor(results, decisions);
    const named = new Set(results.map(({ file }) => file));
    const inRoot = (file: string): FileResult => results.find(({ root }) => isInside(root, file)) as FileResult;
    const unnamed = [...picks.keys()]
      .filter((it) => !named.has(it))
      .map((it) => ({ ...beside(inRoot(it), it), findings: [], errors: [] }));
    return [...inOwnFiles(results), ...unnamed].map((result: FileResult) => {
      const own = picks.get(result.file);
      const { file, path, root } = result;
      if (own && (own.foreign.length > 0 || [...own.decisions.values()].some((it) => it !== "declined")))
        return this.sessionOf(result).migrate({ file, path, root }, own, sourceOf(result));
      const findings = result.findings.map((it) => (own?.decisions.has(it.id) ? { ...it, declined: true } : it));
      return { ...result, findings };
    });
  }

  private sessionOf({ root }: Target): Session {
    return this.sessions.get(root) as Session;
  }
}

const sourceOf = (target: Target | FileResult): Source | undefined =>
  "bytes" in target && target.bytes ? { bytes: asBuffer(target.bytes) } : undefined;

/** Another file of the same project, with its path written as this one's is. */
const beside = ({ file: own, path: shown, root }: Target, file: string): Target => ({
  file,
  root,
  path: path.join(path.dirname(shown), path.relative(path.dirname(own), file)),
});
