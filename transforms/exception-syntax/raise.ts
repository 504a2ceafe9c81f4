import {
  classOf,
  code,
  descendants,
  dottedName,
  type Edit,
  type Expression,
  insert,
  isBuiltin,
  lookup,
  manual,
  meaning,
  replace,
  type Statement,
  safeUnless,
  textOf,
  wrap,
} from "classport";
import {
  hasOptions,
  isBare,
  isProved,
  mayBe,
  nearbyTypeOf,
  type StatementOf,
  seemsToBe,
  soleOrigin,
  type Verdict,
} from "classport/internal";
import { openCall } from "../shared/brackets.ts";
import { descendsFrom } from "../shared/evidence.ts";

const MESSAGE = "Python 3 has no `raise Error, value`.";

/** Whether a value is the second item of `sys.exc_info()`, or what a handler caught. */
function isCaughtException(node: Expression): boolean {
  const isExcInfo = (it: Expression | undefined): boolean =>
    !!it && /\bexc_info\b/.test(textOf(it) + textOf(soleOrigin(it)));
  const origin = soleOrigin(node);
  if (origin.kind === "subscript") return isExcInfo(origin.object);
  if (meaning(origin) === "sys.exc_value") return true;
  const bindings = origin.kind === "name" ? lookup(origin) : [];
  return (
    bindings.length > 0 &&
    bindings.every(
      ({ statement }) => statement.kind === "except" || (statement.kind === "assign" && isExcInfo(statement.value)),
    )
  );
}

/** Python 2 raised the value itself if it was an instance of the class. */
function isInstanceAlready(exception: Expression, value: Expression, hasTraceback: boolean): boolean {
  const cls = classOf(exception, 2);
  const { instances } = nearbyTypeOf(value);
  if (cls.kind !== "unknown") return instances.length > 0 && instances.every((it) => descendsFrom(it, cls));
  const isVariable = !meaning(exception) && exception.kind !== "call";
  const isOwnClass =
    exception.kind === "attribute"
      ? exception.name === "__class__"
      : exception.kind === "call" && isBuiltin(exception.callee, "type");
  return (
    (isVariable || isOwnClass) &&
    (isCaughtException(value) || (hasTraceback && isVariable && !hasOptions(nearbyTypeOf(value))))
  );
}

function construction(
  exception: Expression,
  value: Expression,
  statement: Statement,
): { edit: Edit; reason?: string | false } {
  const gap = { start: exception.outer.end, end: value.outer.start };
  const callee =
    isBare(exception) &&
    !dottedName(exception) &&
    !["call", "subscript", "attribute"].includes(exception.kind) &&
    wrap(exception, "(", ")");
  if (value.kind === "tuple") return { edit: [callee, replace(gap, "")] };
  const type = nearbyTypeOf(value);
  const isTuple = seemsToBe(type, "tuple") || (value.kind === "attribute" && value.name === "args");
  const isText =
    value.kind === "binary" &&
    ["%", "+"].includes(value.operator) &&
    descendants(value).some(({ kind }) => kind === "string");
  const isSingle =
    isText || (type.certainty === "proved" && type.instances.length === 0 && !mayBe(type, "tuple", "None"));
  const reason =
    !isSingle &&
    !(isTuple && isProved(type, "tuple")) &&
    `Check that \`${textOf(value).slice(0, 40)}\` is ${isTuple ? "a tuple" : "neither a tuple, None nor an instance of that class"}.`;
  if (!isBare(value) && !isTuple) return { edit: [callee, replace(gap, "")], reason };
  return {
    edit: [callee, openCall(gap, statement), isTuple && insert(value.outer.start, "*"), insert(value.outer.end, ")")],
    reason,
  };
}

export function oldRaise(statement: StatementOf<"raise">): Verdict {
  const { exception, argument, traceback } = statement.syntax;
  if (!exception) return undefined;
  const at = statement.module.spanOf(statement.keyword);
  const isRefused =
    exception.kind === "string" ||
    exception.kind === "tuple" ||
    (exception.kind === "binary" && exception.left.kind === "string");
  const refusal =
    isRefused &&
    manual(exception, `Python 3 raises only exceptions, and no ${exception.kind === "tuple" ? "tuple" : "string"}.`);
  if (!argument) return refusal;
  const tail =
    traceback &&
    replace(
      { start: argument.outer.end, end: statement.end },
      isBuiltin(traceback, "None") ? "" : code`.with_traceback(${traceback})`,
    );
  if (isBuiltin(argument, "None")) {
    const isClass = classOf(exception, 2).kind !== "unknown";
    const reason =
      traceback &&
      !isClass &&
      exception.kind !== "call" &&
      !isCaughtException(exception) &&
      "Check that this is an instance, and no class.";
    return [
      refusal,
      safeUnless(
        reason,
        at,
        MESSAGE,
        replace({ start: exception.outer.end, end: argument.outer.end }, traceback && isClass ? "()" : ""),
        tail,
      ),
    ];
  }
  if (isInstanceAlready(exception, argument, traceback !== undefined)) {
    const reason = !isCaughtException(argument) && `Check that \`${textOf(argument)}\` is an instance of that class.`;
    return safeUnless(
      reason,
      at,
      MESSAGE,
      replace({ start: exception.outer.start, end: argument.outer.start }, ""),
      tail,
    );
  }
  const { edit, reason } = construction(exception, argument, statement);
  return [refusal, safeUnless(reason, at, MESSAGE, edit, tail)];
}
