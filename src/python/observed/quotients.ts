// A float where only an integer will do. Python 2 refused that too, so there the division had two integers.

import { typeOf } from "../flow/queries.ts";
import type { Span } from "../lexer/lines.ts";
import { BUDGET } from "../limits.ts";
import type { Module } from "../module.ts";
import type { Expression } from "../syntax/expression.ts";
import { moduleOf } from "../syntax/place.ts";
import type { Failure, Step } from "./causes.ts";
import { type Repair, repairAt } from "./repairs.ts";
import { operandsOf, type Source, sourcesOf, wasNeverGiven } from "./sources.ts";

const NEEDS_INTEGER =
  /'float' object cannot be interpreted|indices must be integers|integer argument expected|non-int of type 'float'|not an integer|an integer is required|for (<<|>>|[&|^])=?: .*'float'|unary ~: 'float'/;

const ARITHMETIC = ["+", "-", "*", "%"];

/** A `/`, or the statement of a `/=`. */
interface Quotient {
  readonly module: Module;
  readonly operatorSpan: Span;
  readonly operands: readonly Expression[];
}

function quotientsIn(node: Expression, step: Step, depth: number): Quotient[] {
  const seen = step.seen.get(node);
  if (depth > BUDGET.assignments || (seen && seen.type !== "float")) return [];
  const source = sourcesOf(node, step).at(-1) as Source;
  const makers = source.node.kind === "binary" ? [source.node] : typeOf(source.node).values.map(({ at }) => at);
  return [...new Set(makers)].flatMap((maker): Quotient | Quotient[] => {
    const operation = "module" in maker ? maker.syntax : maker;
    if (operation.kind !== "binary" && operation.kind !== "update") return [];
    const { operator, operatorSpan } = operation;
    const operands = operation.kind === "binary" ? operation.children : [operation.target, operation.value];
    if (ARITHMETIC.includes(operator)) return operands.flatMap((it) => quotientsIn(it, source.step, depth + 1));
    return operator === "/" ? { module: moduleOf(maker), operatorSpan, operands } : [];
  });
}

export function quotientRepairs(failure: Failure): Repair[] {
  if (!NEEDS_INTEGER.test(failure.message)) return [];
  const mayBeFloat = (it: Expression): boolean =>
    failure.seen.get(it)?.type === "float" || !wasNeverGiven("float", it, failure) || typeOf(it).mayBe("float");
  return operandsOf(failure)
    .flatMap((it) => quotientsIn(it, failure, 0))
    .filter(({ module }) => module.origin === 3 || !module.hasFuture("division"))
    .filter(({ operands }) => !operands.some(mayBeFloat))
    .map(({ module, operatorSpan }) => repairAt("floor", module, operatorSpan));
}
