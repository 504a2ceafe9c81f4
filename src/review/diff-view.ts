import { diffArrays } from "diff";
import type { Span } from "../python/lexer/lines.ts";
import { type DiffLine, diffLines, hunksOf } from "../report/hunks.ts";
import type { ReportedFinding } from "../run/results.ts";
import type { Preview } from "../run/workbench.ts";
import { SourceLines } from "./source-lines.ts";
import { fold, padded, type Row, rowWidth, type Style } from "./styled.ts";

export const SIDE_BY_SIDE_FROM = 140;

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

  constructor(
    private readonly preview: Preview,
    private readonly finding: ReportedFinding,
  ) {
    this.before = new SourceLines(preview.before);
    this.after = preview.after ? new SourceLines(preview.after) : this.before;
    this.lines = preview.after ? diffLines(this.before.lines, this.after.lines) : [];
    this.digits = String(Math.max(this.before.lines.length, this.after.lines.length)).length;
  }

  /** As much context as fits the height, and at least two lines. */
  rows(width: number, height: number, hasColour: boolean): Row[] {
    if (!this.preview.after) return this.inPlace(width, height);
    const size = (context: number): number =>
      hunksOf(this.lines, context).reduce((sum, hunk) => sum + hunk.length + 1, -1);
    const context = [10, 7, 5, 3].find((lines) => size(lines) <= height) ?? 2;
    const hunks = hunksOf(this.lines, context);
    // A helper or import at the top of the file is the same for many findings, so what is new here comes first.
    const isShared = (hunk: DiffLine[]): boolean =>
      hunk === hunks[0] &&
      hunks.length > 1 &&
      hunk.some(({ mark, text }) => mark !== " " && /^(def _|import |from )/.test(text)) &&
      (hunk.at(-1) as DiffLine).old < this.finding.line - 1;
    return hunks
      .toSorted((a, b) => +isShared(a) - +isShared(b))
      .flatMap((hunk, index): Row[] => [
        ...(index > 0 ? [[[isShared(hunk) ? "┄┄ and once, at the top of the file:" : "┄┄", "dim"]] as Row] : []),
        ...this.hunkRows(hunk, width, hasColour),
      ]);
  }

  private hunkRows(hunk: readonly DiffLine[], width: number, hasColour: boolean): Row[] {
    const [first, last] = [hunk[0], hunk.at(-1)] as [DiffLine, DiffLine];
    this.before.colour(first.old, last.old);
    this.after.colour(first.new, last.new);
    const half = (width - 3) >> 1;
    return runsOf(hunk).flatMap(({ old, now }) => {
      if (width < SIDE_BY_SIDE_FROM)
        return [...new Set([...old, ...now])].flatMap((cell) =>
          this.cellRows(cell, cell.line.mark === "+" ? "new" : "old", width, hasColour),
        );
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

  private cellRows(cell: Cell | undefined, side: "old" | "new", width: number, hasColour: boolean): Row[] {
    if (!cell) return [];
    const { line, marks } = cell;
    const [sign, word] = SIGNS[line.mark];
    const row = (side === "old" ? this.before : this.after).row(line[side], marks, word);
    const tinted: Row =
      line.mark === " "
        ? row
        : row.map(([text, style]) => [text, line.mark === "-" && style !== word ? sign : (style ?? sign)]);
    return this.numbered(line[side], line.mark, sign, tinted, width, hasColour ? undefined : word);
  }

  /** A long line goes on in further rows. Pieces in the style `underlined` get carets below, which need no colour. */
  private numbered(line: number, mark: string, style: Style, row: Row, width: number, underlined?: Style): Row[] {
    return fold(row, Math.max(8, width - this.digits - 3)).flatMap((part, index): Row[] => {
      const gutter = `${(index === 0 ? String(line + 1) : "↪").padStart(this.digits)} ${mark} `;
      const carets = part
        .map((piece) => (piece[1] === underlined ? "^" : " ").repeat(rowWidth([piece])))
        .join("")
        .trimEnd();
      return [
        [[gutter, style], ...part],
        ...(underlined && carets ? [[[" ".repeat(this.digits + 3) + carets, style]] as Row] : []),
      ];
    });
  }

  private inPlace(width: number, height: number): Row[] {
    const { line, column, endLine, endColumn } = this.finding;
    const first = Math.max(0, line - 1 - Math.floor(height / 3));
    const last = Math.min(this.before.lines.length - 1, Math.max(line + 2, first + height - 2));
    this.before.colour(first, last);
    const offset = (characters: number): number =>
      [...(this.before.lines[line - 1] ?? "")].slice(0, characters - 1).join("").length;
    const span = { start: offset(column), end: endLine === line ? offset(endColumn) : Number.POSITIVE_INFINITY };
    return Array.from({ length: last - first + 1 }, (_, index) => first + index).flatMap((at) =>
      at === line - 1
        ? this.numbered(at, ">", "yellow", this.before.row(at, [span], "marked"), width, "marked")
        : this.numbered(at, " ", "dim", this.before.row(at, [], "plain"), width),
    );
  }
}
