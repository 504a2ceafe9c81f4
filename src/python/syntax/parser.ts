import { errorAt, type Span } from "../lexer/lines.ts";
import { T, type TokenRange, type Tokens } from "../lexer/tokens.ts";
import { LIMITS } from "../limits.ts";
import { numberNode, stringNode } from "./atoms.ts";
import { argumentNode, bracketNode, callNode, type PartParser, subscriptNode, tupleNode } from "./brackets.ts";
import type { Expression } from "./expression.ts";
import { makeAttribute, makeBinary, makeConditional, makeName, makeNode, makeUnary } from "./nodes.ts";
import { parameterNode, readParameters } from "./parameters.ts";
import { type Shape, shapeOf } from "./shape.ts";
import { atomEnd, operandEnd, type Skeleton, skeletonOf } from "./skeleton.ts";
import type { Statement } from "./statement.ts";

/** Builds a statement's expressions from its tokens, and from the shapes that Lezer gives their skeletons. */
class Builder implements PartParser {
  private readonly tokens: Tokens;

  constructor(private readonly statement: Statement) {
    this.tokens = statement.module.tokens;
  }

  expression(from: number, to: number): Expression {
    const { statement, tokens } = this;
    if (from >= to) throw invalid(statement);
    if (operandEnd(tokens, from, to) === to - 1) return this.operand(from, to);
    if (tokens.find(T.Comma, from, to) < to) return tupleNode(statement, from, to, this);
    const skeleton = skeletonOf(tokens, { from, to });
    const shape = shapeOf(skeleton.pieces);
    if (shape === "too deep") throw tooDeep(statement);
    if (shape === "invalid" || shape.name !== "ParenthesizedExpression") throw invalid(statement);
    const [, first, second] = shape.children as [Shape, Shape, Shape];
    return first.name === "*"
      ? makeUnary("*", tokens.start(from), this.build(second, skeleton))
      : this.build(first, skeleton);
  }

  item(from: number, to: number): Expression {
    const isStar = from < to && (this.tokens.kind(from) === T.Star || this.tokens.kind(from) === T.DoubleStar);
    if (!isStar) return this.expression(from, to);
    return makeUnary(this.tokens.text(from), this.tokens.start(from), this.expression(from + 1, to));
  }

  private build(shape: Shape, skeleton: Skeleton): Expression {
    const { tokens } = this;
    const parts = shape.children;
    const from = skeleton.firsts[shape.first] as number;
    const part = (index: number): Expression => this.build(parts.at(index) as Shape, skeleton);
    switch (shape.name) {
      case "VariableName":
        if (skeleton.pieces[shape.first] !== "x") throw invalid(this.statement);
        return this.operand(from, (skeleton.lasts[shape.last] as number) + 1);
      case "BinaryExpression":
      case "NamedExpression": {
        const first = skeleton.firsts[(parts[1] as Shape).first] as number;
        const last = first + parts.length - 3;
        const operator = first === last ? tokens.text(first) : `${tokens.text(first)} ${tokens.text(last)}`;
        return makeBinary({ operator, operatorSpan: tokens.span(first, last) }, part(0), part(-1));
      }
      case "UnaryExpression":
      case "AwaitExpression":
        return makeUnary(tokens.text(from), tokens.start(from), part(-1));
      case "ConditionalExpression":
        return makeConditional(part(0), part(2), part(4));
      case "LambdaExpression":
        return this.lambda(from, (skeleton.lasts[shape.first] as number) + 1, part(-1));
      default:
        throw invalid(this.statement);
    }
  }

  private lambda(keyword: number, colon: number, body: Expression): Expression {
    const parameters = readParameters(this.tokens, { from: keyword + 1, to: colon });
    const signature = parameters.map((it) =>
      parameterNode(this.tokens, it, ({ from, to }) => this.expression(from, to)),
    );
    const children = [...signature.flatMap((it) => it.default ?? []), body];
    const span: Span = { start: this.tokens.start(keyword), end: body.outer.end };
    return makeNode(this.statement, span, children, { kind: "lambda", parameters, signature, body });
  }

  private operand(from: number, to: number): Expression {
    const { tokens } = this;
    let last = atomEnd(tokens, from, to);
    let node = this.atom(from, last);
    for (let depth = 1; last + 1 < to; depth++) {
      if (depth > LIMITS.expressionDepth) throw tooDeep(this.statement);
      const next = tokens.kind(last + 1);
      if (next === T.Dot) node = this.attribute(node, last + 2);
      else node = (next === T.OpenParen ? callNode : subscriptNode)(node, last + 1, this);
      last = next === T.Dot ? last + 2 : tokens.partner(last + 1);
    }
    return node;
  }

  private attribute(object: Expression, token: number): Expression {
    return makeAttribute(object, this.tokens.text(token), this.tokens.span(token));
  }

  private atom(first: number, last: number): Expression {
    const { statement, tokens } = this;
    switch (tokens.kind(first)) {
      case T.Name:
        return makeName(statement, tokens.span(first), tokens.text(first));
      case T.String:
      case T.OpenFormat:
        return stringNode(statement, first, last, this);
      case T.Number:
        return numberNode(statement, first);
      case T.Dot:
        return makeNode(statement, tokens.span(first, last), [], { kind: "ellipsis" });
      case T.Yield: {
        const isFrom = last > first && tokens.kind(first + 1) === T.From;
        const value = last > first ? this.expression(first + (isFrom ? 2 : 1), last + 1) : undefined;
        return makeNode(statement, tokens.span(first, last), value ? [value] : [], { kind: "yield", value, isFrom });
      }
      default: {
        const node = bracketNode(statement, first, this);
        if (!node) throw invalid(statement);
        return node;
      }
    }
  }
}

export const invalid = ({ module, start }: Statement): Error =>
  errorAt(module.text, start, "this statement is neither Python 2 nor Python 3");

export function tooDeep({ module, start }: Statement): Error {
  return errorAt(module.text, start, `this expression is nested more than ${LIMITS.expressionDepth} deep`);
}

export const parseExpression = (statement: Statement, { from, to }: TokenRange): Expression =>
  new Builder(statement).expression(from, to);

/** One item of a call or a class header, which may also be `name=value` or `**mapping`. */
export const parseArgument = (statement: Statement, range: TokenRange): Expression =>
  argumentNode(statement, range, new Builder(statement));
