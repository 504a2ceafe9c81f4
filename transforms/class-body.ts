import {
  assignedValue,
  callOf,
  classAround,
  classesDefining,
  code,
  defineTransform,
  descendants,
  type Expression,
  enclosingClass,
  type Finding,
  handlesBothVersions,
  innerScopes,
  isBuiltin,
  isInnerName,
  isObject,
  isStarred,
  isTarget,
  joined,
  lookup,
  lookupAt,
  type Module,
  manual,
  type Name,
  namesIn,
  receiverOf,
  remove,
  replace,
  resolve,
  review,
  type SourceClass,
  type Statement,
  safe,
  safeUnless,
  supplier,
  supplierThrough,
  unknownAncestor,
  wrap,
} from "classport";
import { inWords, isMangled, readsInBody } from "./shared/members.ts";

const isListComprehension = (node: Expression): boolean => node.kind === "comprehension" && node.form === "list";

function readsClassNames(node: Expression, cls: SourceClass): Finding | undefined {
  const isMember = (name: Name): boolean =>
    !isTarget(name) &&
    !isInnerName(name) &&
    lookupAt(name.id, name.statement, node.start).some(({ statement }) => statement.owner === cls.statement);
  const members = namesIn(node).filter(isMember);
  const visible = members.filter((name) => innerScopes(name).every(isListComprehension));
  const lost = [...new Set(visible.filter((name) => innerScopes(name).length > 0).map(({ id }) => id))];
  if (lost.length === 0) return undefined;
  const message = `On Python 3 this comprehension cannot see ${inWords(lost)} of ${cls.name}.`;
  const passed = [...new Set(visible.map(({ id }) => id))];
  // A lambda or generator inside it saw the module's name, and would now see the parameter.
  if (members.some((name) => !visible.includes(name) && passed.includes(name.id)))
    return manual(node, `${message} Build the list in a loop.`);
  return safe(
    node,
    `${message} The lambda passes that in.`,
    wrap(node, `(lambda ${passed.join(", ")}: `, `)(${passed.join(", ")})`),
  );
}

function* leaks(node: Expression, cls: SourceClass): Iterable<Finding> {
  const { module } = cls;
  for (const target of node.kind === "comprehension" ? node.targets.flatMap(namesIn) : []) {
    const bindings = cls.scope.bindings(target.id);
    const isLeak = (token: number): boolean => module.spanOf(token).start === target.start;
    const next = bindings[bindings.findIndex(({ token }) => isLeak(token)) + 1];
    const message = `On Python 2 this comprehension left \`${target.id}\` in ${cls.name}, and on Python 3 it does not.`;
    const isRead = readsInBody(cls, target.id).some(
      (name) => name.start > node.end && !isInnerName(name) && lookup(name).some(({ token }) => isLeak(token)),
    );
    const isAttribute =
      !next &&
      module.attributes(target.id).some(({ object }) => receiverOf(object)?.cls === cls) &&
      module.assignedAttributes(target.id).length === 0;
    const overwrites = !next && bindings.some(({ kind }) => kind !== "other" && kind !== "del");
    if (isRead || isAttribute || overwrites)
      yield manual(target, `${message} Assign it after the comprehension if its last value is meant.`);
    else if (next?.kind === "del" && bindings.every(({ kind }) => kind === "other" || kind === "del")) {
      const isAlone = next.statement.targets[0]?.kind === "name";
      yield isAlone
        ? safe(next.statement, `${message} So this would fail.`, remove(next.statement))
        : manual(next.statement, `${message} Do not delete it.`);
    }
  }
}

function* comprehensions(module: Module): Iterable<Finding | undefined> {
  for (const statement of module.statementsInClassBodies("for")) {
    const cls = classAround(statement) as SourceClass;
    for (const node of statement.expressions.flatMap(descendants).filter(isListComprehension)) {
      if (!innerScopes(node).every(isListComprehension)) continue;
      let isOutermost = true;
      for (let outer = node.parent; outer; outer = outer.parent) isOutermost &&= !isListComprehension(outer);
      const leaked = [...leaks(node, cls)];
      const finding = isOutermost ? readsClassNames(node, cls) : undefined;
      // Inside a lambda the comprehension would no longer show that it leaked.
      yield finding && leaked.some(({ level }) => level === "manual")
        ? manual(node, `${finding.message.split(". ")[0]}. Build the list in a loop.`)
        : finding;
      yield* leaked;
    }
  }
}

const DEEPEST_SLOTS = 8;

