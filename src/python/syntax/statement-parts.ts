import { concatMap } from "../collections.ts";
import { beginsAtom, KEYWORDS, T, type TokenRange, type Tokens } from "../lexer/tokens.ts";
import type { Expression } from "./expression.ts";
import { type Parameter, readParameters } from "./parameters.ts";
import { readPattern } from "./patterns.ts";
import type { Statement } from "./statement.ts";

export type StatementKind =
  | ("class" | "def" | "decorator" | "if" | "elif" | "else" | "for" | "while" | "with" | "match" | "case")
  | ("try" | "except" | "finally" | "import" | "from" | "global" | "nonlocal" | "type")
  | ("pass" | "break" | "continue" | "return" | "raise" | "assert" | "del" | "print" | "exec")
  | ("assign" | "update" | "expression");

/** One expression of a statement. Each is parsed alone, and only when it is asked for. */
export interface Part extends TokenRange {
  readonly role: "target" | "value" | "argument" | "other";
  parsed: Expression | undefined;
}

const EXPRESSION_KEYWORDS = new Set([T.Not, T.Lambda, T.Yield]);

/** Whether `print` is a statement in a file, even before a parenthesis. */
export const printIsStatement = (statement: Statement): boolean =>
  statement.module.origin === 2 && !statement.module.hasFuture("print_function", statement);

function softKeyword({ module, keyword, limit, isBlock }: Statement): StatementKind | undefined {
  const { tokens } = module;
  if (isBlock) return tokens.is(keyword, "match") ? "match" : "case";
  const next = keyword + 1 < limit ? tokens.kind(keyword + 1) : T.None;
  // `print(a)` alone reads the same as a call, and counts as one.
  const goesOn = next === T.OpenParen && tokens.partner(keyword + 1) < limit - 1;
  if (tokens.is(keyword, "print")) {
    if (goesOn)
      return printIsStatement(module.statementAt(keyword)) && !hasKeywords(tokens, keyword + 1) ? "print" : undefined;
    const isSigned = next === T.Operator && [">>", "-", "+", "~"].includes(tokens.text(keyword + 1));
    const prints = beginsAtom(next) || next === T.OpenSquare || isSigned || EXPRESSION_KEYWORDS.has(next);
    return prints ? "print" : undefined;
  }
  if (goesOn && tokens.is(keyword, "exec") && module.origin === 2) return "exec";
  if (!beginsAtom(next)) return undefined;
  return (["exec", "nonlocal", "type"] as const).find((word) => tokens.is(keyword, word));
}

export function kindOf(statement: Statement): StatementKind {
  const { keyword, limit } = statement;
  const { tokens } = statement.module;
  const lead = tokens.kind(keyword);
  if (lead === T.At) return "decorator";
  if (lead >= T.And && !EXPRESSION_KEYWORDS.has(lead)) return KEYWORDS[lead - T.And] as StatementKind;
  const soft = lead === T.Name ? softKeyword(statement) : undefined;
  if (soft) return soft;
  if (tokens.find(T.Assign, keyword, limit) < limit || tokens.find(T.Colon, keyword, limit) < limit) return "assign";
  return tokens.find(T.Update, keyword, limit) < limit ? "update" : "expression";
}

const whole = (role: Part["role"], { from, to }: TokenRange): Part => ({ role, from, to, parsed: undefined });
const part = (role: Part["role"], from: number, to: number): Part[] => (from < to ? [whole(role, { from, to })] : []);

/** `A <separator> B`, where the separator and B may be missing. */
function pair(tokens: Tokens, range: TokenRange, left: Part["role"], separator: T, right: Part["role"]): Part[] {
  const at = tokens.find(separator, range.from, range.to);
  return [...part(left, range.from, at), ...part(right, at + 1, range.to)];
}

function assignmentParts(tokens: Tokens, { from, to }: TokenRange): Part[] {
  const sides = tokens.split(T.Assign, from, to);
  const value = sides.length > 1 ? sides.pop() : undefined;
  const targets = concatMap(sides, (side) => pair(tokens, side, "target", T.Colon, "other"));
  return value ? [...targets, whole("value", value)] : targets;
}

const parameterParts = ({ annotation, fallback }: Parameter): Part[] =>
  [annotation, fallback].filter((range) => range !== undefined).map((range) => whole("other", range));

function definitionParts(statement: Statement, end: number): Part[] {
  const { tokens } = statement.module;
  const list = statement.parenthesized;
  if (!list) return [];
  if (statement.kind === "def")
    return [...concatMap(statement.parameters, parameterParts), ...part("other", list.to + 2, end)];
  return tokens.split(T.Comma, list.from, list.to).map((range) => whole("argument", range));
}

