// The clauses that edits have left with nothing but `pass`.

import { isStandardModule } from "../python/library/changes.ts";
import { catches, handlersAround } from "../python/names/guards.ts";
import { isBuiltin, meaning } from "../python/names/values.ts";
import type { Expression } from "../python/syntax/expression.ts";
import { descendants } from "../python/syntax/expression-queries.ts";
import { clausesOf, isLaterClause } from "../python/syntax/functions.ts";
import type { Statement } from "../python/syntax/statement.ts";
import { type Code, code } from "./code.ts";
import { type Edit, remove, removeWithComments, replace } from "./edits.ts";
import { unwrap } from "./unwrap.ts";

const PURE_BUILTINS = ["isinstance", "issubclass", "type", "callable"];

const INERT_KINDS = ["name", "string", "number", "tuple", "list"];

const INERT_OPERATORS = ["and", "or", "not", "is", "is not", "==", "!="];

/** To read an item or an attribute can raise, or run a property. A module's attribute does neither. */
const hasNoEffect = (test: Expression): boolean =>
  descendants(test).every((it) => {
    if (it.kind === "call") return PURE_BUILTINS.some((name) => isBuiltin(it.callee, name));
    if (it.kind === "attribute") return isStandardModule(meaning(it) ?? "");
    return "operator" in it ? INERT_OPERATORS.includes(it.operator) : INERT_KINDS.includes(it.kind);
  }) && !handlersAround(test.statement).some((it) => catches(it, "NameError", "UnboundLocalError"));

function firstClauseOf(clause: Statement): Statement {
  let first = clause;
  while (isLaterClause(first) && first.previous) first = first.previous;
  return first;
}

/** The clauses of a statement that can go, given the statements that do nothing. */
function idleAmong(clauses: readonly Statement[], idle: ReadonlySet<Statement>): readonly Statement[] {
  const isEmptied = ({ body }: Statement): boolean => body.every((it) => idle.has(it));
  const [first] = clauses as [Statement];
  // A handler never runs, but a `yield` or `global` in it still shapes its function.
  const isPlainHandler = (it: Statement): boolean =>
    it.kind === "except" && !["yield", "global", "nonlocal"].some((word) => it.mentions(word));
  if (first.kind === "try" && isEmptied(first) && clauses.slice(1).every(isPlainHandler)) return clauses;
  const canGo = (it: Statement): boolean =>
    ["if", "elif", "else", "finally"].includes(it.kind) && isEmptied(it) && it.expressions.every(hasNoEffect);
  return clauses.slice(clauses.findLastIndex((it) => !canGo(it)) + 1);
}

const OPPOSITES: Readonly<Record<string, string>> = { is: "is not", "is not": "is", in: "not in", "not in": "in" };

function negated(test: Expression): Code {
  if (test.kind === "unary" && test.operator === "not") return test.operand;
  const opposite = test.kind === "binary" && !test.isChained && OPPOSITES[test.operator];
  return opposite ? code`${test.left.outer} ${opposite} ${test.right.outer}` : code`not ${test}`;
}

/** `if a: pass` with an `else` becomes `if not a:`. */
function inverted(clause: Statement, idle: ReadonlySet<Statement>): Edit {
  const { kind, value, next, body } = clause;
  const isEmptied = kind.endsWith("if") && !idle.has(clause) && body.every((it) => idle.has(it));
  return (
    isEmptied &&
    value &&
    next?.kind === "else" &&
    !idle.has(next) && [remove(clause), replace(next.header, code`${kind} ${negated(value)}:`)]
  );
}

/** Removes the clauses that hold only these statements, and then those that held only such clauses. */
export function withoutIdleClauses(statements: readonly Statement[]): Edit {
  const idle = new Set(statements);
  for (const { parent } of idle)
    for (const clause of parent ? idleAmong(clausesOf(firstClauseOf(parent)), idle) : []) idle.add(clause);
  const outermost = [...idle].filter((it) => it.kind !== "pass" && !(it.parent && idle.has(it.parent)));
  const leavesBareTry = ({ kind, previous }: Statement): boolean => kind === "finally" && previous?.kind === "try";
  const blocks = new Set([...idle].flatMap(({ parent }) => parent ?? []));
  return [
    outermost.map((it) => [removeWithComments(it), leavesBareTry(it) && unwrap(it.previous as Statement)]),
    [...blocks].map((it) => inverted(it, idle)),
  ];
}
