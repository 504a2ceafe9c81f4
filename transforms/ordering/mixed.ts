import {
  type Binding,
  type Call,
  code,
  contains,
  dottedName,
  type Edit,
  type Expression,
  type Finding,
  isBuiltin,
  isName,
  isTarget,
  joined,
  lookup,
  manual,
  methodOfSelf,
  type Name,
  receiverOf,
  replace,
  review,
  type Statement,
  textOf,
  wrap,
} from "classport";
import {
  type Binary,
  isVersioned,
  itemSources,
  mayBe,
  namesakesOf,
  nearbyTypeOf,
  type SyntaxOf,
  soleOrigin,
  usageOf,
  type Verdict,
  withoutNone,
} from "classport/internal";
import { calledWord, unusedName } from "../shared/members.ts";
import { hasNoOrdering, keywordOf, type Sorting, unorderable } from "../shared/ordering.ts";

const refusal = (what: string): string => `This can order ${what}, which Python 2 allowed and Python 3 refuses.`;

/** Whether a use tells None from other values. */
function isTest(use: Expression): boolean {
  const { parent } = use;
  if (parent?.kind === "binary") return /^(is|==|!=|<>|and|or)/.test(parent.operator);
  return usageOf(use) === "tested" || (parent?.kind === "call" && isBuiltin(parent.callee, "isinstance"));
}

/** An attribute that is None until later in the very function that reads it, as one that holds the previous key is. */
function startsAsNone(attribute: Expression | undefined): boolean {
  if (attribute?.kind !== "attribute" || !methodOfSelf(attribute.object)) return false;
  const uses = namesakesOf(attribute);
  const assignments = uses.filter(isTarget).map(({ statement }) => statement);
  const others = assignments.filter(({ value }) => !isBuiltin(value, "None"));
  const isLater = ({ owner, start }: Statement): boolean =>
    owner === attribute.statement.owner && start > attribute.start;
  return others.length > 0 && others.length < assignments.length && others.every(isLater) && !uses.some(isTest);
}

/** Whether the very next statement, or the next branch, asks if a parameter is None: then the comparison gets None too. */
function isTestedLater(node: Name): boolean {
  const { statement } = node;
  const test = statement.kind.endsWith("if") && statement.next?.kind.endsWith("if") ? statement.next.value : undefined;
  const isNoneTest = test?.kind === "binary" && /^(is|==)$/.test(test.operator) && isBuiltin(test.right, "None");
  return (
    isNoneTest && isName(test.left, node.id) && lookup(test.left as Name).every(({ kind }) => kind === "parameter")
  );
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
        : kind === "assign" &&
          statement.owner === owner &&
          (isBuiltin(statement.value, "None") || startsAsNone(statement.value));
    return (
      (lookup(node).some(isGivenNone) || isTestedLater(node)) &&
      !module.names(node.id, owner).some((it) => guards(it, node))
    );
  }
  // An attribute that starts as None is mostly set before it is used.
  if (node.kind !== "attribute") return false;
  if (startsAsNone(node)) return true;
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
  if (nodes.length < 2) return undefined;
  const types = nodes
    .map((it) => withoutNone(nearbyTypeOf(it)))
    .filter((it) => it.certainty !== "partial" && it.builtins.length === 1 && it.instances.length === 0);
  return unorderable(types);
}

export function mixedItems({ call, items, key }: Sorting): Verdict {
  const odd = isVersioned(call) ? undefined : oddAmong(key ? (key.kind === "lambda" ? [key.body] : []) : items);
  return (odd && manual(call, `${refusal(odd)} Give it a key that puts them in order.`)) || undefined;
}

/** Whether the result is assigned, and the next statement asks if it is None. */
function isResultTestedForNone({ parent, statement }: Call): boolean {
  const [target] = parent ? [] : statement.targets;
  const test = statement.next?.kind === "if" ? statement.next.value : undefined;
  const isNoneTest = test?.kind === "binary" && test.operator.startsWith("is") && isBuiltin(test.right, "None");
  return isNoneTest && !!target && textOf(test.left) === textOf(target);
}

function extremeWithNone(call: Call, values: readonly Expression[]): Finding {
  const all = code`(${joined(
    values.map((it) => textOf(it)),
    ", ",
  )})`;
  const item = unusedName(call.statement, "item");
  const edit = isBuiltin(call.callee, "max")
    ? replace(call, code`${call.callee}((${item} for ${item} in ${all} if ${item} is not None), default=None)`)
    : wrap(call, `None if ${values.map((it) => `${textOf(it)} is None`).join(" or ")} else `, "");
  return review(call, `${refusal("None")} The edit keeps None below everything else.`, edit);
}

export function mixedExtremes(call: Call): Verdict {
  const values = call.args.filter(({ kind }) => kind !== "keyword");
  const arePlain = values.length > 1 && call.args.every((it) => dottedName(it) && !isBuiltin(it, "None"));
  if (arePlain && !isVersioned(call) && (values.some(showsNone) || isResultTestedForNone(call)))
    return extremeWithNone(call, values);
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
  const isRange =
    node.parent?.kind === "binary" && node.parent.isChained && node.parent.left === node && !node.isChained;
  // `low <= None` was false, whatever follows.
  if (isRange && maybe[0] === right && right.kind === "name" && operator.startsWith("<"))
    return wrap(node.parent as Binary, `${right.id} is not None and `, "");
  if (
    maybe.length !== 1 ||
    !maybe[0] ||
    (maybe[0].kind !== "name" && !startsAsNone(maybe[0])) ||
    isBuiltin(maybe[0], "None") ||
    node.isChained ||
    (node.parent?.kind === "binary" && node.parent.isChained)
  )
    return undefined;
  const isTrueForNone = operator.startsWith("<") === (maybe[0] === left);
  return wrap(node, `${textOf(maybe[0])} is ${isTrueForNone ? "None or" : "not None and"} `, "");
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
  if (odd === "None" && node.isChained && showsNone(sides[0] as Expression) && guardedAgainstNone(node.left as Binary))
    return undefined;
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
