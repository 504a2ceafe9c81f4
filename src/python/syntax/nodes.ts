import type { Span } from "../lexer/lines.ts";
import type { Binary, Expression } from "./expression.ts";
import { isBare } from "./expression-queries.ts";
import { binaryPrecedence, isComparison, type Precedence, unaryPrecedence } from "./precedence.ts";
import type { Statement } from "./statement.ts";

type Shared = "start" | "end" | "outer" | "parent" | "statement" | "children";
type OwnFields<Node = Expression> = Node extends Expression ? Omit<Node, Shared> : never;

/** V8 keeps the fields of a class's instance inside it, and would keep those added to a literal in a second object. */
class SharedFields {
  declare start: number;
  declare end: number;
  declare parent: Expression | undefined;
  declare outer: Span;
  declare statement: Statement;
  declare children: readonly Expression[];

  constructor(statement: Statement, span: Span, children: readonly Expression[]) {
    this.start = span.start;
    this.end = span.end;
    this.outer = span;
    this.parent = undefined;
    this.statement = statement;
    this.children = children;
  }
}

// Nine nodes in ten are of these kinds, and a literal is made much quicker than by `makeNode`.

const NO_CHILDREN: readonly Expression[] = [];

export function makeName(statement: Statement, outer: Span, id: string): Expression {
  const { start, end } = outer;
  return {
    start,
    end,
    outer,
    parent: undefined,
    statement,
    children: NO_CHILDREN,
    kind: "name",
    id,
    knownBindings: undefined,
  };
}

export function makeAttribute(object: Expression, name: string, nameSpan: Span): Expression {
  const { statement } = object;
  const start = object.outer.start;
  const { end } = nameSpan;
  const outer = { start, end };
  const children = [object];
  return adopting({
    start,
    end,
    outer,
    parent: undefined,
    statement,
    children,
    kind: "attribute",
    object,
    name,
    nameSpan,
  });
}

export function makeCall(callee: Expression, args: readonly Expression[], end: number): Expression {
  const { statement } = callee;
  const start = callee.outer.start;
  const outer = { start, end };
  const children = [callee, ...args];
  return adopting({ start, end, outer, parent: undefined, statement, children, kind: "call", callee, args });
}

function adopting(node: Expression): Expression {
  for (const child of node.children) child.parent = node;
  return node;
}

export function makeNode(
  statement: Statement,
  span: Span,
  children: readonly Expression[],
  fields: OwnFields,
): Expression {
  const node = Object.assign(new SharedFields(statement, span, children), fields);
  for (const child of children) child.parent = node as Expression;
  return node as Expression;
}

// Lezer lets a prefix such as `not` or `await` take all that follows it. These two give Python's grouping.

export function makeUnary(operator: string, start: number, operand: Expression): Expression {
  const isPrefix = operator !== "*" && operator !== "**";
  if (isPrefix && isLooser(operand, unaryPrecedence(operator))) {
    return makeBinary(operand, makeUnary(operator, start, operand.left), operand.right);
  }
  return makeNode(operand.statement, { start, end: operand.outer.end }, [operand], {
    kind: "unary",
    operator,
    operand,
  });
}

const isLooser = (node: Expression, than: Precedence): node is Binary =>
  node.kind === "binary" && isBare(node) && binaryPrecedence(node.operator) < than;

export function makeBinary(
  sign: Pick<Binary, "operator" | "operatorSpan">,
  left: Expression,
  right: Expression,
): Expression {
  const { operator, operatorSpan } = sign;
  // Only `**` groups to the right.
  if (isLooser(right, binaryPrecedence(operator) + (operator === "**" || operator === ":=" ? 0 : 1)))
    return makeBinary(right, makeBinary(sign, left, right.left), right.right);
  const isChained = isComparison(operator) && left.kind === "binary" && isBare(left) && isComparison(left.operator);
  const span = { start: left.outer.start, end: right.outer.end };
  return makeNode(left.statement, span, [left, right], {
    kind: "binary",
    operator,
    operatorSpan,
    left,
    right,
    isChained,
  });
}

export function makeConditional(then: Expression, test: Expression, otherwise: Expression): Expression {
  const span = { start: then.outer.start, end: otherwise.outer.end };
  return makeNode(test.statement, span, [then, test, otherwise], {
    kind: "conditional",
    test,
    branches: [then, otherwise],
  });
}
