import {
  addMembers,
  assignedValue,
  type Binding,
  builtin,
  callOf,
  classesDefining,
  classOf,
  code,
  type Expression,
  type Finding,
  isBuiltin,
  isName,
  isSubclass,
  isTarget,
  type Module,
  manual,
  methodOfSelf,
  type PythonClass,
  parameterName,
  quoted,
  receiverOf,
  remove,
  review,
  type SourceClass,
  supplier,
  whereReadable,
} from "classport";
import { identityOf } from "./callers.ts";
import { iteratesOverItself } from "./iterators.ts";
import { placeOf, readsInBody, returnedBy, spanOf, statementOf } from "./members.ts";
import { SUCCESSORS } from "./renamed.ts";

// What classic instances did differently when an attribute was looked up or set.

const ARITHMETIC = "add sub mul div truediv floordiv mod pow lshift rshift and or xor".split(" ");
const SPECIAL_METHODS = [
  ..."str repr unicode call len iter contains hash nonzero cmp eq ne lt le gt ge getitem setitem delitem getslice setslice".split(
    " ",
  ),
  ..."delslice enter exit int long float index neg pos abs invert del".split(" "),
  ...ARITHMETIC.flatMap((name) => [name, `r${name}`, `i${name}`]),
].map((name) => `__${name}__`);

/** Whether it was classic, and not only a mixin for new-style classes, in which its hooks did run. */
function isUsedAsClassic(cls: SourceClass): boolean {
  if (cls.style !== "classic") return false;
  const isIt = (other: PythonClass): boolean => other.name === cls.name && identityOf(other) === identityOf(cls);
  const { module, name, statement } = cls;
  const heirs = [...(statement.owner ? [module] : module.project.tracing("base", name))].flatMap((other) =>
    whereReadable(() => other.classes.filter((heir) => heir.bases(2).some(isIt))),
  );
  if (heirs.length === 0 || heirs.some(({ style }) => style !== "new")) return true;
  for (const other of statement.owner ? [module] : module.project.mentioning(name)) {
    if (
      whereReadable<Expression>(() => [...other.names(name), ...other.attributes(name)]).some(
        (node) => callOf(node) && isIt(classOf(node, 2)),
      )
    )
      return true;
  }
  return false;
}

/** The search of the project comes last. */
function ifClassic(cls: SourceClass, find: () => Finding | undefined): Finding | undefined {
  const finding = cls.style === "classic" ? find() : undefined;
  return finding && isUsedAsClassic(cls) ? finding : undefined;
}

function forwarding(cls: SourceClass): Finding | undefined {
  const method = cls.method("__getattr__");
  const name = method && parameterName(method, 1);
  if (!method || !name) return undefined;
  const uses = method.module.names(name, method);
  const lookup = uses
    .map(({ parent }) => parent)
    .find((call) => call?.kind === "call" && isBuiltin(call.callee, "getattr") && isName(call.args[1], name));
  const refusesSpecial =
    ["_", "__"].some((prefix) => method.module.strings(prefix, method).length > 0) && method.mentions("raise");
  if (lookup?.kind !== "call" || methodOfSelf(lookup.args[0]) || refusesSpecial || returnedBy(method).length === 0)
    return undefined;
  const missing = ["__len__", "__iter__", "__getitem__", "__str__", "__eq__", "__call__"].filter(
    (it) => !supplier(cls, it, 2),
  );
  return manual(
    placeOf(cls, "__getattr__"),
    `As a classic class, ${cls.name} forwarded special methods to \`${method.module.textOf(lookup.args[0] as Expression)}\` too. Python 3 looks for them on ` +
      `the class only. Define those that its users need${missing.length > 0 ? `, such as ${missing.slice(0, 3).join(", ")}` : ""}.`,
  );
}

const INSTANCE_HOOKS = new Set([...SPECIAL_METHODS, "next"]);

function* onInstances(module: Module): Iterable<Finding> {
  for (const old of [...module.specialAttributes, "next"].filter((name) => INSTANCE_HOOKS.has(name))) {
    const seen = new Set<SourceClass>();
    for (const node of module.assignedAttributes(old)) {
      const receiver = receiverOf(node.object);
      const cls = receiver?.kind === "instance" && receiver.cls.kind === "source" ? receiver.cls : undefined;
      if (!cls || seen.has(cls) || (old === "next" && !iteratesOverItself(cls)) || !isUsedAsClassic(cls)) continue;
      seen.add(cls);
      const name = SUCCESSORS.get(old) ?? old;
      if (cls.defines(name) && !cls.defines(name, 2)) continue;
      const message = `Python 2 used the ${old} that is set here on an instance of ${cls.name}. Python 3 looks for ${name} on the class only.`;
      const method = methodOfSelf(node.object);
      const isAlwaysSet = method?.name === "__init__" && node.statement.parent === method && !supplier(cls, old, 2);
      if (!isAlwaysSet || ["__cmp__", "__eq__", "__nonzero__"].includes(old) || old.endsWith("slice__")) {
        yield manual(node.nameSpan, `${message} Define it there, and let it call what the instance holds.`);
        continue;
      }
      const parameters = old === "__call__" ? "*args, **kwargs" : "*args";
      const forwarder = code`def ${name}(self, ${parameters}):\n\treturn ${builtin("vars")}(self)[${quoted(old)}](${parameters})`;
      yield review(
        node.nameSpan,
        `${message} The edit adds one that calls the instance's; check that all subclasses set it.`,
        addMembers(cls, forwarder, method),
      );
    }
  }
}

