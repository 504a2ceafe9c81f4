import type { Span } from "../lexer/lines.ts";
import { T, type TokenRange } from "../lexer/tokens.ts";
import type { Expression } from "./expression.ts";
import { isBare, itemsOfBareTuple, plainArguments } from "./expression-queries.ts";
import type { Import } from "./imports.ts";
import { type Parameter, type ParameterNode, parameterNode } from "./parameters.ts";
import { invalid, parseExpression } from "./parser.ts";
import { type Pattern, readPattern } from "./patterns.ts";
import type { Statement } from "./statement.ts";
import { printIsStatement, type StatementKind, typeParametersOf, withItems } from "./statement-parts.ts";

type Optional = Expression | undefined;

interface Definition {
  readonly name: string;
  /** A bound is the `annotation`. */
  readonly typeParameters: readonly ParameterNode[];
}

/** What a statement's own text or header says. Each clause, such as `elif`, is a statement of its own. */
export type StatementSyntax =
  | { readonly kind: "pass" | "break" | "continue" | "else" | "try" | "finally" }
  | { readonly kind: "expression" | "decorator" | "match" | "if" | "elif" | "while"; readonly value: Expression }
  | { readonly kind: "return"; readonly value: Optional }
  | {
      readonly kind: "assign";
      readonly targets: readonly Expression[];
      readonly annotation: Optional;
      readonly value: Optional;
    }
  | {
      readonly kind: "update";
      readonly target: Expression;
      readonly operator: string;
      readonly operatorSpan: Span;
      readonly value: Expression;
    }
  | { readonly kind: "del"; readonly targets: readonly Expression[] }
  | { readonly kind: "assert"; readonly test: Expression; readonly message: Optional }
  /** `raise exception from cause`, or Python 2's `raise exception, argument, traceback`. */
  | {
      readonly kind: "raise";
      readonly exception: Optional;
      readonly cause: Optional;
      readonly argument: Optional;
      readonly traceback: Optional;
    }
  | {
      readonly kind: "print";
      readonly destination: Optional;
      readonly values: readonly Expression[];
      readonly endsWithComma: boolean;
    }
  | { readonly kind: "exec"; readonly code: Expression; readonly globals: Optional; readonly locals: Optional }
  | { readonly kind: "global" | "nonlocal"; readonly names: readonly (Span & { readonly name: string })[] }
  | { readonly kind: "import" | "from"; readonly items: readonly Import[] }
  | { readonly kind: "for"; readonly isAsync: boolean; readonly target: Expression; readonly iterable: Expression }
  | {
      readonly kind: "with";
      readonly isAsync: boolean;
      readonly items: readonly { readonly context: Expression; readonly target: Optional }[];
    }
  /** `separator` is the `as` or Python 2's comma before the target. */
  | {
      readonly kind: "except";
      readonly isStar: boolean;
      readonly type: Optional;
      readonly separator: Span | undefined;
      readonly target: Optional;
    }
  | { readonly kind: "case"; readonly pattern: Pattern; readonly guard: Optional }
  | (Definition & { readonly kind: "type"; readonly value: Expression })
  | (Definition & { readonly kind: "class"; readonly arguments: readonly Expression[] })
  | (Definition & {
      readonly kind: "def";
      readonly isAsync: boolean;
      readonly parameters: readonly ParameterNode[];
      readonly returns: Optional;
    });

export type SyntaxOf<Kind extends StatementKind> = StatementSyntax & { readonly kind: Kind };

/** Python 2 read `print`, `print(a, b)` and `exec(code)` as statements too. */
function callLikeSyntax(statement: Statement, value: Expression): StatementSyntax | undefined {
  const { module, keyword, limit } = statement;
  const callee = value.kind === "call" ? value.callee : value;
  if (callee.kind !== "name" || !isBare(callee) || !isBare(value)) return undefined;
  if (value.kind === "call" && !plainArguments(value)) return undefined;
  const parenthesized = (): Expression => parseExpression(statement, { from: keyword + 1, to: limit });
  if (callee.id === "print" && printIsStatement(statement)) {
    const values = value.kind === "call" ? [parenthesized()] : [];
    return { kind: "print", destination: undefined, values, endsWithComma: false };
  }
  if (value.kind !== "call" || callee.id !== "exec" || module.origin !== 2) return undefined;
  const [code = value, globals, locals] = [2, 3].includes(value.args.length) ? value.args : [parenthesized()];
  return { kind: "exec", code, globals, locals };
}

