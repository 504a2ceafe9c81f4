import type { Binary, Code, Expression, Module, PythonClass, SourceClass, TransformOptions, Verdict } from "classport";
import { builtin, code, imported, lines } from "../../../src/engine/code.ts";
import { addMembers, decorate, remove } from "../../../src/engine/edits.ts";
import { together } from "../../../src/engine/groups.ts";
import { amend, type Report } from "../../../src/engine/reports.ts";
import { isUsedByName } from "../../../src/python/analysis/lookups-by-name.ts";
import { isGuarded, placeOf, statementOf } from "../../../src/python/analysis/members.ts";
import { unorderableAmong } from "../../../src/python/analysis/ordering.ts";
import { classAround, classesDefining } from "../../../src/python/classes/classes.ts";
import { parameterName } from "../../../src/python/classes/methods.ts";
import {
  definingClass,
  derivesFrom,
  firstAncestor,
  isObject,
  metaclassOf,
  unknownAncestor,
} from "../../../src/python/classes/mro.ts";
import { inWords } from "../../../src/python/syntax/place.ts";
import { builtinCmps, cornerOf, unorderableIn, withoutCmp } from "../../shared/cmp-calls.ts";
import {
  COMPARISONS,
  type Comparison,
  definerOfRich,
  EQUALITIES,
  mayDecline,
  missingComparisons,
} from "../../shared/comparisons.ts";
import { hashToKeep } from "../../shared/hashes.ts";
import { callOnSelf, deleting } from "../../shared/member-edits.ts";
import { isStillNeeded, keyComparisonOf, methodOnKey, type Operands } from "./key.ts";
import { lostFallbacks, mayBeMixedIn } from "./rich-methods.ts";

/** Python 2 asked the other operand's reflected method before it turned to `__cmp__`. */
const asksReflection = (cls: SourceClass, { name, reflection }: Comparison): boolean =>
  reflection !== name && definerOfRich(cls, reflection) !== undefined;

function methodFor(cls: SourceClass, comparison: Comparison): Code {
  const { name, sign, reflection } = comparison;
  const own = cls.statement.owner ? "__class__" : cls.name;
  return lines(
    `def ${name}(self, other):`,
    asksReflection(cls, comparison) &&
      code`\tif ${builtin("isinstance")}(other, ${own}):\n\t\treturn other.${reflection}(self)`,
    mayDecline(cls)
      ? code`\tresult = ${callOnSelf(cls, "__cmp__", "other")}\n\treturn result if result is NotImplemented else result ${sign} 0`
      : code`\treturn ${callOnSelf(cls, "__cmp__", "other")} ${sign} 0`,
  );
}

/** total_ordering derives three methods from `<` and `==`, where the class and its bases leave all of them to it. */
function canDerive(cls: SourceClass, missing: readonly Comparison[]): boolean {
  const metaclass = metaclassOf(cls);
  const isOrderedAlready = (it: PythonClass): boolean => it.kind === "library" && !isObject(it) && it.defines("__lt__");
  return (
    missing.length === 5 &&
    missing[0]?.name === "__eq__" &&
    !firstAncestor(cls, 3, isOrderedAlready) &&
    !derivesFrom(cls, "builtins.type") &&
    // total_ordering assigns its methods on the class, which a metaclass may refuse.
    !(metaclass && definingClass(metaclass, "__setattr__", 2)?.kind === "source")
  );
}

/** A builtin base answered for its own type, and left the others to `__cmp__`. */
function besideBuiltin(cls: SourceClass): Verdict {
  const base = definerOfRich(cls, "__lt__");
  const method = cls.method("__cmp__");
  const other = method && parameterName(method, 1);
  if (base?.kind !== "library" || !other) return undefined;
  const isAlike = method.module
    .names(other, method)
    .every(({ parent }) => parent?.kind === "attribute" || parent?.kind === "subscript");
  const message = `Python 2 called ${cls.name}.__cmp__ when the other object was no ${base.name}, and Python 3 does not. Write rich comparisons for those types.`;
  return !isAlike && { at: placeOf(cls, "__cmp__"), message };
}

/** `--keep-2` has written the comparisons on the same values, and kept the two methods that Python 2 needed. */
function afterPreparation(cls: SourceClass): Report | undefined {
  const isAdded = (name: string): boolean => cls.defines(name) && !cls.defines(name, 2);
  const isIdle = ["__eq__", "__ne__", "__lt__"].every((it) => isAdded(it) && !cls.method(it)?.mentions("__cmp__"));
  if (!isIdle || isStillNeeded(cls)) return undefined;
  return {
    at: placeOf(cls, "__cmp__"),
    message: `${cls.name} has its rich comparisons, so only Python 2 needed __cmp__ and __ne__.`,
    edit: ["__cmp__", "__ne__"].map((name) => remove(statementOf(cls, name))),
    needs: ["Check that they still agree."],
  };
}

