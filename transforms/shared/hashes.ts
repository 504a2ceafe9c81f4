import {
  assignedValue,
  builtin,
  type Code,
  code,
  definitionOf,
  type Expression,
  firstAncestor,
  isBuiltin,
  isObject,
  isSubclass,
  meaning,
  type PythonClass,
  receiverOf,
  resolutionOrder,
  type SourceClass,
  type Statement,
  supplier,
  unknownAncestor,
} from "classport";
import { type Place, placeAt } from "classport/internal";
import { effectOf } from "./decorators.ts";
import { memberPlace, nameOfAncestor, routeTo } from "./members.ts";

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
    related: placeAt(maker, `the ${cause}`),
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
    related: typeof hash === "string" ? undefined : memberPlace(hash, "__hash__", "the hash that it had"),
    reason: unknown ? `${unknown.name} is not in the project, and may have a hash of its own.` : attachedHash(cls),
  };
}
