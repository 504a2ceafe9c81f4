import { entry } from "../collections.ts";
import { lineEnd, type Span, tabStopsOf } from "../lexer/lines.ts";
import { scan } from "../lexer/scanner.ts";
import { T, Tokens } from "../lexer/tokens.ts";
import type { Module } from "../module.ts";
import type { Statement } from "./statement.ts";

export function isInString(tokens: Tokens, offset: number): boolean {
  const token = tokens.at(offset);
  if (token < 0) return false;
  const kind = tokens.kind(token);
  // The text of an f-string lies between its tokens.
  return offset < tokens.end(token) || kind === T.OpenFormat || kind === T.CloseField;
}

export function commentsIn({ text, tokens }: Module, span: Span): Span[] {
  const comments: Span[] = [];
  const part = text.slice(span.start, span.end);
  for (let at = part.indexOf("#"); at >= 0; at = part.indexOf("#", at + 1)) {
    const start = span.start + at;
    if (isInString(tokens, start)) continue;
    comments.push({ start, end: lineEnd(text, start) });
    at = lineEnd(text, start) - span.start;
  }
  return comments;
}

/** The comment that ends the line, where nothing else follows an offset. */
export function trailingComment({ text }: Module, offset: number): Span | undefined {
  const end = lineEnd(text, offset);
  const gap = /^[ \t;]*(?=#)/.exec(text.slice(offset, end));
  return gap ? { start: offset + gap[0].length, end } : undefined;
}

/** Moves the lines of some code, after its first, from one indentation to another. Strings keep their text. */
export function reindent(text: string, from: string, to: string): string {
  const tokens = new Tokens(text, scan(text));
  return text.replace(/(\r\n|\r|\n)([ \t]*)(?=[^ \t\r\n])/g, (all, lineBreak: string, space: string, at: number) =>
    isInString(tokens, at) || !space.startsWith(from) ? all : lineBreak + to + space.slice(from.length),
  );
}

/** Each indentation with a tab in it, and the spaces that Python 2 counted for it. Strings keep their tabs. */
export function tabbedIndentations({ text, tokens }: Module): { at: Span; spaces: string }[] {
  const tabStop = tabStopsOf(text);
  return [...text.matchAll(/^ *\t[ \t]*/gm)]
    .filter(({ index }) => !isInString(tokens, index))
    .map(({ 0: space, index }) => ({
      at: { start: index, end: index + space.length },
      spaces: " ".repeat([...space].reduce((column, it) => (it === "\t" ? tabStop(column, index) : column + 1), 0)),
    }));
}

/** The first statement whose depth depends on the width of a tab, which Python 3 refuses. */
export function ambiguousIndentation(module: Module): Statement[] {
  if (!module.text.includes("\t") || !/^ *\t/m.test(module.text)) return [];
  const widths = new Map<Statement | undefined, number>([[undefined, 0]]);
  for (let index = 0; index < module.outline.count; index++) {
    const statement = module.statement(index);
    const { indentation, parent } = statement;
    if (indentation === undefined) continue;
    const expected = entry(widths, parent, () => indentation.length);
    if (indentation.length !== expected || (parent && expected <= (widths.get(parent.parent) ?? 0))) return [statement];
  }
  return [];
}
