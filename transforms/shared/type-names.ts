import {
  builtin,
  dropImportIfUnused,
  type Edit,
  type Expression,
  type Finding,
  isBuiltin,
  meaning,
  replace,
  review,
  safe,
  safeUnless,
  textOf,
} from "classport";
import { removeItem } from "classport/internal";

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

/** The names of types that are one type on Python 3. The first of a list is the one that stays in a display. */
const MERGED: Record<string, readonly string[]> = {
  str: ["builtins.str", "builtins.basestring", "builtins.unicode", "types.StringType", "types.UnicodeType"],
  int: ["builtins.int", "builtins.long", "types.IntType", "types.LongType"],
};

/** Renames a type, or drops it where the same display lists what it becomes. */
export function mergedType(node: Expression, name: "str" | "int", message: string, reason?: string | false): Finding {
  const rank = (it: Expression): number => MERGED[name]?.indexOf(meaning(it) ?? "") ?? -1;
  const twin = siblingsOf(node)
    .filter((it) => rank(it) >= 0 && rank(it) < rank(node))
    .sort((a, b) => rank(a) - rank(b))[0];
  const removal = twin && withoutDuplicate(node, twin);
  if (!removal) return safeUnless(reason, node, message, replace(node, builtin(name)), dropImportIfUnused(node));
  const entries = node.parent?.kind === "dict" ? node.parent.entries : [];
  const [own, other] = [node, twin]
    .map((key) => entries.find((it) => it.key === key)?.value)
    .map((it) => it && textOf(it));
  if (own === other) return safe(node, message, removal, dropImportIfUnused(node));
  // What was meant for a native string with its own entry is now meant for bytes.
  const edit =
    name === "str" && rank(twin) === 0 ? [replace(twin, builtin("bytes")), replace(node, builtin(name))] : removal;
  return review(
    node,
    `${message} This dictionary has different entries for the two; check the one that stays.`,
    edit,
    dropImportIfUnused(node),
  );
}
