import { T } from "../lexer/tokens.ts";
import type { Module } from "../module.ts";
import type { Statement } from "../syntax/statement.ts";
import { namesOutsideCalls } from "../syntax/traces.ts";

/** For each name, the `raise` tokens before a variable whose value may be made of it. */
function raisersByName(module: Module): Map<string, number[]> {
  const { tokens, outline } = module;
  const byName = new Map<string, number[]>();
  const add = (from: number, to: number, keyword: number): void => {
    for (const token of namesOutsideCalls(tokens, from, to)) {
      const name = tokens.text(token);
      if (!byName.get(name)?.push(keyword)) byName.set(name, [keyword]);
    }
  };
  for (const keyword of tokens.occurrences("raise")) {
    const limit = outline.limit(outline.holding(keyword));

    const lead = tokens.insideParentheses(keyword + 1);
    // As many tokens follow it as parentheses open before it.
    const isVariable = tokens.kind(lead) === T.Name && limit - lead === lead - keyword;
    if (!isVariable) continue;
    for (const { statement } of module.scope(module.statementAt(keyword).owner).bindings(tokens.text(lead))) {
      const value = statement.parts.find(({ role }) => role === "value");
      if (value) add(value.from, value.to, keyword);
    }
  }
  return byName;
}

/** The statements that may raise or catch what a name means. `error = Abort()` counts where `error` is raised. */
export function throwersOf(module: Module, name: string): Statement[] {
  const { tokens, outline } = module;
  const keywords: number[] = [];
  let isAssigned = false;
  for (const token of tokens.occurrences(name)) {
    const statement = outline.holding(token);
    const first = outline.first(statement);
    const lead = tokens.kind(first);
    if (lead !== T.Raise && lead !== T.Except) isAssigned ||= lead !== T.Class;
    else if (
      namesOutsideCalls(tokens, first + 1, tokens.find(T.Comma, first + 1, outline.limit(statement))).includes(token)
    )
      keywords.push(first);
  }
  if (isAssigned) keywords.push(...(module.once(raisersByName).get(name) ?? []));
  // The `raise` statements come first, each kind in source order.
  return keywords
    .sort((a, b) => tokens.kind(b) - tokens.kind(a) || a - b)
    .map((keyword) => module.statementAt(keyword));
}
