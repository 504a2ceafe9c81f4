import {
  type Attribute,
  addMembers,
  assignedValue,
  builtin,
  callOf,
  catches,
  classAround,
  classesDefining,
  classesWithSeveralBases,
  code,
  defineTransform,
  type Edit,
  type Finding,
  firstInOrder,
  handlersAround,
  handlesBothVersions,
  insertAfter,
  isBuiltin,
  isTarget,
  type Module,
  manual,
  type PythonClass,
  receiverOf,
  replace,
  review,
  type SourceClass,
  safe,
  safeUnless,
  supplier,
  supplierThrough,
  textOf,
  unknownAncestor,
} from "classport";
import { keysWithout, patchesOf } from "./shared/attached.ts";
import { lookupsByString } from "./shared/callers.ts";
import {
  hasPlainNext,
  isIterated,
  isIterator,
  isIteratorValue,
  iteratesOverItself,
  otherNextsIn,
} from "./shared/iterators.ts";
import { isGuarded, placeOf, renameMember, returnedBy, statementOf } from "./shared/members.ts";
import { disagree, dormant } from "./shared/renamed.ts";

const FORWARDER = "def __next__(self):\n\treturn self.next()";

const hasEitherName = (cls: PythonClass): boolean => cls.defines("next") || cls.defines("__next__");

function* definitions(cls: SourceClass): Iterable<Finding> {
  const message = `Python 3 iterates over ${cls.name} objects with __next__. \`next\` stays for those who call it.`;
  if (!cls.defines("next")) {
    // It makes an iterator of a base whose `next` is no iterator's, or mixes such a base into an iterator.
    const base = firstInOrder(cls, 2, hasEitherName);
    if (base?.kind !== "source" || !hasPlainNext(base) || isIterator(base)) return;
    if (!iteratesOverItself(cls) && !isIterator(cls)) return;
    const own = cls.defines("__iter__") ? statementOf(cls, "__iter__") : undefined;
    yield safe((own?.isDefinition ? own : cls.statement).nameSpan, message, addMembers(cls, FORWARDER, own));
  } else if (cls.defines("__next__")) {
    if (!disagree(cls, "next", "__next__", (token) => token.replace("__next__", "next"))) return;
    yield manual(
      placeOf(cls, "next"),
      `Iteration called ${cls.name}.next, and will call its different __next__. Make them agree.`,
    );
  } else if (isGuarded(cls, "next")) return;
  else if (hasPlainNext(cls)) {
    const statement = statementOf(cls, "next");
    const edit =
      statement.kind === "def"
        ? renameMember(cls, "next", "__next__", true)
        : insertAfter(statement, "__next__ = next");
    const unknown = cls.method("next")?.parameters.length === 1 && unknownAncestor(cls);
    if (isIterated(cls)) yield safe(placeOf(cls, "next"), message, edit);
    else if (unknown) yield review(placeOf(cls, "next"), `${message} Check that ${unknown.name} is an iterator.`, edit);
  } else if (iteratesOverItself(cls) && mayGiveMethod(cls)) {
    const statement = statementOf(cls, "next");
    const edit = addMembers(cls, FORWARDER, statement.parent === cls.statement ? statement : undefined);
    yield review(placeOf(cls, "next"), `${message} Check that its \`next\` is a method.`, edit);
  }
}

/** Whether `next` is computed: by a property that returns something, by a call, or in another package. */
function mayGiveMethod(cls: SourceClass): boolean {
  const method = cls.method("next");
  if (method) return method.decorators.length > 0 && returnedBy(method).length > 0;
  const value = assignedValue(cls.member("next"));
  return value?.kind === "call" || (value?.kind === "name" && !isBuiltin(value, "None"));
}

/** A `next` that an iterator gets or loses outside its body. */
function* attached(module: Module): Iterable<Finding> {
  const message = "Python 3 ignores what is done to an iterator's `next` here, and calls __next__.";
  for (const node of module.assignedAttributes("next")) {
    const receiver = receiverOf(node.object);
    if (receiver?.kind !== "class" || !isIterated(receiver.cls) || handlesBothVersions(node)) continue;
    if (module.assignedAttributes("__next__").some(({ object }) => textOf(object) === textOf(node.object))) continue;
    const isPlain = node.statement.kind === "assign" && !node.parent;
    yield isPlain
      ? review(
          node,
          `${message} Check that the function suits it.`,
          insertAfter(node.statement, code`${node.object}.__next__ = ${node}`),
        )
      : manual(node, `${message} Change that too.`);
  }
  for (const { node, cls } of patchesOf(module, "next"))
    if (isIterated(cls) && patchesOf(module, "__next__").length === 0 && !handlesBothVersions(node))
      yield manual(node, `${message} Change that too.`);
  for (const key of module.specialStrings("__iter__").length > 0 ? keysWithout(module, "next", "__next__") : [])
    yield manual(key, `${message} Set that too.`);
}

