import {
  assignedValue,
  builtin,
  type Code,
  code,
  firstAncestor,
  isBuiltin,
  isObject,
  isSubclass,
  type PythonClass,
  receiverOf,
  type SourceClass,
  supplier,
  unknownAncestor,
} from "classport";
import { nameOfAncestor, routeTo } from "./members.ts";

type Hash = PythonClass | "identity" | "none";

/** Whose `__hash__` instances had on Python 2. */
function hashOnPython2(cls: PythonClass): Hash {
  const found = supplier(cls, "__hash__", 2);
  // Only an old-style class lost its hash by defining a comparison.
  if (!found) return supplier(cls, "__eq__", 2) || supplier(cls, "__cmp__", 2) ? "none" : "identity";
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

function attachedHash(cls: SourceClass): string | undefined {
  const base = cls.module
    .assignedAttributes("__hash__")
    .map(({ object }) => receiverOf(object))
    .find((it) => it?.kind === "class" && it.cls !== cls && isSubclass(cls, it.cls))?.cls;
  return base && `Check that it should not have the __hash__ that is assigned to ${base.name}.`;
}

export interface KeptHash {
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
  const unknown = unknownAncestor(cls);
  if (unknown && hasEq && (hash === "identity" || hash === "none" || supplier(cls, "__hash__", 2)?.kind !== "source")) {
    const base = cls.bases(2).find((it) => unknownAncestor(it) === unknown) as PythonClass;
    const route = nameOfAncestor(cls, base);
    const reason = `${unknown.name} is not in the project: check that ${cls.name} was hashable.`;
    return { member: route && code`__hash__ = ${route}.__hash__`, was: `inherited the hash of ${base.name}`, reason };
  }
  if (hash === (hasEq ? "none" : (inheritedOnPython3(cls) ?? hash))) return undefined;
  if (hash === "none") return { member: "__hash__ = None", was: "was unhashable", reason: undefined };
  const route = hash === "identity" ? builtin("object") : routeTo(cls, "__hash__", hash);
  return {
    member: route && code`__hash__ = ${route}.__hash__`,
    was: hash === "identity" ? "hashed by identity" : `had the hash of ${hash.name}`,
    reason: unknown ? `${unknown.name} is not in the project, and may have a hash of its own.` : attachedHash(cls),
  };
}
