import type { Attribute, Expression, Module, Proof, PythonClass, SourceClass, Statement, Value } from "classport";
import { classAround, classesDefining } from "../../src/python/classes/classes.ts";
import { instanceValues, methodOfSelf } from "../../src/python/classes/methods.ts";
import { definingClass, resolutionOrder, unknownAncestor } from "../../src/python/classes/mro.ts";
import { familyOf } from "../../src/python/classes/subclasses.ts";
import { inBackticks, proofOf } from "../../src/python/flow/proofs.ts";
import { destinationsOf, sameReadsOf, typeOf } from "../../src/python/flow/queries.ts";
import { definingClassVia, isLibraryMember, receiverOf } from "../../src/python/flow/receivers.ts";
import { isOfType } from "../../src/python/flow/type.ts";
import { usageOf } from "../../src/python/flow/usage.ts";
import { whereReadable } from "../../src/python/lexer/source-error.ts";
import { builtinClass, libraryClass } from "../../src/python/library/classes.ts";
import { isUnderHandlerOf } from "../../src/python/names/guards.ts";
import { callOf, textOf } from "../../src/python/syntax/expression-queries.ts";
import { returnedBy } from "../../src/python/syntax/functions.ts";
import { hasPlainNext, isIterated } from "./iterators.ts";

// Whose `next` an expression such as `x.next` reaches: an iterator's, which Python 3 renamed, or one that stays.

/** `own` is a method of the project, or one that Python 3 still has. `either` cannot be told from the code. */
export interface NextOwner {
  readonly kind: "iterator" | "own" | "either";
  /** A class of the project whose `next` it may be. */
  readonly cursor?: SourceClass | undefined;
}

/** The classes whose `next` is no iterator's. */
const cursorsIn = (module: Module): SourceClass[] =>
  module.project.remember(`cursors in ${module.path}`, () =>
    whereReadable(() => classesDefining(module, "next").filter((cls) => hasPlainNext(cls) && !isIterated(cls))),
  );

/** What files, generators and csv readers have beside `next`. */
const isIteratorMember = (name: string): boolean =>
  ["send", "throw", "line_num", "fieldnames", "dialect", "__class__"].includes(name) ||
  builtinClass("file", 2).defines(name);

/** The class whose own `next` holds an expression. */
function delegatingClass({ statement: { owner } }: Expression): SourceClass | undefined {
  return owner && ["next", "__next__"].includes(owner.name) ? classAround(owner) : undefined;
}

/** Whether Python 3 has renamed the `next` of a standard class. */
export const isRenamed = (cls: PythonClass): boolean =>
  cls.kind === "library" && definingClass(libraryClass(cls.dottedName, 3) ?? cls, "__next__", 3) !== undefined;

function isBuiltinIterator(value: Value): boolean {
  if (!("cls" in value)) return isOfType(value, "iterator", "file");
  const found = definingClassVia(value, "next", 2);
  return found !== undefined && isRenamed(found);
}

/** That `.next` is the method of one of Python's own iterators, and that no subclass has put another in its place. */
export function isNextOfIterator(node: Attribute): Proof[] {
  const claim = `${inBackticks(node.object)} is an iterator`;
  return [
    proofOf(node.object, claim, isBuiltinIterator, typeOf(node.object).withoutNone()),
    isLibraryMember(node, claim),
  ];
}

function byType({ object }: Attribute): NextOwner | undefined {
  const type = typeOf(object);
  const cursor = type.instances.find(
    (cls) => cls.kind === "source" && definingClass(cls, "next", 2) && !isIterated(cls),
  );
  if (type.values.some(isBuiltinIterator))
    return cursor ? { kind: "either", cursor: cursor as SourceClass } : { kind: "iterator" };
  const receiver = receiverOf(object) ?? (type.instances[0] && { kind: "instance" as const, cls: type.instances[0] });
  if (!receiver) return undefined;
  const found = definingClassVia(receiver, "next", 2);
  if (found?.kind === "library") return { kind: isRenamed(found) ? "iterator" : "own" };
  // A class of the project keeps its `next`, but what else may come here does not.
  if (found && type.certainty === "partial" && isIterated(receiver.cls)) return { kind: "iterator" };
  if (found || definingClass(receiver.cls, "next", 3)) return { kind: "own" };
  if (definingClass(receiver.cls, "__getattr__", 2)?.kind === "source")
    return { kind: "either", cursor: receiver.cls as SourceClass };
  return unknownAncestor(receiver.cls) || type.certainty === "partial" ? undefined : { kind: "own" };
}