/** How a member takes assignments on a new-style class, if it is a data descriptor. */
function setterOf(cls: SourceClass, binding: Binding): "own" | "none" | undefined {
  const value = assignedValue(binding);
  if (value?.kind === "call" && isBuiltin(value.callee, "property")) {
    const given = value.args.filter((it, index) =>
      it.kind === "keyword" ? ["fset", "fdel"].includes(it.name) : [1, 2].includes(index) && !isBuiltin(it, "None"),
    );
    return given.length > 0 ? "own" : "none";
  }
  const descriptor = value?.kind === "call" ? receiverOf(value)?.cls : undefined;
  if (descriptor) return descriptor.style === "new" && supplier(descriptor, "__set__", 2) ? "own" : undefined;
  const decorator = binding.kind === "def" ? binding.statement.decorators[0]?.value : undefined;
  if (decorator?.kind === "attribute" && ["setter", "deleter"].includes(decorator.name) && cls.defines(binding.name))
    return "own";
  return isBuiltin(decorator, "property") ? "none" : undefined;
}

function* setters(cls: SourceClass): Iterable<Finding> {
  for (const statement of cls.statement.ownStatements) {
    const target =
      statement.kind === "assign" && cls.module.textOf(statement).includes("(") ? statement.targets[0] : undefined;
    const name =
      statement.kind === "def" && statement.decorators.length > 0
        ? statement.name
        : target?.kind === "name"
          ? target.id
          : undefined;
    const binding = name === undefined ? undefined : cls.member(name);
    const setter = binding?.statement === statement ? setterOf(cls, binding) : undefined;
    if (!binding || !setter) continue;
    const before = `${cls.name} was a classic class, so assigning to ${name} replaced the property on that instance.`;
    if (setter === "own") yield manual(spanOf(binding), `${before} On Python 3 its setter runs: check that it should.`);
    else {
      const assignment = cls.module.assignedAttributes(binding.name).find(({ object }) => {
        const receiver = receiverOf(object);
        return receiver?.kind === "instance" && receiver.cls.style === "classic" && isSubclass(receiver.cls, cls);
      });
      if (assignment)
        yield manual(
          assignment.nameSpan,
          `${before} On Python 3 this raises AttributeError: give it a setter, or use functools.cached_property.`,
        );
    }
  }
}

const WOKEN: Record<string, string> = {
  __slots__: "forbids other attributes",
  __new__: "makes each instance",
  __getattribute__: "answers every lookup",
  __get__: "makes each instance a descriptor",
  __set__: "makes each instance a descriptor",
};

function woken(cls: SourceClass, name: string): Finding | undefined {
  if (name === "__set__" && cls.defines("__get__")) return undefined;
  const statement = statementOf(cls, name);
  const message = `${cls.name} was a classic class, so Python 2 ignored its ${name}. On Python 3 it ${WOKEN[name]}.`;
  const isRead =
    readsInBody(cls, name).length > 0 ||
    cls.module.attributes(name).some((node) => !isTarget(node) && receiverOf(node.object)?.cls === cls);
  if (isRead || WOKEN[name]?.includes("descriptor") || statement.targets.length > 1)
    return manual(placeOf(cls, name), `${message} Check that it should, or rename it.`);
  return review(
    placeOf(cls, name),
    `${message} The edit deletes it; decline if it should begin to work.`,
    remove(statement),
  );
}

export function* classicHooks(module: Module): Iterable<Finding | undefined> {
  for (const cls of classesDefining(module, "__getattr__")) yield ifClassic(cls, () => forwarding(cls));
  for (const name of Object.keys(WOKEN))
    for (const cls of classesDefining(module, name)) yield ifClassic(cls, () => woken(cls, name));
  yield* onInstances(module);
  for (const cls of module.classes) {
    if ((cls.statement.mentions("property") || cls.assignsCallResult) && cls.style === "classic")
      for (const finding of setters(cls)) yield ifClassic(cls, () => finding);
  }
}
