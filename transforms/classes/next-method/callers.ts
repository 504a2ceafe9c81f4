import type {
  Attribute,
  Call,
  Expression,
  Module,
  PythonClass,
  SourceClass,
  TransformOptions,
  Value,
  Verdict,
} from "classport";
import { builtin, code } from "../../../src/engine/code.ts";
import { replace } from "../../../src/engine/edits.ts";
import { amend, type Report } from "../../../src/engine/reports.ts";
import { lookupsByString } from "../../../src/python/analysis/lookups-by-name.ts";
import { instanceValues, methodOfSelf } from "../../../src/python/classes/methods.ts";
import { definingClass } from "../../../src/python/classes/mro.ts";
import { familyOf } from "../../../src/python/classes/subclasses.ts";
import { isNever, proofOf } from "../../../src/python/flow/proofs.ts";
import { sameReadsOf, typeOf } from "../../../src/python/flow/queries.ts";
import { isLibraryMember, receiverOf } from "../../../src/python/flow/receivers.ts";
import { handlesBothVersions, isUnderHandlerOf } from "../../../src/python/names/guards.ts";
import { isBuiltin } from "../../../src/python/names/values.ts";
import { callOf, innerScopes, textOf } from "../../../src/python/syntax/expression-queries.ts";
import { placeAt } from "../../../src/python/syntax/place.ts";
import { hasPlainNext, isIterated, iteratesOverItself } from "../../shared/iterators.ts";
import { isNextOfIterator, isRenamed, ownerOfNext } from "../../shared/next-calls.ts";

const MESSAGE = "Python 3's iterators have no `next` method.";

function advance(node: Attribute): Report {
  const call = callOf(node);
  const { object, nameSpan } = node;
  const receiver = receiverOf(object);
  // next() raises TypeError for what has no such method, where the handler waits for AttributeError.
  const isProbe = isUnderHandlerOf(node, "AttributeError") && !isNever(object, "None", "None").isProved;
  if (!call || isProbe || (receiver && receiver.kind !== "instance"))
    return { at: nameSpan, message: MESSAGE, edit: replace(nameSpan, "__next__"), needs: [] };
  const argument = object.kind === "comprehension" ? object : code`(${object})`;
  return {
    at: nameSpan,
    message: MESSAGE,
    edit: replace(call, [builtin("next"), argument]),
    needs: [],
    keepsPython2: true,
  };
}

/** The `__next__` that a subclass of a standard iterator had on Python 2 already, where `next` did not call it. */
function ownNewName({ object }: Attribute): SourceClass | undefined {
  const receiver = receiverOf(object);
  const found = receiver?.kind === "instance" ? definingClass(receiver.cls, "__next__", 2) : undefined;
  return found?.kind === "source" && definingClass(found, "next", 2)?.kind === "library" ? found : undefined;
}

function pastOwnMethod(node: Attribute, cls: SourceClass): Report {
  const message = `${MESSAGE} This reached the base's method, and next() would call ${cls.name}.__next__.`;
  const isInOwnClass = methodOfSelf(node.object)?.owner === cls.statement && innerScopes(node).length === 0;
  return isInOwnClass
    ? {
        at: node.nameSpan,
        message,
        edit: replace(node, code`${builtin("super")}().__next__`),
        needs: ["Check that iteration should now call that."],
      }
    : { at: node.nameSpan, message };
}

/** An iterator of the project keeps its `next`, but only while something calls it by that name. */
export function ownIterator(node: Attribute, { keep2, drop2 }: TransformOptions): Verdict {
  const { object, statement } = node;
  if (!(keep2 || drop2) || callOf(node)?.args.length !== 0 || statement.owner?.name === "__next__") return undefined;
  const hasOneMethod = (cls: PythonClass): boolean => {
    const owner = definingClass(cls, "next", 3);
    if (owner?.kind !== "source" || (definingClass(cls, "__next__", 3) ?? owner) !== owner) return false;
    const isAlias = owner.aliasOf("next") === "__next__" || owner.aliasOf("__next__") === "next";
    return (
      isAlias ||
      (statement.module.origin === 2 && !owner.defines("__next__") && hasPlainNext(owner) && isIterated(owner))
    );
  };
  const isIterator = (it: Value): boolean =>
    it.kind === "instance" && it.cls.kind === "source" && familyOf(it.cls).every(hasOneMethod);
  const isReplaced = statement.module.project.pathsTracing("assigned", "next").length > 0;
  return (
    !isReplaced &&
    proofOf(object, "", isIterator).isProved && {
      ...advance(node),
      message: "Both versions advance an iterator with next().",
    }
  );
}

/** `csv.DictReader.next(self)` takes the method from a standard class, which keeps no alias. */
function throughStandardClass(node: Attribute): Report | undefined {
  const receiver = receiverOf(node.object);
  if (receiver?.kind !== "class" || receiver.cls.kind !== "library" || !iteratesOverItself(receiver.cls))
    return undefined;
  const claim = "the class has __next__";
  const needs = [isRenamed(receiver.cls) ? isLibraryMember(node, claim) : `Check that on Python 3 ${claim}.`];
  return { at: node.nameSpan, message: MESSAGE, edit: replace(node.nameSpan, "__next__"), needs };
}

export function caller(node: Attribute, options: TransformOptions): Verdict {
  const { kind, cursor } = ownerOfNext(node);
  const subject = `\`${textOf(node.object)}\``;
  if (kind === "own") return throughStandardClass(node) ?? ownIterator(node, options);
  const own = kind === "iterator" ? ownNewName(node) : undefined;
  if (own) return pastOwnMethod(node, own);
  if (kind === "iterator") return amend(advance(node), { needs: [...isNextOfIterator(node)] });
  const method = cursor?.method("next") ?? cursor?.method("__getattr__");
  return {
    at: node.nameSpan,
    message: `${MESSAGE} ${subject} may be one, or an object of the project with a \`next\` of its own. Look at which it is.`,
    choices: { iterator: { summary: "it is an iterator: call next()", edit: advance(node).edit } },
    related: [method && placeAt(method, `is where ${cursor?.name} answers \`next\``)],
  };
}

export function* probes(module: Module): Iterable<Report> {
  const lookups = lookupsByString(module, "next");
  // Without a test for it, `getattr(x, "next")` is as likely a link or a cursor.
  const isProbed = lookups.some(({ node }) => node.parent?.kind === "call" && isBuiltin(node.parent.callee, "hasattr"));
  for (const { node } of isProbed ? lookups : []) {
    if (module.strings("__next__", node.statement.header).length > 0 || handlesBothVersions(node)) continue;
    const object = (node.parent as Call).args[0] as Expression;
    // Code that goes on to read the attribute, and not to call it, asks for a link.
    const isLink = ({ parent }: Expression): boolean =>
      parent?.kind === "attribute" && parent.name === "next" && ownerOfNext(parent).kind === "own" && !callOf(parent);
    if (sameReadsOf(object).some(isLink)) continue;
    const message = "Python 3's iterators have `__next__` in place of `next`.";
    const edit = replace(node, textOf(node).replace("next", "__next__"));
    yield typeOf(object).instances.some((it) => it.kind === "source" && instanceValues(it, "next").length > 0)
      ? {
          at: node,
          message: `${message} This can also get an object whose \`next\` is data; ask for both where both are meant.`,
        }
      : { at: node, message, edit, needs: ["Check that this asks for an iterator."] };
  }
}

/** On Python 3 this can only fail. */
export const leftoverCall = (node: Attribute): Verdict =>
  typeOf(node.object).isLikely("iterator") && amend(advance(node), { needs: [...isNextOfIterator(node)] });
