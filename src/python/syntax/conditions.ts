import type { Expression } from "./expression.ts";

/** A test, and what it gave. */
export interface Condition {
  readonly test: Expression;
  readonly outcome: boolean;
}

/** What must have come out within its own statement for an expression to be evaluated. */
export function conditionsWithin(node: Expression): Condition[] {
  const conditions: Condition[] = [];
  for (let at = node, { parent } = node; parent; at = parent, parent = at.parent) {
    if (parent.kind === "conditional" && at !== parent.test)
      conditions.push({ test: parent.test, outcome: at === parent.branches[0] });
    else if (parent.kind === "binary" && at === parent.right && (parent.operator === "and" || parent.operator === "or"))
      conditions.push({ test: parent.left, outcome: parent.operator === "and" });
    else if (parent.kind === "comprehension" && (at === parent.element || at === parent.value))
      for (const test of parent.clauses.flatMap((it) => it.conditions)) conditions.push({ test, outcome: true });
  }
  return conditions;
}

/** The same with the tests of the blocks around it in its function. */
export function conditionsAround(node: Expression): Condition[] {
  const conditions = conditionsWithin(node);
  for (let at = node.statement.parent; at && !at.isDefinition; at = at.parent)
    if (at.kind === "if" || at.kind === "elif" || at.kind === "while")
      conditions.push({ test: at.value as Expression, outcome: true });
  return conditions;
}
