import { T } from "../lexer/tokens.ts";
import type { Module } from "../module.ts";
import type { Expression } from "./expression.ts";
import type { Statement } from "./statement.ts";

function isBuiltText(node: Expression | undefined): boolean {
  if (node?.kind === "string") return true;
  if (node?.kind === "binary") return ["%", "+"].includes(node.operator) && isBuiltText(node.left);
  const callee = node?.kind === "call" ? node.callee : undefined;
  return callee?.kind === "attribute" && callee.name === "format" && isBuiltText(callee.object);
}

/** The first statements of classes and functions that look like a docstring, but compute their text. */
export function computedDocstrings(module: Module): Statement[] {
  const { outline, tokens } = module;
  const found: Statement[] = [];
  for (let index = 1; index < outline.count; index++) {
    if (outline.parent(index) !== index - 1) continue;
    const first = outline.first(index);
    const lead = tokens.kind(tokens.insideParentheses(first));
    if ((lead !== T.String && lead !== T.OpenFormat) || outline.limit(index) === first + 1) continue;
    const statement = module.statement(index);
    const isFirst = statement.parent?.isDefinition && statement.kind === "expression";
    if (isFirst && !statement.isString && isBuiltText(statement.value)) found.push(statement);
  }
  return found;
}
