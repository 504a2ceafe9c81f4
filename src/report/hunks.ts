import { diffArrays } from "diff";

export interface DiffLine {
  readonly mark: " " | "-" | "+";
  readonly text: string;
  /** How many lines of each side come before it. */
  readonly old: number;
  readonly new: number;
}

const WINDOW = 64;

/** The cost of a diff grows with the square of the changes, so it is made a window at a time. */
export function diffLines(before: readonly string[], after: readonly string[]): DiffLine[] {
  const lines: DiffLine[] = [];
  let [old, now] = [0, 0];
  const take = (mark: DiffLine["mark"]): void => {
    lines.push({ mark, text: (mark === "+" ? after[now] : before[old]) as string, old, new: now });
    if (mark !== "+") old++;
    if (mark !== "-") now++;
  };
  for (let size = WINDOW; old < before.length || now < after.length; ) {
    if (before[old] === after[now]) {
      take(" ");
      continue;
    }
    const parts = diffArrays(before.slice(old, old + size), after.slice(now, now + size));
    const isLast = old + size >= before.length && now + size >= after.length;
    // Blank lines match by chance, so only a line with text shows that the two sides are in step.
    const anchors = parts.flatMap((part, index) =>
      part.added || part.removed || !part.value.join("").trim() ? [] : index,
    );
    const end =
      isLast || (anchors.length === 0 && size >= 1024) ? parts.length : (anchors[(anchors.length - 1) >> 1] ?? -1) + 1;
    size = end === 0 ? size * 2 : WINDOW;
    for (const { added, removed, value } of parts.slice(0, end))
      for (const _ of value) take(added ? "+" : removed ? "-" : " ");
  }
  return lines;
}

/** The changed lines, in groups, with some unchanged lines around each. */
export function hunksOf(
  lines: readonly DiffLine[],
  context: number,
  isShown = ({ mark }: DiffLine): boolean => mark !== " ",
): DiffLine[][] {
  const ranges: { from: number; to: number }[] = [];
  for (const [index, line] of lines.entries()) {
    if (!isShown(line)) continue;
    const last = ranges.at(-1);
    if (last && index - context <= last.to) last.to = index + context + 1;
    else ranges.push({ from: Math.max(0, index - context), to: index + context + 1 });
  }
  return ranges.map(({ from, to }) => lines.slice(from, to));
}
