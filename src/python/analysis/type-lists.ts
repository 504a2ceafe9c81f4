import { destinationsOf } from "../flow/queries.ts";
import { isBuiltin } from "../names/values.ts";
import type { Expression } from "../syntax/expression.ts";

/** Whether a tuple only lists the types that a test or a handler accepts. */
export function isTypeList(group: Expression): boolean {
  const { parent } = group;
  if (!parent) return group.statement.kind === "except";
  return (
    parent.kind === "call" &&
    parent.args[1] === group &&
    ["isinstance", "issubclass"].some((it) => isBuiltin(parent.callee, it))
  );
}

/** Whether only the presence of each item of a display counts. */
export const isUsedAsSet = (group: Expression): boolean =>
  group.kind === "set" ||
  isTypeList(group) ||
  (group.parent?.kind === "binary" && ["in", "not in"].includes(group.parent.operator) && group.parent.right === group);

/** Whether a tuple that is kept in a variable serves as a set wherever the project reads it. */
export function isKeptAsSet(group: Expression): boolean {
  const { nodes, lostAt } = destinationsOf(group);
  return group.kind === "tuple" && !lostAt && nodes.length > 1 && nodes.slice(1).every(isUsedAsSet);
}
