import type { Call, Span, Statement, Verdict } from "classport";
import type { StatementOf } from "../../../src/engine/selectors.ts";
import { contains } from "../../../src/python/lexer/lines.ts";
import { isBuiltin } from "../../../src/python/names/values.ts";
import { canFallThrough, clausesOf } from "../../../src/python/syntax/functions.ts";
import { placeAt } from "../../../src/python/syntax/place.ts";

// Python 2 kept the last exception until its function ended. Python 3 forgets it when the handler ends.

export const READERS_OF_EXCEPTION = [
  "sys.exc_info",
  "traceback.format_exc",
  "traceback.print_exc",
  "logging.exception",
];

/** The handler that has ended before a statement, where the statement is in none. */
function endedHandler(statement: Statement): Statement | undefined {
  const { module, owner } = statement;
  for (let at = statement.parent; at && at !== owner; at = at.parent)
    if (at.kind === "except" || at.kind === "finally") return undefined;
  const goesOn = (handler: Statement): boolean =>
    canFallThrough(handler) || ["break", "continue"].some((it) => handler.mentions(it));
  const isBefore = (handler: Statement): boolean =>
    handler.end <= statement.start && !clausesOf(handler).some((it) => contains(it, statement));
  return module.statementsWith("except", owner).findLast((it) => it.owner === owner && isBefore(it) && goesOn(it));
}

/** Such a function handles its caller's exception, which it has to keep. */
function isCalledInHandler({ owner }: Statement): boolean {
  const calls = owner ? [...owner.module.names(owner.name), ...owner.module.attributes(owner.name)] : [];
  return calls.some(({ statement }) => statement.parent?.kind === "except");
}

function forgotten(at: Span, statement: Statement, handler: Statement | undefined, effect: string): Verdict {
  if (!handler || isCalledInHandler(statement)) return undefined;
  const message = `Python 3 forgets an exception when its handler ends, so ${effect}. Keep it in a variable there.`;
  return { at, message, related: [placeAt(handler, "is that handler")] };
}

export const lateReraise = (statement: StatementOf<"raise">): Verdict =>
  !statement.syntax.exception && forgotten(statement, statement, endedHandler(statement), "this raises RuntimeError");

/** A handler that only puts a default in place has dealt with its error. The exception that is asked for is a caller's. */
const isSettled = ({ value, body }: Statement): boolean =>
  value !== undefined &&
  body.every((it) => it.kind === "assign" && !isBuiltin(it.value, "True") && !isBuiltin(it.value, "False"));

export function lateInspection(call: Call): Verdict {
  const handler = endedHandler(call.statement);
  return handler && !isSettled(handler) && forgotten(call, call.statement, handler, "this finds none");
}
