import type { Call, Comprehension, Expression, Lambda, MethodCall, Name, Unary } from "./expression.ts";

/** An expression and all that it holds, in source order. */
export function descendants(root: Expression): Expression[] {
  const found: Expression[] = [];
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    found.push(node);
    for (let index = node.children.length - 1; index >= 0; index--) pending.push(node.children[index] as Expression);
  }
  return found;
}

export const namesIn = (root: Expression): Name[] => descendants(root).filter((node) => node.kind === "name");

export const textOf = (node: Expression): string => node.statement.module.text.slice(node.start, node.end);

/** `["a", "b"]` for `a.b`; nothing for any other kind of expression. */
export function dottedName(node: Expression): string[] | undefined {
  const names: string[] = [];
  let at = node;
  for (; at.kind === "attribute"; at = at.object) names.push(at.name);
  return at.kind === "name" ? [at.id, ...names.reverse()] : undefined;
}

/** The call that calls this expression. */
export const callOf = (node: Expression): Call | undefined =>
  node.parent?.kind === "call" && node.parent.callee === node ? node.parent : undefined;

export const isStarred = (node: Expression): node is Unary =>
  node.kind === "unary" && (node.operator === "*" || node.operator === "**");

/** A call's arguments, when all are positional and written out. */
export const plainArguments = (call: Call): readonly Expression[] | undefined =>
  call.args.some((argument) => argument.kind === "keyword" || isStarred(argument)) ? undefined : call.args;

export const isName = (node: Expression | undefined, id: string | undefined): boolean =>
  node?.kind === "name" && node.id === id;

/** Whether the expression is assigned to or deleted, and not read. */
export function isTarget(node: Expression): boolean {
  let at = node;
  while (at.parent && (at.parent.kind === "tuple" || at.parent.kind === "list" || isStarred(at.parent))) at = at.parent;
  const { parent } = at;
  if (parent?.kind === "comprehension") return parent.clauses.some(({ target }) => target === at);
  if (parent?.kind === "binary") return parent.operator === ":=" && parent.left === at;
  return !parent && at.statement.assignsTo(at);
}

/** The lambdas and comprehensions whose own scope holds an expression, innermost first. */
export function innerScopes(node: Expression): (Lambda | Comprehension)[] {
  const scopes: (Lambda | Comprehension)[] = [];
  for (let at = node; at.parent; at = at.parent) {
    const { parent } = at;
    if (
      parent.kind === "lambda" ? parent.body === at : parent.kind === "comprehension" && parent.firstIterable !== at
    ) {
      scopes.push(parent as Lambda | Comprehension);
    }
  }
  return scopes;
}

/** Whether no parentheses group it. */
export const isBare = (node: Expression): boolean => node.outer.start === node.start;

export const isBareTuple = (node: Expression): boolean => node.kind === "tuple" && !node.hasBrackets;

/** The items of a bare tuple, or else the expression itself. */
export const itemsOfBareTuple = (node: Expression): readonly Expression[] =>
  isBareTuple(node) ? node.children : [node];

/** The argument that a call passes for a parameter, by its position or by its name. */
export function argumentFor({ args }: Call, position: number, name?: string): Expression | undefined {
  const keyword = args.find((it) => it.kind === "keyword" && it.name === name);
  if (keyword?.kind === "keyword") return keyword.value;
  const leading = args.slice(0, position + 1);
  return leading.some((it) => it.kind === "keyword" || isStarred(it)) ? undefined : leading[position];
}

/** The call of a method of a value. */
export const methodCallOn = ({ parent }: Expression): MethodCall | undefined =>
  parent?.kind === "attribute" ? (callOf(parent) as MethodCall | undefined) : undefined;

/** Whether it is read. The target of `+=` is. */
export const isRead = (node: Expression): boolean => node.statement.kind === "update" || !isTarget(node);

/** The other items of the display in which a node is an item or a key. */
export function siblingsOf(node: Expression): readonly Expression[] {
  const { parent } = node;
  const isItem = parent?.kind === "tuple" || parent?.kind === "list" || parent?.kind === "set";
  const items =
    parent?.kind === "dict" ? parent.entries.flatMap(({ key }) => key ?? []) : isItem ? parent.children : [];
  return items.includes(node) ? items.filter((it) => it !== node) : [];
}

/** The last word of what a call calls, whatever that means: `object` in `mock.patch.object(...)`. */
export const calledWord = ({ callee }: Call): string =>
  callee.kind === "attribute" ? callee.name : callee.kind === "name" ? callee.id : "";
