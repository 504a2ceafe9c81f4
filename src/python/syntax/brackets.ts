import { endsOperand, T, type TokenRange, type Tokens } from "../lexer/tokens.ts";
import type { Dict, Expression, ForClause } from "./expression.ts";
import { isStarred, itemsOfBareTuple } from "./expression-queries.ts";
import { makeCall, makeNode, makeUnary } from "./nodes.ts";
import type { Statement } from "./statement.ts";

// What stands in brackets is cut at its commas, colons and keywords, and Lezer parses each part. It rejects several
// forms of the whole, and would see a new skeleton for every length of a list.

export interface PartParser {
  /** @throws SourceError for an empty range too. */
  expression(from: number, to: number): Expression;
  /** Also `*items`. */
  item(from: number, to: number): Expression;
}

function sliceOrIndex(statement: Statement, { from, to }: TokenRange, parse: PartParser): Expression {
  const { tokens } = statement.module;
  const first = tokens.find(T.Colon, from, to);
  if (first === to) return parse.item(from, to);
  const second = tokens.find(T.Colon, first + 1, to);
  const bound = (start: number, end: number): Expression | undefined =>
    start < end ? parse.expression(start, end) : undefined;
  const [lower, upper, step] = [bound(from, first), bound(first + 1, second), bound(second + 1, to)];
  const children = [lower, upper, step].filter((it) => it !== undefined);
  const own = { kind: "slice", lower, upper, step, hasSecondColon: second < to } as const;
  return makeNode(statement, tokens.span(from, to - 1), children, own);
}

export function subscriptNode(object: Expression, open: number, parse: PartParser): Expression {
  const { statement } = object;
  const { tokens } = statement.module;
  const close = tokens.partner(open);
  const ranges = close > open + 1 ? tokens.split(T.Comma, open + 1, close) : [{ from: close, to: close }];
  const indices = ranges.map((range) => sliceOrIndex(statement, range, parse));
  const isTuple = (ranges[0] as TokenRange).to < close || indices.some(isStarred);
  const span = { start: object.outer.start, end: tokens.end(close) };
  return makeNode(statement, span, [object, ...indices], { kind: "subscript", object, indices, isTuple });
}

/** The first token of the next `for` or `async for`, or `to`. */
function nextClause(tokens: Tokens, from: number, to: number): number {
  const word = tokens.find(T.For, from, to);
  const isAsync = word < to && word - 1 > from && tokens.is(word - 1, "async") && endsOperand(tokens.kind(word - 2));
  return isAsync ? word - 1 : word;
}

function forClause(tokens: Tokens, from: number, to: number, parse: PartParser): ForClause {
  const isAsync = tokens.kind(from) !== T.For;
  const word = tokens.find(T.In, from, to);
  const target = parse.expression(from + (isAsync ? 2 : 1), word);
  let end = tokens.find(T.If, word, to);
  const iterable = parse.expression(word + 1, end);
  const conditions: Expression[] = [];
  for (let start = end; start < to; start = end) {
    end = tokens.find(T.If, start + 1, to);
    conditions.push(parse.expression(start + 1, end));
  }
  return { isAsync, target, iterable, conditions };
}

/** `hasBrackets` is false where the parentheses at `open` are those of a call. */
function comprehensionNode(statement: Statement, open: number, hasBrackets: boolean, parse: PartParser): Expression {
  const { tokens } = statement.module;
  const close = tokens.partner(open);
  const form = tokens.kind(open) === T.OpenSquare ? "list" : tokens.kind(open) === T.OpenBrace ? "braces" : "generator";
  let end = nextClause(tokens, open + 1, close);
  const colon = form === "braces" ? tokens.find(T.Colon, open + 1, end) : end;
  const element = parse.expression(open + 1, colon);
  const value = colon < end ? parse.expression(colon + 1, end) : undefined;
  const clauses: ForClause[] = [];
  // Python 2 allowed a comma after a generator that is a call's only argument.
  const last = !hasBrackets && tokens.kind(close - 1) === T.Comma ? close - 1 : close;
  for (let start = end; start < last; start = end) {
    end = nextClause(tokens, start + 2, last);
    clauses.push(forClause(tokens, start, end, parse));
  }
  const children = value ? [element, value] : [element];
  for (const { target, iterable, conditions } of clauses) children.push(target, iterable, ...conditions);
  return makeNode(statement, hasBrackets ? tokens.span(open, close) : tokens.span(open + 1, last - 1), children, {
    kind: "comprehension",
    form,
    element,
    value,
    clauses,
    hasBrackets,
    targets: clauses.flatMap(({ target }) => itemsOfBareTuple(target)),
    firstIterable: (clauses[0] as ForClause).iterable,
  });
}

