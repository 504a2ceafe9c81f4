import {
  type Attribute,
  callOf,
  catches,
  classAround,
  classesDefining,
  type Expression,
  handlersAround,
  type Module,
  receiverOf,
  resolutionOrder,
  type SourceClass,
  type Statement,
  supplier,
  supplierThrough,
  unknownAncestor,
  whereReadable,
} from "classport";
import {
  attributesUsedOn,
  builtinClass,
  familyOf,
  hasOptions,
  isLikely,
  isProved,
  isReceiverProved,
  libraryClass,
  mayBe,
  nearbyTypeOf,
  returnedBy,
  typeOf,
  usageOf,
} from "classport/internal";
import { hasPlainNext, isIterated } from "./iterators.ts";

// Whose `next` an expression such as `x.next` reaches: an iterator's, which Python 3 renamed, or one that stays.

/** `own` is a method of the project, or one that Python 3 still has. `either` cannot be told from the code. */
export interface NextOwner {
  readonly kind: "proved iterator" | "iterator" | "own" | "either";
  /** A class of the project whose `next` it may be. */
  readonly rival?: SourceClass | undefined;
}

/** The classes whose `next` is no iterator's. */
const cursorsIn = (module: Module): SourceClass[] =>
  whereReadable(() => classesDefining(module, "next").filter((cls) => hasPlainNext(cls) && !isIterated(cls)));

/** What files, generators and csv readers have beside `next`. */
const isIteratorMember = (name: string): boolean =>
  ["send", "throw", "line_num", "fieldnames", "dialect", "__class__"].includes(name) ||
  builtinClass("file", 2).defines(name);

const catchesStop = ({ statement }: Expression): boolean =>
  handlersAround(statement).some((it) => catches(it, "StopIteration"));

/** The class whose own `next` holds an expression. */
function delegatingClass({ statement: { owner } }: Expression): SourceClass | undefined {
  return owner && ["next", "__next__"].includes(owner.name) ? classAround(owner) : undefined;
}

function byType({ object }: Attribute): NextOwner | undefined {
  // The project is searched to prove what the module shows, or for the callers of a function.
  const nearby = nearbyTypeOf(object);
  const isOpen = hasOptions(nearby)
    ? nearby.certainty !== "proved" && mayBe(nearby, "iterator", "file")
    : object.kind === "name";
  const type = isOpen ? typeOf(object) : nearby;
  if (isProved(type, "iterator", "file")) return { kind: "proved iterator" };
  if (isLikely(type, "iterator", "file")) return { kind: "iterator" };
  const rival = type.instances.find((cls) => cls.kind === "source" && supplier(cls, "next", 2) && !isIterated(cls));
  if (mayBe(type, "iterator", "file"))
    return rival ? { kind: "either", rival: rival as SourceClass } : { kind: "iterator" };
  const receiver = receiverOf(object) ?? (type.instances[0] && { kind: "instance" as const, cls: type.instances[0] });
  if (!receiver) return undefined;
  const found = supplierThrough(receiver, "next", 2);
  if (found?.kind === "library") {
    const isRenamed =
      libraryClass(found.dottedName, 3)?.defines("__next__") ||
      supplierThrough(receiverOf(object, 3) ?? receiver, "__next__", 3);
    return { kind: !isRenamed ? "own" : isReceiverProved(object) ? "proved iterator" : "iterator" };
  }
  if (found || supplier(receiver.cls, "next", 3)) return { kind: "own" };
  if (supplier(receiver.cls, "__getattr__", 2)?.kind === "source")
    return { kind: "either", rival: receiver.cls as SourceClass };
  return unknownAncestor(receiver.cls) ? undefined : { kind: "own" };
}

function byUse(node: Attribute): NextOwner {
  const { module } = node.statement;
  const others = [...attributesUsedOn(node.object)].filter((name) => name !== "next" && !isIteratorMember(name));
  const hasCursors = projectHasCursors(module);
  if (others.some((name) => membersOfCursors(module).has(name) || /^(prev|previous|first|last)$/.test(name)))
    return { kind: "own" };
  if (catchesStop(node)) return { kind: !hasCursors && others.length === 0 ? "proved iterator" : "iterator" };
  const delegating = delegatingClass(node);
  if (delegating) return { kind: isIterated(delegating) ? "iterator" : "own" };
  const call = callOf(node);
  const needsValue = !call || usageOf(call) !== "discarded";
  const rival = module.once(cursorsIn).find((cls) => !needsValue || nextReturnsValue(cls));
  if (rival) return { kind: "either", rival };
  // A cursor from elsewhere is mostly moved for its own sake, or asked for more than its next item.
  return { kind: hasCursors && !needsValue ? "either" : "iterator" };
}

/** Whether `take = x.next` is followed by `take()`, which tells a method from a link to the next node. */
function isCalledLater(node: Attribute): boolean {
  const { statement, parent } = node;
  const [target] = !parent && statement.kind === "assign" ? statement.targets : [];
  const { module, owner } = statement;
  if (target?.kind === "attribute" && target.name === "next") return false;
  const uses: Expression[] =
    target?.kind === "name"
      ? module.names(target.id, owner)
      : target?.kind === "attribute"
        ? module.attributes(target.name)
        : [];
  return uses.some((use) => callOf(use)?.args.length === 0);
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
  return cls ? isIterated(cls) : kind.endsWith("iterator");
};

const nextReturnsValue = (cls: SourceClass): boolean =>
  !cls.method("next") || returnedBy(cls.method("next") as Statement).length > 0;

const projectHasCursors = ({ project }: Module): boolean =>
  project.fact("has cursors", () => {
    for (const module of project.tracing("stepped", "next")) if (module.once(cursorsIn).length > 0) return true;
    return false;
  });

const membersOfCursors = ({ project }: Module): ReadonlySet<string> =>
  project.fact("members of cursors", () => {
    const cursors = [...project.tracing("stepped", "next")]
      .flatMap((it) => it.once(cursorsIn))
      .filter(({ statement }) => statement.owner?.kind !== "def");
    const relatives = new Set(cursors.flatMap(familyOf).flatMap((it) => resolutionOrder(it, 2)));
    return new Set([...relatives].flatMap((it) => (it.kind === "source" ? it.scope.names() : [])));
  });
