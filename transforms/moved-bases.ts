import {
  addMembers,
  builtin,
  code,
  defineTransform,
  dropImportIfUnused,
  type Edit,
  type Expression,
  type Finding,
  guardedFor,
  handlesBothVersions,
  type Import,
  imported,
  insertAfter,
  isBuiltin,
  isBuiltinName,
  isFeatureProbe,
  isTarget,
  lines,
  lookup,
  MOVED_CLASSES,
  type Module,
  manual,
  meaning,
  quoted,
  removeImport,
  replace,
  type SourceClass,
  type Statement,
  safeUnless,
  supplier,
  textOf,
} from "classport";
import { lostExceptionMembers } from "./shared/exceptions.ts";
import { inWords } from "./shared/members.ts";
import { raisedClasses } from "./shared/raised-classes.ts";

const MODULES = ["collections", "UserDict", "UserList", "UserString", "exceptions"];

const DOUBTS: Record<string, string> = {
  "collections.UserDict":
    "That one has no has_key() or iteritems(), gives views from keys(), and updates through __setitem__.",
  "collections.UserList": "That one has no __cmp__ or slice methods.",
  "collections.UserString": "That one holds text, not bytes.",
  "UserDict.DictMixin":
    "That one has no has_key(), iteritems() or __repr__, and gives views from items() and values().",
};

const GONE: Record<string, string> = {
  "builtins.file": "Wrap what open() returns, or derive from a class of `io`.",
  "UserString.MutableString": "Derive from collections.UserString, and add the methods that change it.",
};

const doubtFor = (old: string): string | undefined => DOUBTS[old] ?? DOUBTS[MOVED_CLASSES.get(old) ?? ""];

const successorOf = (old: string): string | undefined =>
  MOVED_CLASSES.get(old.replace(/^exceptions\./, "builtins.")) ??
  (/^exceptions\.\w/.test(old) ? old.replace("exceptions", "builtins") : undefined);

function split(dotted: string): [string, string] {
  const dot = dotted.lastIndexOf(".");
  return [dotted.slice(0, dot), dotted.slice(dot + 1)];
}

/** MutableMapping is abstract without the methods that DictMixin derived from keys(), or never asked for. */
function mappingMethods(cls: SourceClass): Edit {
  const lacks = (name: string): boolean => !cls.defines(name) && supplier(cls, name, 2)?.kind !== "source";
  const refusal = code`\traise TypeError(${quoted(`${cls.name} is read-only`)})`;
  const members = [
    lacks("__iter__") && code`def __iter__(self):\n\treturn ${builtin("iter")}(self.keys())`,
    lacks("__len__") && code`def __len__(self):\n\treturn ${builtin("len")}(${builtin("list")}(self.keys()))`,
    lacks("__setitem__") && lines("def __setitem__(self, key, value):", refusal),
    lacks("__delitem__") && lines("def __delitem__(self, key):", refusal),
  ];
  // Without a keys() of its own, the inherited one would call __iter__ back.
  return members.map((member, index) => member !== false && (index > 1 || !lacks("keys")) && addMembers(cls, member));
}

const dictMixinUsers = (module: Module, test: (base: Expression) => boolean): Edit =>
  module.classes
    .filter((cls) => cls.baseExpressions.some((base) => meaning(base) === "UserDict.DictMixin" && test(base)))
    .map(mappingMethods);

function fromImport(statement: Statement): Finding | undefined {
  const { module, imports } = statement;
  const oldName = (item: Import): string => `${item.module}.${item.name}`;
  const items = imports.filter((item) => successorOf(oldName(item)));
  if (!items[0] || module.project.find(module, items[0].module)) return undefined;
  const byModule = new Map<string, string[]>();
  for (const item of items) {
    const [home, name] = split(successorOf(oldName(item)) as string);
    const bound = item.alias ?? item.name;
    byModule.set(home, [...(byModule.get(home) ?? []), bound === name ? name : `${name} as ${bound}`]);
  }
  const text = lines(...[...byModule].map(([home, names]) => `from ${home} import ${names.join(", ")}`));
  const isWhole = items.length === imports.length && statement.indentation !== undefined;
  return safeUnless(
    items.map((item) => doubtFor(oldName(item))).find(Boolean),
    items[0],
    `Python 3 has ${items.map((item) => successorOf(oldName(item))).join(", ")} in place of what this imports.`,
    isWhole ? replace(statement, text) : [items.map(removeImport), insertAfter(statement, text)],
    items.some(({ name }) => name === "DictMixin") &&
      dictMixinUsers(module, (base) => base.kind === "name" && lookup(base)[0]?.statement === statement),
  );
}