function byUse(node: Attribute): NextOwner {
  const { module } = node.statement;
  const { object } = node;
  // The other functions of a module that spell the same chain of attributes mostly mean the same object.
  const alike =
    object.kind === "attribute" && !methodOfSelf(object.object)
      ? module.attributes(object.name).filter((it) => textOf(it) === textOf(object))
      : [];
  const asked = [...sameReadsOf(object), ...alike].flatMap(({ parent }) =>
    parent?.kind === "attribute" ? parent.name : [],
  );
  const others = asked.filter((name) => name !== "next" && !isIteratorMember(name));
  const hasCursors = projectHasCursors(module);
  if (others.some((name) => membersOfCursors(module).has(name))) return { kind: "own" };
  if (isUnderHandlerOf(node, "StopIteration")) return { kind: "iterator" };
  // It has members that no iterator in sight has, as a database's cursor does.
  if (others.some((name) => !isMemberOfOwnIterator(module, name))) return { kind: "either" };
  const delegating = delegatingClass(node);
  if (delegating) return { kind: isIterated(delegating) ? "iterator" : "own" };
  const call = callOf(node);
  const needsValue = !call || usageOf(call) !== "discarded";
  const cursor = cursorsIn(module).find((cls) => !needsValue || nextReturnsValue(cls));
  if (cursor) return { kind: "either", cursor };
  // A cursor from elsewhere is mostly moved for its own sake, or asked for more than its next item.
  return { kind: (hasCursors || others.length > 0) && !needsValue ? "either" : "iterator" };
}

/** Whether `take = x.next` is followed by `take()`, which tells a method from a link to the next node. */
function isCalledLater(node: Attribute): boolean {
  const [target] = node.parent ? [] : node.statement.targets;
  if (!target || (target.kind === "attribute" && target.name === "next")) return false;
  return destinationsOf(node).nodes.some((use) => callOf(use)?.args.length === 0);
}

export function ownerOfNext(node: Attribute): NextOwner {
  const call = callOf(node);
  if (call && call.args.length > 0) return { kind: "own" };
  const owner = byType(node);
  if (owner && (call || owner.kind !== "either")) return owner;
  return call || isCalledLater(node) ? (owner ?? byUse(node)) : { kind: "own" };
}

export const isIteratorsNext = (node: Attribute): boolean => {
  const { kind } = ownerOfNext(node);
  const cls = kind === "own" ? receiverOf(node.object)?.cls : undefined;
  return cls ? isIterated(cls) : kind === "iterator";
};

const nextReturnsValue = (cls: SourceClass): boolean =>
  !cls.method("next") || returnedBy(cls.method("next") as Statement).length > 0;

const projectHasCursors = ({ project }: Module): boolean =>
  project.fact("has cursors", () => {
    for (const module of project.tracing("member", "next")) if (cursorsIn(module).length > 0) return true;
    return false;
  });

/** Whether a class of the project that has a `next`, or a relative of one, has a member. */
const isMemberOfOwnIterator = ({ project }: Module, name: string): boolean =>
  project.fact(`an iterator has ${name}`, () =>
    [...project.tracing("member", "next")]
      .flatMap((it) => whereReadable(() => classesDefining(it, "next").flatMap(familyOf)))
      .some((cls) => definingClass(cls, name, 2) !== undefined || instanceValues(cls, name).length > 0),
  );

const membersOfCursors = ({ project }: Module): ReadonlySet<string> =>
  project.fact("members of cursors", () => {
    const cursors = [...project.tracing("member", "next")]
      .flatMap((it) => cursorsIn(it))
      .filter(({ statement }) => statement.owner?.kind !== "def");
    const relatives = new Set(cursors.flatMap(familyOf).flatMap((it) => resolutionOrder(it, 2)));
    return new Set([...relatives].flatMap((it) => (it.kind === "source" ? it.scope.names() : [])));
  });
