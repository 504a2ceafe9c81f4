// Code that lies in pieces, such as a notebook's cells or a doctest's examples, is ported as one module.
// A statement that does nothing stands between two pieces, so that no edit can move the border.

const border = (label: string): string => `__${label}__\n`;
const BORDER = /^__(?:cell|example)_\d+__\r?\n?/m;

export interface Cell {
  /** Such as `cell_3`. */
  readonly label: string;
  /** It ends with a line break. */
  readonly text: string;
}

export const joinCells = (cells: readonly Cell[]): string =>
  cells.map(({ label, text }, index) => (index > 0 ? border(label) : "") + text).join("");

export const splitCells = (text: string): string[] => text.split(BORDER);

/** The index of the cell that holds a line of the joined text, and the line in it. Lines start at 1. */
export function cellAt(cells: readonly Cell[], line: number): { index: number; line: number } {
  let rest = line;
  for (const [index, { text }] of cells.entries()) {
    const count = text.split("\n").length - 1;
    if (rest <= count || index === cells.length - 1) return { index, line: Math.max(1, rest) };
    rest -= count + 1;
  }
  return { index: 0, line };
}

/** The variable that stands for the name of a notebook's kernel, in a cell after the last. */
export const KERNEL = "__notebook_kernel__";