function* starImport(item: Import): Iterable<Finding> {
  const { module } = item.statement;
  if (module.project.find(module, item.module)) return;
  const isUsed = (old: string): boolean => module.names(split(old)[1]).some((node) => meaning(node) === old);
  const used = [...MOVED_CLASSES].filter(([old]) => split(old)[0] === item.module && isUsed(old)).map(([, it]) => it);
  if (used.length > 0)
    yield manual(item, `On Python 3 this no longer gives what the file uses. Import ${inWords(used)}.`);
  else if (item.module !== "collections")
    yield manual(item, `Python 3 has no module ${item.module}. Delete this import.`);
}

function* goneBases(module: Module): Iterable<Finding> {
  for (const [name, advice] of Object.entries(GONE)) {
    const word = split(name)[1];
    for (const cls of module.mentions(word) ? module.classes : []) {
      const bases = module.textOf(cls.statement.header).includes(word) ? cls.listedBases : [];
      for (const base of bases.filter((it) => meaning(it) === name && !handlesBothVersions(it)))
        yield manual(base, `Python 3 has no ${word} for ${cls.name} to derive from. ${advice}`);
    }
  }
}

function* throughModule(module: Module, item: Import): Iterable<Finding> {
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
    const [home, name] = split(moved);
    yield safeUnless(
      doubtFor(old),
      node,
      `Python 3 has ${home === "builtins" ? name : moved} in place of ${textOf(node)}.`,
      [replace(node, home === "builtins" ? builtin(name) : imported(home, name)), dropImportIfUnused(node)],
      old === "UserDict.DictMixin" && dictMixinUsers(module, (base) => base === node),
    );
  }
}

function* standardErrors(module: Module): Iterable<Finding> {
  for (const node of module.names("StandardError")) {
    if (isTarget(node) || !isBuiltin(node, "StandardError") || handlesBothVersions(node)) continue;
    const isTest = node.statement.kind !== "class" && node.statement.kind !== "raise";
    const doubt = isTest && "That also covers StopIteration, warnings and classes that derive from Exception directly.";
    yield safeUnless(
      doubt,
      node,
      "Python 3 has Exception in place of StandardError.",
      replace(node, builtin("Exception")),
    );
  }
}

export default defineTransform({
  name: "moved-bases",
  summary: "base classes that moved or went; classic classes that are raised",
  explanation:
    "`StandardError` becomes `Exception`, the abstract classes of `collections` come from `collections.abc`, and `UserDict`, " +
    "`UserList` and `UserString` from `collections`. `DictMixin` becomes `MutableMapping`, and a class that derives from it gets " +
    "the methods that it would otherwise lack. The successors of these four behave a little differently, so they need review.\n\n" +
    "A classic class that the project raises or catches gets an exception as its base. In the methods and handlers of the " +
    "project's exceptions, `error.message` and `error[0]` come from `args`.",
  example: {
    before: "from collections import Mapping\n\nclass Abort:\n    pass\n\nraise Abort()\n",
    after: "from collections.abc import Mapping\n\nclass Abort(Exception):\n    pass\n\nraise Abort()\n",
  },
  *find(module) {
    const names = module.origin === 3 ? ["collections"] : MODULES;
    for (const statement of new Set(names.flatMap((name) => module.statementsWith(name)))) {
      if (statement.imports.length === 0 || guardedFor(statement) || isFeatureProbe(statement)) continue;
      const [first] = statement.imports;
      if (first?.name === "*") yield* names.includes(first.module) ? starImport(first) : [];
      else if (statement.kind === "from") yield* [fromImport(statement) ?? []].flat();
      else for (const item of statement.imports) if (names.includes(item.module)) yield* throughModule(module, item);
    }
    if (module.origin === 3) return;
    yield* standardErrors(module);
    yield* goneBases(module);
    yield* raisedClasses(module);
    yield* lostExceptionMembers(module);
  },
});
