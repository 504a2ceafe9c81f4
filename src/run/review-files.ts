import path from "node:path";
import type { Found } from "../engine/analyse.ts";
import { apply, failuresOf } from "../engine/apply.ts";
import { withoutEdit } from "../engine/transform.ts";
import { asBuffer } from "../files/disk.ts";
import { causeOf } from "../files/errors.ts";
import { isWritable } from "../files/writing.ts";
import { entry } from "../python/collections.ts";
import type { Span } from "../python/lexer/lines.ts";
import type { Module } from "../python/module.ts";
import type { Place } from "../python/syntax/place.ts";
import { ReviewLog } from "../state/review-log.ts";
import type { OpenFile } from "./file-pass.ts";
import type { Source } from "./read-ahead.ts";
import type { FileResult, TrackedFinding } from "./results.ts";
import type { Session } from "./session.ts";

/** What one finding would do to its file. */
export interface Preview {
  readonly before: Module;
  /** Missing for a manual finding. */
  readonly after: Module | undefined;
  readonly at: Span;
  readonly related: readonly Place[];
  /** The ids of the findings that it cannot do without, whose edits are shown too. */
  readonly needs: readonly string[];
}

export type Decision = "accepted" | "declined";

/** What a review can ask of the files. Nothing is written through it. */
export class ReviewFiles {
  private last: { result: FileResult; file: OpenFile } | undefined;

  private readonly logs = new Map<string, ReviewLog<Decision>>();

  constructor(
    private readonly sessions: ReadonlyMap<string, Session>,
    /** Whether `--test` gave a command. */
    readonly hasTests = false,
  ) {}

  /** A finding whose edit cannot be made becomes a manual one. */
  preview(result: FileResult, id: string): Preview {
    if (this.last?.result !== result)
      this.last = { result, file: this.sessionOf(result).open(result, sourceOf(result)) };
    const { module, findings } = this.last.file;
    const group = new Set<Found>(findings.filter((it) => it.id === id && it.level !== "manual"));
    for (const { needs } of group)
      for (const it of needs?.length ? findings : []) if (needs?.includes(it.provides)) group.add(it);
    const outcome = group.size > 0 ? apply(module, [...group].reverse(), this.sessionOf(result).options) : undefined;
    const [failure] = outcome ? failuresOf([...group], outcome).values() : [];
    const reported = result.findings.find((it) => it.id === id) as TrackedFinding;
    if (failure && reported.level !== "manual") Object.assign(reported, withoutEdit(reported, failure));
    const after = failure ? undefined : outcome?.result;
    const { at, related = [] } = findings.find((it) => it.id === id) as Found;
    return { before: module, after, at, related, needs: failure ? [] : [...group].slice(1).map((it) => it.id) };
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
    const edited = results.filter(({ findings }) => findings.some(({ level }) => level !== "manual"));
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
    session.project.forget();
    return session.migrate({ file, path, root }, "review");
  }

  /** The result with the accepted findings applied to the bytes that were shown. */
  settle(result: FileResult, decisions: ReadonlyMap<string, Decision | undefined>): FileResult {
    const accepted = new Set([...decisions].flatMap(([id, decision]) => (decision === "accepted" ? id : [])));
    const { file, path, root } = result;
    const settled =
      accepted.size > 0 ? this.sessionOf(result).migrate({ file, path, root }, accepted, sourceOf(result)) : result;
    for (const finding of settled.findings) finding.declined = decisions.get(finding.id) === "declined";
    return settled;
  }

  private sessionOf({ root }: FileResult): Session {
    return this.sessions.get(root) as Session;
  }
}

const sourceOf = ({ bytes }: FileResult): Source | undefined => bytes && { bytes: asBuffer(bytes) };
