import type { Expression, StringLiteral } from "./expression.ts";
import { LIMITS } from "./limits.ts";
import { errorAt, type Span } from "./lines.ts";
import { quoteAt } from "./literals.ts";
import { makeBinary, makeNode, makeUnary, spanOver } from "./nodes.ts";
import { readParameters } from "./parameters.ts";
import { type Shape, shapeOf } from "./shape.ts";
import { isAtom, type Skeleton, skeletonOf } from "./skeleton.ts";
import type { Statement } from "./statement.ts";
import { T, type TokenRange, type Tokens } from "./tokens.ts";

const isExpression = ({ name }: Shape): boolean =>
  name === "VariableName" || name === "Slice" || name.endsWith("Expression");

const COLLECTIONS: Record<string, "tuple" | "list" | "set" | "dict" | "slice" | "yield"> = {
  TupleExpression: "tuple",
  ArrayExpression: "list",
  SetExpression: "set",
  DictionaryExpression: "dict",
  Slice: "slice",
  YieldExpression: "yield",
};
const COMPREHENSIONS: Record<string, "list" | "generator" | "braces"> = {
  ComprehensionExpression: "generator",
  ArrayComprehensionExpression: "list",
  SetComprehensionExpression: "braces",
  DictionaryComprehensionExpression: "braces",
};

const NO_SKELETON: Skeleton = { pieces: [], firsts: [], lasts: [] };

/** Builds an expression from the shape that Lezer gave its skeleton, and the real tokens. */
class Builder {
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

  private token(shape: Shape): number {
    return this.skeleton.firsts[shape.first] as number;
  }

  private span(shape: Shape): Span {
    return this.between(this.token(shape), this.skeleton.lasts[shape.last] as number);
  }

  private between(first: number, last: number): Span {
    return { start: this.tokens.start(first), end: this.tokens.end(last) };
  }

