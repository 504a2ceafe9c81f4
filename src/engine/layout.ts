import type { Span } from "../python/lexer/lines.ts";
import { lineEnd, lineStart, nextLineStart } from "../python/lexer/lines.ts";
import { T } from "../python/lexer/tokens.ts";
import type { Module } from "../python/module.ts";
import { commentsIn } from "../python/syntax/comments.ts";
import type { Statement } from "../python/syntax/statement.ts";

// How a file is laid out, so that generated code can follow it.

export function lineBreakAt({ text }: Module, offset: number): string {
  const own = lineEnd(text, offset);
  const at = own < text.length ? own : lineEnd(text, 0);
  return text.startsWith("\r\n", at) ? "\r\n" : (text[at] ?? "\n");
}

function stepInto(block: Statement): string | undefined {
  const outer = block.indentation;
  const inner = block.isBlock ? block.module.statement(block.index + 1).indentation : undefined;
  return outer !== undefined && inner?.startsWith(outer) ? inner.slice(outer.length) : undefined;
}

function firstStep(module: Module): string {
  for (let index = 0; index < module.outline.count; index++) {
    const step = module.outline.next(index) > index + 1 && stepInto(module.statement(index));
    if (step) return step;
  }
  return "    ";
}

export const indentStep = (module: Module, block: Statement | undefined): string =>
  (block && stepInto(block)) || module.once(firstStep);

/** The indentation that a statement has, or would have on a line of its own. */
export function indentationOf(statement: Statement): string {
  const { module, parent } = statement;
  const own = statement.indentation ?? lineMates(statement)[0]?.indentation;
  return own ?? (parent ? indentationOf(parent) + indentStep(module, parent.parent) : "");
}

const follows = (statement: Statement | undefined): statement is Statement =>
  statement !== undefined && !statement.isBlock && statement.indentation === undefined;

/** The simple statements that `;` joins to this one, itself included. */
export function lineMates(statement: Statement): Statement[] {
  if (statement.isBlock) return [statement];
  let first = statement;
  while (follows(first) && first.previous) first = first.previous;
  const mates = [first];
  for (let next = first.next; follows(next); next = next.next) mates.push(next);
  return mates;
}

export const sharesLine = (statement: Statement): boolean =>
  !statement.isBlock && (statement.indentation === undefined || follows(statement.next));

export function startOfLines({ module, start }: Statement): number {
  const offset = lineStart(module.text, start);
  return offset === 0 && module.text.startsWith("\ufeff") ? 1 : offset;
}

const lineFrom = (text: string, offset: number): string => text.slice(offset, lineEnd(text, offset));

/** Past the statement's last line, and past comments that are indented as part of its body. */
export function endOfLines(statement: Statement): number {
  const { text } = statement.module;
  let end = nextLineStart(text, statement.end);
  if (!statement.isBlock) return end;
  const depth = indentationOf(statement).length;
  while (lineFrom(text, end).search(/(?<=^[ \t]*)#/) > depth) end = nextLineStart(text, end);
  return end;
}

/** Above the comments that stand directly over a statement, unless they head the file. */
export function startOfCommented(statement: Statement): number {
  const { text, tokens, outline } = statement.module;
  const start = startOfLines(statement);
  const first = outline.first(statement.index);
  const floor = first > 0 ? tokens.end(first - 1) : 0;
  let at = start;
  while (at > floor) {
    const above = lineAbove(text, at);
    if (above < floor || !/^\s*#/.test(lineFrom(text, above))) return at;
    at = above;
  }
  return start;
}

/** The comments that stand directly over a statement and are indented as it is, and so are about it. */
export function commentsAbove(statement: Statement): Span[] {
  const { module, indentation } = statement;
  const comments = sharesLine(statement)
    ? []
    : commentsIn(module, { start: startOfCommented(statement), end: statement.start });
  const isElsewhere = ({ start }: Span): boolean =>
    module.text.slice(lineStart(module.text, start), start) !== indentation;
  return comments.slice(comments.findLastIndex(isElsewhere) + 1);
}

const lineAbove = (text: string, start: number): number =>
  lineStart(text, start - (text.startsWith("\r\n", start - 2) ? 2 : 1));

const isBlank = (text: string, start: number): boolean => /^[ \t]*$/.test(lineFrom(text, start));

export interface Gap {
  readonly start: number;
  readonly end: number;
  readonly lines: number;
}

export function blankLinesAbove(text: string, end: number): Gap {
  let start = end;
  let lines = 0;
  for (; start > 0 && isBlank(text, lineAbove(text, start)); lines++) start = lineAbove(text, start);
  return { start, end, lines };
}

export function blankLinesBelow(text: string, start: number): Gap {
  let end = start;
  let lines = 0;
  for (; end < text.length && isBlank(text, end); lines++) end = nextLineStart(text, end);
  return { start, end, lines };
}

/** The quote that most of the file's short strings use. */
export function usualQuote({ tokens, text }: Module): string {
  let balance = 0;
  for (let token = 0; token < tokens.count; token++) {
    const last = tokens.end(token) - 1;
    if (tokens.kind(token) === T.String && text[last] !== text[last - 1]) balance += text[last] === "'" ? 1 : -1;
  }
  return balance > 0 ? "'" : '"';
}
