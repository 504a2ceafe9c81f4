// Taking a body out of its clause changes the indentation that all other edits in it were written for. So the clause
// first becomes an `if` with a mark for its test, and the body is moved out of the text that the other edits leave.

import { contains, nextLineStart } from "../python/lexer/lines.ts";
import type { Module } from "../python/module.ts";
import { isInString } from "../python/syntax/comments.ts";
import type { Statement } from "../python/syntax/statement.ts";
import { verbatim } from "./code.ts";
import { type Edit, erase, record, removeWithComments, replace } from "./edits.ts";
import { blankLinesBelow, endOfLines, indentationOf, startOfLines } from "./layout.ts";
import type { Plan } from "./plan.ts";

const MARK = "__classport_always__";

/** Puts the body of a clause in its place. The other clauses of its statement must go or be unwrapped too. */
export const unwrap = (clause: Statement): Edit =>
  clause.body.every(({ kind }) => kind === "pass") ? removeWithComments(clause) : replace(clause.header, `if ${MARK}:`);

function moveOut(plan: Plan, clause: Statement): void {
  const { text, tokens } = plan.module;
  const [first] = clause.body as [Statement];
  const [outer, inner] = [indentationOf(clause), first.indentation];
  if (inner === undefined) {
    plan.splice({ start: clause.start, end: first.start }, "");
    return;
  }
  const end = endOfLines(clause);
  let start = blankLinesBelow(text, nextLineStart(text, clause.header.end)).end;
  // A comment beside the header was about the test.
  record(erase({ start: startOfLines(clause), end: start }), plan);
  for (; start < end; start = nextLineStart(text, start))
    if (text.startsWith(inner, start) && !isInString(tokens, start - 1))
      plan.splice(
        { start: start + (inner.startsWith(outer) ? outer.length : 0), end: start + inner.length },
        inner.startsWith(outer) ? "" : verbatim(outer),
      );
}

/** Moves the outermost marked bodies. */
export function unwrapMarked(plan: Plan): void {
  let last: Statement | undefined;
  for (const clause of plan.module.statementsWith(MARK)) {
    if (last && contains(last, clause)) continue;
    moveOut(plan, clause);
    last = clause;
  }
}

export const hasMarkedClause = (module: Module): boolean => module.mentions(MARK);
