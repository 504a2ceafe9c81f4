import type { Code, Expression, PythonClass, SourceClass, Statement } from "classport";
import { builtin, code } from "../../src/engine/code.ts";
import { memberPlace } from "../../src/python/analysis/members.ts";
import { effectOf } from "../../src/python/classes/decorators.ts";
import {
  definingClass,
  firstAncestor,
  isObject,
  isSubclass,
  resolutionOrder,
  unknownAncestor,
} from "../../src/python/classes/mro.ts";
import { receiverOf } from "../../src/python/flow/receivers.ts";
import { assignedValue } from "../../src/python/names/scope.ts";
import { definitionOf, isBuiltin, meaning } from "../../src/python/names/values.ts";
import { type Place, placeAt } from "../../src/python/syntax/place.ts";
import { nameOfAncestor, routeTo } from "./member-edits.ts";

export type Hash = PythonClass | "identity" | "none";

/** Whose `__hash__` instances had on Python 2. */
function hashOnPython2(cls: PythonClass): Hash {
  const found = definingClass(cls, "__hash__", 2);
  // Only an old-style class lost its hash by defining a comparison.
  if (!found) return definingClass(cls, "__eq__", 2) || definingClass(cls, "__cmp__", 2) ? "none" : "identity";
  if (isObject(found)) return "identity";
  const isNone =
    found.kind === "source"
      ? isBuiltin(assignedValue(found.member("__hash__")), "None")
      : found.kind === "library" && found.isUnhashable;
  return isNone ? "none" : found;
}

const decidesHash = (cls: PythonClass): boolean =>
  cls.defines("__hash__", 2) || (cls.kind === "source" && (cls.defines("__eq__", 2) || cls.defines("__cmp__", 2)));

/** What it inherits on Python 3, once each of its ancestors has kept its own. */
function inheritedOnPython3(cls: SourceClass): Hash | undefined {
  const ancestor = firstAncestor(cls, 3, decidesHash);
  return ancestor?.kind === "source" ? hashOnPython2(ancestor) : undefined;
}

/** The decorator or metaclass of a class that may give it a `__hash__`. */
function hashMakerOf(cls: PythonClass): Expression | Statement | undefined {
  if (cls.kind !== "source") return undefined;
  const setsHash = (it: Statement): boolean =>
    it.mentions("__hash__") || it.module.specialStrings("__hash__", it).length > 0;
  const decorator = cls.statement.decorators.find(({ value }) => {
    const definition = definitionOf(value?.kind === "call" ? value.callee : value);
    return definition
      ? setsHash(definition)
      : effectOf(value) !== "keeps" && meaning(value?.children[0]) !== "six.add_metaclass";
  });
  const metaclasses = cls.ownMetaclass ? resolutionOrder(cls.ownMetaclass, 2) : [];
  // A method of the metaclass hashes the class itself.
  const maker = metaclasses.find((it) => it.kind === "source" && !it.defines("__hash__") && setsHash(it.statement));
  return decorator?.value ?? (maker as SourceClass | undefined)?.statement;
}

function attachedHash(cls: SourceClass): string | undefined {
  const base = cls.module
    .assignedAttributes("__hash__")
    .map(({ object }) => receiverOf(object))
    .find((it) => it?.kind === "class" && it.cls !== cls && isSubclass(cls, it.cls))?.cls;
  return base && `Check that it should not have the __hash__ that is assigned to ${base.name}.`;
}

/** What a decorator or metaclass set cannot be read from the bodies, so the hash is taken from the base. */
function madeHash(cls: SourceClass, hash: Hash): KeptHash | undefined {
  const order = resolutionOrder(cls, 2);
  const before = typeof hash === "string" ? order : order.slice(0, order.indexOf(hash));
  const holder = before.find(hashMakerOf);
  const maker = holder && hashMakerOf(holder);
  if (!maker) return undefined;
  const base = cls.bases(2).find((it) => isSubclass(it, holder));
  const isOwn = "module" in maker || (holder === cls && definitionOf(maker.kind === "call" ? maker.callee : maker));
  const route = isOwn
    ? undefined
    : base
      ? nameOfAncestor(cls, base)
      : typeof hash === "string"
        ? builtin("object")
        : routeTo(cls, "__hash__", hash);
  const cause = `${"module" in maker ? "metaclass" : "decorator"} of ${holder.name}`;
  return {
    member: route && code`__hash__ = ${route}.__hash__`,
    was: `may have had its hash from the ${cause}`,
    reason: "Check that this is the hash that it had.",
    related: placeAt(maker, `is the ${cause}`),
  };
}

export interface KeptHash {
  readonly related?: Place | undefined;
  /** The line for the class body, if the hash can be named there. */
  readonly member: Code | undefined;
  /** Completes "On Python 2 it ...". */
  readonly was: string;
  readonly reason: string | undefined;
}

/** What a class must say to hash as it did. `hasEq` is whether its body will define `__eq__`. */
export function hashToKeep(cls: SourceClass, hasEq: boolean): KeptHash | undefined {
  if (cls.defines("__hash__")) return undefined;
  const hash = hashOnPython2(cls);
  const made = hasEq && hash !== "none" ? madeHash(cls, hash) : undefined;
  if (made) return made;
  const unknown = unknownAncestor(cls);
  if (
    unknown &&
    hasEq &&
    (hash === "identity" || hash === "none" || definingClass(cls, "__hash__", 2)?.kind !== "source")
  ) {
    const base = cls.bases(2).find((it) => unknownAncestor(it) === unknown) as PythonClass;
    const route = nameOfAncestor(cls, base);
    const reason = `${unknown.name} is not in the project: check that ${cls.name} was hashable.`;
    return { member: route && code`__hash__ = ${route}.__hash__`, was: `inherited the hash of ${base.name}`, reason };
  }
  if (hash === (hasEq ? "none" : (inheritedOnPython3(cls) ?? hash))) return undefined;
  if (hash === "none") return { member: "__hash__ = None", was: "was unhashable", reason: undefined };
  const route = hash === "identity" ? builtin("object") : routeTo(cls, "__hash__", hash);
  const doubtfulStyle =
    hash === "identity" && cls.style === "unknown"
      ? "Check that it was new-style: an old-style class with __eq__ had no hash."
      : undefined;
  return {
    member: route && code`__hash__ = ${route}.__hash__`,
    was: hash === "identity" ? "hashed by identity" : `had the hash of ${hash.name}`,
    related: typeof hash === "string" ? undefined : memberPlace(hash, "__hash__", "defines the hash that it had"),
    reason: unknown
      ? `${unknown.name} is not in the project, and may have a hash of its own.`
      : (attachedHash(cls) ?? doubtfulStyle),
  };
}
