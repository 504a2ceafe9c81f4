import type { Span } from "./lines.ts";
import type { Parameter } from "./parameters.ts";
import type { Statement } from "./statement.ts";

interface Node extends Span {
  /** The span with the parentheses that stand around the expression. */
  outer: Span;
  parent: Expression | undefined;
  readonly statement: Statement;
  readonly children: readonly Expression[];
}

export interface Name extends Node {
  readonly kind: "name";
  readonly id: string;
}
export interface Attribute extends Node {
  readonly kind: "attribute";
  readonly object: Expression;
  readonly name: string;
  readonly nameSpan: Span;
}
export interface Call extends Node {
  readonly kind: "call";
  readonly callee: Expression;
  readonly args: readonly Expression[];
}
export interface Keyword extends Node {
  readonly kind: "keyword";
  readonly name: string;
  readonly value: Expression;
}
export interface Subscript extends Node {
  readonly kind: "subscript";
  readonly object: Expression;
}
/** Adjacent strings are one node. The children of an f-string are its fields. */
export interface StringLiteral extends Node {
  readonly kind: "string";
  readonly form: "text" | "bytes" | "format";
  /** What stands between the quotes, escapes as they are written. */
  readonly content: string;
}
/** Also `*x`, `**x`, `await x` and backticks. */
export interface Unary extends Node {
  readonly kind: "unary";
  readonly operator: string;
  readonly operand: Expression;
}
/** Also comparisons, `and`, `or` and `:=`. */
export interface Binary extends Node {
  readonly kind: "binary";
  readonly operator: string;
  readonly left: Expression;
  readonly right: Expression;
}
export interface Conditional extends Node {
  readonly kind: "conditional";
  readonly test: Expression;
  readonly branches: readonly Expression[];
}
export interface Lambda extends Node {
  readonly kind: "lambda";
  readonly parameters: readonly Parameter[];
  readonly body: Expression;
}
export interface Comprehension extends Node {
  readonly kind: "comprehension";
  readonly form: "list" | "generator" | "braces";
  readonly targets: readonly Expression[];
  /** The one part that is evaluated in the scope around the comprehension. */
  readonly firstIterable: Expression;
}
export interface Plain extends Node {
  readonly kind: "number" | "ellipsis" | "tuple" | "list" | "set" | "dict" | "slice" | "yield";
}

export type Expression =
  | Name
  | Attribute
  | Call
  | Keyword
  | Subscript
  | StringLiteral
  | Unary
  | Binary
  | Conditional
  | Lambda
  | Comprehension
  | Plain;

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
  if (parent?.kind === "comprehension") return parent.targets.includes(at);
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
