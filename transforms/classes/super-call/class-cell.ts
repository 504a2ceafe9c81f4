import type { Expression, Helper, Module } from "classport";
import { builtin, code, helper, quoted } from "../../../src/engine/code.ts";
import { wrap } from "../../../src/engine/edits.ts";
import type { Report } from "../../../src/engine/reports.ts";
import { CLASSCELL_HELPER, metaclassesIn, ownNamespaces } from "../../../src/python/analysis/metaclasses.ts";
import { enclosingClass, parameterName } from "../../../src/python/classes/methods.ts";
import { FILLS_TEMPLATE } from "../../../src/python/library/traits.ts";
import { isBuiltin } from "../../../src/python/names/values.ts";
import { calledWord, callOf, isStarred } from "../../../src/python/syntax/expression-queries.ts";

const WITH_CLASSCELL: Helper = {
  name: CLASSCELL_HELPER,
  source: (name) => code`def ${name}(namespace, body):
\t"""Hand on the cell that Python 3 makes for a class whose methods use super."""
\tif ${quoted("__classcell__")} in body:
\t\treturn ${builtin("dict")}(namespace, __classcell__=body.pop(${quoted("__classcell__")}))
\treturn namespace`,
};

export function* droppedCells(module: Module): Iterable<Report> {
  for (const metaclass of metaclassesIn(module)) {
    const method = metaclass.method("__new__");
    const namespaces = method ? ownNamespaces(method) : [];
    if (!method || !namespaces[0]) continue;
    const body = parameterName(method, 3) as string;
    yield {
      at: namespaces[0],
      message: `${metaclass.name} builds a namespace of its own. Unless __classcell__ from \`${body}\` is in it, Python 3 refuses every class whose methods use \`super\`.`,
      edit: namespaces.map((node) => wrap(node, code`${helper(WITH_CLASSCELL)}(`, `, ${body})`)),
      needs: ["Check that this call makes the class itself."],
    };
  }
}

/** Whether all the entries of a mapping are used, and not only those that are asked for by name. */
function isUsedWhole({ parent, statement }: Expression): boolean {
  if (!parent) return statement.kind !== "exec";
  if (parent.kind === "attribute") return !["get", "has_key"].includes(parent.name);
  const call = isStarred(parent) ? parent.parent : parent;
  if (call?.kind !== "call") return false;

  return call === parent
    ? ["dict", "update", "sorted", "list", "len"].includes(calledWord(call))
    : !FILLS_TEMPLATE.has(calledWord(call));
}

/** Naming `super` gives a method the variable `__class__`. */
export function* widenedLocals(module: Module): Iterable<Report> {
  for (const name of module.names("locals")) {
    const call = callOf(name);
    const method = name.statement.owner;
    if (!call || method?.kind !== "def" || !enclosingClass(method) || method.module.names("super", method).length === 0)
      continue;
    if (!isBuiltin(name, "locals") || !isUsedWhole(call) || module.specialStrings("__class__", method).length > 0)
      continue;
    yield {
      at: call,
      message: "On Python 3 this also holds `__class__`, because the method uses `super`. Leave that entry out.",
    };
  }
}
