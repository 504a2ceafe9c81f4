import { lineStart, type Span } from "../python/lexer/lines.ts";
import type { Module } from "../python/module.ts";
import type { Place } from "../python/syntax/place.ts";
import type { RelatedPlace } from "../run/results.ts";
import { SourceLines } from "./source-lines.ts";
import { fold, type Row, rowWidth, type Style, shortened } from "./styled.ts";

/** A long line goes on in further rows. Pieces in the style `underlined` get carets below, which need no colour. */
export function withGutter(gutter: string, style: Style, row: Row, width: number, underlined?: Style): Row[] {
  return fold(row, Math.max(8, width - gutter.length)).flatMap((part, index): Row[] => {
    const carets = part
      .map((piece) => (piece[1] === underlined ? "^" : " ").repeat(rowWidth([piece])))
      .join("")
      .trimEnd();
    const lead = index === 0 ? gutter : "↪".padStart(gutter.length - 3) + gutter.slice(-3);
    return [
      [[lead, style], ...part],
      ...(underlined && carets ? [[[" ".repeat(gutter.length) + carets, style]] as Row] : []),
    ];
  });
}

/** Some lines of a module around a place, which is marked. */
export function excerptRows(module: Module, at: Span, width: number, above: number, below: number): Row[] {
  const source = module.once(sourceLinesOf);
  const line = module.position(at.start).line - 1;
  const [first, last] = [Math.max(0, line - above), Math.min(source.lines.length - 1, line + below)];
  const start = lineStart(module.text, at.start);
  const mark = { start: at.start - start, end: at.end - start };
  source.colour(first, last);
  return Array.from({ length: last - first + 1 }, (_, index) => first + index).flatMap((each) => {
    const gutter = `${String(each + 1).padStart(String(last + 1).length)} ${each === line ? ">" : " "} `;
    return each === line
      ? withGutter(gutter, "yellow", source.row(each, [mark], "marked"), width, below > 3 ? "marked" : undefined)
      : withGutter(gutter, "dim", source.row(each, [], "plain"), width);
  });
}

export const sourceLinesOf = (module: Module): SourceLines => new SourceLines(module);

/** A related place under its name and what it shows. */
export function placeRows(
  { module, at, message }: Place,
  { path, line }: RelatedPlace,
  width: number,
  above: number,
  below: number,
): Row[] {
  const title: Row = [
    ["┄┄ ", "dim"],
    [`${shortened(path, Math.max(20, width - message.length - 12))}:${line}`, "bold"],
    [` ${message}.`, "cyan"],
  ];
  return [title, ...excerptRows(module, at, width, above, below)];
}
