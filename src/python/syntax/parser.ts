import { LIMITS } from "../lexer/limits.ts";
import { errorAt, type Span } from "../lexer/lines.ts";
import { T, type TokenRange, type Tokens } from "../lexer/tokens.ts";
import { numberNode, stringNode } from "./atoms.ts";
import { comprehensionNode, type PartParser, subscriptNode } from "./brackets.ts";
import type { Dict, Display, Expression } from "./expression.ts";
import { isStarred } from "./expression-queries.ts";
import { makeBinary, makeConditional, makeNode, makeUnary } from "./nodes.ts";
import { parameterNode, readParameters } from "./parameters.ts";
import { type Shape, shapeOf } from "./shape.ts";
import { holdsComprehension, isAtom, type Skeleton, skeletonOf } from "./skeleton.ts";
import type { Statement } from "./statement.ts";

const isExpression = ({ name }: Shape): boolean => name === "VariableName" || name.endsWith("Expression");

const NO_SKELETON: Skeleton = { pieces: [], firsts: [], lasts: [] };

const DISPLAYS: Record<string, Display["kind"]> = {
  TupleExpression: "tuple",
  ArrayExpression: "list",
  SetExpression: "set",
};

/** Builds an expression from the shape that Lezer gave its skeleton, and the real tokens. */
class Builder implements PartParser {
  private readonly tokens: Tokens;

  constructor(
    private readonly statement: Statement,
    private readonly skeleton: Skeleton,
  ) {
    this.tokens = statement.module.tokens;
  }

  root(shape: Shape): Expression {
    return shape.name === "ParenthesizedExpression" ? (this.items(shape.children)[0] as Expression) : this.build(shape);
  }

  expression(from: number, to: number): Expression {
    return parseExpression(this.statement, { from, to });
  }

  item(from: number, to: number): Expression {
    const isStar = from < to && (this.tokens.kind(from) === T.Star || this.tokens.kind(from) === T.DoubleStar);
    if (!isStar) return this.expression(from, to);
    return makeUnary(this.tokens.text(from), this.tokens.start(from), this.expression(from + 1, to));
  }

  private token(shape: Shape): number {
    return this.skeleton.firsts[shape.first] as number;
  }

  private span(first: Shape, last = first): Span {
    return this.tokens.span(this.token(first), this.skeleton.lasts[last.last] as number);
  }

  private build(shape: Shape): Expression {
    const { tokens } = this;
    const parts = shape.children;
    const last = parts[parts.length - 1] as Shape;
    switch (shape.name) {
      case "VariableName":
        return this.atom(this.token(shape), this.skeleton.lasts[shape.last] as number);
      case "MemberExpression":
        return this.attribute(this.build(parts[0] as Shape), this.token(last));
      case "CallExpression":
        return this.trailer(this.build(parts[0] as Shape), this.token(last));
      case "BinaryExpression":
      case "NamedExpression": {
        const words = parts.slice(1, -1);
        const operator = words.map((part) => tokens.text(this.token(part))).join(" ");
        const operatorSpan = this.span(words[0] as Shape, words.at(-1));
        return makeBinary({ operator, operatorSpan }, this.build(parts[0] as Shape), this.build(last));
      }
      case "UnaryExpression":
      case "AwaitExpression":
        return makeUnary(tokens.text(this.token(shape)), this.span(shape).start, this.build(last));
      case "ParenthesizedExpression":
        return this.parenthesized(shape);
      case "ConditionalExpression": {
        const [then, test, otherwise] = this.items(parts) as [Expression, Expression, Expression];
        return makeConditional(then, test, otherwise);
      }
      case "LambdaExpression":
        return this.lambda(shape, this.build(last));
      case "DictionaryExpression":
        return this.dict(shape);
      default:
        return this.display(shape);
    }
  }

  /** The expressions among a node's parts, each with the `*` or `**` that stands before it. */
  private items(parts: readonly Shape[]): Expression[] {
    const items: Expression[] = [];
    for (const [index, part] of parts.entries()) {
      if (!isExpression(part)) continue;
      const before = parts[index - 1];
      const starred = before?.name === "*" || before?.name === "**";
      items.push(starred ? makeUnary(before.name, this.span(before).start, this.build(part)) : this.build(part));
    }
    return items;
  }

  private display(shape: Shape): Expression {
    const kind = DISPLAYS[shape.name];
    if (!kind) throw invalid(this.statement);
    const isBackticked = this.tokens.kind(this.token(shape)) === T.OpenBacktick && shape.first > 0;
    const span = isBackticked ? this.span(shape.children[1] ?? shape, shape.children.at(-2)) : this.span(shape);
    const hasBrackets = shape.first > 0 && !isBackticked;
    const node = makeNode(this.statement, span, this.items(shape.children), { kind, hasBrackets });
    return isBackticked ? this.backticks(shape, node) : node;
  }

