import {
  type Attribute,
  builtin,
  type Code,
  callOf,
  code,
  defineTransform,
  dottedName,
  dropImportIfUnused,
  type Edit,
  type Expression,
  type Finding,
  guardedFor,
  handlesBothVersions,
  imported,
  isBuiltin,
  isFeatureProbe,
  isTarget,
  lifted,
  type Module,
  manual,
  meaning,
  namesIn,
  plainArguments,
  quoted,
  receiverOf,
  replace,
  review,
  type Span,
  safe,
  safeUnless,
  textOf,
  usesOf,
} from "classport";
import { lookupsByString } from "./shared/callers.ts";
import { methodValue } from "./shared/method-values.ts";

const RENAMED: Record<string, string> = { im_func: "__func__", im_self: "__self__", im_class: "__self__" };
const OLD_NAMES = Object.keys(RENAMED);
const ALL_NAMES = [...OLD_NAMES, "__func__", "__self__"];

function ofUnbound(node: Attribute, owner: Expression): Finding {
  const message = `\`${textOf(node.object)}\` is a plain function on Python 3, with no ${node.name}.`;
  if (node.name.includes("func")) return safe(node.nameSpan, message, replace(node, node.object.outer));
  if (node.name.includes("self")) return safe(node.nameSpan, message, replace(node, "None"));
  return node.object.kind === "attribute"
    ? safe(node.nameSpan, message, replace(node, owner.outer))
    : manual(node.nameSpan, `${message} Pass the class along with it.`);
}

function attributeFinding(node: Attribute, module: Module): Finding | undefined {
  const method = methodValue(node.object);
  if (method?.isUnbound) return ofUnbound(node, method.owner);
  const isLookup =
    node.object.kind === "call" &&
    isBuiltin(node.object.callee, "getattr") &&
    namesIn(node.object).every((it) => !callOf(it) || it.id === "getattr");
  // `cls.method.__func__` already has the new name, and fails as well if the method is unbound.
  const mayBeUnbound =
    node.name === "__func__" &&
    !method &&
    !isFeatureProbe(node.statement) &&
    (isLookup || (node.object.kind === "attribute" && dottedName(node.object) && !receiverOf(node.object.object)));
  const name = mayBeUnbound ? node.name : RENAMED[node.name];
  // An object of the project may have an attribute of this name that is its own.
  const isOwn =
    receiverOf(node.object) ||
    module.assignedAttributes(node.name).length > 0 ||
    module.names(node.name).some(({ statement }) => statement.owner?.kind === "class");
  if (!name || (!method && isOwn)) return undefined;
  const message = `${mayBeUnbound ? "Only bound methods have" : "Methods have no"} ${node.name} on Python 3.`;
  if (node.name === "im_class") {
    const doubt = !method && "An unbound method is a plain function there, which does not know its class.";
    return safeUnless(doubt, node.nameSpan, message, replace(node.nameSpan, "__self__.__class__"));
  }
  if (method) return safe(node.nameSpan, message, replace(node.nameSpan, name));
  const fallback = node.name === "im_self" ? "None" : node.object;
  // Where the code catches the AttributeError, it is asking whether this is a method at all.
  if (isFeatureProbe(node.statement) || (fallback !== "None" && !dottedName(node.object) && !isLookup)) {
    return review(
      node.nameSpan,
      `${message} Check that it is bound: an unbound one is a plain function there.`,
      replace(node.nameSpan, name),
    );
  }
  const edit = replace(node, code`${builtin("getattr")}(${node.object}, ${quoted(name)}, ${fallback})`);
  return review(node.nameSpan, `${message} The edit allows for an unbound one, which is a plain function there.`, edit);
}

function* attributes(module: Module): Iterable<Finding | undefined> {
  for (const name of ALL_NAMES) {
    for (const node of module.attributes(name)) {
      if (!isTarget(node) && !guardedFor(node.statement)) yield attributeFinding(node, module);
    }
  }
  for (const { node } of lookupsByString(module, ...OLD_NAMES)) {
    const old = node.content;
    const name = RENAMED[old] as string;
    if (handlesBothVersions(node) || module.strings(name, node.statement.header).length > 0) continue;
    const message = `Methods have no ${old} on Python 3, and unbound ones are plain functions.`;
    yield old === "im_class"
      ? manual(node, `${message} Use the type of __self__.`)
      : review(node, message, replace(node, textOf(node).replace(old, name)));
  }
}

const becomes = (node: Expression, text: Code, whole: Span = node): Edit => [
  replace(whole, text),
  dropImportIfUnused(node),
];

