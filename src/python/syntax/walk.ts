import { concatMap, entry } from "../collections.ts";
import { contains, type Span } from "../lexer/lines.ts";
import { KEYWORDS, T } from "../lexer/tokens.ts";
import type { Module } from "../module.ts";
import type { Binary, Expression, ExpressionOf, Unary } from "./expression.ts";
import { descendants } from "./expression-queries.ts";
import type { Statement } from "./statement.ts";
import type { StatementKind } from "./statement-parts.ts";

// One walk over a module serves every rule. It reads tokens, so a statement is parsed only if it holds a wanted node.

const tokensOfKinds = ({ tokens }: Module, kinds: readonly T[]): number[] =>
  concatMap(kinds, (kind) => tokens.ofKind(kind)).sort((a, b) => a - b);

function allStatements(module: Module): Statement[] {
  return Array.from({ length: module.outline.count }, (_, index) => module.statement(index));
}

const SOFT_KEYWORDS = ["print", "exec", "nonlocal", "match", "case", "type"];

/** On Python 2, `print(a)` and `exec(a)` count as the statements that they were. */
export function statementsOfKind(module: Module, kind: StatementKind): Statement[] {
  if (SOFT_KEYWORDS.includes(kind))
    return module
      .statementsWith(kind)
      .filter((it) => module.tokens.is(it.keyword, kind) && (it.kind === kind || it.syntax.kind === kind));
  const candidates = KEYWORDS.includes(kind) ? module.statementsWith(kind) : module.once(allStatements);
  return candidates.filter((it) => it.kind === kind);
}

/** Tokens of which each such expression holds one directly. */
const SIGNS: Partial<Record<Expression["kind"], readonly T[]>> = {
  name: [T.Name],
  number: [T.Number],
  string: [T.String, T.OpenFormat],
  lambda: [T.Lambda],
  yield: [T.Yield],
  comprehension: [T.For],
  conditional: [T.If],
};

function nodesAt<Kind extends Expression["kind"]>(module: Module, tokens: readonly number[], kind: Kind) {
  const nodes = new Set(tokens.map((token) => module.expressionAt(token)));
  return [...nodes].filter((node): node is ExpressionOf<Kind> => node?.kind === kind);
}

const allExpressions = (module: Module): Expression[] =>
  module.once(allStatements).flatMap(({ expressions }) => expressions.flatMap(descendants));

export function expressionsOfKind<Kind extends Expression["kind"]>(module: Module, kind: Kind): ExpressionOf<Kind>[] {
  const signs = SIGNS[kind];
  if (signs) return nodesAt(module, tokensOfKinds(module, signs), kind);
  return module.once(allExpressions).filter((node): node is ExpressionOf<Kind> => node.kind === kind);
}

function operatorTokens(module: Module): Map<string, number[]> {
  const byText = new Map<string, number[]>();
  for (const kind of [T.Operator, T.Update, T.Star, T.DoubleStar, T.At, T.Walrus])
    for (const token of module.tokens.ofKind(kind)) entry(byText, module.tokens.text(token), () => []).push(token);
  return byText;
}

export function binariesWith(module: Module, operator: string, within?: Span): Binary[] {
  const word = operator.split(" ")[0] as string;
  const tokens = KEYWORDS.includes(word) ? module.tokens.occurrences(word) : module.once(operatorTokens).get(operator);
  return nodesAt(
    module,
    tokens?.filter((token) => !within || contains(within, module.spanOf(token))) ?? [],
    "binary",
  ).filter((node) => node.operator === operator);
}

/** The numbers or strings whose text, as it is written, matches a pattern. No other statement is parsed. */
export function literalsMatching<Kind extends "number" | "string">(
  module: Module,
  kind: Kind,
  pattern: RegExp,
): ExpressionOf<Kind>[] {
  const tokens = module.tokens.ofKind(kind === "number" ? T.Number : T.String);
  return nodesAt(
    module,
    tokens.filter((token) => pattern.test(module.tokens.text(token))),
    kind,
  );
}

/** The same for the strings in statements that hold `.method`. */
export function stringsBefore(module: Module, method: string, pattern: RegExp): ExpressionOf<"string">[] {
  const { tokens } = module;
  const found: number[] = [];
  for (const { keyword, limit } of new Set(module.statementsWithAttribute(method)))
    for (let token = keyword; token < limit; token++)
      if (tokens.kind(token) === T.String && pattern.test(tokens.text(token))) found.push(token);
  return nodesAt(module, found, "string");
}

export const backticksIn = (module: Module): Unary[] =>
  module.scanned.python2Token ? nodesAt(module, module.tokens.ofKind(T.OpenBacktick), "unary") : [];

/** Statements such as `x /= 2`. */
export const updatesWith = (module: Module, operator: string): Statement[] =>
  (module.once(operatorTokens).get(`${operator}=`) ?? []).map((token) => module.statementAt(token));

/** Every place where a word stands in code, whatever it is there: a variable, a parameter, an attribute, a module. */
export const spansOfWord = (module: Module, word: string): Span[] =>
  module.tokens.occurrences(word).map((token) => module.spanOf(token));
