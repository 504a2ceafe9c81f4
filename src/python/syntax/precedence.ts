import type { Binary, Expression } from "./expression.ts";
import { isBareTuple } from "./expression-queries.ts";

/** How tightly each form binds, loosest first. */
export enum Precedence {
  /** Also a generator without parentheses of its own. */
  Yield,
  Tuple,
  Walrus,
  Lambda,
  Conditional,
  Or,
  And,
  Not,
  Comparison,
  BitOr,
  BitXor,
  BitAnd,
  Shift,
  Sum,
  Product,
  Sign,
  Power,
  Await,
  /** `1.real` would begin a float. */
  Integer,
  Atom,
}

const OPERATORS = new Map(
  Object.entries({
    ":=": Precedence.Walrus,
    or: Precedence.Or,
    and: Precedence.And,
    "==,!=,<>,<,<=,>,>=,in,not in,is,is not": Precedence.Comparison,
    "|": Precedence.BitOr,
    "^": Precedence.BitXor,
    "&": Precedence.BitAnd,
    "<<,>>": Precedence.Shift,
    "+,-": Precedence.Sum,
    "*,/,//,%,@": Precedence.Product,
    "**": Precedence.Power,
  }).flatMap(([operators, level]) => operators.split(",").map((operator) => [operator, level] as const)),
);

const PREFIXES: Record<string, Precedence> = {
  not: Precedence.Not,
  await: Precedence.Await,
  "`": Precedence.Atom,
  // A starred item stands wherever an item may, and never takes parentheses.
  "*": Precedence.Atom,
  "**": Precedence.Atom,
};

export const binaryPrecedence = (operator: string): Precedence => OPERATORS.get(operator) as Precedence;
export const unaryPrecedence = (operator: string): Precedence => PREFIXES[operator] ?? Precedence.Sign;
export const isComparison = (operator: string): boolean => OPERATORS.get(operator) === Precedence.Comparison;

/** Without any parentheses that group it. */
export function precedenceOf(node: Expression): Precedence {
  switch (node.kind) {
    case "binary":
      return binaryPrecedence(node.operator);
    case "unary":
      return unaryPrecedence(node.operator);
    case "conditional":
      return Precedence.Conditional;
    case "lambda":
      return Precedence.Lambda;
    case "yield":
      return Precedence.Yield;
    case "tuple":
      return node.hasBrackets ? Precedence.Atom : Precedence.Tuple;
    case "comprehension":
      return node.hasBrackets ? Precedence.Atom : Precedence.Yield;
    case "number":
      return node.form === "int" ? Precedence.Integer : Precedence.Atom;
    default:
      return Precedence.Atom;
  }
}

function requiredByStatement(node: Expression): Precedence {
  switch (node.statement.kind) {
    case "expression":
    case "assign":
    case "update":
      return Precedence.Yield;
    case "return":
    case "for":
    case "del":
    case "match":
      return Precedence.Tuple;
    case "print":
      return isBareTuple(node) ? Precedence.Tuple : Precedence.Lambda;
    case "if":
    case "elif":
    case "while":
      return Precedence.Walrus;
    case "exec":
      return node.statement.value === node ? Precedence.BitOr : Precedence.Lambda;
    default:
      return Precedence.Lambda;
  }
}

function requiredByOperator(node: Expression, { operator, left, isChained }: Binary): Precedence {
  const own = binaryPrecedence(operator);
  if (own === Precedence.Power) return node === left ? Precedence.Await : Precedence.Sign;
  if (own === Precedence.Walrus) return Precedence.Lambda;
  if (own === Precedence.Comparison) return node === left && isChained ? own : own + 1;
  return node === left || own === Precedence.And || own === Precedence.Or ? own : own + 1;
}

/** The loosest form that can stand in the place of an expression and of any parentheses that group it. */
export function requiredAt(node: Expression): Precedence {
  const { parent } = node;

  switch (parent?.kind) {
    case undefined:
      return requiredByStatement(node);
    case "binary":
      return requiredByOperator(node, parent);
    case "unary":
      if (parent.operator === "`") return Precedence.Tuple;
      if (parent.operator.startsWith("*")) return parent.parent?.kind === "call" ? Precedence.Lambda : Precedence.BitOr;
      return parent.operator === "await" ? Precedence.Integer : unaryPrecedence(parent.operator);
    case "attribute":
      return Precedence.Atom;
    case "call":
      return parent.callee === node ? Precedence.Integer : Precedence.Walrus;
    case "subscript":
      if (parent.object === node) return Precedence.Integer;
      return parent.isTuple ? Precedence.Lambda : Precedence.Tuple;
    case "conditional":
      return parent.branches[1] === node ? Precedence.Lambda : Precedence.Or;
    case "comprehension":
      if (parent.clauses.some(({ target }) => target === node)) return Precedence.Tuple;
      return node === parent.element || node === parent.value ? Precedence.Lambda : Precedence.Or;
    case "yield":
      return parent.isFrom ? Precedence.Lambda : Precedence.Tuple;
    case "string":
      return Precedence.Conditional;
    default:
      return Precedence.Lambda;
  }
}

/** Whether an expression needs parentheses to stand in the place of another. */
export function needsParentheses(node: Expression, place: Expression): boolean {
  const { parent } = place;
  const isSoleArgument = parent?.kind === "call" && parent.args.length === 1 && parent.args[0] === place;
  if (node.kind === "comprehension" && !node.hasBrackets) return !isSoleArgument;
  return precedenceOf(node) < requiredAt(place);
}
