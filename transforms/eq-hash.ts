import {
  addMembers,
  classesDefining,
  classesWithSeveralBases,
  defineTransform,
  type Finding,
  firstAncestor,
  firstInOrder,
  manual,
  meaning,
  type PythonClass,
  review,
  type SourceClass,
  safeUnless,
  supplier,
  unknownAncestor,
} from "classport";
import { keysWithout } from "./shared/attached.ts";
import { hashToKeep } from "./shared/hashes.ts";
import { placeOf, statementOf } from "./shared/members.ts";

const hasEq = (cls: PythonClass): boolean => cls.kind === "source" && cls.defines("__eq__", 2);
const hasCmp = (cls: PythonClass): boolean => cls.kind === "source" && cls.defines("__cmp__", 2);

const isTotallyOrdered = (cls: PythonClass): boolean =>
  cls.kind === "source" && cls.statement.decorators.some(({ value }) => meaning(value) === "functools.total_ordering");

/** Below the later of the two, as they belong together. */
function lastEquality(cls: SourceClass) {
  const statements = ["__eq__", "__ne__"].filter((name) => cls.defines(name, 2)).map((name) => statementOf(cls, name));
  return statements.filter(({ parent }) => parent === cls.statement).sort((a, b) => b.index - a.index)[0];
}

function lostHash(cls: SourceClass): Finding | undefined {
  // cmp-method keeps the hash of a class to which it gives an __eq__.
  if (!hasEq(cls) && (hasCmp(cls) || (firstAncestor(cls, 3, hasCmp) && supplier(cls, "__eq__", 2)))) return undefined;
  const hash = hashToKeep(cls, hasEq(cls));
  if (!hash) return undefined;
  const at = hasEq(cls) ? placeOf(cls, "__eq__") : cls.statement.nameSpan;
  const cause = hasEq(cls) ? "defining __eq__ makes it unhashable" : "it takes its hash from another base";
  const message = `${cls.name} ${hash.was} on Python 2; on Python 3 ${cause}.`;
  if (!hash.member) return manual(at, `${message} Set __hash__ in its body.`);
  return safeUnless(hash.doubt, at, message, addMembers(cls, hash.member, lastEquality(cls)));
}

function changedInequality(cls: SourceClass): Finding | undefined {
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

export default defineTransform({
  name: "eq-hash",
  summary: "keeps the hash and the `!=` of a class with `__eq__`",
  explanation:
    "On Python 3 a class that defines `__eq__` loses its hash, even an inherited one. On Python 2 only a classic class with " +
    "no `__hash__` anywhere did. The class is given the hash that it had.\n\n" +
    "Python 2 did not derive `!=` from `__eq__`: without `__ne__` it compared identities. That is often a bug that Python 3 " +
    "mends, so keeping it is offered for review.",
  example: {
    before: "class Token(str):\n    def __eq__(self, other):\n        return self.lower() == other.lower()\n",
    after:
      "class Token(str):\n    def __eq__(self, other):\n        return self.lower() == other.lower()\n\n    __hash__ = str.__hash__\n",
  },
  words: ["class", "__eq__"],
  *find(module) {
    if (module.origin === 3) return;
    for (const cls of new Set([...classesDefining(module, "__eq__"), ...classesWithSeveralBases(module)])) {
      for (const finding of [hasEq(cls) ? changedInequality(cls) : undefined, lostHash(cls)])
        if (finding) yield finding;
    }
    for (const key of module.specialStrings("__eq__").length > 0 ? keysWithout(module, "__eq__", "__hash__") : [])
      yield manual(
        key,
        "On Python 3 a class with __eq__ and no __hash__ is unhashable. Give this one the __hash__ of its base.",
      );
  },
});
