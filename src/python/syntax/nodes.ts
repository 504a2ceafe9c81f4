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
