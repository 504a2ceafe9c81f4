import {
  type Attribute,
  builtin,
  callOf,
  code,
  type Edit,
  type Finding,
  handlesBothVersions,
  innerScopes,
  isBuiltin,
  type Module,
  manual,
  methodOfSelf,
  receiverOf,
  replace,
  review,
  type SourceClass,
  safe,
  textOf,
} from "classport";
import {
  definingClass,
  isLikely,
  isNever,
  isNextOfIterator,
  isProved,
  isUnderHandlerOf,
  lookupsByString,
  ownerOfNext,
  placeAt,
  restingOn,
  typeOf,
  type Verdict,
  withRelated,
} from "classport/internal";

function advance(node: Attribute): Edit {
  const call = callOf(node);
  const receiver = receiverOf(node.object);
  // next() raises TypeError for what has no such method, where the handler waits for AttributeError.
  const isProbe = isUnderHandlerOf(node, "AttributeError") && !isProved(isNever(node.object, "None", "None"));
  if (!call || isProbe || (receiver && receiver.kind !== "instance")) return replace(node.nameSpan, "__next__");
  return replace(
    call,
    node.object.kind === "comprehension"
      ? code`${builtin("next")}${node.object}`
      : code`${builtin("next")}(${node.object})`,
  );
}

const MESSAGE = "Python 3's iterators have no `next` method.";

/** The `__next__` that a subclass of a standard iterator had on Python 2 already, where `next` did not call it. */
function ownNewName({ object }: Attribute): SourceClass | undefined {
  const receiver = receiverOf(object);
  const found = receiver?.kind === "instance" ? definingClass(receiver.cls, "__next__", 2) : undefined;
  return found?.kind === "source" && definingClass(found, "next", 2)?.kind === "library" ? found : undefined;
}

function pastOwnMethod(node: Attribute, cls: SourceClass): Finding {
  const message = `${MESSAGE} This reached the base's method, and next() would call ${cls.name}.__next__.`;
  const isInOwnClass = methodOfSelf(node.object)?.owner === cls.statement && innerScopes(node).length === 0;
  return isInOwnClass
    ? review(
        node.nameSpan,
        `${message} Check that iteration should now call that.`,
        replace(node, code`${builtin("super")}().__next__`),
      )
    : manual(node.nameSpan, message);
}

export function caller(node: Attribute): Verdict {
  const { kind, rival } = ownerOfNext(node);
  const subject = `\`${textOf(node.object)}\``;
  if (kind === "own") return undefined;
  const own = kind === "iterator" ? ownNewName(node) : undefined;
  if (own) return pastOwnMethod(node, own);
  if (kind === "iterator") return restingOn(isNextOfIterator(node), safe(node.nameSpan, MESSAGE, advance(node)));
  const method = rival?.method("next") ?? rival?.method("__getattr__");
  return withRelated(
    manual(
      node.nameSpan,
      `${MESSAGE} ${subject} may be one, or an object of the project with a \`next\` of its own. For an iterator, call next() on it.`,
    ),
    method && placeAt(method, `${rival?.name} answers \`next\` here`),
  );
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

/** On Python 3 this can only fail. */
export const leftoverCall = (node: Attribute): Verdict =>
  isLikely(typeOf(node.object), "iterator") &&
  restingOn(isNextOfIterator(node), safe(node.nameSpan, MESSAGE, advance(node)));