  private dict(shape: Shape): Expression {
    const children = this.items(shape.children);
    const entries: Dict["entries"][number][] = [];
    for (let index = 0; index < children.length; index++) {
      const first = children[index] as Expression;
      if (isStarred(first)) entries.push({ key: undefined, value: first.operand });
      else entries.push({ key: first, value: children[++index] as Expression });
    }
    return makeNode(this.statement, this.span(shape), children, { kind: "dict", entries });
  }

  /** A call or a subscript. */
  private trailer(callee: Expression, open: number): Expression {
    const { statement, tokens } = this;
    if (tokens.kind(open) === T.OpenSquare) return subscriptNode(callee, open, this);
    const close = tokens.partner(open);
    const args = holdsComprehension(tokens, open)
      ? [comprehensionNode(statement, open, false, this)]
      : tokens.split(T.Comma, open + 1, close).map((range) => this.argument(range));
    const span = { start: callee.outer.start, end: tokens.end(close) };
    return makeNode(statement, span, [callee, ...args], { kind: "call", callee, args });
  }

  argument({ from, to }: TokenRange): Expression {
    const { statement, tokens } = this;
    if (from >= to || tokens.kind(from + 1) !== T.Assign) return this.item(from, to);
    const value = this.expression(from + 2, to);
    return makeNode(statement, tokens.span(from, to - 1), [value], { kind: "keyword", name: tokens.text(from), value });
  }

  private backticks(shape: Shape, operand: Expression): Expression {
    return makeNode(this.statement, this.span(shape), [operand], { kind: "unary", operator: "`", operand });
  }

  private parenthesized(shape: Shape): Expression {
    const inner = this.items(shape.children)[0] as Expression;
    if (this.tokens.kind(this.token(shape)) === T.OpenBacktick) return this.backticks(shape, inner);
    inner.outer = this.span(shape);
    return inner;
  }

  private lambda(shape: Shape, body: Expression): Expression {
    const list = { from: this.token(shape) + 1, to: (this.skeleton.lasts[shape.first] as number) + 1 };
    const parameters = readParameters(this.tokens, list);
    const signature = parameters.map((it) =>
      parameterNode(this.tokens, it, ({ from, to }) => this.expression(from, to)),
    );
    const children = [...signature.flatMap((it) => it.default ?? []), body];
    return makeNode(this.statement, this.span(shape), children, { kind: "lambda", parameters, signature, body });
  }

  private attribute(object: Expression, token: number): Expression {
    const nameSpan = this.tokens.span(token);
    const fields = { kind: "attribute", object, name: this.tokens.text(token), nameSpan } as const;
    return makeNode(this.statement, { start: object.outer.start, end: nameSpan.end }, [object], fields);
  }

  atom(first: number, last: number): Expression {
    const { statement, tokens } = this;
    switch (tokens.kind(first)) {
      case T.Name: {
        if (last - first > 2 * LIMITS.expressionDepth) throw tooDeep(statement);
        let node = makeNode(statement, tokens.span(first), [], { kind: "name", id: tokens.text(first) });
        for (let token = first + 2; token <= last; token += 2) node = this.attribute(node, token);
        return node;
      }
      case T.String:
      case T.OpenFormat:
        return stringNode(statement, first, last, ({ from, to }) => this.expression(from, to));
      case T.Number:
        return numberNode(statement, first);
      case T.Dot:
        return makeNode(statement, tokens.span(first, last), [], { kind: "ellipsis" });
      case T.Yield: {
        const isFrom = last > first && tokens.kind(first + 1) === T.From;
        const value = last > first ? this.expression(first + (isFrom ? 2 : 1), last + 1) : undefined;
        return makeNode(statement, tokens.span(first, last), value ? [value] : [], { kind: "yield", value, isFrom });
      }
      default:
        return comprehensionNode(statement, first, true, this);
    }
  }
}

export const invalid = ({ module, start }: Statement): Error =>
  errorAt(module.text, start, "this statement is neither Python 2 nor Python 3");

export function tooDeep({ module, start }: Statement): Error {
  return errorAt(module.text, start, `this expression is nested more than ${LIMITS.expressionDepth} deep`);
}

export function parseExpression(statement: Statement, range: TokenRange): Expression {
  const { tokens } = statement.module;
  if (isAtom(tokens, range)) return new Builder(statement, NO_SKELETON).atom(range.from, range.to - 1);
  const skeleton = skeletonOf(tokens, range);
  const shape = range.from < range.to ? shapeOf(skeleton.pieces) : "invalid";
  if (shape === "too deep") throw tooDeep(statement);
  if (shape === "invalid") throw invalid(statement);
  return new Builder(statement, skeleton).root(shape);
}

/** One item of a call or a class header, which may also be `name=value` or `**mapping`. */
export const parseArgument = (statement: Statement, range: TokenRange): Expression =>
  new Builder(statement, NO_SKELETON).argument(range);