/** @throws SourceError where a part is missing, or is no expression. */
export function syntaxOf(statement: Statement): StatementSyntax {
  const { kind, module, keyword, limit, value, targets, parts } = statement;
  const { tokens } = module;
  const others = parts.filter(({ role }) => role === "other").map((part) => statement.expression(part));
  const isAsync = keyword > statement.range.from;
  const required = (node: Optional): Expression => {
    if (!node) throw invalid(statement);
    return node;
  };
  const parse = (range: TokenRange): Expression => {
    const part = parts.find(({ from }) => from === range.from);
    return part ? statement.expression(part) : parseExpression(statement, range);
  };
  const nodesOf = (list: readonly Parameter[]): ParameterNode[] => list.map((it) => parameterNode(tokens, it, parse));
  const definition = (): Definition => ({ name: statement.name, typeParameters: nodesOf(typeParametersOf(statement)) });
  switch (kind) {
    case "expression":
      return callLikeSyntax(statement, required(value)) ?? { kind, value: required(value) };
    case "decorator":
    case "match":
    case "if":
    case "elif":
    case "while":
      return { kind, value: required(value) };
    case "return":
      return { kind, value };
    case "assign":
      required(targets[0] && (value ?? others[0]));
      return { kind, targets, annotation: others[0], value };
    case "update": {
      const sign = tokens.find(T.Update, keyword, limit);
      const operator = tokens.text(sign).slice(0, -1);
      return { kind, target: required(targets[0]), operator, operatorSpan: tokens.span(sign), value: required(value) };
    }
    case "del":
      return { kind, targets: itemsOfBareTuple(required(targets[0])) };
    case "assert":
      return { kind, test: required(value), message: others[0] };
    case "raise": {
      const [cause, argument, traceback] =
        tokens.find(T.From, keyword, limit) < limit ? others : [undefined, ...others];
      return { kind, exception: value, cause, argument, traceback };
    }
    case "print": {
      // `print >> f, x` is also an expression of Python 3, which can only fail.
      if (others[0] && module.origin === 3)
        return { kind: "expression", value: parseExpression(statement, { from: keyword, to: limit }) };
      const endsWithComma = tokens.kind(limit - 1) === T.Comma;
      return { kind, destination: others[0], values: value ? itemsOfBareTuple(value) : [], endsWithComma };
    }
    case "exec":
      return { kind, code: required(value), globals: others[0], locals: others[1] };
    case "global":
    case "nonlocal": {
      const ranges = tokens.split(T.Comma, keyword + 1, limit);
      if (ranges.length === 0 || ranges.some(({ from, to }) => to !== from + 1)) throw invalid(statement);
      return { kind, names: ranges.map(({ from }) => ({ ...tokens.span(from), name: tokens.text(from) })) };
    }
    case "import":
    case "from":
      return { kind, items: statement.imports };
    case "for":
      return { kind, isAsync, target: required(targets[0]), iterable: required(value) };
    case "with": {
      const items = withItems(statement).map(({ from, to }) => {
        const word = tokens.find(T.As, from, to);
        return { context: parse({ from, to: word }), target: word < to ? parse({ from: word + 1, to }) : undefined };
      });
      return { kind, isAsync, items };
    }
    case "except": {
      const separator = parts[1] && tokens.span(parts[1].from - 1);
      return { kind, isStar: tokens.kind(keyword + 1) === T.Star, type: value, separator, target: targets[0] };
    }
    case "case": {
      const range = { from: keyword + 1, to: tokens.find(T.If, keyword, limit - 1) };
      return { kind, pattern: readPattern(tokens, range, parse), guard: value };
    }
    case "type":
      return { kind, ...definition(), value: required(others.at(-1)) };
    case "class":
      return { kind, ...definition(), arguments: statement.arguments };
    case "def": {
      const list = statement.parenthesized;
      if (!list) throw invalid(statement);
      const returns = tokens.kind(list.to + 1) === T.Arrow ? others.at(-1) : undefined;
      return { kind, ...definition(), isAsync, parameters: nodesOf(statement.parameters), returns };
    }
    case "pass":
    case "break":
    case "continue":
    case "else":
    case "try":
    case "finally":
      if (value) throw invalid(statement);
      return { kind };
    default:
      // It begins with a keyword such as `and`.
      throw invalid(statement);
  }
}
