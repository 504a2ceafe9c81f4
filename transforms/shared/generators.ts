import type { Call, Edit, Expression, Module, Statement, Verdict } from "classport";
import { builtin, code } from "../../src/engine/code.ts";
import { remove, replace } from "../../src/engine/edits.ts";
import { sharesLine } from "../../src/engine/layout.ts";
import { functionsCalledBy, typeOf } from "../../src/python/flow/queries.ts";
import { callsIn } from "../../src/python/names/footprint.ts";
import { catches, handlersAround } from "../../src/python/names/guards.ts";
import { isBuiltin } from "../../src/python/names/values.ts";
import { innerScopes } from "../../src/python/syntax/expression-queries.ts";
import { isGenerator } from "../../src/python/syntax/functions.ts";
import { placeAt } from "../../src/python/syntax/place.ts";
import { isIteratorsNext } from "./next-calls.ts";

// Since Python 3.7 a StopIteration that leaves a generator is a RuntimeError. On Python 2 it ended the generator.

export const isCaught = (statement: Statement): boolean =>
  handlersAround(statement).some((it) => !it.value || catches(it, "StopIteration", "Exception", "BaseException"));

function raisesStop(statement: Statement): boolean {
  const { syntax } = statement;
  const raised = syntax.kind === "raise" ? syntax.exception : undefined;
  return isBuiltin(raised?.kind === "call" ? raised.callee : raised, "StopIteration");
}

/** A bare `raise` in a handler of StopIteration alone. */
function raisesStopAgain(statement: Statement): boolean {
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

const stopsIn = (definition: Statement): Statement[] =>
  definition.mentions("StopIteration")
    ? definition.ownStatements.filter(
        (it) => it.kind === "raise" && (raisesStop(it) || raisesStopAgain(it)) && !isCaught(it),
      )
    : [];

/** `next(x)` without a default, or `x.next()`. */
function advances({ callee, args }: Call): boolean {
  if (callee.kind !== "attribute") return args.length === 1 && isBuiltin(callee, "next");
  if (!["next", "__next__"].includes(callee.name) || args.length > 0) return false;
  return callee.name === "__next__" || isIteratorsNext(callee);
}

/** Whether an iterator has no end, so that advancing it cannot stop. */
function isEndless({ callee, args }: Call): boolean {
  const { values } = typeOf(callee.kind === "attribute" ? callee.object : (args[0] as Expression)).withoutNone();
  return (
    values.length > 0 &&
    values.every(({ call }) => ["itertools.count", "itertools.cycle"].includes(call?.entry.dotted ?? ""))
  );
}

/** The `raise StopIteration` of a plain function that a call reaches. */
const stopBehind = (call: Call): Statement | undefined =>
  functionsCalledBy(call)
    .filter((it) => !isGenerator(it))
    .flatMap(stopsIn)[0];

export const generatorsIn = (module: Module): Statement[] => [
  ...new Set(module.statementsWith("yield").flatMap(({ owner }) => (owner?.kind === "def" ? owner : []))),
];

const CHANGE = "On Python 3 a StopIteration that leaves a generator becomes a RuntimeError.";

/** A statement on lines of its own goes into a `try` whole. */
function guarded(statement: Statement): Edit {
  if (statement.isBlock || sharesLine(statement)) return undefined;
  const { start, end } = statement;
  return (plan) =>
    plan.splice({ start, end }, code`try:\n\t${{ start, end }}\nexcept ${builtin("StopIteration")}:\n\treturn`, -2);
}

function escapeFrom(statement: Statement): Verdict {
  const calls = callsIn(statement).filter((it) =>
    innerScopes(it).every((inner) => inner.kind === "comprehension" && inner.form !== "generator"),
  );
  const call = calls.find((it) => (advances(it) && !isEndless(it)) || stopBehind(it));
  if (!call || isCaught(statement)) return undefined;
  const edit = guarded(statement);
  const stop = stopBehind(call);
  const finding = edit
    ? {
        at: call,
        message: CHANGE,
        edit,
        needs: ["The edit ends the generator here, as Python 2 did; decline it if the items cannot run out."],
      }
    : { at: call, message: `${CHANGE} If the items can run out here, catch it and return.` };
  return { ...finding, related: [stop && placeAt(stop, "raises StopIteration")] };
}

export function stopsInGenerator(generator: Statement): Verdict {
  const { module } = generator;
  const returns = stopsIn(generator).map((statement) => {
    const isLast =
      statement.parent === generator &&
      !statement.next &&
      statement.previous?.mentions("yield") &&
      !sharesLine(statement);
    const reason =
      callsIn(statement).some(({ args }) => args.some(({ kind }) => kind !== "string")) &&
      "Check that its argument can be dropped.";
    return {
      at: statement,
      message: `${CHANGE} \`return\` ends it.`,
      edit: isLast ? remove(statement) : replace(statement, "return"),
      needs: [reason],
    };
  });
  const mayStop = generator.mentions("next") || generator.mentions("__next__") || module.mentions("StopIteration");
  return [returns, mayStop && generator.ownStatements.map(escapeFrom)];
}

/** A StopIteration in a generator expression ended just that expression. */
export function stopInExpression(call: Call): Verdict {
  const [inner] = innerScopes(call);
  const isInGenerator = inner?.kind === "comprehension" && inner.form === "generator";
  if (!isInGenerator || !advances(call) || isEndless(call)) return undefined;
  return {
    at: call,
    message: `${CHANGE} If the items can run out here, Python 2 ended this expression; use zip() or islice().`,
  };
}
