// How a finding that a person has kept is known again: in a clone, after a formatter, and after edits elsewhere.

import { qualifiedName } from "../python/classes/classes.ts";
import { fingerprint } from "../python/lexer/fingerprint.ts";
import type { Span } from "../python/lexer/lines.ts";
import type { Module } from "../python/module.ts";
import { newSpan, type PositionMap } from "../python/syntax/position-map.ts";
import type { Statement } from "../python/syntax/statement.ts";
import { fingerprintOfStatement, plainTokens } from "../versions/statement-keys.ts";

function twinsBefore(statement: Statement): number {
  const { owner, module, index } = statement;
  const own = fingerprintOfStatement(statement);
  const word = module.tokens.text(statement.keyword);
  return module
    .statementsWith(word, owner)
    .filter((it) => it.index < index && it.owner === owner && fingerprintOfStatement(it) === own).length;
}

/** Which of its statement's tokens a finding begins at, as "/ 1" for the second `/`. */
function placeOf({ tokens }: Module, statement: Statement, start: number): string {
  // A class goes by its name, as the port changes its bases.
  if (statement.kind === "class") return "";
  const token = Math.max(statement.keyword, tokens.at(start));
  const plain = (from: number): string => plainTokens(tokens, { from, to: from + 1 });
  const earlier = Array.from({ length: token - statement.keyword }, (_, index) => plain(statement.keyword + index));
  return plain(token) && `${plain(token)} ${earlier.filter((it) => it === plain(token)).length}`;
}

function keyIn(statement: Statement, rule: string, place: string): string {
  const scope = statement.isDefinition ? statement : statement.owner;
  const digest = fingerprint(`${fingerprintOfStatement(statement)} ${place} ${twinsBefore(statement)}`).slice(0, 8);
  return [rule, scope && qualifiedName(scope), digest].filter(Boolean).join(" ");
}

/** The rule, the function or class, and a fingerprint of the statement with the finding's place in it. */
export function keptKeyOf(module: Module, rule: string, { start }: Span): string {
  const statement = module.statementAround(start);
  if (!module.isPython) return `${rule} ${fingerprint(module.textOf(statement).trim())}`;
  return keyIn(statement, rule, placeOf(module, statement, start));
}

/** An edit may have renamed the finding's token, or moved it within its statement. */
export function keptKeysAfter(before: Module, after: Module, positions: PositionMap, rule: string, at: Span): string[] {
  const moved = newSpan(positions, at);
  const place = before.isPython && placeOf(before, before.statementAround(at.start), at.start);
  return [keptKeyOf(after, rule, moved), ...(place ? [keyIn(after.statementAround(moved.start), rule, place)] : [])];
}