/** The names that a value of `__slots__` is seen to hold. */
function slotNames(written: Expression, depth = 0): string[] {
  const value = depth < DEEPEST_SLOTS ? resolve(written) : undefined;
  const node = value?.kind === "expression" ? value.expression : undefined;
  const within = (parts: readonly Expression[]): string[] => parts.flatMap((part) => slotNames(part, depth + 1));
  switch (node?.kind) {
    case "string":
      return [node.content];
    case "tuple":
    case "list":
    case "set":
      return within(node.children);
    case "dict":
      return within(node.children.filter((_, index) => index % 2 === 0));
    case "binary":
      return ["+", "|"].includes(node.operator) ? within(node.children) : [];
    case "call": {
      const { callee, args } = node;
      if (callee.kind === "attribute" && callee.name === "split")
        return within([callee.object]).flatMap((text) => text.split(/(?:\\.|\W)+/));
      return ["tuple", "list", "set", "frozenset", "sorted"].some((name) => isBuiltin(callee, name))
        ? within(args)
        : [];
    }
    default:
      return [];
  }
}

function slotClash(cls: SourceClass): Finding | undefined {
  const value = assignedValue(cls.member("__slots__"));
  if (!value || cls.style === "classic") return undefined;
  const mangled = (name: string): string => (isMangled(name) ? `_${cls.name.replace(/^_+/, "")}${name}` : name);
  const isTaken = (name: string): boolean =>
    cls.defines(name) ||
    cls.defines(mangled(name)) ||
    name === "__module__" ||
    (name === "__doc__" && cls.statement.body[0]?.isString === true);
  const names = slotNames(value).filter((name) => !["", "__dict__", "__weakref__"].includes(name) && isTaken(name));
  if (names.length === 0) return undefined;
  const message = `Python 3 refuses ${cls.name}, as ${inWords(names)} is both a slot and a class attribute. On Python 2 the attribute hid the slot, so`;
  const slots =
    value.kind === "string" ? [value] : value.kind === "tuple" || value.kind === "list" ? value.children : [];
  const kept = slots.filter((slot) => slot.kind !== "string" || !names.includes(slot.content));
  if (slots.length - kept.length < names.length) return manual(value, `${message} leave it out of __slots__.`);
  const items = joined(kept, ", ");
  return review(
    slots.find((slot) => !kept.includes(slot)) ?? value,
    `${message} the edit drops the slot; check the code that reads __slots__.`,
    replace(value.outer, value.kind === "list" ? code`[${items}]` : code`(${items}${kept.length === 1 ? "," : ""})`),
  );
}

function* extraArguments(module: Module, name: "__new__" | "__init__"): Iterable<Finding> {
  // Python 2 let them pass only in a class that does not take its __new__ from object.
  const mayPass = (statement: Statement): boolean => {
    const cls = name === "__init__" ? enclosingClass(statement) : undefined;
    return name === "__new__" || (cls?.style === "new" && !isObject(supplier(cls, "__new__", 2)));
  };
  const statements = new Set(module.statementsWithAttribute(name).filter(mayPass));
  for (const node of new Set([...statements].flatMap((within) => module.attributes(name, within)))) {
    const call = callOf(node);
    const receiver = call && receiverOf(node.object, 3);
    if (
      !call ||
      !receiver ||
      receiver.kind === "instance" ||
      unknownAncestor(receiver.cls) ||
      handlesBothVersions(node)
    )
      continue;
    const count = name === "__new__" || receiver.kind === "class" ? 1 : 0;
    const extra = call.args.slice(count);
    if (!extra[0] || call.args.slice(0, count).some(isStarred) || !isObject(supplierThrough(receiver, name, 3)))
      continue;
    const doubt =
      (receiver.kind === "super" && "Check that no subclass puts another base after this one, which needs them.") ||
      (extra.flatMap(descendants).some(({ kind }) => kind === "call") && "Check that the calls among them can go.");
    const start = call.args[count - 1]?.outer.end ?? extra[0].outer.start;
    yield safeUnless(
      doubt,
      extra[0],
      `Python 3 refuses further arguments to object.${name}, which Python 2 ignored.`,
      replace({ start, end: call.end - 1 }, ""),
    );
  }
}

export default defineTransform({
  name: "class-body",
  summary: "comprehensions, `__slots__` and calls that Python 3 refuses",
  explanation:
    "- A list comprehension in a class body has its own scope on Python 3. It no longer sees the class's names, so a lambda " +
    "passes them in; and its variable no longer stays behind, which is reported where that matters.\n" +
    "- A name that is both in `__slots__` and a class attribute is an error. The slot was useless, and goes.\n" +
    "- `object.__new__` and `object.__init__` refuse further arguments, which Python 2 ignored.",
  example: {
    before: "class Grid:\n    step = 3\n    marks = [n * step for n in range(3)]\n",
    after: "class Grid:\n    step = 3\n    marks = (lambda step: [n * step for n in range(3)])(step)\n",
  },
  words: ["class", "__new__"],
  *find(module) {
    if (module.origin === 3) return;
    for (const finding of [...comprehensions(module), ...classesDefining(module, "__slots__").map(slotClash)])
      if (finding) yield finding;
    yield* extraArguments(module, "__new__");
    yield* extraArguments(module, "__init__");
  },
});
