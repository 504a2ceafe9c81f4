import { isOpener } from "../python/lexer/tokens.ts";
import type { Expression } from "../python/syntax/expression.ts";
import { type Code, code } from "./code.ts";

const PRIMARIES = ["name", "attribute", "call", "subscript", "string", "list", "set", "dict"];

function breaksLineOutsideBrackets({ statement: { module }, start, end }: Expression): boolean {
  const { tokens, text } = module;
  for (let token = tokens.at(start), last = tokens.at(end - 1); token < last; token++) {
    if (isOpener(tokens.kind(token))) token = tokens.partner(token);
    if (token < last && /[\r\n]/.test(text.slice(tokens.end(token), tokens.start(token + 1)))) return true;
  }
  return false;
}

function takesAnyExpression(place: Expression): boolean {
  const { parent, statement } = place;
  if (!parent) return ["assign", "return", "expression"].includes(statement.kind);
  return parent.kind === "keyword" || (parent.kind === "call" && parent.callee !== place);
}

/** An expression that leaves its brackets for another's place, or for a new statement. It gets parentheses if it must. */
export function lifted(node: Expression, place?: Expression): Code {
  if (node.outer.start < node.start) return node.outer;
  const fits = !place || PRIMARIES.includes(node.kind) || takesAnyExpression(place);
  return fits && !breaksLineOutsideBrackets(node) ? node : code`(${node})`;
}
