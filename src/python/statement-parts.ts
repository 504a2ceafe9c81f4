import type { Parameter } from "./parameters.ts";
import type { Statement } from "./statement.ts";
import { beginsAtom, KEYWORDS, T, type TokenRange, type Tokens } from "./tokens.ts";

export type StatementKind =
  | ("class" | "def" | "decorator" | "if" | "elif" | "else" | "for" | "while" | "with" | "match" | "case")
  | ("try" | "except" | "finally" | "import" | "from" | "global" | "nonlocal" | "type")
  | ("pass" | "break" | "continue" | "return" | "raise" | "assert" | "del" | "print" | "exec")
  | ("assign" | "update" | "expression");

/** One expression of a statement. Each is parsed alone, and only when it is asked for. */
export interface Part extends TokenRange {
  readonly role: "target" | "value" | "argument" | "other";
}

const EXPRESSION_KEYWORDS = new Set([T.Not, T.Lambda, T.Yield]);

function softKeyword({ module: { tokens }, keyword, limit, isBlock }: Statement): StatementKind | undefined {
  if (isBlock) return tokens.is(keyword, "match") ? "match" : "case";
  const next = keyword + 1 < limit ? tokens.kind(keyword + 1) : T.None;
  if (tokens.is(keyword, "print")) {
    const isSigned = next === T.Operator && [">>", "-", "+", "~"].includes(tokens.text(keyword + 1));
    const prints = beginsAtom(next) || next === T.OpenSquare || isSigned || EXPRESSION_KEYWORDS.has(next);
    return prints ? "print" : undefined;
  }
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

const whole = (role: Part["role"], { from, to }: TokenRange): Part => ({ role, from, to });
const part = (role: Part["role"], from: number, to: number): Part[] => (from < to ? [{ role, from, to }] : []);

/** `A <separator> B`, where the separator and B may be missing. */
function pair(tokens: Tokens, range: TokenRange, left: Part["role"], separator: T, right: Part["role"]): Part[] {
  const at = tokens.find(separator, range.from, range.to);
  return [...part(left, range.from, at), ...part(right, at + 1, range.to)];
}

function assignmentParts(tokens: Tokens, { from, to }: TokenRange): Part[] {
  const sides = tokens.split(T.Assign, from, to);
  const value = sides.length > 1 ? sides.pop() : undefined;
  const targets = sides.flatMap((side) => pair(tokens, side, "target", T.Colon, "other"));
  return value ? [...targets, whole("value", value)] : targets;
}

function withParts(tokens: Tokens, { from, to }: TokenRange): Part[] {
  const wrapped = tokens.kind(from) === T.OpenParen && tokens.partner(from) === to - 1;
  const listed = wrapped && tokens.find(T.As, from + 1, to - 1) < to - 1;
  const items = listed ? tokens.split(T.Comma, from + 1, to - 1) : tokens.split(T.Comma, from, to);
  return items.flatMap((item) => pair(tokens, item, "value", T.As, "target"));
}

const parameterParts = ({ annotation, fallback }: Parameter): Part[] =>
  [annotation, fallback].flatMap((range) => (range ? whole("other", range) : []));

function definitionParts(statement: Statement, end: number): Part[] {
  const { tokens } = statement.module;
  const list = statement.parenthesized;
  if (!list) return [];
  if (statement.kind === "def")
    return [...statement.parameters.flatMap(parameterParts), ...part("other", list.to + 2, end)];
  return tokens.split(T.Comma, list.from, list.to).map((range) => whole("argument", range));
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
      return definitionParts(statement, to);
    case "for":
      return pair(tokens, rest, "target", T.In, "value");
    case "with":
      return withParts(tokens, rest);
    case "del":
      return part("target", rest.from, to);
    case "except": {
      const from = tokens.kind(rest.from) === T.Star ? rest.from + 1 : rest.from;
      return pair(tokens, { from, to }, "value", tokens.find(T.As, from, to) < to ? T.As : T.Comma, "target");
    }
    case "raise":
      return pair(tokens, rest, "value", tokens.find(T.From, rest.from, to) < to ? T.From : T.Comma, "other");
    case "print":
      return part("value", tokens.is(rest.from, ">>") ? rest.from + 1 : rest.from, to);
    case "case":
      return part("value", tokens.find(T.If, rest.from, to) + 1, to);
    case "type":
      return [
        ...part("target", rest.from, rest.from + 1),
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
