import type { Expression } from "./expression.ts";
import type { Span } from "./lines.ts";
import type { Statement } from "./statement.ts";

type Shared = "start" | "end" | "outer" | "parent" | "statement" | "children";
type OwnFields<Node = Expression> = Node extends Expression ? Omit<Node, Shared> : never;

export function makeNode(
  statement: Statement,
  { start, end }: Span,
  children: readonly Expression[],
  fields: OwnFields,
): Expression {
  const node = Object.assign(fields, { start, end, outer: { start, end }, parent: undefined, statement, children });
  for (const child of children) child.parent = node as Expression;
  return node as Expression;
}

export const spanOver = (first: Expression, last: Expression): Span => ({
  start: first.outer.start,
  end: last.outer.end,
});

const isBare = (node: Expression): boolean => node.outer.start === node.start;

const LOOSE_OPERATORS: Record<string, number> = { ":=": 0, ",": 0, or: 1, and: 2, not: 3, await: 5 };
const strength = (operator: string): number => LOOSE_OPERATORS[operator] ?? 4;

// Lezer lets `not` and `await` take all that follows them. These two constructors give Python's grouping.

export function makeUnary(operator: string, start: number, operand: Expression): Expression {
  const regroups = (operator === "not" || operator === "await") && operand.kind === "binary" && isBare(operand);
  if (regroups && strength(operand.operator) < strength(operator)) {
    return makeBinary(operand.operator, makeUnary(operator, start, operand.left), operand.right);
  }
  return makeNode(operand.statement, { start, end: operand.outer.end }, [operand], {
    kind: "unary",
    operator,
    operand,
  });
}

export function makeBinary(operator: string, left: Expression, right: Expression): Expression {
  if (right.kind === "binary" && isBare(right) && strength(right.operator) < strength(operator)) {
    return makeBinary(right.operator, makeBinary(operator, left, right.left), right.right);
  }
  const span = spanOver(left, right);
  if (operator !== ",") return makeNode(left.statement, span, [left, right], { kind: "binary", operator, left, right });
  const earlier = left.kind === "tuple" && !"([".includes(left.statement.module.text[left.start] as string);
  return makeNode(left.statement, span, [...(earlier ? left.children : [left]), right], { kind: "tuple" });
}
