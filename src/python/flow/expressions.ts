import { readsAsPython2 } from "../../versions/statement-version.ts";
import { derivesFrom } from "../classes/mro.ts";
import { classNamed } from "../library/methods.ts";
import type { Binary, Comprehension, Expression, StringLiteral, Unary } from "../syntax/expression.ts";
import { type Place, placeAt } from "../syntax/place.ts";
import { isComparison } from "../syntax/precedence.ts";
import { valuesOfAttribute } from "./attributes.ts";
import { resultOfCall } from "./calls.ts";
import { valuesOfSubscript } from "./containers.ts";
import { type Flow, unlessOnPython2 } from "./flow.ts";
import { narrowedWithin } from "./narrowing.ts";
import { type Builtin, doubted, type Node, STRINGS, type Type, union } from "./type.ts";
import { valuesOfName } from "./variables.ts";

// What each kind of expression gives.

const DISPLAYS: Partial<Record<Expression["kind"], Builtin>> = {
  tuple: "tuple",
  list: "list",
  set: "set",
  dict: "dict",
};

function typeOfString({ form, isUnicode, statement }: StringLiteral): Builtin {
  if (form === "bytes") return "bytes";
  const wasUnicode = statement.module.hasFuture("unicode_literals", statement);
  return isUnicode || form === "format" || wasUnicode ? "unicode" : "str";
}

function typeOfComprehension({ form, value }: Comprehension): Builtin {
  if (form === "braces") return value ? "dict" : "set";
  return form === "list" ? "list" : "iterator";
}

export function valuesOfExpression(flow: Flow, node: Expression): Type {
  switch (node.kind) {
    case "number":
      return flow.builtin(node, node.form === "long" ? "int" : node.form);
    case "string":
      return flow.builtin(node, typeOfString(node));
    case "comprehension":
      return flow.builtin(node, typeOfComprehension(node));
    case "lambda":
      return flow.function(node, false);
    case "conditional":
      return union(node.branches.map((branch) => unlessOnPython2(branch, () => flow.valuesOf(branch))));
    case "unary":
      return ofUnary(flow, node);
    case "binary":
      return ofBinary(flow, node);
    case "name":
      return narrowedWithin(flow, node, valuesOfName(flow, node));
    case "attribute":
      return narrowedWithin(flow, node, valuesOfAttribute(flow, node));
    case "call":
      return resultOfCall(flow, node);
    case "subscript":
      return narrowedWithin(flow, node, valuesOfSubscript(flow, node));
    default:
      return DISPLAYS[node.kind] ? flow.builtin(node, DISPLAYS[node.kind] as Builtin) : flow.unknown(node);
  }
}

function ofUnary(flow: Flow, node: Unary): Type {
  if (node.operator === "not" || node.operator === "`")
    return flow.builtin(node, node.operator === "not" ? "bool" : "str");
  return ["-", "+", "~"].includes(node.operator)
    ? widestNumber(flow, node, [flow.valuesOf(node.operand)])
    : flow.unknown(node);
}

function ofBinary(flow: Flow, node: Binary): Type {
  const { left, operator, right } = node;
  if (operator === ":=") return flow.valuesOf(right);
  if (operator === "and") return union([flow.valuesOf(left), flow.valuesOf(right)]);
  if (operator === "or") {
    // In `test and a or b`, the test is never the result.
    const isChoice = left.kind === "binary" && left.operator === "and";
    return union([flow.valuesOf(isChoice ? left.right : left).withoutNone(), flow.valuesOf(right)]);
  }
  if (!isComparison(operator)) return resultOfOperator(flow, node, left, operator, right);
  const isRich = !["in", "not in", "is", "is not"].includes(operator);
  return doubted(flow.builtin(node, "bool"), isRich && placeAt(node, "compares objects, which can give anything"));
}

const NUMBERS: readonly Builtin[] = ["bool", "int", "float", "complex"];

const SEQUENCES: readonly Builtin[] = [...STRINGS, "list", "tuple"];

