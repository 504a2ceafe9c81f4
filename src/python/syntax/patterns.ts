import type { Span } from "../lexer/lines.ts";
import { T, type TokenRange, type Tokens } from "../lexer/tokens.ts";
import type { Expression } from "./expression.ts";

/** A pattern of a `case` clause. `Value` is what stands for a literal, a dotted name or a class. */
export type Pattern<Value = Expression> = Span &
  (
    | { readonly kind: "value"; readonly value: Value }
    /** `pattern as name`, a bare name, or with neither the wildcard. */
    | { readonly kind: "capture"; readonly pattern: Pattern<Value> | undefined; readonly name: string | undefined }
    | { readonly kind: "star"; readonly name: string | undefined }
    | { readonly kind: "or" | "sequence"; readonly patterns: readonly Pattern<Value>[] }
    | {
        readonly kind: "mapping";
        readonly entries: readonly { readonly key: Value; readonly pattern: Pattern<Value> }[];
        readonly rest: string | undefined;
      }
    | {
        readonly kind: "class";
        readonly cls: Value;
        readonly items: readonly { readonly keyword: string | undefined; readonly pattern: Pattern<Value> }[];
      }
  );

function alternatives(tokens: Tokens, { from, to }: TokenRange): TokenRange[] {
  const ranges: TokenRange[] = [];
  let start = from;
  for (let at = tokens.find(T.Operator, from, to); at < to; at = tokens.find(T.Operator, at + 1, to)) {
    if (!tokens.is(at, "|")) continue;
    ranges.push({ from: start, to: at });
    start = at + 1;
  }
  return [...ranges, { from: start, to }];
}

export function readPattern<Value>(
  tokens: Tokens,
  range: TokenRange,
  value: (range: TokenRange) => Value,
): Pattern<Value> {
  const { from, to } = range;
  const span = tokens.span(from, to - 1);
  const read = (part: TokenRange): Pattern<Value> => readPattern(tokens, part, value);
  const name = tokens.is(to - 1, "_") ? undefined : tokens.text(to - 1);
  if (tokens.find(T.Comma, from, to) < to)
    return { ...span, kind: "sequence", patterns: tokens.split(T.Comma, from, to).map(read) };
  if (tokens.find(T.As, from, to) === to - 2)
    return { ...span, kind: "capture", pattern: read({ from, to: to - 2 }), name };
  const choices = alternatives(tokens, range);
  if (choices.length > 1) return { ...span, kind: "or", patterns: choices.map(read) };
  if (tokens.kind(from) === T.Star) return { ...span, kind: "star", name };
  if (to === from + 1 && tokens.kind(from) === T.Name && !["None", "True", "False"].includes(tokens.text(from)))
    return { ...span, kind: "capture", pattern: undefined, name };
  const closer = to > from ? tokens.kind(to - 1) : T.None;
  if (closer !== T.CloseParen && closer !== T.CloseSquare && closer !== T.CloseBrace)
    return { ...span, kind: "value", value: value(range) };

  const open = tokens.partner(to - 1);
  const parts = tokens.split(T.Comma, open + 1, to - 1);
  if (closer === T.CloseBrace) {
    const rest = parts.find((part) => tokens.kind(part.from) === T.DoubleStar);
    const entries = parts
      .filter((part) => part !== rest)
      .map((part) => {
        const colon = tokens.find(T.Colon, part.from, part.to);
        return { key: value({ from: part.from, to: colon }), pattern: read({ from: colon + 1, to: part.to }) };
      });
    return { ...span, kind: "mapping", entries, rest: rest && tokens.text(rest.to - 1) };
  }
  if (open > from) {
    const cls = value({ from, to: open });
    const items = parts.map((part) => {
      const keyword = tokens.kind(part.from + 1) === T.Assign ? tokens.text(part.from) : undefined;
      return { keyword, pattern: read({ from: part.from + (keyword ? 2 : 0), to: part.to }) };
    });
    return { ...span, kind: "class", cls, items };
  }
  const isGroup = closer === T.CloseParen && parts[0]?.to === to - 1;
  return isGroup ? read(parts[0] as TokenRange) : { ...span, kind: "sequence", patterns: parts.map(read) };
}
