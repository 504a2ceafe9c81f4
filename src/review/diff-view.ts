import { diffArrays } from "diff";
import type { Span } from "../python/lexer/lines.ts";
import { type DiffLine, diffLines, hunksOf } from "../report/hunks.ts";
import type { FilePreview } from "../run/review-files.ts";
import { excerptRows, sourceLinesOf, withGutter } from "./excerpt.ts";
import { SourceLines } from "./source-lines.ts";
import { padded, type Row, type Style } from "./styled.ts";

const SIDE_BY_SIDE_FROM = 140;
const LONGEST_FUNCTION_SHOWN = 12;

/** A line of one side, or of both. */
interface Cell {
  readonly line: DiffLine;
  marks: Span[];
}

const wordsOf = (text: string): string[] => text.match(/[\p{L}\p{N}_]+|\s+|./gsu) ?? [];

/** Marks the words in which two lines differ, unless they have little in common. */
function markWords(old: Cell, now: Cell): boolean {
  const parts = diffArrays(wordsOf(old.line.text), wordsOf(now.line.text), { maxEditLength: 60 }) ?? [];
  const common = parts
    .flatMap((part) => (part.added || part.removed ? [] : part.value))
    .join("")
    .trim().length;
  if (common * 3 < Math.min(old.line.text.trim().length, now.line.text.trim().length) || common === 0) return false;
  const at = new Map([
    [old, 0],
    [now, 0],
  ]);
  for (const { added, removed, value } of parts) {
    for (const cell of added ? [now] : removed ? [old] : [old, now]) {
      const start = at.get(cell) as number;
      const end = start + value.join("").length;
      if ((added || removed) && cell.line.text.slice(0, end).trim()) cell.marks.push({ start, end });
      at.set(cell, end);
    }
  }
  return true;
}

/** A hunk as runs: an unchanged line, or removed lines with those that replace them. */
function runsOf(hunk: readonly DiffLine[]): { old: Cell[]; now: Cell[] }[] {
  const runs: { old: Cell[]; now: Cell[] }[] = [];
  for (const [index, line] of hunk.entries()) {
    if (line.mark === " " || (hunk[index - 1]?.mark ?? " ") === " ") runs.push({ old: [], now: [] });
    const cell = { line, marks: [] };
    if (line.mark !== "+") runs.at(-1)?.old.push(cell);
    if (line.mark !== "-") runs.at(-1)?.now.push(cell);
  }
  for (const { old, now } of runs.filter((run) => run.old[0] !== run.now[0])) {
    let next = 0;
    for (const cell of old) next += now.slice(next, next + 20).findIndex((other) => markWords(cell, other)) + 1;
  }
  return runs;
}

const SIGNS: Record<DiffLine["mark"], [Style, Style]> = {
  " ": ["dim", "plain"],
  "-": ["red", "removedWord"],
  "+": ["green", "addedWord"],
};

/** What a finding does to its file, or for a manual one where it is, as rows. */
export class DiffView {
  private readonly before: SourceLines;
  private readonly after: SourceLines;
  private readonly lines: DiffLine[];
  private readonly digits: number;

  /** The finding's line, from 0. */
  private readonly line: number;

  constructor(private readonly preview: FilePreview) {
    this.line = preview.before.position(preview.at.start).line - 1;
    this.before = preview.before.once(sourceLinesOf);
    this.after = preview.after ? new SourceLines(preview.after) : this.before;
    this.lines = preview.after ? diffLines(this.before.lines, this.after.lines) : [];
    this.digits = String(Math.max(this.before.lines.length, this.after.lines.length)).length;
  }

