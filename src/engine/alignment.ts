// An edit that moves a bracket takes along the continuation lines that were lined up with it.

import type { Span } from "../python/lexer/lines.ts";
import { lineEnd, lineStart } from "../python/lexer/lines.ts";
import { isOpener, T } from "../python/lexer/tokens.ts";
import type { Module } from "../python/module.ts";
import { commentsIn } from "../python/syntax/comments.ts";
import type { Statement } from "../python/syntax/statement.ts";
import { verbatim } from "./code.ts";
import { indentationOf } from "./layout.ts";
import type { Plan } from "./plan.ts";

/** A line on which a statement goes on. */
interface Continuation {
  /** Its indentation. */
  readonly margin: Span;
  readonly text: string;
  /** The bracket that it follows: the innermost one, or for a deep hanging indent the one that this is indented from. */
  readonly bracket: number | undefined;
  /** The token before the line break. */
  readonly previous: number;
}

const columnOf = ({ text, tokens }: Module, token: number): number =>
  tokens.start(token) - lineStart(text, tokens.start(token));

const endsLine = ({ text, tokens }: Module, token: number): boolean =>
  tokens.start(token + 1) > lineEnd(text, tokens.end(token));

/** No plain hanging indent is deeper than this. */
const DEEPEST_HANGING = 8;

function bracketOf(statement: Statement, open: readonly number[], margin: Span): number | undefined {
  const { module } = statement;
  const [outer, inner] = [open.at(-2), open.at(-1)];
  if (outer === undefined || inner === undefined || !endsLine(module, inner) || endsLine(module, outer)) return inner;
  const width = margin.end - margin.start;
  return width > columnOf(module, outer) && width > indentationOf(statement).length + DEEPEST_HANGING ? outer : inner;
}

function continuationsOf(statement: Statement): Continuation[] {
  const { module, keyword, limit, header } = statement;
  const { text, tokens } = module;
  const lines: Continuation[] = [];
  const open: number[] = [];
  for (let token = keyword; token + 1 < limit && lineEnd(text, header.start) < header.end; token++) {
    if (tokens.kind(token) === T.OpenFormat) token = tokens.partner(token);
    else if (isOpener(tokens.kind(token))) open.push(token);
    else if (open.length > 0 && tokens.partner(open.at(-1) as number) === token) open.pop();
    if (token + 1 >= limit || !endsLine(module, token)) continue;
    const end = tokens.start(token + 1);
    const margin = { start: lineStart(text, end), end };
    lines.push({
      margin,
      text: text.slice(end, lineEnd(text, end)),
      bracket: bracketOf(statement, open, margin),
      previous: token,
    });
  }
  return lines;
}

const widthOf = ({ margin }: Continuation): number => margin.end - margin.start;

/** How far right of its bracket a line stood, if it was lined up with the bracket or with something after it. */
function offsetOf(statement: Statement, line: Continuation): number | undefined {
  const { module, keyword } = statement;
  const first = line.bracket ?? keyword;
  if (endsLine(module, first) || module.textOf(line.margin).slice(indentationOf(statement).length).includes("\t"))
    return undefined;
  // A line after a backslash begins its bracket's content, once an edit has put brackets around it.
  const isBare = line.bracket === undefined;
  for (let token = isBare ? first + 1 : first; ; token++) {
    if (columnOf(module, token) === widthOf(line) || (token === first && columnOf(module, token) + 1 === widthOf(line)))
      return isBare ? 0 : widthOf(line) - columnOf(module, first) - 1;
    if (endsLine(module, token)) return undefined;
  }
}

interface FormerLine {
  readonly offset: number | undefined;
  readonly hadBracket: boolean;
}

const formerLines = (statement: Statement): [string, FormerLine][] =>
  continuationsOf(statement).map((it) => [
    it.text,
    { offset: offsetOf(statement, it), hadBracket: it.bracket !== undefined },
  ]);

function realignLines(
  plan: Plan,
  statement: Statement,
  lines: readonly Continuation[],
  formers: readonly (FormerLine | undefined)[],
): void {
  const { module } = plan;
  const { text, tokens } = module;
  const indentation = indentationOf(statement);
  /** By the offset at which a line starts. */
  const shifts = new Map<number, number>();
  for (const [index, line] of lines.entries()) {
    const { bracket, margin, previous } = line;
    const { offset, hadBracket = true } = formers[index] ?? {};
    if (bracket === undefined) continue;
    const outer = shifts.get(lineStart(text, tokens.start(bracket))) ?? 0;
    const isLinedUp = offset !== undefined && !endsLine(module, bracket);
    const width = outer + (isLinedUp ? columnOf(module, bracket) + 1 + offset : widthOf(line));
    const gap = { start: tokens.end(previous), end: margin.start };
    const backslash = hadBracket ? null : /^[ \t]*\\/.exec(module.textOf(gap));
    if (backslash) plan.splice({ start: gap.start, end: gap.start + backslash[0].length }, "");
    if (width === widthOf(line) || width < indentation.length) continue;
    shifts.set(margin.start, width - widthOf(line));
    const comments = commentsIn(module, gap).map(({ start }) => ({ start: lineStart(text, start), end: start }));
    for (const it of [...comments.filter((it) => module.textOf(it) === module.textOf(margin)), margin])
      plan.splice(it, verbatim(indentation.padEnd(width)));
  }
}

/** `touched` are statements of the plan's text. `formerOf` gives what stood at a place, and `replaced` all that was edited. */
export function realign(
  plan: Plan,
  touched: readonly Statement[],
  formerOf: (offset: number) => Statement,
  replaced: () => readonly Statement[],
): void {
  let byText: Map<string, FormerLine> | undefined;
  for (const statement of touched) {
    const lines = continuationsOf(statement);
    if (lines.length === 0) continue;
    const former = formerOf(statement.start);
    const inPlace = (former.kind === "decorator") === (statement.kind === "decorator") ? formerLines(former) : [];
    // Code that has moved, as a value into a decorator, is known by its text, up to the brackets that it has gained.
    const moved = (line: Continuation): FormerLine | undefined => {
      const own = inPlace.findLast(([text]) => withoutClosers(text) === withoutClosers(line.text));
      if (own) return own[1];
      byText ??= new Map(
        replaced()
          .flatMap(formerLines)
          .map(([text, it]) => [withoutClosers(text), it]),
      );
      return byText.get(withoutClosers(line.text));
    };
    realignLines(
      plan,
      statement,
      lines,
      inPlace.length === lines.length ? inPlace.map(([, it]) => it) : lines.map(moved),
    );
  }
}

const withoutClosers = (line: string): string => line.replace(/[\s)\\]*(#[^"']*)?$/, "");
