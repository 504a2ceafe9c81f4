import { LEVELS, type Level } from "../engine/transform.ts";
import type { Assumption } from "../project/metadata.ts";
import type { Summary } from "../project/search-index.ts";
import type { Span } from "../python/lexer/lines.ts";
import type { FileHistory } from "../python/names/project.ts";
import type { PositionMap } from "../python/syntax/position-map.ts";
import type { Change } from "../state/journal.ts";

/** A finding as the reports give it. Lines and columns start at 1, and refer to the file as the run first read it. */
export interface ReportedFinding {
  readonly path: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
  /** Its line in the file as the run left it. */
  readonly writtenLine: number;
  readonly transform: string;
  /** `TRANSFORM/RULE`, or just the transform for a rule without a name. */
  readonly rule: string;
  level: Level;
  message: string;
  readonly id: string;
  /** In a review. */
  declined: boolean;
  applied: boolean;
  /** In a notebook: the cell, counted from 1, that `line` is in; and the line of the file's JSON. */
  readonly cell?: number | undefined;
  readonly fileLine?: number | undefined;
  /** The places that a reader needs in order to decide. */
  readonly related: readonly RelatedPlace[];
  /** What can be picked with `--apply`, with `keep` last. The first is its own edit, unless it is manual. */
  readonly choices: readonly { readonly name: string; readonly summary: string }[];
  /** The choice that was picked for it in this run. */
  readonly chosen?: string | undefined;
  /** With `--test`, how many failures it accounts for. */
  readonly failures?: number;
}

/** A finding with the offsets behind its lines, by which it is followed through the edits. */
export interface TrackedFinding extends ReportedFinding {
  readonly offsets: {
    readonly span: Span;
    /** In the text that the latest pass left. */
    edited: Span;
    readonly related: readonly { readonly file: string; readonly offset: number }[];
  };
  readonly projectCause?: string | undefined;
  /** The package on PyPI that settles it. */
  readonly backport?: string | undefined;
  /** The findings that it stands for, each as it was in its own file; itself first. */
  readonly members?: readonly { readonly file: string; readonly finding: TrackedFinding }[];
  /** The lines in its file of all the places that it stands for. */
  readonly lines: readonly number[];
  /** Its id in the edited text, where that differs. */
  readonly laterId?: string | undefined;
  /** In a review. It matters where the edit had to wait for a later pass. */
  readonly isAccepted?: boolean | undefined;
}

export interface RelatedPlace {
  readonly path: string;
  readonly line: number;
  readonly message: string;
  readonly cell?: number | undefined;
  readonly fileLine?: number | undefined;
}

export interface ReportedError {
  readonly path: string;
  readonly line: number | null;
  readonly message: string;
  readonly cell?: number | undefined;
}

export interface Target {
  /** The real path, past any link. */
  readonly file: string;
  /** As the user would write it. */
  readonly path: string;
  readonly root: string;
}

export interface SharedHelper {
  readonly module: string;
  readonly name: string;
  readonly source: string;
  /** The modules that it needs. */
  readonly imports: readonly string[];
}

/** Plain data, since it comes from a worker. */
export interface FileResult extends Target {
  readonly findings: TrackedFinding[];
  readonly errors: ReportedError[];
  /** From the file as it was read to what the change makes of it. */
  positions?: PositionMap | undefined;
  /** What the search index must know of the changed file. */
  readonly summary?: Summary | undefined;
  /** For a later pass: which of the findings that were left open each of its own continues, or -1. */
  readonly continues?: readonly number[] | undefined;
  /** The file as it was read, kept for a review. */
  readonly bytes?: Uint8Array | undefined;
  readonly assumption?: Assumption | undefined;
  /** Its entry for the record, should the run write other files and leave this one as it is. */
  readonly history?: FileHistory | undefined;
  /** The keys of the findings that this run keeps, or whose statements it has edited. */
  readonly keptKeys?: readonly string[] | undefined;
  /** How many findings this run keeps. */
  readonly keptCount?: number | undefined;
  /** With `--keep-2`, how many findings wait for the cutover. */
  readonly waiting?: number | undefined;
  /** The places of all that is still open, kept or ignored, in the text that the latest pass left. */
  readonly named?: readonly Span[] | undefined;
  /** Whether an accepted edit did not get into the text, so that the next pass tries again. */
  readonly hasBlockedEdit?: boolean | undefined;
  /** Later passes read it again, even if they have not edited it. */
  readonly dependsOnOthers?: boolean | undefined;
  /** Whether it still runs on Python 2, and the edits of this run would end that. */
  readonly losesPython2?: boolean | undefined;
  readonly hasPython2Syntax?: boolean | undefined;
  /** A run of the tests made the file. */
  readonly isGenerated?: boolean;
  /** What the findings that are marked as applied make of the file. */
  change?: Change | undefined;
  /** The helpers that the change imports, each with the module that must hold it. */
  readonly sharedHelpers?: readonly SharedHelper[] | undefined;
  /** The helpers that the change writes into the file, each with the module that could hold it for others too. */
  readonly copiedHelpers?: readonly { readonly name: string; readonly home: string }[] | undefined;
}

export interface Report {
  readonly findings: ReportedFinding[];
  readonly errors: ReportedError[];
}

export function withdraw(result: FileResult, cause?: string): void {
  for (const finding of result.findings) finding.applied = false;
  result.change = undefined;
  if (cause) result.errors.push({ path: result.path, line: null, message: `not written: ${cause}` });
}

/** What fails in the tests comes first, then what changes behaviour, then the edits that may be wrong. */
export const gravestFirst = (one: ReportedFinding, other: ReportedFinding): number =>
  (other.failures ?? -1) - (one.failures ?? -1) || LEVELS.indexOf(other.level) - LEVELS.indexOf(one.level);
