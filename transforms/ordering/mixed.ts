import {
  type Binding,
  type Call,
  contains,
  type Edit,
  type Expression,
  isBuiltin,
  lookup,
  manual,
  receiverOf,
  review,
  wrap,
} from "classport";
import type { Verdict } from "../../src/engine/rules.ts";
import { isVersioned } from "../../src/python/names/guards.ts";
import type { Binary } from "../../src/python/syntax/expression.ts";
import type { SyntaxOf } from "../../src/python/syntax/statement-syntax.ts";
import { nearbyTypeOf } from "../../src/python/types/inference.ts";
import { itemSources, soleOrigin } from "../../src/python/types/origins.ts";
import { mayBe, withoutNone } from "../../src/python/types/type.ts";
import { usageOf } from "../../src/python/types/usage.ts";
import { calledWord } from "../shared/members.ts";
import { hasNoOrdering, keywordOf, type Sorting, unorderable } from "../shared/ordering.ts";

const refusal = (what: string): string => `This can order ${what}, which Python 2 allowed and Python 3 refuses.`;

/** Whether a use tells None from other values. */
function isTest(use: Expression): boolean {
  const { parent } = use;
  if (parent?.kind === "binary") return /^(is|==|!=|<>|and|or)/.test(parent.operator);
  return usageOf(use) === "tested" || (parent?.kind === "call" && isBuiltin(parent.callee, "isinstance"));
}

/** Inference does not follow tests, so None counts only for a value that the code never tests. */
function showsNone(node: Expression): boolean {
  const { module, owner } = node.statement;
  if (isBuiltin(node, "None")) return true;
  if (node.kind === "call")
    return (
      calledWord(node) === "get" &&
      node.args.length === 1 &&
      node.callee.kind === "attribute" &&
      !receiverOf(node.callee.object)?.cls.defines("__getattr__") &&
      nearbyTypeOf(node).builtins.includes("None")
    );
  if (node.kind === "name") {
    const isGivenNone = ({ kind, statement, name }: Binding): boolean =>
      kind === "parameter"
        ? isBuiltin((statement.syntax as SyntaxOf<"def">).parameters.find((it) => it.name === name)?.default, "None")
        : kind === "assign" && statement.owner === owner && isBuiltin(statement.value, "None");
    return lookup(node).some(isGivenNone) && !module.names(node.id, owner).some((it) => guards(it, node));
  }
  // An attribute that starts as None is mostly set before it is used.
  if (node.kind !== "attribute") return false;
  const [assignment, other] = module.assignedAttributes(node.name);
  const isFromOutside = !other && assignment?.statement.value?.kind === "name";
  return isFromOutside && !module.attributes(node.name).some(isTest) && mayBe(nearbyTypeOf(node), "None");
}

/** What the code shows among some values that cannot be ordered. cmp-method reports instances that are sorted. */
function oddAmong(nodes: readonly Expression[]): string | undefined {
  if (nodes[0] && nodes.every(({ kind }) => kind === "tuple"))
    return nodes[0].children
      .map((_, index) => oddAmong(nodes.flatMap(({ children }) => children[index] ?? [])))
      .find(Boolean);
  if (nodes.some(showsNone)) return "None";
  const types = nodes
    .map((it) => withoutNone(nearbyTypeOf(it)))
    .filter((it) => it.certainty !== "partial" && it.builtins.length === 1 && it.instances.length === 0);
  return unorderable(types);
}

export function mixedItems({ call, items, key }: Sorting): Verdict {
  const odd = isVersioned(call) ? undefined : oddAmong(key ? (key.kind === "lambda" ? [key.body] : []) : items);
  return (odd && manual(call, `${refusal(odd)} Give it a key that puts them in order.`)) || undefined;
}

export function mixedExtremes(call: Call): Verdict {
  const values = call.args.filter(({ kind }) => kind !== "keyword");
  return mixedItems({
    call,
    items: values.length === 1 ? itemSources(values[0] as Expression).values : values,
    key: keywordOf(call, "key"),
  });
}

/** None was less than everything. */
function guardedAgainstNone(node: Binary): Edit {
  const { left, right, operator } = node;
  const maybe = [left, right].filter(showsNone);
  if (
    maybe.length !== 1 ||
    maybe[0]?.kind !== "name" ||
    isBuiltin(maybe[0], "None") ||
    node.isChained ||
    (node.parent?.kind === "binary" && node.parent.isChained)
  )
    return undefined;
  const isTrueForNone = operator.startsWith("<") === (maybe[0] === left);
  return wrap(node, `${maybe[0].id} is ${isTrueForNone ? "None or" : "not None and"} `, "");
}

export function mixedComparison(node: Binary): Verdict {
  const sides = [node.isChained ? (node.left as Binary).right : node.left, node.right];
  const mayBeUnlike =
    sides.some((it) => ["string", "list", "tuple", "dict"].includes(it.kind)) ||
    (sides.some(({ kind }) => kind === "number") &&
      sides.some((it) => it.kind === "name" && ["call", "string"].includes(soleOrigin(it).kind)));
  const odd = sides.some(showsNone) ? "None" : mayBeUnlike ? oddAmong(sides) : undefined;
  const isPlain = (side: Expression): boolean => {
    const receiver = receiverOf(side);
    return receiver?.kind === "instance" && hasNoOrdering(receiver.cls);
  };
  const plain =
    sides.every(({ kind }) => kind === "name" || kind === "call") &&
    sides.every(isPlain) &&
    "objects without an ordering";
  if (!(odd || plain) || isVersioned(node)) return undefined;
  const edit = odd === "None" && guardedAgainstNone(node);
  const message = refusal((odd || plain) as string);
  return edit
    ? review(node.operatorSpan, `${message} The edit keeps None below everything else.`, edit)
    : manual(node.operatorSpan, message);
}

/** Whether a test can keep None from a use: it comes earlier, or stands before it in an `and` or `or` that stops there. */
function guards(test: Expression, use: Expression): boolean {
  if (!isTest(test)) return false;
  if (test.statement !== use.statement)
    return test.start < use.start || (test.statement.parent?.kind === "while" && contains(test.statement.parent, use));
  const operators = new Set<string>();
  let at = test.parent;
  for (; at && !contains(at, use); at = at.parent)
    if (at.kind === "binary" && /^(and|or)$/.test(at.operator)) operators.add(at.operator);
  // In `x is not None and a or b`, the `b` is just what None comes to.
  return at?.kind !== "binary" || at.operator !== "or" || !operators.has("and");
}
