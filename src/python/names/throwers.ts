import { T } from "../lexer/tokens.ts";
import type { Statement } from "../syntax/statement.ts";
import { namesOutsideCalls } from "../syntax/traces.ts";
import type { Module } from "../types/module.ts";

/** For each name, the `raise` and `except` tokens that it may stand behind. */
function throwersByName(module: Module): Map<string, number[]> {
  const { tokens, outline } = module;
  const byName = new Map<string, number[]>();
  const add = (from: number, to: number, keyword: number): void => {
    for (const token of namesOutsideCalls(tokens, from, to)) {
      const name = tokens.text(token);
      if (!byName.get(name)?.push(keyword)) byName.set(name, [keyword]);
    }
  };
  for (const keyword of tokens.occurrences("raise").concat(tokens.occurrences("except"))) {
    const limit = outline.limit(outline.holding(keyword));
    add(keyword + 1, tokens.find(T.Comma, keyword + 1, limit), keyword);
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
export const throwersOf = (module: Module, name: string): Statement[] =>
  module
    .once(throwersByName)
    .get(name)
    ?.map((keyword) => module.statementAt(keyword)) ?? [];
