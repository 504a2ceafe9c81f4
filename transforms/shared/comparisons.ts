import type { PythonClass, SourceClass } from "classport";
import { hasCmp, isTotallyOrdered } from "../../src/python/analysis/members.ts";
import { definingClass, firstAncestor, firstInOrder } from "../../src/python/classes/mro.ts";

export interface Comparison {
  readonly name: string;
  readonly sign: string;
  readonly reflection: string;
}

export const COMPARISONS: readonly Comparison[] = [
  { name: "__eq__", sign: "==", reflection: "__eq__" },
  { name: "__ne__", sign: "!=", reflection: "__ne__" },
  { name: "__lt__", sign: "<", reflection: "__gt__" },
  { name: "__le__", sign: "<=", reflection: "__ge__" },
  { name: "__gt__", sign: ">", reflection: "__lt__" },
  { name: "__ge__", sign: ">=", reflection: "__le__" },
];

export const EQUALITIES = COMPARISONS.slice(0, 2);

const ORDERINGS = COMPARISONS.slice(2);

/** The decorator that classport adds stands over methods that Python 2 never saw. */
const hadTotalOrdering = (cls: PythonClass): boolean =>
  isTotallyOrdered(cls) && ORDERINGS.some(({ name }) => definingClass(cls, name, 2)?.kind === "source");

/** The class whose rich method Python 2 preferred to any `__cmp__`. */
export function definerOfRich(cls: PythonClass, name: string): PythonClass | undefined {
  const isOrdering = name !== "__eq__" && name !== "__ne__";
  // These have the rich methods, and leave the answer to a __cmp__.
  const passes = (it: PythonClass): boolean =>
    it.kind === "library" && (it.name === "type" || (isOrdering && it.name === "dict"));
  const answers = (it: PythonClass): boolean =>
    (it.defines(name, 2) && !passes(it)) || (isOrdering && hadTotalOrdering(it));
  return firstInOrder(cls, 2, answers, `rich ${name}`);
}

/** Whether `__cmp__` can pass, itself or through the one that it overrides. */
export function mayDecline(cls: PythonClass | undefined): boolean {
  if (cls?.kind !== "source") return false;
  const method = cls.method("__cmp__");
  if (!method || method.mentions("NotImplemented")) return true;
  return method.module.attributes("__cmp__", method).length > 0;
}

export function missingComparisons(cls: SourceClass): Comparison[] {
  const base = firstAncestor(cls, 3, hasCmp);
  // The methods that a base gets call self.__cmp__, and so serve its subclasses.
  const isServed = ({ name }: Comparison): boolean =>
    base !== undefined &&
    cls.bases(3).length === 1 &&
    !definerOfRich(base, name) &&
    (mayDecline(base) || !cls.method("__cmp__")?.mentions("NotImplemented"));
  const wasPorted = ["__eq__", "__lt__"].some((name) => cls.defines(name) && !cls.defines(name, 2));
  const missing = COMPARISONS.filter(
    (it) => !wasPorted && !cls.defines(it.name) && !definerOfRich(cls, it.name) && !isServed(it),
  );
  // Python 3 derives `!=` from `==`, and `__cmp__` did the same.
  return missing.filter(
    ({ name }) => name !== "__ne__" || (definerOfRich(cls, "__eq__") && !cls.method("__eq__")?.mentions("__cmp__")),
  );
}
