import {
  builtin,
  type Call,
  callsIn,
  catches,
  code,
  definitionOf,
  type Edit,
  type Expression,
  enclosingClass,
  handlersAround,
  innerScopes,
  isBuiltin,
  type Module,
  manual,
  meaning,
  methodOfSelf,
  remove,
  replace,
  review,
  type Statement,
  safeUnless,
  supplier,
} from "classport";
import { isGenerator, placeAt, sharesLine, soleOrigin, type Verdict, withRelated } from "classport/internal";
import { isIteratorsNext } from "./next-calls.ts";

// Since Python 3.7 a StopIteration that leaves a generator is a RuntimeError. On Python 2 it ended the generator.

const CHANGE = "On Python 3 a StopIteration that leaves a generator becomes a RuntimeError.";

const isCaught = (statement: Statement): boolean =>
  handlersAround(statement).some((it) => !it.value || catches(it, "StopIteration", "Exception", "BaseException"));

export function raisesStop(statement: Statement): boolean {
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
  const origin = soleOrigin(callee.kind === "attribute" ? callee.object : (args[0] as Expression));
  return origin.kind === "call" && ["itertools.count", "itertools.cycle"].includes(meaning(origin.callee) ?? "");
}

function calledFunction({ callee }: Call): Statement | undefined {
  if (callee.kind !== "attribute") return definitionOf(callee);
  const cls = methodOfSelf(callee.object) && enclosingClass(callee.statement);
  const found = cls && supplier(cls, callee.name, 2);
  return found?.kind === "source" ? found.method(callee.name) : undefined;
}

/** The `raise StopIteration` of a plain function that a call reaches. */
function stopBehind(call: Call): Statement | undefined {
  const definition = calledFunction(call);
  return definition?.kind === "def" && !isGenerator(definition) ? stopsIn(definition)[0] : undefined;
}

/** A statement on lines of its own goes into a `try` whole. */
function guarded(statement: Statement): Edit {
  if (statement.isBlock || sharesLine(statement)) return undefined;
  const { start, end } = statement;
  return (plan) =>
    plan.splice({ start, end }, code`try:\n\t${{ start, end }}\nexcept ${builtin("StopIteration")}:\n\treturn`, -2);
}

function escapeFrom(statement: Statement): Verdict {
  const calls = callsIn(statement).filter((it) =>
    innerScopes(it).every((inner) => inner.kind === "comprehension" && inner.form === "list"),
  );
  const call = calls.find((it) => (advances(it) && !isEndless(it)) || stopBehind(it));
  if (!call || isCaught(statement)) return undefined;
  const edit = guarded(statement);
  const stop = stopBehind(call);
  const finding = edit
    ? review(
        call,
        `${CHANGE} The edit ends the generator here, as Python 2 did; decline it if the items cannot run out.`,
        edit,
      )
    : manual(call, `${CHANGE} If the items can run out here, catch it and return.`);
  return withRelated(finding, stop && placeAt(stop, "raises StopIteration"));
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
    return safeUnless(
      reason,
      statement,
      `${CHANGE} \`return\` ends it.`,
      isLast ? remove(statement) : replace(statement, "return"),
    );
  });
  const mayStop = generator.mentions("next") || generator.mentions("__next__") || module.mentions("StopIteration");
  return [returns, mayStop && generator.ownStatements.map(escapeFrom)];
}

export const generatorsIn = (module: Module): Statement[] => [
  ...new Set(module.statementsWith("yield").flatMap(({ owner }) => (owner?.kind === "def" ? owner : []))),
];