function reportOn(cls: SourceClass, calls: readonly Expression[], { keep2 }: TransformOptions): Verdict {
  const missing = missingComparisons(cls);
  if (missing.length === 0) return afterPreparation(cls) ?? [usesOfCmp(calls), besideBuiltin(cls)];
  const statement = statementOf(cls, "__cmp__");
  const below = statement.parent === cls.statement ? statement : undefined;
  const derives = canDerive(cls, missing);
  const written = derives ? missing.slice(0, 2) : missing;
  const key = below?.kind === "def" ? keyComparisonOf(below) : undefined;
  const isOrderable = (it: Operands | undefined): boolean => !it || !unorderableAmong([it.left, it.right]);
  // A cmp() inside an operand would be copied along.
  const isSimple = key?.results.every(isOrderable) && calls.length <= key.results.filter(Boolean).length;
  const isReplaced = key && isSimple && derives && !isStillNeeded(cls);
  const hash = written[0]?.name === "__eq__" ? hashToKeep(cls, true) : undefined;
  const unknown = unknownAncestor(cls);
  const message = `Python 3 ignores ${cls.name}.__cmp__, so ${isReplaced ? "it becomes `==` and `<` on the same values" : `${inWords(written.map(({ sign }) => `\`${sign}\``))} must call it`}.`;
  const needs = [
    unknown && `Check that ${unknown.name} has no comparisons of its own, which came first.`,
    hash && !hash.member && `It ${hash.was}, so set __hash__ too.`,
    isReplaced
      ? cornerOf([])
      : calls.length > 0
        ? cornerOf(calls)
        : !mayDecline(cls) && "Check what it does when given another type.",
    mayDecline(cls) && "Where it returns NotImplemented, ordering now raises TypeError.",
  ];
  // Python 2 does not derive `!=` from `==`.
  const inequality = keep2 && written[0]?.name === "__eq__" && !definerOfRich(cls, "__ne__") && !cls.defines("__ne__");
  const comparisons = COMPARISONS.filter((it) => written.includes(it) || (inequality && it.name === "__ne__"));
  const methods = comparisons.map((it) => (isReplaced ? methodOnKey(key, it) : methodFor(cls, it)));
  const edit = [
    derives && decorate(cls.statement, imported("functools", "total_ordering"), -1),
    [...methods, hash?.member].map((member) => member !== undefined && addMembers(cls, member, below)),
    !keep2 && (isReplaced ? remove(statement) : calls.map(withoutCmp)),
  ];
  // Python 2 has no `__class__` in a method.
  const needsCell = cls.statement.owner !== undefined && written.some((it) => asksReflection(cls, it));
  return { at: placeOf(cls, "__cmp__"), message, edit, needs, keepsPython2: keep2 && !needsCell && !mayBeMixedIn(cls) };
}

const usesOfCmp = (calls: readonly Expression[]): Verdict =>
  calls[0] && {
    at: calls[0],
    message: "Python 3 has no `cmp()`.",
    edit: calls.map(withoutCmp),
    needs: [cornerOf(calls)],
    rule: "call",
    group: together("Python 3 has no `cmp()`."),
  };

/** No helper gives dictionaries the order that they had. */
const orderedDictionaries = (node: Expression): Verdict =>
  unorderableIn(node) === "dictionaries" &&
  !EQUALITIES.some(({ sign }) => sign === (node.parent?.parent as Binary | undefined)?.operator) && {
    at: node,
    message:
      "Python 2 ordered dictionaries by their size and their smallest differing key, and Python 3 does not. Where the order counts, compare their sorted items.",
  };

export function* methodsAndCalls(module: Module, options: TransformOptions): Iterable<Verdict> {
  const classes = classesDefining(module, "__cmp__").filter((cls) => !isGuarded(cls, "__cmp__"));
  const calls = new Map<SourceClass | undefined, Expression[]>(classes.map((cls) => [cls, []]));
  const others: Expression[] = [];
  for (const node of builtinCmps(module)) {
    const { owner } = node.statement;
    (calls.get(owner?.name === "__cmp__" ? classAround(owner) : undefined) ?? others).push(node);
    yield amend(orderedDictionaries(node), { rule: "dictionaries" });
  }
  for (const cls of classes)
    yield [reportOn(cls, calls.get(cls) ?? [], options), amend(lostFallbacks(cls), { rule: "fallback" })];
  yield usesOfCmp(others);
}

export function dormantCmp(cls: SourceClass): Verdict {
  if (
    isGuarded(cls, "__cmp__") ||
    COMPARISONS.some(({ name }) => definingClass(cls, name, 3)?.kind === "source") ||
    isUsedByName(cls, "__cmp__")
  )
    return undefined;
  return {
    at: placeOf(cls, "__cmp__"),
    message: `Python 3 never calls ${cls.name}.__cmp__. Write rich comparisons if it should count, or delete it.`,
    choices: { delete: deleting(cls, "__cmp__") },
  };
}
