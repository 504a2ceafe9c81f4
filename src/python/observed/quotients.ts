// A float where only an integer will do. Python 2 refused that too, so there the division had two integers.

import { makersOf, typeOf } from "../flow/questions.ts";
import { mayBe } from "../flow/type.ts";
import type { Binary, Expression } from "../syntax/expression.ts";
import type { Failure, Step } from "./causes.ts";
import { type Repair, repairAt } from "./repairs.ts";
import { operandsOf, type Source, sourcesOf } from "./sources.ts";

const NEEDS_INTEGER =
  /'float' object cannot be interpreted|indices must be integers|integer argument expected|non-int of type 'float'|not an integer|an integer is required|for (<<|>>|[&|^])=?: .*'float'|unary ~: 'float'/;

const ARITHMETIC = ["+", "-", "*", "%"];

const DEEPEST = 4;

function quotientsIn(node: Expression, step: Step, depth: number): Binary[] {
  const seen = step.seen.get(node);
  if (depth > DEEPEST || (seen && seen.type !== "float")) return [];
  const source = sourcesOf(node, step).at(-1) as Source;
  const makers = source.node.kind === "binary" ? [source.node] : makersOf(typeOf(source.node));
  return makers.flatMap((maker) => {
    if (maker.kind !== "binary") return [];
    if (ARITHMETIC.includes(maker.operator))
      return maker.children.flatMap((it) => quotientsIn(it, source.step, depth + 1));
    const mayBeFloat = (it: Expression): boolean =>
      source.step.seen.get(it)?.type === "float" || mayBe(typeOf(it), "float");
    return maker.operator === "/" && !maker.children.some(mayBeFloat) ? [maker] : [];
  });
}

export function quotientRepairs(failure: Failure): Repair[] {
  if (!NEEDS_INTEGER.test(failure.message)) return [];
  const quotients = new Set(operandsOf(failure).flatMap((it) => quotientsIn(it, failure, 0)));
  return [...quotients]
    .filter(({ statement: { module } }) => module.origin === 3 || !module.hasFuture("division"))
    .map(({ statement, operatorSpan }) => repairAt("floor", statement.module, operatorSpan));
}
