import type { Expression } from "./expression.ts";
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

const JUMPS = ["return", "raise", "break", "continue"];

/** Whether running a block can go on past its last statement. */
export function canFallThrough(block: Statement): boolean {
  const { module } = block;
  let last = module.statement(module.outline.next(block.index) - 1);
  while (last.parent && last.parent !== block) last = last.parent;
  if (last.kind === "with") return canFallThrough(last);
  if (last.kind === "while") return !isEndlessLoop(last) || last.mentions("break");
  if (!["else", "except", "finally"].includes(last.kind)) return !JUMPS.includes(last.kind);
  const goesOn = (clause: Statement): boolean => {
    if (clause.kind === "for" || clause.kind === "while") return clause.mentions("break");
    const isFollowed = clause.kind === "try" && clausesOf(last).some(({ kind }) => kind === "else");
    return clause.kind !== "finally" && !isFollowed && canFallThrough(clause);
  };
  return clausesOf(last).some(goesOn);
}

export const isEndlessLoop = ({ kind, module, keyword, limit }: Statement): boolean =>
  kind === "while" && limit === keyword + 3 && ["1", "True"].includes(module.tokens.text(keyword + 1));

/** All clauses of the `if`, loop or `try` that a clause belongs to. */
export function clausesOf(clause: Statement): Statement[] {
  let first = clause;
  while (isLaterClause(first) && first.previous) first = first.previous;
  const clauses = [first];
  for (let next = first.next; next && isLaterClause(next); next = next.next) clauses.push(next);
  return clauses;
}

/** Whether a statement is a later clause of an `if`, a loop or a `try`. */
export const isLaterClause = (statement: Statement | undefined): boolean =>
  ["elif", "else", "except", "finally"].includes(statement?.kind ?? "");
