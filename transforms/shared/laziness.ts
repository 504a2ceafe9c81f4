import type { Call, Expression, Verdict } from "classport";
import { amend } from "../../src/engine/reports.ts";
import { changesDuring } from "../../src/python/analysis/effects.ts";
import { localUsesOf, nearbyDestinationsOf, nearbyTypeOf } from "../../src/python/flow/queries.ts";
import { STRINGS } from "../../src/python/flow/type.ts";
import { usageOf } from "../../src/python/flow/usage.ts";
import { EXHAUSTS, HANDS_ITEMS_ON, LIST_METHODS } from "../../src/python/library/traits.ts";
import { isUnderHandlerOf } from "../../src/python/names/guards.ts";
import { meaning } from "../../src/python/names/values.ts";
import { innerScopes, isTarget } from "../../src/python/syntax/expression-queries.ts";
import type { Form } from "../../src/versions/forms.ts";

// Whether code can do with what Python 3 gives in place of a list.

export type Laziness = "view" | "range" | "iterator";

function suits(node: Expression, laziness: Laziness): boolean {
  const { parent } = node;
  const usage = usageOf(node);
  if (["looped", "deferred", "advanced", "searched", "discarded"].includes(usage)) return true;
  if (laziness === "iterator") return false;
  // Lists never had the operators of sets.
  if (usage === "operand")
    return laziness === "view" && parent?.kind === "binary" && ["-", "&", "|", "^"].includes(parent.operator);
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

/** Whether a generator expression or an iterator takes the items only after the statement has ended. */
function outlivesStatement(value: Expression): boolean {
  let consumer = value;
  while (usageOf(consumer) === "deferred" && consumer.parent) consumer = consumer.parent;
  return consumer !== value && usageOf(consumer) !== "advanced";
}

/** No other code has these, or can change them. */
const isImmutable = (node: Expression): boolean =>
  ["list", "tuple", "string", "comprehension", "call"].includes(node.kind) ||
  nearbyTypeOf(node).isLikely("tuple", "xrange", ...STRINGS);

/** `containers` are what the value reads from as it is used. Where a search for changes to them gives up, it needs one. */
export function needsList(value: Expression, laziness: Laziness, containers: readonly Expression[]): boolean {
  const isDisturbed = ({ statement }: Expression): boolean =>
    (statement.kind === "for" || !statement.isBlock) &&
    containers.some((it) => changesDuring(statement, it).kind !== "no");
  if (suits(value, laziness)) {
    if (outlivesStatement(value)) return !containers.every(isImmutable);
    const isCopied = value.parent?.kind === "call" && EXHAUSTS.has(meaning(value.parent.callee) ?? "");
    return !isCopied && usageOf(value) !== "sized" && isDisturbed(value);
  }
  const reads = localUsesOf(value);
  if (!reads || reads.includes(value)) return true;
  if (laziness === "range") return !reads.every((read) => suits(read, laziness));
  return !isReadAtOnce(value, reads) || reads.some(isDisturbed);
}

function raisesWithout(use: Expression, laziness: Laziness): boolean {
  const { parent } = use;
  const usage = usageOf(use);
  if (parent?.kind === "attribute") return LIST_METHODS.has(parent.name);
  if (usage === "indexed") return laziness !== "range" || (!!parent && isTarget(parent));
  if (usage === "operand") return parent?.kind === "binary" && (parent.operator === "+" || parent.operator === "*");
  return usage === "sized" && laziness === "iterator";
}

/** Whether its function does with a value what Python 3 refuses for anything but a list, so that it can only be Python 2. */
const failsUnlessList = (value: Expression, laziness: Laziness): boolean =>
  nearbyDestinationsOf(value).some((use) => raisesWithout(use, laziness) && !isUnderHandlerOf(use, "TypeError"));

/** Whether all its items are taken at once, before any other code runs. */
export function isExhaustedAtOnce(value: Expression): boolean {
  const { parent, statement } = value;
  if (usageOf(value) !== "looped") return false;
  if (parent?.kind === "call" && HANDS_ITEMS_ON.has(meaning(parent.callee) ?? "")) return isExhaustedAtOnce(parent);
  if (parent?.kind !== "call") return parent ? parent.kind === "unary" : statement.kind === "assign";
  return EXHAUSTS.has(meaning(parent.callee) ?? "") || (parent.callee.kind === "attribute" && !meaning(parent.callee));
}

/** The report on a call that gave a list. Unless Python 3 would raise there, the code is valid on both. */
export const forList = (call: Call, laziness: Laziness, form: Form, verdict: Verdict): Verdict =>
  verdict && (failsUnlessList(call, laziness) ? verdict : amend(verdict, { form }));
