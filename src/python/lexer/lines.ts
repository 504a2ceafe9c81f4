import { SourceError } from "./source-error.ts";

export interface Span {
  readonly start: number;
  readonly end: number;
}

/** The index of the last item of an ascending list that is at most `value`, or -1. */
export function lastAtMost(sorted: ArrayLike<number>, value: number): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((sorted[middle] as number) <= value) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

/** Python ends a line at LF, CRLF or a lone CR. */
export function lineStarts(text: string): number[] {
  const starts = [0];
  if (text.includes("\r")) {
    for (const match of text.matchAll(/\r\n?|\n/g)) starts.push(match.index + match[0].length);
  } else {
    for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) starts.push(at + 1);
  }
  return starts;
}

/** Both start at 1. A column counts characters. */
export function positionIn(text: string, starts: readonly number[], offset: number): { line: number; column: number } {
  const line = lastAtMost(starts, offset);
  return { line: line + 1, column: [...text.slice(starts[line], offset)].length + 1 };
}

const isBreak = (code: number): boolean => code === 10 || code === 13;

export function lineStart(text: string, offset: number): number {
  let at = offset;
  while (at > 0 && !isBreak(text.charCodeAt(at - 1))) at--;
  return at;
}

/** Where the line's text ends, before its line break. */
export function lineEnd(text: string, offset: number): number {
  let at = offset;
  while (at < text.length && !isBreak(text.charCodeAt(at))) at++;
  return at;
}

export function nextLineStart(text: string, offset: number): number {
  const end = lineEnd(text, offset);
  return Math.min(text.length, end + (text.startsWith("\r\n", end) ? 2 : 1));
}

export const contains = (outer: Span, inner: Span): boolean => outer.start <= inner.start && inner.end <= outer.end;

export function errorAt(text: string, offset: number, message: string): SourceError {
  return new SourceError(message, lastAtMost(lineStarts(text), offset) + 1, text);
}

export const ENCODING_DECLARATION =
  /^(?:[ \t\f]*(?:#[^\r\n]*)?(?:\r\n?|\n))??[ \t\f]*#[^\r\n]*?coding[:=][ \t]*([-\w.]+)/;

/** The column to which a tab at some offset moves from another. */
export type TabStops = (column: number, offset: number) => number;

const TAB_WIDTH_COMMENT = /(?:^|\s)#.*?(?:tab-width:|:tabstop=|:ts=|set tabsize=)\s*([1-9]|[1-3]\d|40)\b/m;

/** Python 2 took a tab for 8 columns, unless a comment for an editor above it said otherwise. */
export function tabStopsOf(text: string): TabStops {
  let comment: RegExpExecArray | null | undefined;
  return (column, offset) => {
    if (comment === undefined) comment = TAB_WIDTH_COMMENT.exec(text);
    const width = comment && comment.index < offset ? Number(comment[1]) : 8;
    return column + width - (column % width);
  };
}

export const overlaps = (one: Span, other: Span): boolean => one.start < other.end && other.start < one.end;