  /** As much context as fits the height, and at least two lines. The finding's own line comes first. */
  rows(width: number, height: number, hasColour: boolean): Row[] {
    const { before, after, at } = this.preview;
    if (!after)
      return excerptRows(
        before,
        at,
        width,
        Math.min(6, Math.floor(height / 3)),
        Math.max(4, height - 2 - Math.min(6, Math.floor(height / 3))),
      );
    const isShown = (line: DiffLine): boolean =>
      line.mark !== " " || (line.old >= this.line && line.old <= this.lastOwnLine);
    const size = (context: number): number =>
      hunksOf(this.lines, context, isShown).reduce((sum, hunk) => sum + hunk.length + 1, -1);
    const context = [10, 7, 5, 3].find((lines) => size(lines) <= height) ?? 2;
    const hunks = hunksOf(this.lines, context, isShown).flatMap((hunk) => this.splitAbove(hunk, context + 2));
    const isAbove = (hunk: readonly DiffLine[]): boolean => (hunk.at(-1) as DiffLine).old < this.line;
    const ordered = hunks.toSorted((a, b) => +isAbove(a) - +isAbove(b));
    return ordered.flatMap((hunk, index): Row[] => [
      ...(index > 0 ? [[[hunk === ordered.find(isAbove) ? "┄┄ and further up:" : "┄┄", "dim"]] as Row] : []),
      ...this.hunkRows(hunk, width, hasColour),
    ]);
  }

  /** A finding on a short function is decided by reading all of it. */
  private get lastOwnLine(): number {
    const { before, at } = this.preview;
    const statement = before.outline.count > 0 ? before.statementAround(at.start) : undefined;
    const last =
      statement?.kind === "def" && at.start < statement.header.end
        ? before.position(statement.end).line - 1
        : this.line;
    return Math.min(last, this.line + LONGEST_FUNCTION_SHOWN);
  }

  /** Keeps the finding's line near the top of a hunk that begins far above it. */
  private splitAbove(hunk: DiffLine[], most: number): DiffLine[][] {
    const cut = hunk.findIndex(({ old, mark }) => old === this.line && mark !== "+") - most;
    return cut > most ? [hunk.slice(0, cut), hunk.slice(cut)] : [hunk];
  }

  private hunkRows(hunk: readonly DiffLine[], width: number, hasColour: boolean): Row[] {
    const [first, last] = [hunk[0], hunk.at(-1)] as [DiffLine, DiffLine];
    this.before.colour(first.old, last.old);
    this.after.colour(first.new, last.new);
    const half = (width - 3) >> 1;
    return runsOf(hunk).flatMap(({ old, now }) => {
      if (width < SIDE_BY_SIDE_FROM)
        return [...new Set([...old, ...now])].flatMap((cell) => this.cellRows(cell, "both", width, hasColour));
      return Array.from({ length: Math.max(old.length, now.length) }, (_, index) => {
        const [left, right] = [
          this.cellRows(old[index], "old", half, hasColour),
          this.cellRows(now[index], "new", half, hasColour),
        ];
        return Array.from(
          { length: Math.max(left.length, right.length) },
          (_, row): Row => [...padded(left[row] ?? [], half), [" │ ", "dim"], ...(right[row] ?? [])],
        );
      }).flat();
    });
  }

  private cellRows(cell: Cell | undefined, shown: "old" | "new" | "both", width: number, hasColour: boolean): Row[] {
    if (!cell) return [];
    const { line, marks } = cell;
    const [sign, word] = SIGNS[line.mark];
    const side = shown === "both" ? (line.mark === "+" ? "new" : "old") : shown;
    const row = (side === "old" ? this.before : this.after).row(line[side], marks, word);
    const tinted: Row =
      line.mark === " "
        ? row
        : row.map(([text, style]) => [text, line.mark === "-" && style !== word ? sign : (style ?? sign)]);
    const numberOn = (it: "old" | "new"): string =>
      (line.mark === (it === "old" ? "+" : "-") ? "" : String(line[it] + 1)).padStart(this.digits);
    const numbers = shown === "both" ? `${numberOn("old")} ${numberOn("new")}` : numberOn(side);
    const isOwn = line.mark === " " && line.old === this.line;
    return withGutter(
      `${numbers} ${isOwn ? ">" : line.mark} `,
      isOwn ? "yellow" : sign,
      tinted,
      width,
      hasColour ? undefined : word,
    );
  }
}
