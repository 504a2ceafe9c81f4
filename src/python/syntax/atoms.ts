import { quoteAt } from "../lexer/literals.ts";
import { T, type Tokens } from "../lexer/tokens.ts";
import type { PartParser } from "./brackets.ts";
import type { Expression, Field, NumberLiteral, StringPiece } from "./expression.ts";
import { makeNode } from "./nodes.ts";
import type { Statement } from "./statement.ts";

function numberForm(text: string): NumberLiteral["form"] {
  if (/l$/i.test(text)) return "long";
  if (/j$/i.test(text)) return "complex";
  return /^[^x]*[.e]/i.test(text) ? "float" : "int";
}

export function numberNode(statement: Statement, token: number): Expression {
  const { tokens } = statement.module;
  const text = tokens.text(token);
  return makeNode(statement, tokens.span(token), [], { kind: "number", form: numberForm(text), text });
}

/** The scanner ends a field at its `!` or `:`, so the fields of a format spec follow it as its siblings. */
function fieldsBetween(tokens: Tokens, open: number, close: number, parse: PartParser): Field[] {
  const fields: Field[] = [];
  let depth = 0;
  for (let first = open + 1; first < close; first = tokens.partner(first) + 1) {
    const last = tokens.partner(first);
    const isSelfDocumenting = tokens.kind(last - 1) === T.Assign;
    const rest = tokens.source.slice(tokens.start(last), tokens.start(last + 1));
    const value = parse.expression(first + 1, isSelfDocumenting ? last - 1 : last);
    fields.push({ value, conversion: rest[0] === "!" ? rest[1] : undefined, isSelfDocumenting, depth });
    depth = Math.max(0, depth + 2 - rest.split("}").length);
  }
  return fields;
}

export function stringNode(statement: Statement, first: number, last: number, parse: PartParser): Expression {
  const { tokens, text } = statement.module;
  const pieces: StringPiece[] = [];
  const fields: Field[] = [];
  let prefixes = "";
  let content = "";
  for (let token = first; token <= last; token++) {
    const close = tokens.kind(token) === T.OpenFormat ? tokens.partner(token) : token;
    const { start, end } = tokens.span(token, close);
    let open = start;
    while (text[open] !== '"' && text[open] !== "'") open++;
    const prefix = text.slice(start, open);
    const quote = quoteAt(text, open);
    pieces.push({ start, end, prefix, quote, content: { start: open + quote.length, end: end - quote.length } });
    content += text.slice(open + quote.length, end - quote.length);
    prefixes += prefix.toLowerCase();
    if (close > token) fields.push(...fieldsBetween(tokens, token, close, parse));
    token = close;
  }
  const form = (prefixes && FORMS.find(([letter]) => prefixes.includes(letter))?.[1]) || "text";
  const own = { kind: "string", form, isUnicode: prefixes.includes("u"), content, pieces, fields } as const;
  return makeNode(
    statement,
    tokens.span(first, last),
    fields.map(({ value }) => value),
    own,
  );
}

const FORMS = [
  ["t", "template"],
  ["f", "format"],
  ["b", "bytes"],
] as const;
