import { assignedValue } from "../names/scope.ts";
import { definitionOf, isBuiltin, meaning } from "../names/values.ts";
import type { Expression } from "../syntax/expression.ts";
import type { Statement } from "../syntax/statement.ts";
import type { PythonClass, SourceClass } from "../types/classes.ts";
import { effectOf } from "../types/decorators.ts";
import { definingClass, firstAncestor, isObject, resolutionOrder } from "../types/mro.ts";

// Whose `__hash__` a class has on each version.

export type Hash = PythonClass | "identity" | "none";

/** Whose `__hash__` instances had on Python 2. */
export function hashOnPython2(cls: PythonClass): Hash {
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

export const decidesHash = (cls: PythonClass): boolean =>
  cls.defines("__hash__", 2) || (cls.kind === "source" && (cls.defines("__eq__", 2) || cls.defines("__cmp__", 2)));

/** What it inherits on Python 3, once each of its ancestors has kept its own. */
export function inheritedOnPython3(cls: SourceClass): Hash | undefined {
  const ancestor = firstAncestor(cls, 3, decidesHash);
  return ancestor?.kind === "source" ? hashOnPython2(ancestor) : undefined;
}

/** The decorator or metaclass of a class that may give it a `__hash__`. */
export function hashMakerOf(cls: PythonClass): Expression | Statement | undefined {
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