function advance(node: Attribute): Edit {
  const call = callOf(node);
  const receiver = receiverOf(node.object);
  if (!call || (receiver && receiver.kind !== "instance")) return replace(node.nameSpan, "__next__");
  return replace(
    call,
    node.object.kind === "comprehension"
      ? code`${builtin("next")}${node.object}`
      : code`${builtin("next")}(${node.object})`,
  );
}

/** Whether the code around a call treats it as iteration. */
function expectsIteration({ statement }: Attribute): boolean {
  const cls = statement.owner && classAround(statement.owner);
  const isDelegating = cls && ["next", "__next__"].includes(statement.owner?.name ?? "") && isIterator(cls);
  return isDelegating || handlersAround(statement).some((handler) => catches(handler, "StopIteration"));
}

/** What can also go back is a cursor, and no iterator. */
const isCursor = ({ object, statement }: Attribute): boolean =>
  ["prev", "previous", "first", "last"].some((name) =>
    statement.module.attributes(name).some((it) => textOf(it.object) === textOf(object)),
  );

function projectHasOtherNexts({ project }: Module): boolean {
  return project.fact("a next that is no iterator's", () => {
    for (const module of project.mentioning("next")) if (otherNextsIn(module)) return true;
    return false;
  });
}

function caller(node: Attribute, module: Module): Finding | undefined {
  const message = `Python 3's iterators have no \`next\` method.`;
  const call = callOf(node);
  if (isIteratorValue(node.object)) return safe(node.nameSpan, message, advance(node));
  const receiver = receiverOf(node.object);
  const found = receiver && supplierThrough(receiver, "next", 2);
  // An iterator of the project keeps the name.
  if (found)
    return found.kind === "library" && supplierThrough(receiverOf(node.object, 3) ?? receiver, "__next__", 3)
      ? safe(node.nameSpan, message, advance(node))
      : undefined;
  if (
    !call ||
    call.args.length > 0 ||
    (receiver && (supplier(receiver.cls, "next", 3) || !unknownAncestor(receiver.cls)))
  )
    return undefined;
  if (!expectsIteration(node) && (module.once(otherNextsIn) || isCursor(node))) return undefined;
  const doubt =
    (!expectsIteration(node) || projectHasOtherNexts(module)) &&
    `Check that \`${textOf(node.object)}\` is an iterator.`;
  return safeUnless(doubt, node.nameSpan, message, advance(node));
}

export default defineTransform({
  name: "next-method",
  summary: "an iterator's `next` becomes `__next__`",
  explanation:
    "A class is an iterator if `__iter__` returns `self`, if its `next` raises `StopIteration`, if it is returned from an " +
    "`__iter__` or given to `next()`, or if it derives from an iterator. Any other `next`, such as a linked list's, is left.\n\n" +
    "`next` is a public name, so it stays as an alias, and calls on the project's own iterators keep working. Calls on " +
    "generators, files and other objects become `next(...)`.",
  example: {
    before:
      "class Lines:\n    def __iter__(self):\n        return self\n\n    def next(self):\n        return self.source.next().strip()\n",
    after:
      "class Lines:\n    def __iter__(self):\n        return self\n\n    def __next__(self):\n        return next(self.source).strip()\n\n    next = __next__\n",
  },
  *find(module) {
    if (module.origin === 3) {
      for (const cls of classesDefining(module, "next"))
        if (hasPlainNext(cls) && iteratesOverItself(cls)) yield* dormant(cls, "next", "__next__");
      return;
    }
    for (const cls of new Set([...classesDefining(module, "next", "__iter__"), ...classesWithSeveralBases(module)]))
      yield* definitions(cls);
    yield* attached(module);
    for (const node of module.attributes("next")) {
      const finding = isTarget(node) || handlesBothVersions(node) ? undefined : caller(node, module);
      if (finding) yield finding;
    }
    const lookups = module.mentions("hasattr") ? lookupsByString(module, "next") : [];
    // Without a test for it, `getattr(x, "next")` is as likely a link or a cursor.
    const isProbed = lookups.some(
      ({ node }) => node.parent?.kind === "call" && isBuiltin(node.parent.callee, "hasattr"),
    );
    for (const { node } of isProbed ? lookups : []) {
      if (module.strings("__next__", node.statement.header).length > 0 || handlesBothVersions(node)) continue;
      const message = "Python 3's iterators have `__next__` in place of `next`. Check that this asks for an iterator.";
      yield review(node, message, replace(node, textOf(node).replace("next", "__next__")));
    }
  },
});
