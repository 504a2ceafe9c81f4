import {
  builtin,
  type Call,
  callOf,
  classAround,
  code,
  defineTransform,
  definitionOf,
  dottedName,
  type Expression,
  enclosingClass,
  type Finding,
  type Helper,
  helper,
  innerScopes,
  isBuiltin,
  isName,
  isStarred,
  lookup,
  type Module,
  manual,
  meaning,
  metaclassOf,
  parameterName,
  plainArguments,
  quoted,
  replace,
  review,
  type SourceClass,
  type Statement,
  safeUnless,
  textOf,
  wrap,
} from "classport";
import { effectOf } from "./shared/decorators.ts";
import { calledWord } from "./shared/members.ts";
import { CLASSCELL_HELPER, mayLoseClassCell, metaclassesIn, ownNamespaces } from "./shared/metaclasses.ts";

const WITH_CLASSCELL: Helper = {
  name: CLASSCELL_HELPER,
  source: (name) => code`def ${name}(namespace, body):
\t"""Hand on the cell that Python 3 makes for a class whose methods use super."""
\tif ${quoted("__classcell__")} in body:
\t\treturn ${builtin("dict")}(namespace, __classcell__=body.pop(${quoted("__classcell__")}))
\treturn namespace`,
};

function* droppedCells(module: Module): Iterable<Finding> {
  for (const metaclass of metaclassesIn(module)) {
    const method = metaclass.method("__new__");
    const namespaces = method ? ownNamespaces(method) : [];
    if (!method || !namespaces[0]) continue;
    const body = parameterName(method, 3) as string;
    yield review(
      namespaces[0],
      `${metaclass.name} builds a namespace of its own. Unless __classcell__ from \`${body}\` is in it, Python 3 refuses ` +
        "every class whose methods use `super`. Check that this call makes the class itself.",
      namespaces.map((node) => wrap(node, code`${helper(WITH_CLASSCELL)}(`, `, ${body})`)),
    );
  }
}

/** Whether all the entries of a mapping are used, and not only those that are asked for by name. */
function isUsedWhole({ parent, statement }: Expression): boolean {
  if (!parent) return statement.kind !== "exec";
  if (parent.kind === "attribute") return !["get", "has_key"].includes(parent.name);
  const call = isStarred(parent) ? parent.parent : parent;
  if (call?.kind !== "call") return false;
  const name = calledWord(call);
  return call === parent
    ? ["dict", "update", "sorted", "list", "len"].includes(name)
    : !/format|substitute|render/.test(name);
}

/** Naming `super` gives a method the variable `__class__`. */
function* widenedLocals(module: Module): Iterable<Finding> {
  for (const name of module.names("locals")) {
    const call = callOf(name);
    const method = name.statement.owner;
    if (!call || method?.kind !== "def" || !enclosingClass(method) || method.module.names("super", method).length === 0)
      continue;
    if (!isBuiltin(name, "locals") || !isUsedWhole(call) || module.specialStrings("__class__", method).length > 0)
      continue;
    yield manual(
      call,
      "On Python 3 this also holds `__class__`, because the method uses `super`. Leave that entry out.",
    );
  }
}

function isOwnType(node: Expression, self: string): boolean {
  if (node.kind === "attribute") return node.name === "__class__" && isName(node.object, self);
  return node.kind === "call" && isBuiltin(node.callee, "type") && node.args.length === 1 && isName(node.args[0], self);
}

/** Whether the name can be nothing but this class statement's latest result, whenever the method runs. */
function namesClass(node: Expression, cls: SourceClass): boolean {
  if (!dottedName(node) || definitionOf(node) !== cls.statement) return false;
  for (let block = cls.statement.parent; block && !block.isDefinition; block = block.parent) {
    if (block.kind === "for" || block.kind === "while") return false;
  }
  let root = node;
  while (root.kind === "attribute") root = root.object;
  return root.kind === "name" && lookup(root).every(({ kind }) => kind === "class");
}

function findingFor(call: Call, method: Statement, cls: SourceClass): Finding | undefined {
  const [type, instance, extra] = plainArguments(call) ?? [];
  const self = parameterName(method, 0);
  if (!type || !self || extra || !isName(instance, self) || cls.module.scope(method).bindings("__class__").length > 0)
    return undefined;
  const isDynamic = isOwnType(type, self);
  if (!isDynamic && !namesClass(type, cls)) return undefined;
  const metaclass = metaclassOf(cls);
  const decorators = cls.statement.decorators;
  // six.add_metaclass makes the class a second time, so it has to go first.
  const needs = decorators.filter(
    ({ value }) => value?.kind === "call" && meaning(value.callee) === "six.add_metaclass",
  );
  const effects = decorators.filter((it) => !needs.includes(it)).map(({ value }) => effectOf(value));
  if (effects.includes("replaces") || (metaclass && mayLoseClassCell(metaclass))) return undefined;

  const edit = replace({ start: call.callee.outer.end, end: call.end }, "()");
  if (isDynamic) {
    const message = `\`${textOf(call)}\` recurses for ever in a subclass of ${cls.name}. Check that none relies on it.`;
    return { ...review(call, message, edit), needs };
  }
  const doubt = effects.includes("unknown")
    ? `Check that its decorators return ${cls.name} itself, and no copy.`
    : metaclass?.kind === "unknown" && `Check that ${metaclass.name} returns the class that it is asked to make.`;
  return { ...safeUnless(doubt, call, `In a method of ${cls.name}, \`super()\` needs no arguments.`, edit), needs };
}

export default defineTransform({
  name: "super-call",
  summary: "`super(C, self)` becomes `super()` where that is the same object",
  explanation:
    "A bare `super()` means the class whose body holds the method, and the method's first argument. The arguments stay " +
    "where they mean anything else: another class, a name that is bound twice, a class that a decorator rebuilds, and " +
    "inside lambdas, comprehensions and inner functions.\n\n" +
    "`super(self.__class__, self)` recurses for ever in a subclass; `super()` is offered for review.\n\n" +
    "Python 3 passes `__classcell__` to the metaclass of any class whose methods name `super`, and refuses the class if " +
    "`type.__new__` does not get it. A metaclass that builds its own namespace is made to hand it on. " +
    "Such a method also has `__class__` in its `locals()`, which is reported where all of them are used.",
  example: {
    before: "class Box(Base):\n    def __init__(self):\n        super(Box, self).__init__()\n",
    after: "class Box(Base):\n    def __init__(self):\n        super().__init__()\n",
  },
  words: ["super", "__new__"],
  *find(module) {
    if (module.origin === 2) yield* [...droppedCells(module), ...widenedLocals(module)];
    for (const name of module.names("super")) {
      const call = callOf(name);
      const method = name.statement.owner;
      const cls = method?.kind === "def" ? classAround(method) : undefined;
      if (!call || !method || !cls || innerScopes(call).length > 0 || !isBuiltin(name, "super")) continue;
      const finding = findingFor(call, method, cls);
      if (finding) yield finding;
    }
  },
});
