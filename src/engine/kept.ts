// How a finding that a person has kept is known again: in a clone, after a formatter, and after edits elsewhere.

import { qualifiedName } from "../python/classes/classes.ts";
import { fingerprint } from "../python/lexer/fingerprint.ts";
import type { Span } from "../python/lexer/lines.ts";
import type { Module } from "../python/module.ts";
import type { Statement } from "../python/syntax/statement.ts";
import { fingerprintOfStatement, plainTokens } from "../versions/forms.ts";

function twinsBefore(statement: Statement): number {
  const { owner, module, index } = statement;
  const own = fingerprintOfStatement(statement);
  const word = module.tokens.text(statement.keyword);
  return module
    .statementsWith(word, owner)
    .filter((it) => it.index < index && it.owner === owner && fingerprintOfStatement(it) === own).length;
}

/** The rule, the function or class, and a fingerprint of the statement with the finding's place in it. */
export function keptKeyOf(module: Module, rule: string, { start }: Span): string {
  const { tokens } = module;
  const statement = module.statementAround(start);
  if (!module.isPython) return `${rule} ${fingerprint(module.textOf(statement).trim())}`;
  const token = Math.max(statement.keyword, tokens.at(start));
  // A class goes by its name, as the port changes its bases.
  const place = statement.kind === "class" ? "" : plainTokens(tokens, { from: statement.keyword, to: token });
  const scope = statement.isDefinition ? statement : statement.owner;
  const digest = fingerprint(`${fingerprintOfStatement(statement)} ${place} ${twinsBefore(statement)}`).slice(0, 8);
  return [rule, scope && qualifiedName(scope), digest].filter(Boolean).join(" ");
}
