import { diffLines } from "diff";
import type { Span } from "../lexer/lines.ts";

/** A stretch of text that an edit replaced, and what stands there now. */
export interface Replacement {
  readonly before: Span;
  readonly after: Span;
}

/** How a text became another: for each step, its replacements in order. It is plain data, so that threads can send it. */
export type PositionMap = readonly (readonly Replacement[])[];

type Side = keyof Replacement;

function lastStartingBy(step: readonly Replacement[], side: Side, offset: number): Replacement | undefined {
  let [low, high] = [0, step.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((step[middle] as Replacement)[side].start <= offset) low = middle + 1;
    else high = middle;
  }
  return step[low - 1];
}

/** A place inside replaced text keeps its distance from the start, as far as the other text reaches. */
function across(step: readonly Replacement[], offset: number, from: Side, to: Side): number {
  const last = lastStartingBy(step, from, offset);
  if (!last) return offset;
  if (offset >= last[from].end) return last[to].end + offset - last[from].end;
  return Math.min(last[to].start + offset - last[from].start, Math.max(last[to].start, last[to].end - 1));
}

export const newOffset = (map: PositionMap, offset: number): number =>
  map.reduce((at, step) => across(step, at, "before", "after"), offset);

export const oldOffset = (map: PositionMap, offset: number): number =>
  map.reduceRight((at, step) => across(step, at, "after", "before"), offset);

/** A span ends after its last character, wherever that has gone. */
const mappedSpan = ({ start, end }: Span, mapped: (offset: number) => number): Span => ({
  start: mapped(start),
  end: Math.max(mapped(start), end > start ? mapped(end - 1) + 1 : 0),
});

export const newSpan = (map: PositionMap, span: Span): Span => mappedSpan(span, (at) => newOffset(map, at));

export const oldSpan = (map: PositionMap, span: Span): Span => mappedSpan(span, (at) => oldOffset(map, at));

/** For a text that was not changed by splices. */
export function replacementsBetween(before: string, after: string): Replacement[] {
  const replacements: Replacement[] = [];
  const at = { before: 0, after: 0 };
  for (const { value, added, removed } of before === after ? [] : diffLines(before, after)) {
    const start = { ...at };
    if (!added) at.before += value.length;
    if (!removed) at.after += value.length;
    if (added || removed)
      replacements.push({
        before: { start: start.before, end: at.before },
        after: { start: start.after, end: at.after },
      });
  }
  return replacements;
}
