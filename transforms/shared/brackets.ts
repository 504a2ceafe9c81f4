import type { Edit, Expression, Span, Statement } from "classport";
import { builtin, code } from "../../src/engine/code.ts";
import { replace, wrap } from "../../src/engine/edits.ts";

/** Puts `(` in place of the gap after a keyword or a name. A line break in the gap stays, without its backslash. */
export function openCall(gap: Span, { module }: Statement): Edit {
  const lineBreak = /\\(?=\r?\n[ \t]*$)/.exec(module.textOf(gap));
  return replace({ start: gap.start, end: lineBreak ? gap.start + lineBreak.index + 1 : gap.end }, "(");
}

/** Between brackets, the items of a list need no backslashes. */
export const withoutContinuations = (items: readonly Expression[]): Edit =>
  items.slice(1).map((item, index) => {
    const start = (items[index] as Expression).outer.end;
    const match = /[ \t]*\\(?=[\r\n])/.exec(item.statement.module.text.slice(start, item.outer.start));
    return match !== null && replace({ start: start + match.index, end: start + match.index + match[0].length }, "");
  });

export const inCallOf = (name: string, node: Expression): Edit => wrap(node, code`${builtin(name)}(`, ")");
