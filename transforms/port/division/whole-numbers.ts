// What shows that the result of a division was meant to be an integer.

import type { Expression } from "classport";
import { partsOfAll } from "../../../src/python/flow/containers.ts";
import { flowAt, localUsesOf, typeOf } from "../../../src/python/flow/queries.ts";
import { STRINGS } from "../../../src/python/flow/type.ts";
import { METHODS_TAKING_INTEGERS, TAKES_INTEGERS } from "../../../src/python/library/traits.ts";
import { meaning } from "../../../src/python/names/values.ts";
import { calledWord } from "../../../src/python/syntax/expression-queries.ts";

const BITWISE = ["<<", ">>", "&", "|", "^"];

const hasIntegerKeys = (container: Expression): boolean =>
  !typeOf(container).seemsToBe("dict") || partsOfAll(flowAt(container), typeOf(container), "item").isLikely("int");

/** Whether the code around an expression takes only an integer there. */
function takesOnlyInteger(node: Expression): boolean {
  const { parent } = node;
  if (parent?.kind === "subscript") return parent.object !== node && hasIntegerKeys(parent.object);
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
