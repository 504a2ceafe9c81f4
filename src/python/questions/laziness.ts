import { BUDGET } from "../flow/budget.ts";
import { functionsCalledBy, localUsesOf, nearbyDestinationsOf } from "../flow/questions.ts";
import { usageOf } from "../flow/usage.ts";
import { callsIn } from "../names/footprint.ts";
import { isUnderHandlerOf } from "../names/guards.ts";
import { lookup } from "../names/lookup.ts";
import { meaning, resolve } from "../names/values.ts";
import type { Call, Expression } from "../syntax/expression.ts";
import { innerScopes, isName, isTarget, textOf } from "../syntax/expression-queries.ts";
import type { Statement } from "../syntax/statement.ts";
import { methodOfSelf } from "../types/methods.ts";

// Whether code can do with what Python 3 gives in place of a list.

export type Laziness = "view" | "range" | "iterator";

export const MUTATORS = new Set(
  "pop popitem clear update setdefault append extend insert remove sort reverse add discard __delitem__ __setitem__".split(
    " ",
  ),
);

const sameExpressions = (node: Expression, within: Statement): Expression[] => {
  const { module } = node.statement;
  const found =
    node.kind === "name"
      ? module.names(node.id, within)
      : node.kind === "attribute"
        ? module.attributes(node.name, within)
        : [];
  return found.filter((it) => it !== node && textOf(it) === textOf(node));
};

/** Storing under the key that the loop is at adds no entry. */
function changes(use: Expression, loopKey: string | undefined): boolean {
  const { parent, statement } = use;
  if (parent?.kind === "attribute") return MUTATORS.has(parent.name);
  if (parent?.kind === "subscript" && parent.object === use)
    return (
      isTarget(parent) &&
      (statement.kind === "del" || (statement.kind !== "update" && !isName(parent.indices[0], loopKey)))
    );
  const isHandedOn = parent?.kind === "call" && parent.callee !== use && use.kind === "name" && !methodOfSelf(use);
  return isHandedOn && loopKey !== undefined && resolve(parent.callee)?.kind !== "external";
}

/** The functions of the module, and methods of `self`, that some code calls at any depth. */
function calledFrom(region: Statement): Statement[] {
  const reached = new Set([region]);
  for (const caller of reached) {
    if (reached.size > BUDGET.files) break;
    const isNear = ({ callee }: Call): boolean =>
      callee.kind === "name" || (callee.kind === "attribute" && !!methodOfSelf(callee.object));
    for (const definition of [caller, ...caller.ownStatements]
      .flatMap(callsIn)
      .filter(isNear)
      .flatMap(functionsCalledBy))
      if (definition.module === region.module) reached.add(definition);
  }
  return [...reached].slice(1);
}

/** Namespaces change through code that does not name them. */
function isLiveNamespace(container: Expression, region: Statement): boolean {
  const name = meaning(container.kind === "call" ? container.callee : container) ?? "";
  if (["sys.modules", "builtins.globals", "builtins.locals"].includes(name))
    return region.kind === "for" || name === "sys.modules";
  const isAttributes = name === "builtins.vars" || (container.kind === "attribute" && container.name === "__dict__");
  return isAttributes && (region.mentions("setattr") || region.mentions("delattr") || !region.owner);
}

/** Whether a container may change while a statement goes through it. */
export function changesDuring(region: Statement, container: Expression): boolean {
  if (isLiveNamespace(container, region)) return true;
  const [target] = region.kind === "for" ? region.targets : [];
  const key = target?.kind === "tuple" ? target.children[0] : target;
  const loopKey = key?.kind === "name" ? key.id : undefined;
  if (sameExpressions(container, region).some((use) => changes(use, loopKey))) return true;
  const isShared =
    container.kind === "attribute" ||
    methodOfSelf(container) ||
    (container.kind === "name" && lookup(container).some((it) => !it.statement.owner && it.kind !== "parameter"));
  return (
    !!isShared && calledFrom(region).some((it) => sameExpressions(container, it).some((use) => changes(use, undefined)))
  );
}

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
