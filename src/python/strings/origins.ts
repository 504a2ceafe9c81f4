import { classAround } from "../classes/classes.ts";
import { familyOf } from "../classes/subclasses.ts";
import { letsThrough, typeOf } from "../flow/queries.ts";
import { isOfType, type Value } from "../flow/type.ts";
import type { Use } from "../flow/uses.ts";
import { contains } from "../lexer/lines.ts";
import { lookup } from "../names/lookup.ts";
import { isBuiltin } from "../names/values.ts";
import type { Expression } from "../syntax/expression.ts";
import { returnedBy } from "../syntax/functions.ts";
import { moduleOf } from "../syntax/place.ts";
import type { Statement } from "../syntax/statement.ts";
import type { Consumption } from "./consumers.ts";
import { kindOfString, looksBinary, stringsAt } from "./makers.ts";

// Questions about where a string comes from, and how it is written, that decide how far a group reaches.

export const isNativeLiteral = (node: Expression): boolean => node.kind === "string" && typeOf(node).mayBe("str");

export const isBinaryLiteral = (value: Value): boolean => looksBinary(value) && !value.call;

/** Whether another function hands a value in. A constant serves whoever reads it. */
export function isFromElsewhere(value: Value, node: Expression): boolean {
  const { owner } = "module" in value.at ? value.at : value.at.statement;
  if (owner === node.statement.owner && moduleOf(value.at) === node.statement.module) return false;
  return owner?.kind === "def" || typeOf(node).values.length > 1;
}

export const isEmptinessTest = (test: Expression | undefined): boolean =>
  test?.kind === "binary" &&
  ["==", "!="].includes(test.operator) &&
  !test.isChained &&
  test.right.kind === "string" &&
  test.right.form === "text" &&
  test.right.content === "";

export function isUsedAsString({ node, consumer }: Consumption): boolean {
  if (consumer.kind === "method") return true;
  if (!("partners" in consumer)) return ["binary", "decoded", "written", "shown"].includes(consumer.kind);
  const isString = (it: Value): boolean => it.kind === "builtin";
  return consumer.partners.some((it) => it.node !== node && stringsAt(it).some(isString));
}

/** Whether a string comes from a parameter whose callers are not known, or from something in it. */
export function isFromCaller(value: Value): boolean {
  return (
    value.kind === "unknown" &&
    (value.parameter !== undefined || (value.takenFrom !== undefined && isFromCaller(value.takenFrom)))
  );
}

/** A function that only gives back what it is given has no type of its own. */
export const isParameterValue = (value: Value, { statement }: Expression): boolean =>
  !contains(statement.owner as Statement, value.at) &&
  (statement.owner as Statement).parameters.length > 1 - Number(!classAround(statement.owner as Statement));

/** Whether the expression shows its strings itself, and is not a variable that serves many. */
export const isWrittenOut = ({ node }: Use): boolean =>
  !(node.kind === "name" && lookup(node).some(({ kind }) => kind === "parameter" || kind === "other"));

/** Whether a test on the way has turned text away, or has let only native strings through. */
export const isKnownNotText = (node: Expression): boolean =>
  typeOf(node).values.every(
    (it) => (it.tested !== undefined && !isOfType(it, "unicode")) || kindOfString(it) !== "unknown",
  );

const objectShownAs = ({ call }: Value): Expression | undefined =>
  call?.entry.dotted === "builtins.str" ? call.args[0] : undefined;

/** Whether it is `str(x)`, and the code does not show what `x` is. */
export function isTextOfUnknown(value: Value): boolean {
  const object = objectShownAs(value);
  return object !== undefined && !typeOf(object).hasOptions;
}

/** What `str(x)` gives where `x` is an object of the project: the strings that its `__str__` returns. */
export function stringsOfObject(value: Value): Value[] {
  const object = objectShownAs(value);
  const classes = object ? typeOf(object).instances.flatMap((it) => (it.kind === "source" ? familyOf(it) : [])) : [];
  const returned = classes.flatMap((it) => it.method("__str__") ?? []).flatMap(returnedBy);
  return returned.flatMap((node) => stringsAt({ node, path: [] }));
}

/** The `y` of `ord(x) ^ ord(y)`, where the code does not show what it is an item of. */
export function unknownOrdBeside({ parent: own }: Expression): Expression | undefined {
  const other = own?.parent?.kind === "binary" ? own.parent.children.find((it) => it !== own) : undefined;
  const item = other?.kind === "call" && isBuiltin(other.callee, "ord") ? other.args[0] : undefined;
  return item?.kind === "name" && !typeOf(item).hasOptions && letsThrough(item, "int") ? item : undefined;
}
