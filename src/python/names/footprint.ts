import { concatMap } from "../collections.ts";
import type { Span } from "../lexer/lines.ts";
import { endsOperand, T } from "../lexer/tokens.ts";
import type { Module } from "../module.ts";
import type { Call } from "../syntax/expression.ts";
import { descendants } from "../syntax/expression-queries.ts";
import { bodyOf } from "../syntax/functions.ts";
import type { Statement } from "../syntax/statement.ts";

// What a stretch of code can touch when it runs.

/** The statements from one up to another that run there and then: those in class bodies do, those in functions do not. */
export function runsAt(first: Statement, end: Statement): Statement[] {
  const { module } = first;
  const found: Statement[] = [];
  for (let index = first.index; index < end.index; ) {
    const statement = module.statement(index);
    found.push(statement);
    index = statement.kind === "def" ? module.outline.next(index) : index + 1;
  }
  return found;
}

/** The calls in a statement's own text or header. */
export function callsIn(statement: Statement): Call[] {
  const { tokens } = statement.module;
  const calls = statement.parts.filter(({ from, to }) => {
    for (let token = from + 1; token < to; token++) {
      if (tokens.kind(token) === T.OpenParen && endsOperand(tokens.kind(token - 1))) return true;
    }
    return false;
  });
  return concatMap(calls, (part) => descendants(statement.expression(part))).filter((node) => node.kind === "call");
}

/** The names in a span that stand after no dot. */
export function namesUsedIn({ tokens }: Module, { start, end }: Span): Set<string> {
  const names = new Set<string>();
  for (let token = tokens.at(start), last = tokens.at(end - 1); token <= last; token++) {
    if (tokens.kind(token) === T.Name && tokens.kind(token - 1) !== T.Dot) names.add(tokens.text(token));
  }
  return names;
}

/** The names that code can use through the functions and classes of its own module which it names, at any depth. */
export function wordsReachedFrom(place: Statement, names: Iterable<string>): Set<string> {
  const { module } = place;
  const reached = new Set<string>();
  const pending = new Set(names);
  for (const name of pending) {
    for (
      let scope = module.scope(place.owner) as ReturnType<Module["scope"]> | undefined;
      scope;
      scope = scope.parent
    ) {
      for (const { statement, kind } of scope.bindings(name)) {
        if ((kind !== "def" && kind !== "class" && kind !== "assign") || statement.index > place.index) continue;
        const span =
          kind === "assign" ? (statement.value as Span) : { start: statement.nameSpan.end + 1, end: statement.end };
        for (const used of namesUsedIn(module, span)) {
          reached.add(used);
          pending.add(used);
        }
      }
    }
  }
  return reached;
}

/** The tokens of some statements, each as `normalise` gives it. A docstring is no part of the code. */
export function tokensOfBody(
  statements: readonly Statement[],
  normalise: (text: string, token: number) => string,
): string[] {
  return statements.flatMap(({ module: { tokens }, range: { from, to } }) =>
    Array.from({ length: to - from }, (_, index) => normalise(tokens.text(from + index), from + index)).filter(Boolean),
  );
}

/** Whether two functions have the same body, docstrings and layout apart, once `normalise` has seen each token. */
export function sameCode(a: Statement, b: Statement, normalise = (token: string): string => token): boolean {
  const [one, other] = [a, b].map((it) => tokensOfBody(bodyOf(it), (text) => normalise(text)).join(" "));
  return one === other;
}
