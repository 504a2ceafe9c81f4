import {
  type Attribute,
  builtin,
  callOf,
  callsIn,
  code,
  type Finding,
  handlesBothVersions,
  isBuiltin,
  isObject,
  isTarget,
  type Module,
  manual,
  plainArguments,
  replace,
  review,
  type SourceClass,
  type Statement,
  supplier,
} from "classport";
import { classicOf, ifClassic } from "./classic-use.ts";

// What code saw when it looked at a classic class or instance. The tests on text only spare parsing.

/** Beyond `self`, an instance is known only in the scopes that name its class. */
function scopesNamingClassics(module: Module): Set<Statement | undefined> {
  const roots = module.classes.filter((cls) => !cls.listsAnything && cls.style === "classic");
  return new Set(
    [...new Set(roots.map(({ name }) => name))].flatMap((name) =>
      module.statementsWith(name).flatMap((it) => (it.isDefinition ? [] : [it.owner])),
    ),
  );
}

function* typesOfInstances(module: Module): Iterable<Finding | undefined> {
  const seen = new Set<SourceClass>();
  for (const statement of module.statementsCalling("type")) {
    const { owner } = statement;
    const text = statement.compactText;
    const isOfSelf = text.includes("type(self)") || text.includes(`type(${owner?.parameters[0]?.name})`);
    if (!isOfSelf && !module.once(scopesNamingClassics).has(owner)) continue;
    for (const call of callsIn(statement)) {
      const cls = call.args.length === 1 && isBuiltin(call.callee, "type") && classicOf(call.args[0], "instance");
      if (!cls || seen.has(cls)) continue;
      seen.add(cls);
      const message = `On Python 2 this was \`instance\` for ${cls.name} and every other classic class. On Python 3 it is the class; check what it is compared with.`;
      yield ifClassic(cls, () => manual(call, message));
    }
  }
}

const DICTIONARY_WRITERS = ["update", "setdefault", "pop", "popitem", "clear"];

function namespaceWrite(node: Attribute): Finding | undefined {
  const { parent, statement, object } = node;
  const isEntry = parent?.kind === "subscript" && parent.object === node && isTarget(parent);
  const isCall = parent?.kind === "attribute" && DICTIONARY_WRITERS.includes(parent.name) && callOf(parent);
  const cls = isEntry || isCall ? classicOf(object, "class") : undefined;
  if (!cls || !parent || handlesBothVersions(node)) return undefined;
  const message = `${cls.name} was a classic class, whose __dict__ could be changed. On Python 3 it is read-only.`;
  const [, key, more] = parent.children;
  const { value } = statement;
  const isPlain = isEntry && statement.kind === "assign" && statement.targets.length === 1 && !parent.parent && !more;
  if (!isPlain || !key || !value || [key, value].some(({ kind }) => ["tuple", "yield", "slice"].includes(kind)))
    return manual(node.nameSpan, `${message} Use setattr() or delattr().`);
  const edit = replace(statement, code`${builtin("setattr")}(${object}, ${key}, ${value})`);
  return review(node.nameSpan, `${message} Check that the key is a string.`, edit);
}

function* namespaceWrites(module: Module): Iterable<Finding | undefined> {
  for (const statement of new Set(module.statementsWithAttribute("__dict__"))) {
    const text = statement.compactText.replaceAll("self.__dict__", "");
    const setsEntry = text.includes("__dict__[") && statement.parts.some(({ role }) => role === "target");
    if (!setsEntry && !DICTIONARY_WRITERS.some((name) => text.includes(`__dict__.${name}`))) continue;
    for (const node of module.attributes("__dict__", statement))
      if (node.statement === statement) yield namespaceWrite(node);
  }
}

function* changedBases(module: Module): Iterable<Finding> {
  for (const node of module.assignedAttributes("__bases__")) {
    const cls = classicOf(node.object, "class");
    if (cls?.bases(2).length !== 0 || node.statement.kind === "del") continue;
    yield manual(
      node.nameSpan,
      `As a classic class, ${cls.name} could be given bases later. Python 3 refuses that for a class that has none; list them in its header.`,
    );
  }
}

const FROM_OBJECT = "init new str repr hash eq ne lt le gt ge setattr delattr getattribute reduce"
  .split(" ")
  .map((name) => `__${name}__`);

/** `hasattr(Base, "__init__")` was false where no class defined one. */
function* probes(module: Module): Iterable<Finding | undefined> {
  for (const node of module.stringsPassedTo("hasattr", FROM_OBJECT)) {
    const call = node.parent;
    const cls = call?.kind === "call" && isBuiltin(call.callee, "hasattr") && classicOf(plainArguments(call)?.[0]);
    if (
      !cls ||
      supplier(cls, node.content, 2) ||
      supplier(cls, "__getattr__", 2) ||
      !isObject(supplier(cls, node.content, 3))
    )
      continue;
    const message = `As a classic class, ${cls.name} had no ${node.content}. On Python 3 it has object's, so this is always true; compare with object.${node.content}.`;
    yield ifClassic(cls, () => manual(node, message));
  }
}

export const classicReflection = (module: Module): (Finding | undefined)[] => [
  ...typesOfInstances(module),
  ...namespaceWrites(module),
  ...changedBases(module),
  ...probes(module),
];
