import type { Import, Module, Statement, Verdict } from "classport";
import { builtin, imported, lines } from "../../../src/engine/code.ts";
import { dropImportIfUnused, insertAfter, removeImport, replace } from "../../../src/engine/edits.ts";
import type { Report } from "../../../src/engine/reports.ts";
import { splitDotted } from "../../../src/python/library/changes.ts";
import { isBuiltinName } from "../../../src/python/library/class-table.ts";
import { MOVED_CLASSES } from "../../../src/python/library/classes.ts";
import { handlesBothVersions, isFeatureProbe } from "../../../src/python/names/guards.ts";
import { lookup } from "../../../src/python/names/lookup.ts";
import { meaning } from "../../../src/python/names/values.ts";
import { runsOnlyOn } from "../../../src/python/names/version-tests.ts";
import { textOf } from "../../../src/python/syntax/expression-queries.ts";
import { inWords, placeAt } from "../../../src/python/syntax/place.ts";
import { containerBeforeMixin, dictMixinUsers } from "./dict-mixin.ts";

const DIFFERENCES: Record<string, string> = {
  "collections.UserDict":
    "That one has no has_key() or iteritems(), gives views from keys(), and updates through __setitem__.",
  "collections.UserList": "That one has no __cmp__ or slice methods.",
  "collections.UserString": "That one holds text, not bytes.",
  "UserDict.DictMixin":
    "That one has no has_key(), iteritems() or __repr__, and gives views from items() and values().",
};

const differenceOf = (old: string): string | undefined => DIFFERENCES[old] ?? DIFFERENCES[MOVED_CLASSES.get(old) ?? ""];

const successorOf = (old: string): string | undefined =>
  MOVED_CLASSES.get(old.replace(/^exceptions\./, "builtins.")) ??
  (old.startsWith("exceptions.") ? old.replace("exceptions", "builtins") : undefined);

function fromImport(statement: Statement): Report | undefined {
  const { module, imports } = statement;
  const oldName = (item: Import): string => `${item.module}.${item.name}`;
  const items = imports.filter((item) => successorOf(oldName(item)));
  if (!items[0] || module.project.find(module, items[0].module)) return undefined;
  const byModule = new Map<string, string[]>();
  for (const item of items) {
    const [home, name] = splitDotted(successorOf(oldName(item)) as string);
    const bound = item.alias ?? item.name;
    byModule.set(home, [...(byModule.get(home) ?? []), bound === name ? name : `${name} as ${bound}`]);
  }
  const text = lines(...[...byModule].map(([home, names]) => `from ${home} import ${names.join(", ")}`));
  const isWhole = items.length === imports.length && statement.indentation !== undefined;
  return {
    at: items[0],
    message: `Python 3 has ${items.map((item) => successorOf(oldName(item))).join(", ")} in place of what this imports.`,
    edit: [
      isWhole ? replace(statement, text) : [items.map(removeImport), insertAfter(statement, text)],
      items.some(({ name }) => name === "DictMixin") &&
        dictMixinUsers(module, (base) => base.kind === "name" && lookup(base)[0]?.statement === statement),
    ],
    needs: [items.map((item) => differenceOf(oldName(item))).find(Boolean)],
  };
}

function* starImport(item: Import): Iterable<Report> {
  const { module } = item.statement;
  if (module.project.find(module, item.module)) return;
  const isUsed = (old: string): boolean => module.names(splitDotted(old)[1]).some((node) => meaning(node) === old);
  const used = [...MOVED_CLASSES]
    .filter(([old]) => splitDotted(old)[0] === item.module && isUsed(old))
    .map(([, it]) => it);
  if (used.length > 0)
    yield { at: item, message: `On Python 3 this no longer gives what the file uses. Import ${inWords(used)}.` };
  else if (item.module !== "collections")
    yield { at: item, message: `Python 3 has no module ${item.module}. Delete this import.` };
}

function* throughModule(module: Module, item: Import): Iterable<Report> {
  for (const { parent: node } of module.names(item.alias ?? item.module)) {
    if (
      node?.kind !== "attribute" ||
      node.object.kind !== "name" ||
      lookup(node.object)[0]?.import !== item ||
      handlesBothVersions(node)
    )
      continue;
    const old = meaning(node) ?? "";
    const moved =
      MOVED_CLASSES.get(old) ??
      (item.module === "exceptions" && old.startsWith("builtins.") && isBuiltinName(node.name) ? old : undefined);
    if (!moved) continue;
    const [home, name] = splitDotted(moved);
    yield {
      at: node,
      message: `Python 3 has ${home === "builtins" ? name : moved} in place of ${textOf(node)}.`,
      edit: [
        [replace(node, home === "builtins" ? builtin(name) : imported(home, name)), dropImportIfUnused(node)],
        old === "UserDict.DictMixin" && dictMixinUsers(module, (base) => base === node),
      ],
      needs: [differenceOf(old)],
    };
  }
}

export function movedImport(item: Import): Verdict {
  const { statement } = item;
  if (runsOnlyOn(statement) === 2 || isFeatureProbe(statement)) return undefined;
  if (item.name === "*") return starImport(item);
  const mixed =
    item.module === "UserDict" && (item.name ?? "DictMixin") === "DictMixin" && containerBeforeMixin(statement.module);
  if (mixed)
    return {
      at: item,
      message: `Python 3 has no DictMixin, and MutableMapping cannot take its place after the other base of ${mixed.name}. Write the methods of a mapping that it needs.`,
      related: [placeAt(mixed.statement, "is that class")],
    };
  if (statement.kind === "import") return throughModule(statement.module, item);
  return item === statement.imports[0] && fromImport(statement);
}
