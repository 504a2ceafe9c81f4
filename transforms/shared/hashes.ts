import {
  builtin,
  type Code,
  code,
  definitionOf,
  isSubclass,
  type PythonClass,
  receiverOf,
  resolutionOrder,
  type SourceClass,
  unknownAncestor,
} from "classport";
import {
  definingClass,
  type Hash,
  hashMakerOf,
  hashOnPython2,
  inheritedOnPython3,
  memberPlace,
  type Place,
  placeAt,
} from "classport/internal";
import { nameOfAncestor, routeTo } from "./member-edits.ts";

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