const holdsComprehension = (tokens: Tokens, open: number): boolean =>
  tokens.find(T.For, open + 1, tokens.partner(open)) < tokens.partner(open);

export function argumentNode(statement: Statement, { from, to }: TokenRange, parse: PartParser): Expression {
  const { tokens } = statement.module;
  if (from >= to || tokens.kind(from + 1) !== T.Assign) return parse.item(from, to);
  const value = parse.expression(from + 2, to);
  return makeNode(statement, tokens.span(from, to - 1), [value], { kind: "keyword", name: tokens.text(from), value });
}

export function callNode(callee: Expression, open: number, parse: PartParser): Expression {
  const { statement } = callee;
  const { tokens } = statement.module;
  const close = tokens.partner(open);
  const args = holdsComprehension(tokens, open)
    ? [comprehensionNode(statement, open, false, parse)]
    : tokens.split(T.Comma, open + 1, close).map((range) => argumentNode(statement, range, parse));
  return makeCall(callee, args, tokens.end(close));
}

const itemsBetween = (tokens: Tokens, from: number, to: number, parse: PartParser): Expression[] =>
  tokens.split(T.Comma, from, to).map((range) => parse.expression(range.from, range.to));

/** A tuple without parentheses. */
export function tupleNode(statement: Statement, from: number, to: number, parse: PartParser): Expression {
  const { tokens } = statement.module;
  const items = itemsBetween(tokens, from, to, parse);
  return makeNode(statement, tokens.span(from, to - 1), items, { kind: "tuple", hasBrackets: false });
}

function dictNode(statement: Statement, open: number, parse: PartParser): Expression | undefined {
  const { tokens } = statement.module;
  const children: Expression[] = [];
  const entries: Dict["entries"][number][] = [];
  for (const { from, to } of tokens.split(T.Comma, open + 1, tokens.partner(open))) {
    const colon = tokens.find(T.Colon, from, to);
    if (colon === to && tokens.kind(from) !== T.DoubleStar) return undefined;
    const key = colon < to ? parse.expression(from, colon) : undefined;
    const value = parse.expression((key ? colon : from) + 1, to);
    entries.push({ key, value });
    if (key) children.push(key, value);
    else children.push(makeUnary("**", tokens.start(from), value));
  }
  return makeNode(statement, tokens.span(open, tokens.partner(open)), children, { kind: "dict", entries });
}

/** A display, a comprehension, backticks, or an expression in parentheses. Nothing where it is none of them. */
export function bracketNode(statement: Statement, open: number, parse: PartParser): Expression | undefined {
  const { tokens } = statement.module;
  const [from, close] = [open + 1, tokens.partner(open)];
  const span = tokens.span(open, close);
  const bracket = tokens.kind(open);
  const holds = (kind: T): boolean => tokens.find(kind, from, close) < close;
  if (bracket === T.OpenBacktick) {
    const operand = parse.expression(from, close);
    return makeNode(statement, span, [operand], { kind: "unary", operator: "`", operand });
  }
  if (holds(T.For)) return comprehensionNode(statement, open, true, parse);
  if (bracket === T.OpenBrace && (from === close || holds(T.Colon) || tokens.kind(from) === T.DoubleStar))
    return dictNode(statement, open, parse);
  if (bracket === T.OpenParen && from < close && (tokens.kind(from) === T.Yield || !holds(T.Comma))) {
    const inner = parse.expression(from, close);
    inner.outer = span;
    return inner;
  }
  const kind = bracket === T.OpenParen ? "tuple" : bracket === T.OpenSquare ? "list" : "set";
  return makeNode(statement, span, itemsBetween(tokens, from, close, parse), { kind, hasBrackets: true });
}
