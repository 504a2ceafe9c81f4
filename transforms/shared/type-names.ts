import { type Edit, type Expression, isBuiltin, replace } from "classport";
import { removeItem } from "../../src/engine/edits.ts";

const TYPE_TESTS = ["isinstance", "issubclass"];

/** Whether a tuple only lists the types that a test or a handler accepts. */
export function isTypeList(group: Expression): boolean {
  const { parent } = group;
  if (!parent) return group.statement.kind === "except";
  return parent.kind === "call" && parent.args[1] === group && TYPE_TESTS.some((it) => isBuiltin(parent.callee, it));
}

/** The other items of the display in which a node is an item or a key. */
export function siblingsOf(node: Expression): readonly Expression[] {
  const { parent } = node;
  const isItem = parent?.kind === "tuple" || parent?.kind === "list" || parent?.kind === "set";
  const items =
    parent?.kind === "dict" ? parent.entries.flatMap(({ key }) => key ?? []) : isItem ? parent.children : [];
  return items.includes(node) ? items.filter((it) => it !== node) : [];
}

/** The edit that drops a type which would be listed twice, where only the presence of each item counts. */
export function withoutDuplicate(node: Expression, twin: Expression): Edit {
  const group = node.parent as Expression;
  const isSearched =
    group.parent?.kind === "binary" && group.parent.operator.endsWith("in") && group.parent.right === group;
  if (group.kind === "tuple" && isTypeList(group) && group.children.length === 2) return replace(group.outer, twin);
  return (group.kind === "dict" || group.kind === "set" || isSearched || isTypeList(group)) && removeItem(node);
}
