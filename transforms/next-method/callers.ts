import {
  type Attribute,
  builtin,
  callOf,
  catches,
  classAround,
  code,
  type Edit,
  type Finding,
  handlersAround,
  handlesBothVersions,
  isBuiltin,
  type Module,
  manual,
  receiverOf,
  replace,
  review,
  safe,
  safeUnless,
  supplier,
  supplierThrough,
  textOf,
  unknownAncestor,
} from "classport";
import { typeOf } from "../../src/python/types/inference.ts";
import { isLikely, isProved, mayBe } from "../../src/python/types/type.ts";
import { lookupsByString } from "../shared/callers.ts";
import { isIterated, isIterator, otherNextsIn } from "../shared/iterators.ts";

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

export function caller(node: Attribute, module: Module): Finding | undefined {
  const message = `Python 3's iterators have no \`next\` method.`;
  const call = callOf(node);
  const type = typeOf(node.object);
  if (isProved(type, "iterator", "file")) return safe(node.nameSpan, message, advance(node));
  if (isLikely(type, "iterator", "file"))
    return review(node.nameSpan, `${message} Check that \`${textOf(node.object)}\` is an iterator.`, advance(node));
  if (mayBe(type, "iterator", "file") && type.instances.some((cls) => supplier(cls, "next", 2) && !isIterated(cls)))
    return manual(
      node.nameSpan,
      `${message} This may be one, or an object whose \`next\` is its own; tell the two apart.`,
    );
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
  const reason =
    (!expectsIteration(node) || projectHasOtherNexts(module)) &&
    `Check that \`${textOf(node.object)}\` is an iterator.`;
  return safeUnless(reason, node.nameSpan, message, advance(node));
}

export function* probes(module: Module): Iterable<Finding> {
  const lookups = lookupsByString(module, "next");
  // Without a test for it, `getattr(x, "next")` is as likely a link or a cursor.
  const isProbed = lookups.some(({ node }) => node.parent?.kind === "call" && isBuiltin(node.parent.callee, "hasattr"));
  for (const { node } of isProbed ? lookups : []) {
    if (module.strings("__next__", node.statement.header).length > 0 || handlesBothVersions(node)) continue;
    const message = "Python 3's iterators have `__next__` in place of `next`. Check that this asks for an iterator.";
    yield review(node, message, replace(node, textOf(node).replace("next", "__next__")));
  }
}
