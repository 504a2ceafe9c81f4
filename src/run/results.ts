import type { Level } from "../engine/transform.ts";
import type { Assumption } from "../project/metadata.ts";
import type { Change } from "../state/journal.ts";

/** A finding as the reports give it. Lines and columns start at 1, and refer to the file as it was read. */
export interface ReportedFinding {
  readonly path: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
  readonly transform: string;
  readonly level: Level;
  readonly message: string;
  readonly id: string;
  /** In a review. */
  declined: boolean;
  applied: boolean;
  /** In a notebook: the cell, counted from 1, that `line` is in; and the line of the file's JSON. */
  readonly cell?: number | undefined;
  readonly fileLine?: number | undefined;
  /** The places that a reader needs in order to decide. */
  readonly related: readonly RelatedPlace[];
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
  readonly findings: ReportedFinding[];
  readonly errors: ReportedError[];
  /** The file as it was read, kept for a review. */
  readonly bytes?: Uint8Array | undefined;
  readonly assumption?: Assumption | undefined;
  readonly hasPython2Syntax?: boolean | undefined;
  /** What the findings that are marked as applied make of the file. */
  change?: Change | undefined;
  /** The helpers that the change imports, each with the module that must hold it. */
  readonly sharedHelpers?: readonly SharedHelper[] | undefined;
  readonly copiedHelpers?: readonly string[] | undefined;
}

export interface Report {
  readonly findings: ReportedFinding[];
  readonly errors: ReportedError[];
}

export const reportOf = (results: readonly FileResult[]): Report => ({
  findings: results.flatMap(({ findings }) => findings),
  errors: results.flatMap(({ errors }) => errors),
});

export function withdraw(result: FileResult, cause?: string): void {
  for (const finding of result.findings) finding.applied = false;
  result.change = undefined;
  if (cause) result.errors.push({ path: result.path, line: null, message: `not written: ${cause}` });
}
