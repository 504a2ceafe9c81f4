import { functionsCalledBy, typeOf } from "../flow/questions.ts";
import { withoutNone } from "../flow/type.ts";
import { catches, handlersAround } from "../names/guards.ts";
import { isBuiltin } from "../names/values.ts";
import type { Call, Expression } from "../syntax/expression.ts";
import { isGenerator } from "../syntax/functions.ts";
import type { Statement } from "../syntax/statement.ts";
import type { Module } from "../types/module.ts";
import { isIteratorsNext } from "./next-calls.ts";

// Where a StopIteration can leave a generator.

export const isCaught = (statement: Statement): boolean =>
  handlersAround(statement).some((it) => !it.value || catches(it, "StopIteration", "Exception", "BaseException"));

export function raisesStop(statement: Statement): boolean {
  const { syntax } = statement;
  const raised = syntax.kind === "raise" ? syntax.exception : undefined;
  return isBuiltin(raised?.kind === "call" ? raised.callee : raised, "StopIteration");
}

/** A bare `raise` in a handler of StopIteration alone. */
export function raisesStopAgain(statement: Statement): boolean {
  let handler = statement.parent;
  while (handler && handler.kind !== "except" && !handler.isDefinition) handler = handler.parent;
  const { syntax } = statement;
  return (
    syntax.kind === "raise" &&
    !syntax.exception &&
    handler?.kind === "except" &&
    isBuiltin(handler.value, "StopIteration")
  );
}

export const stopsIn = (definition: Statement): Statement[] =>
  definition.mentions("StopIteration")
    ? definition.ownStatements.filter(
        (it) => it.kind === "raise" && (raisesStop(it) || raisesStopAgain(it)) && !isCaught(it),
      )
    : [];

/** `next(x)` without a default, or `x.next()`. */
export function advances({ callee, args }: Call): boolean {
  if (callee.kind !== "attribute") return args.length === 1 && isBuiltin(callee, "next");
  if (!["next", "__next__"].includes(callee.name) || args.length > 0) return false;
  return callee.name === "__next__" || isIteratorsNext(callee);
}

/** Whether an iterator has no end, so that advancing it cannot stop. */
export function isEndless({ callee, args }: Call): boolean {
  const { values } = withoutNone(typeOf(callee.kind === "attribute" ? callee.object : (args[0] as Expression)));
  return (
    values.length > 0 &&
    values.every(({ call }) => ["itertools.count", "itertools.cycle"].includes(call?.entry.dotted ?? ""))
  );
}

/** The `raise StopIteration` of a plain function that a call reaches. */
export const stopBehind = (call: Call): Statement | undefined =>
  functionsCalledBy(call)
    .filter((it) => !isGenerator(it))
    .flatMap(stopsIn)[0];

export const generatorsIn = (module: Module): Statement[] => [
  ...new Set(module.statementsWith("yield").flatMap(({ owner }) => (owner?.kind === "def" ? owner : []))),
];
