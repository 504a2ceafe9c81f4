import type { Edit, Expression, Proof, Statement, Value, Verdict } from "classport";
import { builtin, code } from "../../../src/engine/code.ts";
import { insert, replace, wrap } from "../../../src/engine/edits.ts";
import type { StatementOf } from "../../../src/engine/selectors.ts";
import { classOf } from "../../../src/python/classes/classes.ts";
import { parameterName } from "../../../src/python/classes/methods.ts";
import { descendsFrom } from "../../../src/python/classes/subclasses.ts";
import { inBackticks, proofOf } from "../../../src/python/flow/proofs.ts";
import { typeOf } from "../../../src/python/flow/queries.ts";
import { isOfType } from "../../../src/python/flow/type.ts";
import { soleBinding } from "../../../src/python/names/lookup.ts";
import { isBuiltin, meaning } from "../../../src/python/names/values.ts";
import { descendants, dottedName, isBare, isName, textOf } from "../../../src/python/syntax/expression-queries.ts";
import { inCallOf, openCall } from "../../shared/brackets.ts";

const MESSAGE = "Python 3 has no `raise Error, value`.";

const isFromExcInfo = (value: Value): boolean => {
  const { at } = value;
  return value.kind === "external"
    ? ["sys.exc_type", "sys.exc_value"].includes(value.name)
    : !("module" in at) && at.kind === "call" && meaning(at.callee) === "sys.exc_info";
};

/** The flow knows nothing of what `sys.exc_info()` gives but where it comes from. */
function comesFromExcInfo(node: Expression, claim: string): Proof | undefined {
  const { values, doubt } = typeOf(node).withoutNone();
  if (!values.some(isFromExcInfo)) return undefined;
  return {
    claim,
    isProved: values.every(isFromExcInfo) && !doubt,
    places: doubt ? [doubt] : [],
  };
}

/** Python 2 raised the value itself if it was an instance of the class. Nothing, where the code does not point to that. */
function isInstanceAlready(exception: Expression, value: Expression, hasTraceback: boolean): Proof[] | undefined {
  const claim = `${inBackticks(value)} is an instance of that class`;
  const ownClass =
    exception.kind === "attribute" && exception.name === "__class__"
      ? exception.object
      : exception.kind === "call" && isBuiltin(exception.callee, "type")
        ? exception.args[0]
        : undefined;
  if (ownClass && textOf(ownClass) === textOf(value)) return [];
  const [type, caught] = [exception, value].map((it) => comesFromExcInfo(it, claim));
  if (type && caught) return [type, caught];
  const { classes } = typeOf(exception);
  const isInstance = (it: Value): boolean =>
    it.kind === "instance" && classes.length > 0 && classes.every((cls) => descendsFrom(it.cls, cls));
  const evidence = proofOf(value, claim, isInstance);
  const { values } = typeOf(value).withoutNone();
  if (values.some(isInstance) && values.every((it) => isInstance(it) || it.kind === "unknown"))
    return [evidence, proofOf(exception, claim, ({ kind }) => kind === "class" || kind === "external")];
  // A class and a value of which nothing is known, with a traceback, are the three that `sys.exc_info()` gave.
  const isPassedOn =
    classes.length === 0 &&
    !meaning(exception) &&
    (type || caught || (hasTraceback && !typeOf(value).withoutNone().hasOptions));
  return isPassedOn ? [{ ...evidence, isProved: false }] : undefined;
}

/** Python itself passes a string to the hooks for attributes. */
function isAttributeName(node: Expression): boolean {
  const { owner } = node.statement;
  const isHook = !!owner && ["__getattr__", "__getattribute__", "__setattr__", "__delattr__"].includes(owner.name);
  return isHook && isName(node, parameterName(owner, 1)) && soleBinding(node)?.kind === "parameter";
}

function construction(
  exception: Expression,
  value: Expression,
  statement: Statement,
): { edit: Edit; evidence?: Proof | false } {
  const gap = { start: exception.outer.end, end: value.outer.start };
  const callee =
    isBare(exception) &&
    !dottedName(exception) &&
    !["call", "subscript", "attribute"].includes(exception.kind) &&
    wrap(exception, "(", ")");
  if (value.kind === "tuple") return { edit: [callee, replace(gap, "")] };
  const type = typeOf(value);
  const isTuple = type.seemsToBe("tuple") || (value.kind === "attribute" && value.name === "args");
  const isText =
    value.kind === "binary"
      ? ["%", "+"].includes(value.operator) && descendants(value).some(({ kind }) => kind === "string")
      : isAttributeName(value);
  const isSingle = (it: Value): boolean => it.kind === "builtin" && !isOfType(it, "tuple", "None");
  const evidence = isTuple
    ? proofOf(value, `${inBackticks(value)} is a tuple`, (it) => isOfType(it, "tuple"))
    : !isText &&
      proofOf(value, `${inBackticks(value)} is neither a tuple, None nor an instance of that class`, isSingle);
  if (!isBare(value) && !isTuple) return { edit: [callee, replace(gap, "")], evidence };
  return {
    edit: [callee, openCall(gap, statement), isTuple && insert(value.outer.start, "*"), insert(value.outer.end, ")")],
    evidence,
  };
}

export function oldRaise(statement: StatementOf<"raise">): Verdict {
  const { exception, argument, traceback } = statement.syntax;
  if (!exception) return undefined;
  const at = statement.module.spanOf(statement.keyword);
  const isRefused =
    exception.kind === "string" ||
    exception.kind === "tuple" ||
    (exception.kind === "call" && exception.callee.kind === "string") ||
    (exception.kind === "binary" && exception.left.kind === "string");
  const refusal = isRefused && {
    at: exception,
    message: `Python 3 raises only exceptions, and no ${exception.kind === "tuple" ? "tuple" : "string"}.`,
    choices: {
      exception: !argument &&
        ["string", "binary"].includes(exception.kind) && {
          summary: "raise an Exception with this text",
          edit: inCallOf("Exception", exception),
        },
    },
  };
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
      !proofOf(exception, "", ({ kind }) => kind === "instance").isProved &&
      "Check that this is an instance, and no class.";
    return [
      refusal,
      {
        at,
        message: MESSAGE,
        edit: [
          replace({ start: exception.outer.end, end: argument.outer.end }, traceback && isClass ? "()" : ""),
          tail,
        ],
        needs: [reason],
      },
    ];
  }
  const isInstance = isInstanceAlready(exception, argument, traceback !== undefined);
  if (isInstance)
    return {
      at,
      message: MESSAGE,
      edit: [replace({ start: exception.outer.start, end: argument.outer.start }, ""), tail],
      needs: [...isInstance],
    };
  const isSometimesInstance =
    !traceback &&
    argument.kind === "name" &&
    dottedName(exception) !== undefined &&
    typeOf(argument).instances.some((it) => descendsFrom(it, classOf(exception, 2)));
  if (isSometimesInstance) {
    const [type, value] = [textOf(exception), textOf(argument)];
    const either = code`${value} if ${builtin("isinstance")}(${value}, ${type}) else ${type}(${value})`;
    const span = { start: exception.outer.start, end: argument.outer.end };
    return {
      at,
      message: MESSAGE,
      edit: replace(span, either),
      needs: [`\`${value}\` can be an instance already; check that it is no tuple.`],
    };
  }
  const { edit, evidence } = construction(exception, argument, statement);
  return [refusal, { at, message: MESSAGE, edit: [edit, tail], needs: [evidence] }];
}
