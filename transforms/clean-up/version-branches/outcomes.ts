// What tests give once Python 2 is gone.

import type { Binary, Expression } from "classport";
import { handlersAround } from "../../../src/python/names/guards.ts";
import { isBuiltin } from "../../../src/python/names/values.ts";
import { outcomeWithoutPython2 } from "../../../src/python/names/version-tests.ts";
import type { Unary } from "../../../src/python/syntax/expression.ts";
import { descendants, isTarget } from "../../../src/python/syntax/expression-queries.ts";
import { shimOf } from "../shared/shims.ts";

export const isJunction = (node: Expression): node is Binary & { readonly operator: "and" | "or" } =>
  node.kind === "binary" && (node.operator === "and" || node.operator === "or");

export const isNegation = (node: Expression): node is Unary => node.kind === "unary" && node.operator === "not";

/** Leaving these out changes nothing. Under a handler, a read may be there for the error that it raises. */
const runsNoCode = (node: Expression): boolean =>
  descendants(node).every(
    (it) =>
      it.kind !== "yield" &&
      !(["subscript", "attribute"].includes(it.kind) && handlersAround(node.statement).length > 0) &&
      !(it.kind === "binary" && it.operator === ":=") &&
      (it.kind !== "call" || isBuiltin(it.callee, "isinstance") || isBuiltin(it.callee, "hasattr")),
  );

/** The value of an expression that a test of the version settles, or with `isTested` just its truth. */
export function outcomeOf(node: Expression, isTested: boolean): boolean | undefined {
  if (isNegation(node)) {
    const operand = outcomeOf(node.operand, true);
    return operand === undefined ? undefined : !operand;
  }
  if (isJunction(node)) {
    const decisive = node.operator === "or";
    const [left, right] = [outcomeOf(node.left, isTested), outcomeOf(node.right, isTested)];
    if (left !== undefined) return left === decisive ? left : right;
    return isTested && right === decisive && runsNoCode(node.left) ? right : undefined;
  }
  if (!["name", "attribute", "binary", "call"].includes(node.kind) || isTarget(node)) return undefined;
  const shim = shimOf(node);
  return shim?.kind === "flag" ? shim.holds : outcomeWithoutPython2(node);
}
