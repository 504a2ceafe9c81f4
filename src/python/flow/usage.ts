import { HANDS_ITEMS_ON, LOOPING_METHODS, LOOPS } from "../library/traits.ts";
import { meaning } from "../names/values.ts";
import { isShown } from "../syntax/cells.ts";
import type { Call, Expression } from "../syntax/expression.ts";
import { argumentFor } from "../syntax/expression-queries.ts";
import { definingClassVia, receiverOf } from "./receivers.ts";

/**
 * What is done with a value. `looped` is one pass, there and then; `deferred` is one pass by something lazy, such as a
 * generator expression. `kept` means that it is returned, stored, or given to a function.
 */
export type Usage =
  | ("looped" | "deferred" | "advanced" | "sized" | "searched" | "tested" | "indexed" | "reversed")
  | ("discarded" | "operand" | "member" | "kept");

const BY_CALLEE = new Map<string, Usage>([
  ["builtins.len", "sized"],
  ["builtins.bool", "tested"],
  ["builtins.next", "advanced"],
  ["builtins.reversed", "reversed"],
]);

const passedOn = (consumer: Expression): Usage =>
  ["looped", "searched"].includes(usageOf(consumer)) ? "looped" : "deferred";

function usageAsArgument(node: Expression, call: Call): Usage {
  const { callee, args } = call;
  const name = meaning(callee) ?? "";
  if (HANDS_ITEMS_ON.has(name)) return passedOn(call);
  if (name === "builtins.reduce" || name === "functools.reduce") return node === args[1] ? "looped" : "kept";
  if (name === "builtins.min" || name === "builtins.max") return argumentFor(call, 1) ? "operand" : "looped";
  const known = LOOPS.has(name) ? "looped" : BY_CALLEE.get(name);
  if (known) return node === args[0] ? known : "kept";
  if (callee.kind !== "attribute" || node !== args[0] || !LOOPING_METHODS.has(callee.name)) return "kept";
  const receiver = receiverOf(callee.object);
  return receiver && definingClassVia(receiver, callee.name, 2)?.kind === "source" ? "kept" : "looped";
}

function usageInStatement(node: Expression): Usage {
  const { kind, targets } = node.statement;
  if (kind === "for") return "looped";
  if (kind === "expression") return isShown(node.statement) ? "kept" : "discarded";
  if (["if", "elif", "while", "assert"].includes(kind)) return "tested";
  if (kind === "update") return "operand";
  const unpacks = targets.length === 1 && (targets[0]?.kind === "tuple" || targets[0]?.kind === "list");
  return kind === "assign" && unpacks ? "looped" : "kept";
}

/** What the code right around an expression does with its value. */
export function usageOf(node: Expression): Usage {
  const { parent } = node;
  switch (parent?.kind) {
    case undefined:
      return usageInStatement(node);
    case "call":
      return parent.callee === node ? "kept" : usageAsArgument(node, parent);
    case "attribute":
      return parent.name === "next" ? "advanced" : "member";
    case "subscript":
      return parent.object === node ? "indexed" : "kept";
    case "unary":
      return parent.operator === "not" ? "tested" : parent.operator === "*" ? "looped" : "operand";
    case "conditional":
      return parent.test === node ? "tested" : usageOf(parent);
    case "comprehension":
      if (parent.clauses.some(({ conditions }) => conditions.includes(node))) return "tested";
      if (!parent.clauses.some(({ iterable }) => iterable === node)) return "kept";
      return parent.form === "generator" ? passedOn(parent) : "looped";
    case "binary":
      if (parent.operator.endsWith("in") && parent.right === node) return "searched";
      if (parent.operator !== "and" && parent.operator !== "or") return "operand";
      return parent.right === node || usageOf(parent) === "tested" ? usageOf(parent) : "kept";
    case "yield":
      return parent.isFrom ? "deferred" : "kept";
    default:
      return "kept";
  }
}
