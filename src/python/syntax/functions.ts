import type { Expression } from "./expression.ts";
import { textOf } from "./expression-queries.ts";
import type { Statement } from "./statement.ts";

/** The values of a function's own `return` statements. */
export const returnedBy = (definition: Statement): Expression[] =>
  definition.ownStatements.flatMap(({ kind, value }) => (kind === "return" && value) || []);

export const bodyOf = (definition: Statement): Statement[] =>
  definition.body.filter((statement, index) => index > 0 || !statement.isString);

/** What a function returns, where that is all it does. */
export function soleResult(definition: Statement | undefined): Expression | undefined {
  const [only, other] = definition ? bodyOf(definition) : [];
  return only?.kind === "return" && !other ? only.value : undefined;
}

export const isGenerator = (definition: Statement): boolean =>
  definition.module.statementsWith("yield", definition).some(({ owner }) => owner === definition);

/** Whether running a block can go on past its last statement. */
export function canFallThrough(block: Statement): boolean {
  const last = block.body.at(-1);
  if (last?.kind === "with") return canFallThrough(last);
  if (last?.kind === "while")
    return !["1", "True"].includes(textOf(last.value as Expression)) || last.mentions("break");
  if (!last || !["else", "except", "finally"].includes(last.kind))
    return last?.kind !== "return" && last?.kind !== "raise";
  const clauses = [last];
  for (let at: Statement | undefined = last; at && !["if", "try", "for", "while"].includes(at.kind); ) {
    at = at.previous;
    if (at) clauses.push(at);
  }
  const isSkipped = ({ kind }: Statement): boolean => kind === "finally" || (kind === "try" && last.kind === "else");
  return clauses.some((clause) => !isSkipped(clause) && canFallThrough(clause));
}

/** Whether a statement is a later clause of an `if`, a loop or a `try`. */
export const isLaterClause = (statement: Statement | undefined): boolean =>
  ["elif", "else", "except", "finally"].includes(statement?.kind ?? "");
