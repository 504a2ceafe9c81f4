import type { Span } from "../lexer/lines.ts";
import type { Binding } from "../names/scope.ts";
import type { Parameter, ParameterNode } from "./parameters.ts";
import type { Statement } from "./statement.ts";

interface BaseNode extends Span {
  /** The span with the parentheses that stand around the expression. */
  outer: Span;
  parent: Expression | undefined;
  readonly statement: Statement;
  readonly children: readonly Expression[];
}

export interface Name extends BaseNode {
  readonly kind: "name";
  readonly id: string;
  /** @internal Kept by `lookup`. */
  knownBindings?: readonly Binding[] | undefined;
}
export interface Attribute extends BaseNode {
  readonly kind: "attribute";
  readonly object: Expression;
  readonly name: string;
  readonly nameSpan: Span;
}
export interface Call extends BaseNode {
  readonly kind: "call";
  readonly callee: Expression;
  readonly args: readonly Expression[];
}
export interface Keyword extends BaseNode {
  readonly kind: "keyword";
  readonly name: string;
  readonly value: Expression;
}
export interface Subscript extends BaseNode {
  readonly kind: "subscript";
  readonly object: Expression;
  /** What the commas between the brackets separate. */
  readonly indices: readonly Expression[];
  /** Whether there is a comma, so that the key is a tuple. */
  readonly isTuple: boolean;
}
export interface Slice extends BaseNode {
  readonly kind: "slice";
  readonly lower: Expression | undefined;
  readonly upper: Expression | undefined;
  readonly step: Expression | undefined;
  /** Python 2 gave `x[a:b]` to `__getslice__`, and `x[a:b:]` to `__getitem__`. */
  readonly hasSecondColon: boolean;
}

/** One of several adjacent strings, from its prefix to its closing quote. */
export interface StringPiece extends Span {
  /** As it is written, such as `UR`. */
  readonly prefix: string;
  readonly quote: string;
  readonly content: Span;
}

/** A replacement field of an f-string or t-string. */
export interface Field {
  readonly value: Expression;
  /** The letter after `!`. */
  readonly conversion: string | undefined;
  /** Whether it ends in `=`. */
  readonly isSelfDocumenting: boolean;
  /** How many format specs it stands in. */
  readonly depth: number;
}

/** Adjacent strings are one node. Its children are the values of its fields. */
export interface StringLiteral extends BaseNode {
  readonly kind: "string";
  readonly form: "text" | "bytes" | "format" | "template";
  /** Whether a piece has the prefix `u`. */
  readonly isUnicode: boolean;
  /** What stands between the quotes, escapes as they are written. */
  readonly content: string;
  readonly pieces: readonly StringPiece[];
  readonly fields: readonly Field[];
}
/** Also `*x`, `**x`, `await x` and backticks. */
export interface Unary extends BaseNode {
  readonly kind: "unary";
  readonly operator: string;
  readonly operand: Expression;
}
export interface NumberLiteral extends BaseNode {
  readonly kind: "number";
  readonly form: "int" | "long" | "float" | "complex";
  readonly text: string;
}

/** Also comparisons, `and`, `or` and `:=`. */
export interface Binary extends BaseNode {
  readonly kind: "binary";
  readonly operator: string;
  readonly operatorSpan: Span;
  readonly left: Expression;
  readonly right: Expression;
  /** Whether it continues the comparison to its left, as in `a < b < c`. */
  readonly isChained: boolean;
}
export interface Conditional extends BaseNode {
  readonly kind: "conditional";
  readonly test: Expression;
  readonly branches: readonly Expression[];
}
export interface Lambda extends BaseNode {
  readonly kind: "lambda";
  readonly parameters: readonly Parameter[];
  /** The parameters with their expressions. */
  readonly signature: readonly ParameterNode[];
  readonly body: Expression;
}
export interface ForClause {
  readonly isAsync: boolean;
  readonly target: Expression;
  readonly iterable: Expression;
  readonly conditions: readonly Expression[];
}

export interface Comprehension extends BaseNode {
  readonly kind: "comprehension";
  readonly form: "list" | "generator" | "braces";
  /** The item, or the key of a dict comprehension. */
  readonly element: Expression;
  /** Only a dict comprehension has one. */
  readonly value: Expression | undefined;
  readonly clauses: readonly ForClause[];
  /** False for a generator that shares the parentheses of its call. */
  readonly hasBrackets: boolean;
  /** What the clauses assign to, with bare tuples taken apart. */
  readonly targets: readonly Expression[];
  /** The one part that is evaluated in the scope around the comprehension. */
  readonly firstIterable: Expression;
}

/** Its children are its items. */
export interface Display extends BaseNode {
  readonly kind: "tuple" | "list" | "set";
  /** False for a bare tuple. */
  readonly hasBrackets: boolean;
}

export interface Dict extends BaseNode {
  readonly kind: "dict";
  /** `**other` has no key. */
  readonly entries: readonly { readonly key: Expression | undefined; readonly value: Expression }[];
}

export interface Yield extends BaseNode {
  readonly kind: "yield";
  readonly value: Expression | undefined;
  readonly isFrom: boolean;
}

export interface Ellipsis extends BaseNode {
  readonly kind: "ellipsis";
}

export type Expression =
  | Name
  | Attribute
  | Call
  | Keyword
  | Subscript
  | Slice
  | StringLiteral
  | NumberLiteral
  | Unary
  | Binary
  | Conditional
  | Lambda
  | Comprehension
  | Display
  | Dict
  | Yield
  | Ellipsis;

export type ExpressionOf<Kind extends Expression["kind"]> = Expression & { readonly kind: Kind };

export type MethodCall = Call & { readonly callee: Attribute };
