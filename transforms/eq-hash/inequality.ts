import {
  addMembers,
  type Finding,
  firstAncestor,
  firstInOrder,
  manual,
  meaning,
  type PythonClass,
  review,
  type SourceClass,
  supplier,
  unknownAncestor,
} from "classport";
import { placeOf } from "../shared/members.ts";
import { hasEq, lastEquality } from "./hash.ts";

const isTotallyOrdered = (cls: PythonClass): boolean =>
  cls.kind === "source" && cls.statement.decorators.some(({ value }) => meaning(value) === "functools.total_ordering");

export function changedInequality(cls: SourceClass): Finding | undefined {
  if (cls.defines("__ne__") || supplier(cls, "__ne__", 2) || supplier(cls, "__cmp__", 2)) return undefined;
  // What a base with __eq__ is given, its subclasses inherit.
  if (firstAncestor(cls, 3, hasEq) || firstInOrder(cls, 3, isTotallyOrdered)) return undefined;
  const at = placeOf(cls, "__eq__");
  const unknown = unknownAncestor(cls);
  const change = `\`!=\` compared ${cls.name} objects by identity on Python 2, and negates __eq__ on Python 3.`;
  if (unknown) return manual(at, `Unless ${unknown.name} has __ne__, ${change} Check the code that uses \`!=\`.`);
  const edit = addMembers(cls, "def __ne__(self, other):\n\treturn self is not other", lastEquality(cls));
  return review(at, `${change} The edit keeps the old answer; decline it if that was a bug.`, edit);
}
