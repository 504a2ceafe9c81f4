import {
  addMembers,
  builtin,
  type Code,
  classAround,
  classesDefining,
  code,
  type Expression,
  type Finding,
  lines,
  type Module,
  manual,
  review,
  type SourceClass,
  supplier,
  unknownAncestor,
} from "classport";
import type { Verdict } from "../../src/engine/rules.ts";
import { isUsedByName } from "../shared/callers.ts";
import { hashToKeep } from "../shared/hashes.ts";
import { inWords, isGuarded, placeOf, statementOf } from "../shared/members.ts";
import { builtinCmps, useHelper } from "./cmp-calls.ts";
import { COMPARISONS, type Comparison, definerOfRich, mayDecline, missingComparisons } from "./comparisons.ts";
import { lostFallbacks } from "./rich-methods.ts";

function methodFor(cls: SourceClass, { name, sign, reflection }: Comparison): Code {
  const own = cls.statement.owner ? "__class__" : cls.name;
  return lines(
    `def ${name}(self, other):`,
    // Python 2 asked the other operand's reflected method before it turned to __cmp__.
    reflection !== name &&
      definerOfRich(cls, reflection) &&
      code`\tif ${builtin("isinstance")}(other, ${own}):\n\t\treturn other.${reflection}(self)`,
    mayDecline(cls)
      ? `\tresult = self.__cmp__(other)\n\treturn result if result is NotImplemented else result ${sign} 0`
      : `\treturn self.__cmp__(other) ${sign} 0`,
  );
}

function findingFor(cls: SourceClass, calls: readonly Expression[]): Finding | undefined {
  const missing = missingComparisons(cls);
  const at = placeOf(cls, "__cmp__");
  if (missing.length === 0)
    return (
      calls[0] && review(calls[0], "Python 3 has no `cmp()`. The helper orders values as it did.", calls.map(useHelper))
    );
  const hash =
    !cls.defines("__eq__") && missing.some(({ name }) => name === "__eq__") ? hashToKeep(cls, true) : undefined;
  const unknown = unknownAncestor(cls);
  const reasons = [
    unknown && `Check that ${unknown.name} has no comparisons of its own, which came first.`,
    hash && !hash.member && `It ${hash.was}, so set __hash__ too.`,
    mayDecline(cls)
      ? "Where it returns NotImplemented, ordering now raises TypeError."
      : "Check what it does when given another type.",
  ];
  const below = statementOf(cls, "__cmp__").parent === cls.statement ? statementOf(cls, "__cmp__") : undefined;
  return review(
    at,
    `Python 3 ignores ${cls.name}.__cmp__, so ${inWords(missing.map(({ sign }) => `\`${sign}\``))} must call it. ${reasons.filter(Boolean).join(" ")}`,
    [...missing.map((it) => methodFor(cls, it)), hash?.member].map(
      (member) => member !== undefined && addMembers(cls, member, below),
    ),
    calls.map(useHelper),
  );
}

export function* methodsAndCalls(module: Module): Iterable<Verdict> {
  const classes = classesDefining(module, "__cmp__").filter((cls) => !isGuarded(cls, "__cmp__"));
  const calls = new Map<SourceClass | undefined, Expression[]>(classes.map((cls) => [cls, []]));
  const others: Expression[] = [];
  for (const node of builtinCmps(module)) {
    const { owner } = node.statement;
    (calls.get(owner?.name === "__cmp__" ? classAround(owner) : undefined) ?? others).push(node);
  }
  for (const cls of classes) yield [findingFor(cls, calls.get(cls) ?? []), lostFallbacks(cls)];
  yield others[0] &&
    review(
      others[0],
      "Python 3 has no `cmp()`. The helper orders values as it did, for each use in this file.",
      others.map(useHelper),
    );
}

export function dormantCmp(cls: SourceClass): Verdict {
  if (
    isGuarded(cls, "__cmp__") ||
    COMPARISONS.some(({ name }) => supplier(cls, name, 3)?.kind === "source") ||
    isUsedByName(cls, "__cmp__")
  )
    return undefined;
  return manual(
    placeOf(cls, "__cmp__"),
    `Python 3 never calls ${cls.name}.__cmp__. Write rich comparisons if it should count, or delete it.`,
  );
}
