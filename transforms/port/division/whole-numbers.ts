// What shows that the result of a division was meant to be an integer.

import type { Expression } from "classport";
import { calledWord } from "../../../src/python/analysis/members.ts";
import { localUsesOf, sameReadsOf, typeOf } from "../../../src/python/flow/queries.ts";
import { STRINGS } from "../../../src/python/flow/type.ts";
import { METHODS_TAKING_INTEGERS, TAKES_INTEGERS } from "../../../src/python/library/traits.ts";
import { callsIn } from "../../../src/python/names/footprint.ts";
import { meaning } from "../../../src/python/names/values.ts";
import { textOf } from "../../../src/python/syntax/expression-queries.ts";

const BITWISE = ["<<", ">>", "&", "|", "^"];

/** Whether the code around an expression takes only an integer there. */
function takesOnlyInteger(node: Expression): boolean {
  const { parent } = node;
  if (parent?.kind === "subscript") return parent.object !== node && !typeOf(parent.object).seemsToBe("dict");
  if (parent?.kind === "call") {
    const isByNumber = node.kind === "binary" && node.operator === "/" && node.right.kind === "number";
    const name = meaning(parent.callee) ?? "";
    return (
      (isByNumber && name === "builtins.int") ||
      TAKES_INTEGERS.has(name) ||
      METHODS_TAKING_INTEGERS.has(calledWord(parent))
    );
  }
  if (parent?.kind !== "binary")
    return parent?.kind === "slice" || (parent?.kind === "unary" && parent.operator === "~");
  const other = parent.left === node ? parent.right : parent.left;
  return (
    BITWISE.includes(parent.operator) ||
    (parent.operator === "*" && typeOf(other).isLikely(...STRINGS, "list", "tuple"))
  );
}

/** The expressions that are a float if this one is: the arithmetic around it, or the reads of its variable. */
function carriersOf(node: Expression): readonly Expression[] {
  const { parent } = node;
  if (!parent) return localUsesOf(node) ?? [];
  const isArithmetic =
    (parent.kind === "binary" || parent.kind === "unary") && ["+", "-", "*", "%"].includes(parent.operator);
  return isArithmetic && parent.children.every(({ kind }) => kind !== "string") ? [parent] : [];
}

/** Whether a result goes where only an integer will do. */
export function mustBeWhole(result: Expression): boolean {
  const carriers = new Set([result]);
  for (const node of carriers) for (const it of carriersOf(node)) carriers.add(it);
  return [...carriers].some(takesOnlyInteger);
}

/** `n / k * k`, and `n / k` where `n % k` is taken too, only make sense rounded down. */
export function isRoundedOnPurpose(
  [dividend, divisor]: readonly [Expression, Expression],
  result: Expression,
): boolean {
  const isBy = (operator: string, { parent, start }: Expression): boolean =>
    parent?.kind === "binary" &&
    parent.operator === operator &&
    parent.left.start === start &&
    textOf(parent.right) === textOf(divisor);
  // A test goes through the operators one after another, and compares each result.
  const isKept = (node: Expression): boolean =>
    node.statement.kind !== "assert" && !callsIn(node.statement).some((it) => calledWord(it).startsWith("assert"));
  return isBy("*", result) || (isKept(result) && sameReadsOf(dividend).some((it) => isBy("%", it) && isKept(it)));
}
