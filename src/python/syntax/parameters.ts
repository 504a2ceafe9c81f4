import type { Span } from "../lexer/lines.ts";
import { T, type TokenRange, type Tokens } from "../lexer/tokens.ts";
import type { Expression } from "./expression.ts";

export interface Parameter {
  /** Empty for Python 2's tuple parameter. */
  readonly name: string;
  readonly kind: "positional" | "keyword" | "*" | "**";
  /** Whether it stands before a `/`. */
  isPositionalOnly: boolean;
  /** The tokens that name what it binds. */
  readonly binds: TokenRange;
  readonly annotation: TokenRange | undefined;
  readonly fallback: TokenRange | undefined;
}

/** Reads the parameters of a `def` or `lambda`. Lezer rejects several of their forms, and they have no nesting. */
export function readParameters(tokens: Tokens, list: TokenRange): Parameter[] {
  const parameters: Parameter[] = [];
  let plain: Parameter["kind"] = "positional";
  for (const { from, to } of tokens.split(T.Comma, list.from, list.to)) {
    const lead = tokens.kind(from);
    const kind = lead === T.Star ? "*" : lead === T.DoubleStar ? "**" : plain;
    const first = kind === plain ? from : from + 1;
    if (kind === "*") plain = "keyword";
    if (lead === T.Operator) for (const earlier of parameters) earlier.isPositionalOnly = true;
    if (first === to || lead === T.Operator) continue;
    const assign = tokens.find(T.Assign, first, to);
    const colon = tokens.find(T.Colon, first, assign);
    parameters.push({
      name: tokens.kind(first) === T.Name ? tokens.text(first) : "",
      kind,
      isPositionalOnly: false,
      binds: { from: first, to: colon },
      annotation: colon < assign ? { from: colon + 1, to: assign } : undefined,
      fallback: assign < to ? { from: assign + 1, to } : undefined,
    });
  }
  return parameters;
}

/** A parameter with its expressions parsed. */
export interface ParameterNode extends Pick<Parameter, "name" | "kind" | "isPositionalOnly"> {
  /** Of its name, or of a tuple parameter with its parentheses. */
  readonly span: Span;
  /** What Python 2's tuple parameter unpacks into. */
  readonly pattern: Expression | undefined;
  readonly annotation: Expression | undefined;
  readonly default: Expression | undefined;
}

export function parameterNode(
  tokens: Tokens,
  { name, kind, isPositionalOnly, binds, annotation, fallback }: Parameter,
  parse: (range: TokenRange) => Expression,
): ParameterNode {
  return {
    name,
    kind,
    isPositionalOnly,
    span: { start: tokens.start(binds.from), end: tokens.end(binds.to - 1) },
    pattern: name ? undefined : parse(binds),
    annotation: annotation && parse(annotation),
    default: fallback && parse(fallback),
  };
}
