import { asBuffer } from "../files/disk.ts";
import { decodeFile } from "../files/embedded.ts";
import type { Decoded, Position } from "../files/encoding.ts";
import { entry } from "../python/collections.ts";
import { lineStarts, positionIn, type Span } from "../python/lexer/lines.ts";
import { newOffset } from "../python/syntax/position-map.ts";
import type { Change } from "../state/journal.ts";
import type { FileResult, RelatedPlace, Report, ReportedError, ReportedFinding, TrackedFinding } from "./results.ts";

// Turns offsets into the lines that reports give, in a file as it was read and as it was written.

export type Decoder = (file: string, bytes: Buffer) => Decoded;

export type Locator = (offset: number) => Position;

export function locatorOf({ text, locate = (position) => position }: Pick<Decoded, "text" | "locate">): Locator {
  let starts: number[] | undefined;
  return (offset) => {
    starts ??= lineStarts(text);
    return locate(positionIn(text, starts, offset));
  };
}

type Region = Pick<ReportedFinding, "line" | "column" | "endLine" | "endColumn" | "cell" | "fileLine">;

export function regionOf({ start, end }: Span, locator: Locator): Region {
  const { line, column, ...inNotebook } = locator(start);
  const last = locator(end);
  return { line, column, endLine: last.line, endColumn: last.column, ...inNotebook };
}

/** A related place on another line. Only the finding's own file says in which cell that is. */
export function movedTo(place: RelatedPlace, offset: number, locator: Locator): RelatedPlace {
  const { line, cell, fileLine } = locator(offset);
  return place.cell === undefined ? { ...place, line } : { ...place, line, cell, fileLine };
}

/** The files of a run as it left them. */
class WrittenFiles {
  private readonly changed: ReadonlyMap<string, FileResult>;
  private readonly locators = new Map<FileResult, Locator>();

  constructor(
    results: readonly FileResult[],
    private readonly decode: Decoder,
  ) {
    this.changed = new Map(results.filter(({ change }) => change).map((it) => [it.file, it]));
  }

  regionOf(result: FileResult, finding: TrackedFinding): Region {
    return result.change ? regionOf(finding.offsets.edited, this.locatorFor(result)) : finding;
  }

  relatedOf({ related, offsets }: TrackedFinding): RelatedPlace[] {
    return offsets.related.map(({ file, offset }, index) => {
      const [place, result] = [related[index] as RelatedPlace, this.changed.get(file)];
      return result ? movedTo(place, newOffset(result.positions ?? [], offset), this.locatorFor(result)) : place;
    });
  }

  private locatorFor(result: FileResult): Locator {
    return entry(this.locators, result, () =>
      locatorOf(this.decode(result.file, asBuffer((result.change as Change).after))),
    );
  }
}

function withoutTracking(finding: TrackedFinding): ReportedFinding {
  const { offsets, laterId, isAccepted, projectCause, backport, members, lines, ...reported } = finding;
  return reported;
}

/** With `--test`, what fails most comes first. */
const largestFirst = (findings: ReportedFinding[]): ReportedFinding[] =>
  findings.sort((a, b) => (b.failures ?? -1) - (a.failures ?? -1));

const errorsOf = (results: readonly FileResult[]): ReportedError[] => results.flatMap(({ errors }) => errors);

/** For JSON and the API: all findings, where they stood when the run began. */
export function reportOf(results: readonly FileResult[], decode: Decoder = decodeFile): Report {
  const written = new WrittenFiles(results, decode);
  const findings = results.flatMap((result) =>
    result.findings.map((it) => ({
      ...withoutTracking(it),
      // `--apply` needs the id that the finding has in the written file.
      id: (result.change && !it.applied && it.laterId) || it.id,
      writtenLine: written.regionOf(result, it).line,
    })),
  );
  return { findings: largestFirst(findings), errors: errorsOf(results) };
}

function whereTheyStandNow(results: readonly FileResult[], areApplied: boolean): ReportedFinding[] {
  const written = new WrittenFiles(results, decodeFile);
  return results.flatMap((result) =>
    result.findings
      .filter(({ applied }) => applied === areApplied)
      .map((it) => ({ ...it, ...written.regionOf(result, it), related: written.relatedOf(it) })),
  );
}

/** For a reader who opens the files next: the findings that are left, where they stand now. */
export const whatIsLeft = (results: readonly FileResult[]): Report => ({
  findings: largestFirst(whereTheyStandNow(results, false)),
  errors: errorsOf(results),
});

export const whatWasApplied = (results: readonly FileResult[]): ReportedFinding[] => whereTheyStandNow(results, true);
