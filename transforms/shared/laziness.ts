import { changesDuring } from "../../src/python/analysis/effects.ts";
import { localUsesOf, nearbyDestinationsOf } from "../../src/python/flow/queries.ts";
import { usageOf } from "../../src/python/flow/usage.ts";
import { isUnderHandlerOf } from "../../src/python/names/guards.ts";
import { meaning } from "../../src/python/names/values.ts";
import type { Expression } from "../../src/python/syntax/expression.ts";
import { innerScopes, isTarget } from "../../src/python/syntax/expression-queries.ts";

// Whether code can do with what Python 3 gives in place of a list.

export type Laziness = "view" | "range" | "iterator";

function suits(node: Expression, laziness: Laziness): boolean {
  const { parent } = node;
  const usage = usageOf(node);
  if (["looped", "deferred", "advanced", "searched", "discarded"].includes(usage)) return true;
  if (laziness === "iterator") return false;
  // Lists never had the operators of sets.
  if (usage === "operand") return laziness === "view" && parent?.kind === "binary" && /^[-&|^]$/.test(parent.operator);
  if (usage === "indexed")
    return laziness === "range" && !!parent && !isTarget(parent) && parent.children[1]?.kind !== "slice";
  return usage === "sized" || usage === "tested" || usage === "reversed";
}

/** Whether a variable's one read comes right after its assignment, and so runs once and sees the same items. */
function isReadAtOnce(value: Expression, [read, other]: readonly Expression[]): boolean {
  return (
    !!read &&
    !other &&
    read.statement === value.statement.next &&
    read.statement.kind !== "while" &&
    innerScopes(read).length === 0 &&
    usageOf(read) === "looped"
  );
}

/** `containers` are those that the value reads from as it is used. */
export function needsList(value: Expression, laziness: Laziness, containers: readonly Expression[]): boolean {
  const isDisturbed = ({ statement }: Expression): boolean =>
    containers.some((it) => (statement.isBlock && statement.kind !== "for" ? false : changesDuring(statement, it)));
  if (suits(value, laziness)) {
    const isCopied =
      value.parent?.kind === "call" &&
      /^builtins\.(list|tuple|sorted|set|frozenset|dict|len)$/.test(meaning(value.parent.callee) ?? "");
    return !isCopied && isDisturbed(value);
  }
  const reads = localUsesOf(value);
  if (!reads || reads.includes(value)) return true;
  if (laziness === "range") return !reads.every((read) => suits(read, laziness));
  return !isReadAtOnce(value, reads) || reads.some(isDisturbed);
}

const LIST_METHODS = "append extend insert pop remove reverse sort".split(" ");

function raisesWithout(use: Expression, laziness: Laziness): boolean {
  const { parent } = use;
  const usage = usageOf(use);
  if (parent?.kind === "attribute") return LIST_METHODS.includes(parent.name);
  if (usage === "indexed") return laziness !== "range" || (!!parent && isTarget(parent));
  if (usage === "operand") return parent?.kind === "binary" && (parent.operator === "+" || parent.operator === "*");
  return usage === "sized" && laziness === "iterator";
}

/** Whether its function does with a value what Python 3 refuses for anything but a list, so that it can only be Python 2. */
export const failsUnlessList = (value: Expression, laziness: Laziness): boolean =>
  nearbyDestinationsOf(value).some((use) => raisesWithout(use, laziness) && !isUnderHandlerOf(use, "TypeError"));

const EXHAUSTING = /^builtins\.(list|tuple|set|frozenset|dict|sorted|sum|min|max)$/;

/** Whether all its items are taken at once, before any other code runs. */
export function isExhaustedAtOnce(value: Expression): boolean {
  const { parent, statement } = value;
  if (usageOf(value) !== "looped") return false;
  if (parent?.kind !== "call") return parent ? parent.kind === "unary" : statement.kind === "assign";
  return (
    EXHAUSTING.test(meaning(parent.callee) ?? "") || (parent.callee.kind === "attribute" && !meaning(parent.callee))
  );
}