/** Whether parentheses hold what only a call can: a keyword or a starred argument. */
export const hasKeywords = (tokens: Tokens, open: number): boolean =>
  tokens
    .split(T.Comma, open + 1, tokens.partner(open))
    .some(({ from }) => tokens.kind(from + 1) === T.Assign || [T.Star, T.DoubleStar].includes(tokens.kind(from)));

/** The items of a `with`, which Python 3 lets stand in parentheses. */
export function withItems({ module, keyword, limit }: Statement): TokenRange[] {
  const { tokens } = module;
  const [from, to] = [keyword + 1, limit - 1];
  const holds = (kind: T): boolean => tokens.find(kind, from + 1, to - 1) < to - 1;
  const isWrapped = tokens.kind(from) === T.OpenParen && tokens.partner(from) === to - 1;
  const isListed = isWrapped && (holds(T.As) || (holds(T.Comma) && !holds(T.For) && module.origin === 3));
  return isListed ? tokens.split(T.Comma, from + 1, to - 1) : tokens.split(T.Comma, from, to);
}

/** Type parameters are written like those of a function, with a bound for an annotation. */
export function typeParametersOf({ module, typeParameters }: Statement): Parameter[] {
  return typeParameters ? readParameters(module.tokens, typeParameters) : [];
}

/** The first of some expressions between commas is the value. */
const listParts = (tokens: Tokens, from: number, to: number): Part[] =>
  tokens.split(T.Comma, from, to).map((range, index) => whole(index === 0 ? "value" : "other", range));

function handlerParts({ module }: Statement, rest: TokenRange): Part[] {
  const { tokens } = module;
  const range = { from: tokens.kind(rest.from) === T.Star ? rest.from + 1 : rest.from, to: rest.to };
  // Since Python 3.14, `except A, B:` catches both.
  const bindsAfterComma =
    tokens.split(T.Comma, range.from, range.to).length === 2 &&
    tokens.find(T.As, range.from, range.to) === range.to &&
    module.origin === 2;
  return pair(tokens, range, "value", bindsAfterComma ? T.Comma : T.As, "target");
}

function caseParts(tokens: Tokens, { from, to }: TokenRange): Part[] {
  const guard = tokens.find(T.If, from, to);
  const values: Part[] = [];
  readPattern(tokens, { from, to: guard }, (range) => values.push(whole("other", range)));
  return [...values, ...part("value", guard + 1, to)];
}

export function partsOf(statement: Statement): Part[] {
  const { keyword } = statement;
  const { tokens } = statement.module;
  const to = statement.isBlock ? statement.limit - 1 : statement.limit;
  const rest = { from: keyword + 1, to };
  switch (statement.kind) {
    case "expression":
      return part("value", keyword, to);
    case "assign":
      return assignmentParts(tokens, { from: keyword, to });
    case "update":
      return pair(tokens, { from: keyword, to }, "target", T.Update, "value");
    case "class":
    case "def":
      return [...concatMap(typeParametersOf(statement), parameterParts), ...definitionParts(statement, to)];
    case "for":
      return pair(tokens, rest, "target", T.In, "value");
    case "with":
      return withItems(statement).flatMap((item) => pair(tokens, item, "value", T.As, "target"));
    case "del":
      return part("target", rest.from, to);
    case "except":
      return handlerParts(statement, rest);
    case "raise":
      if (tokens.find(T.From, rest.from, to) < to) return pair(tokens, rest, "value", T.From, "other");
      return listParts(tokens, rest.from, to);
    case "assert":
      return listParts(tokens, rest.from, to);
    case "exec": {
      const word = tokens.find(T.In, rest.from, to);
      return [
        ...part("value", rest.from, word),
        ...tokens.split(T.Comma, word + 1, to).map((it) => whole("other", it)),
      ];
    }
    case "print":
      if (!tokens.is(rest.from, ">>")) return part("value", rest.from, to);
      return pair(tokens, { from: rest.from + 1, to }, "other", T.Comma, "value");
    case "case":
      return caseParts(tokens, rest);
    case "type":
      return [
        ...part("target", rest.from, rest.from + 1),
        ...typeParametersOf(statement).flatMap(parameterParts),
        ...part("other", tokens.find(T.Assign, rest.from, to) + 1, to),
      ];
    case "import":
    case "from":
    case "global":
    case "nonlocal":
      return [];
    default:
      return part("value", rest.from, to);
  }
}
