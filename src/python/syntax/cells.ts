// Code that lies in pieces, such as a notebook's cells or a doctest's examples, is ported as one module.
// A statement that does nothing follows each piece, so that no edit can move the border.

import { lineEnd } from "../lexer/lines.ts";
import type { Module } from "../module.ts";
import type { Statement } from "./statement.ts";

const border = (label: string): string => `__${label}__\n`;
const BORDER = /^__(?:cell|example)_\d+__\r?\n?/m;

export interface Cell {
  /** Such as `cell_3`. */
  readonly label: string;
  /** It ends with a line break. */
  readonly text: string;
}

export const joinCells = (cells: readonly Cell[]): string =>
  cells.map(({ label, text }) => text + border(label)).join("");

export const splitCells = (text: string): string[] => text.split(BORDER).slice(0, -1);

export const hasCells = ({ text }: Module): boolean => BORDER.test(text.slice(-24));

/** IPython's own text is kept in comments that begin so, as no user's does, and end with `>`. */
export const HIDDEN = "#\ue001";

/** Stands for a magic that runs no Python. */
export const MAGIC = "__magic__";

/** A line as a person should see it. */
export function withoutMarks(line: string): string {
  if (BORDER.test(line)) return "# ---";
  if (line === ON_PYTHON_3) return "# kernel: Python 3";
  return line
    .replace(new RegExp(`(?:^|${MAGIC} {2})${HIDDEN}(.*)>$`), "$1")
    .replace(new RegExp(` {2}${HIDDEN}=?(.*) >$`), "  # under $1")
    .replace(new RegExp(`^${KERNEL} =`), "# kernel:");
}

/** Whether the value of an expression statement is shown: any in a doctest's example, and the last of a notebook's cell. */
export function isShown(statement: Statement): boolean {
  const { module, owner, end } = statement;
  if (owner || !hasCells(module)) return false;
  const rest = module.text.slice(end, lineEnd(module.text, end));
  // What `%time` runs is shown too.
  if (rest.includes(HIDDEN)) return true;
  let next: Statement | undefined = statement;
  while (next?.parent) next = next.parent;
  do next = next?.next;
  while (next && !BORDER.test(module.textOf(next.header)));
  if (!next) return false;
  return module.textOf(next).startsWith("__example") || (next === statement.next && !rest.trimStart().startsWith(";"));
}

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

/** The variable that stands for the name of a notebook's kernel, in a cell after the last, if that is Python 2. */
export const KERNEL = "__notebook_kernel__";

/** The line that this cell has if the kernel is Python 3. */
export const ON_PYTHON_3 = `${HIDDEN}3`;