/** What an arithmetic operator makes of two builtin types, where Python 2 allows it. */
function typeOfOperation(left: Builtin, operator: string, right: Builtin): Builtin | undefined {
  if (NUMBERS.includes(left) && NUMBERS.includes(right))
    return NUMBERS[Math.max(1, NUMBERS.indexOf(left), NUMBERS.indexOf(right))];
  const isRepeated = operator === "*" && [left, right].some((it) => it === "int" || it === "bool");
  if (operator === "*") return isRepeated ? [left, right].find((it) => SEQUENCES.includes(it)) : undefined;
  if (STRINGS.includes(left) && STRINGS.includes(right)) return left === "str" ? right : left;
  return left === right || left === "buffer" ? left : undefined;
}

/** What one known operand makes likely, whatever the other is. */
function typeBesideUnknown(known: Builtin, operator: string): Builtin | undefined {
  if (known === "int") return ["<<", ">>", "&", "|", "^"].includes(operator) ? "int" : undefined;
  return known === "float" || (SEQUENCES.includes(known) && operator !== "%") ? known : undefined;
}

const hasOthers = (type: Type): boolean => type.values.some(({ kind }) => kind !== "builtin");

/** An object's own operator mostly gives another of its class. */
const objectsOrUnknown = (flow: Flow, at: Node, operands: Type): Type =>
  union([operands.filter(({ kind }) => kind === "instance"), flow.unknown(at)]);

/** The result of a function such as `abs` or `divmod`. */
export function widestNumber(flow: Flow, at: Node, operands: readonly Type[]): Type {
  const all = union(operands).withoutNone();
  const numbers = all.builtins
    .filter((it) => NUMBERS.includes(it))
    .map((it) => flow.builtin(at, it === "bool" ? "int" : it));
  return doubted(union(hasOthers(all) ? [...numbers, objectsOrUnknown(flow, at, all)] : numbers), all.doubt);
}

const isDate = ({ values }: Type): boolean =>
  values.length > 0 &&
  values.every((it) => it.kind === "instance" && it.cls.kind === "library" && derivesFrom(it.cls, "datetime.date", 2));

export function resultOfOperator(flow: Flow, at: Node, left: Expression, operator: string, right: Expression): Type {
  const one = flow.valuesOf(left).withoutNone();
  const templates = operator === "%" ? one.builtins.filter((it) => STRINGS.includes(it)) : [];
  const formatted = templates.map((it) => flow.builtin(at, it));
  if (templates.length > 0 && templates.length === one.builtins.length && !hasOthers(one))
    return doubted(union(formatted), one.doubt);
  const other = flow.valuesOf(right).withoutNone();
  if (operator === "-" && [one, other].every(isDate))
    return doubted(flow.object("instance", classNamed("datetime.timedelta"), at, true), one.doubt ?? other.doubt);
  const { module } = left.statement;
  const givesFloat =
    (operator === "/" && (module.hasFuture("division", left) || !readsAsPython2(left, "division"))) ||
    (operator === "**" && right.kind === "unary" && right.operator === "-");
  const results = [...formatted];
  const add = (type: Builtin | undefined, doubt?: Place): void => {
    if (type) results.push(doubted(flow.builtin(at, givesFloat && type === "int" ? "float" : type), doubt));
  };
  for (const a of one.builtins)
    for (const b of templates.includes(a) ? [] : other.builtins) add(typeOfOperation(a, operator, b));
  for (const [side, opposite] of [
    [one, other],
    [other, one],
  ] as const) {
    if (!hasOthers(side)) continue;
    const likely = opposite.builtins.map((it) => typeBesideUnknown(it, operator));
    for (const type of likely)
      add(type, placeAt(side === one ? left : right, "is not known, and may define the operator itself"));
    if (hasOthers(opposite) || likely.includes(undefined) || side.instances.length > 0)
      results.push(objectsOrUnknown(flow, at, side));
  }
  const mayBeFloat =
    operator === "**" && right.kind !== "number" && placeAt(right, "may be negative, which gives a float");
  return doubted(union(results), one.doubt ?? other.doubt ?? mayBeFloat);
}