function methodConstructor(node: Expression, isGone: boolean): Finding | undefined {
  const call = callOf(node);
  const [function_, instance, owner] = (call && plainArguments(call)) ?? [];
  const type = isGone ? imported("types", "MethodType") : node;
  const message = `Python 3 has no \`${textOf(node)}\`${isGone ? "" : " with three arguments"}; types.MethodType takes a function and an instance.`;
  if (!call || !function_ || !instance)
    return isGone ? review(node, `${message} Unbound methods are not of that type.`, becomes(node, type)) : undefined;
  if (isBuiltin(instance, "None"))
    return review(
      node,
      `${message} An unbound method is the function itself; check that it is no other callable.`,
      becomes(node, lifted(function_, call), call),
    );
  if (!isGone && !owner) return undefined;
  const doubt =
    instance.kind === "name" &&
    node.statement.owner?.name === "__get__" &&
    `Check that \`${instance.id}\` is never None.`;
  return safeUnless(doubt, node, message, becomes(node, code`${type}(${function_.outer}, ${instance.outer})`, call));
}

function classType(node: Expression): Finding {
  const group = node.parent;
  const other =
    group?.kind === "tuple" && group.children.length === 2 ? group.children.find((it) => it !== node) : undefined;
  const isTested = group?.parent?.kind === "call" && isBuiltin(group.parent.callee, "isinstance");
  const message = `Python 3 has no \`${textOf(node)}\`: every class is a \`type\`.`;
  if (group && isTested && isBuiltin(other, "type"))
    return safe(node, message, becomes(node, builtin("type"), group.outer));
  return review(
    node,
    `${message} Check that this need not tell classic classes from the others.`,
    becomes(node, builtin("type")),
  );
}

const renamedTo =
  (text: Code) =>
  (node: Expression): Finding =>
    safe(node, `Python 3 has no \`${textOf(node)}\`.`, becomes(node, text));
const gone =
  (advice: string) =>
  (node: Expression): Finding =>
    manual(node, `Python 3 has no \`${textOf(node)}\`. ${advice}`);

function testOfUnbound(node: Expression): Finding | undefined {
  const call = node.parent;
  const [subject] = call?.kind === "call" ? call.args : [];
  const lists =
    call?.kind === "call" &&
    meaning(call.callee) === "inspect.getmembers" &&
    subject &&
    receiverOf(subject)?.kind === "class";
  if (!lists && !methodValue(subject)?.isUnbound) return undefined;
  return manual(
    node,
    "A method that is taken from its class is a plain function on Python 3. Test with inspect.isfunction as well.",
  );
}

const NAMES: Record<string, (node: Expression) => Finding | undefined> = {
  "new.instancemethod": (node) => methodConstructor(node, true),
  "types.MethodType": (node) => methodConstructor(node, false) ?? testOfUnbound(node),
  "inspect.ismethod": testOfUnbound,
  "types.UnboundMethodType": (node) =>
    callOf(node)
      ? methodConstructor(node, true)
      : gone("Bound methods are a types.MethodType, and unbound ones a types.FunctionType.")(node),
  "new.classobj": classType,
  "types.ClassType": classType,
  "new.function": renamedTo(imported("types", "FunctionType")),
  "new.module": renamedTo(imported("types", "ModuleType")),
  "new.code": gone("types.CodeType takes other arguments; use the replace() of a code object."),
  "new.instance": gone("Call `cls.__new__(cls)`, and fill the result's __dict__."),
  "types.InstanceType": gone(
    "Instances of what were classic classes now have their class as their type; test for that.",
  ),
};

function* libraryNames(module: Module): Iterable<Finding | undefined> {
  // `new` is a common variable, and `code` and `instance` are common attributes.
  const imports = module.statementsWith("new").flatMap((statement) => statement.imports);
  const importsNew = imports.length > 0;
  for (const item of imports)
    if (
      item.module === "new" &&
      item.name === "*" &&
      !guardedFor(item.statement) &&
      !isFeatureProbe(item.statement) &&
      !module.project.find(module, "new")
    )
      yield manual(item, "Python 3 has no module `new`. Take what the file uses from `types`.");
  if (!importsNew && !module.mentionsAny(["types", "inspect"])) return;
  for (const [name, rule] of Object.entries(NAMES)) {
    if (name.startsWith("new.") && !importsNew) continue;
    for (const node of usesOf(module, name)) if (!handlesBothVersions(node)) yield rule(node);
  }
}

export default defineTransform({
  name: "method-attributes",
  summary: "`im_func` and its kin, unbound methods, `new`, `types.ClassType`",
  explanation:
    "`im_func` and `im_self` are `__func__` and `__self__` on Python 3, and `im_class` is gone. A method that is taken from " +
    "its class is a plain function with none of them, so the edit depends on whether the method is bound. Where the code does " +
    "not show that, it allows for both, and needs review.\n\n" +
    "The `new` module gives way to `types`, and `types.ClassType` to `type`. `types.InstanceType` has no successor, and is reported.",
  example: {
    before: "class Job:\n    def run(self):\n        pass\n\nprint(Job().run.im_self, Job.run.im_func)\n",
    after: "class Job:\n    def run(self):\n        pass\n\nprint(Job().run.__self__, Job.run)\n",
  },
  *find(module) {
    if (module.origin === 3) return;
    for (const finding of [...attributes(module), ...libraryNames(module)]) if (finding) yield finding;
  },
});