  private build(shape: Shape): Expression {
    const { statement, tokens } = this;
    const parts = shape.children;
    const last = parts[parts.length - 1] as Shape;
    switch (shape.name) {
      case "VariableName":
        return this.atom(this.token(shape), this.skeleton.lasts[shape.last] as number);
      case "MemberExpression": {
        const object = this.build(parts[0] as Shape);
        if (last.name !== "Subscript") return this.attribute(object, this.token(last));
        return makeNode(statement, this.span(shape), [object, ...this.items(last.children)], {
          kind: "subscript",
          object,
        });
      }
      case "CallExpression": {
        const callee = this.build(parts[0] as Shape);
        const args = this.arguments(last);
        return makeNode(statement, this.span(shape), [callee, ...args], { kind: "call", callee, args });
      }
      case "BinaryExpression":
      case "NamedExpression": {
        const operator = parts.slice(1, -1).map((part) => tokens.text(this.token(part)));
        return makeBinary(operator.join(" "), this.build(parts[0] as Shape), this.build(last));
      }
      case "UnaryExpression":
      case "AwaitExpression":
        return makeUnary(tokens.text(this.token(shape)), this.span(shape).start, this.build(last));
      case "ParenthesizedExpression":
        return this.parenthesized(shape);
      case "ConditionalExpression": {
        const children = this.items(parts) as [Expression, Expression, Expression];
        const [then, test, otherwise] = children;
        return makeNode(statement, this.span(shape), children, {
          kind: "conditional",
          test,
          branches: [then, otherwise],
        });
      }
      case "LambdaExpression":
        return this.lambda(shape, this.build(last));
      default: {
        const form = COMPREHENSIONS[shape.name];
        if (form) return this.comprehension(form, this.span(shape), parts);
        return makeNode(statement, this.span(shape), this.items(parts), { kind: COLLECTIONS[shape.name] ?? "tuple" });
      }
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

  private arguments(list: Shape): Expression[] {
    const inner = list.children.slice(1, -1);
    if (inner.length > 0) {
      if (!inner.some((part) => part.name === "for")) throw invalid(this.statement);
      const end = this.span(inner[inner.length - 1] as Shape).end;
      return [this.comprehension("generator", { start: this.span(inner[0] as Shape).start, end }, inner)];
    }
    const open = this.token(list);
    return this.tokens
      .split(T.Comma, open + 1, this.tokens.partner(open))
      .map((range) => parseArgument(this.statement, range));
  }

  private parenthesized(shape: Shape): Expression {
    const inner = this.items(shape.children)[0] as Expression;
    if (this.tokens.kind(this.token(shape)) === T.OpenBacktick) {
      return makeNode(this.statement, this.span(shape), [inner], { kind: "unary", operator: "`", operand: inner });
    }
    inner.outer = this.span(shape);
    return inner;
  }

  private comprehension(form: "list" | "generator" | "braces", span: Span, parts: readonly Shape[]): Expression {
    const children = this.items(parts);
    const targets: Expression[] = [];
    let firstIterable: Expression | undefined;
    let clause = "";
    let index = 0;
    for (const part of parts) {
      if (part.name === "for" || part.name === "in") clause = part.name;
      if (!isExpression(part)) continue;
      const child = children[index++] as Expression;
      if (clause === "for") targets.push(child);
      else if (clause === "in") firstIterable ??= child;
    }
    const fields = { kind: "comprehension", form, targets, firstIterable: firstIterable as Expression } as const;
    return makeNode(this.statement, span, children, fields);
  }

  private lambda(shape: Shape, body: Expression): Expression {
    const list = { from: this.token(shape) + 1, to: (this.skeleton.lasts[shape.first] as number) + 1 };
    const parameters = readParameters(this.tokens, list);
    const defaults = parameters.flatMap(({ fallback }) => (fallback ? parseExpression(this.statement, fallback) : []));
    return makeNode(this.statement, this.span(shape), [...defaults, body], { kind: "lambda", parameters, body });
  }

  private attribute(object: Expression, token: number): Expression {
    const nameSpan = this.between(token, token);
    const fields = { kind: "attribute", object, name: this.tokens.text(token), nameSpan } as const;
    return makeNode(this.statement, { start: object.outer.start, end: nameSpan.end }, [object], fields);
  }

  atom(first: number, last: number): Expression {
    const { statement, tokens } = this;
    const kind = tokens.kind(first);
    if (kind === T.String || kind === T.OpenFormat) return this.string(first, last);
    if (kind !== T.Name) {
      const plain = kind === T.Number ? "number" : kind === T.Dot ? "ellipsis" : "yield";
      return makeNode(statement, this.between(first, last), [], { kind: plain });
    }
    if (last - first > 2 * LIMITS.expressionDepth) throw tooDeep(statement);
    let node = makeNode(statement, this.between(first, first), [], { kind: "name", id: tokens.text(first) });
    for (let token = first + 2; token <= last; token += 2) node = this.attribute(node, token);
    return node;
  }

  private string(first: number, last: number): Expression {
    const { tokens } = this;
    const fields: Expression[] = [];
    let form: StringLiteral["form"] = "text";
    let content = "";
    for (let token = first; token <= last; token++) {
      const close = tokens.kind(token) === T.OpenFormat ? tokens.partner(token) : token;
      const text = tokens.source.slice(tokens.start(token), tokens.end(close));
      const open = text.search(/["']/);
      const quote = quoteAt(text, open).length;
      content += text.slice(open + quote, -quote);
      if (close > token) form = "format";
      else if (/b/i.test(text.slice(0, open))) form = "bytes";
      for (let field = token + 1; field < close; field = tokens.partner(field) + 1) {
        const end = tokens.partner(field);
        const to = tokens.kind(end - 1) === T.Assign ? end - 1 : end;
        fields.push(parseExpression(this.statement, { from: field + 1, to }));
      }
      token = close;
    }
    return makeNode(this.statement, this.between(first, last), fields, { kind: "string", form, content });
  }
}

function makeKeyword(nameToken: number, value: Expression): Expression {
  const { tokens } = value.statement.module;
  const span = { start: tokens.start(nameToken), end: spanOver(value, value).end };
  return makeNode(value.statement, span, [value], { kind: "keyword", name: tokens.text(nameToken), value });
}

const invalid = ({ module, start }: Statement): Error =>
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
export function parseArgument(statement: Statement, { from, to }: TokenRange): Expression {
  const { tokens } = statement.module;
  const after = (skipped: number): Expression => parseExpression(statement, { from: from + skipped, to });
  if (from >= to) throw invalid(statement);
  if (tokens.kind(from + 1) === T.Assign) return makeKeyword(from, after(2));
  const starred = tokens.kind(from) === T.Star || tokens.kind(from) === T.DoubleStar;
  return starred ? makeUnary(tokens.text(from), tokens.start(from), after(1)) : after(0);
}
