import type { Expression } from "../syntax/expression.ts";
import { descendants, dottedName } from "../syntax/expression-queries.ts";
import type { Statement } from "../syntax/statement.ts";
import { isSkippedOnPython2 } from "./fallbacks.ts";
import { isBuiltin, meaning } from "./values.ts";
import { runsOnlyOn } from "./version-tests.ts";

/** The `except` clauses of the `try` statements whose body holds a statement, within its function. */
export function handlersAround(statement: Statement): Statement[] {
  const handlers: Statement[] = [];
  for (let at = statement.parent; at && at.kind !== "def"; at = at.parent) {
    if (at.kind !== "try") continue;
    for (let clause = at.next; clause?.kind === "except"; clause = clause.next) handlers.push(clause);
  }
  return handlers;
}

export const catches = ({ kind, value }: Statement, ...builtins: string[]): boolean =>
  kind === "except" &&
  value !== undefined &&
  descendants(value).some((node) => builtins.some((name) => meaning(node) === `builtins.${name}`));

const FEATURE_ERRORS = ["ImportError", "AttributeError", "NameError"];

/** Whether a `try` around an expression is there for a version that lacks it, and not for some other failure. */
function isProbed(node: Expression): boolean {
  const { statement } = node;
  const clause = statement.parent;
  if (!clause || !isFeatureProbe(statement)) return false;
  const [handler, other] = clause.kind === "try" ? [clause.next, clause.next] : [clause, clause.previous];
  if (node.kind === "name" && isBuiltin(node, node.id)) return catches(handler as Statement, "NameError");
  const member = node.kind === "call" ? node.callee : node;
  if (!statement.owner || member.kind !== "attribute") return true;
  const [root] = meaning(member.object) ? (dottedName(member) ?? []) : [];
  if (root)
    return catches(handler as Statement, "ImportError") || !!(clause.kind === "try" ? clause : other)?.mentions(root);
  // In a function, AttributeError is mostly caught for objects of another kind. A probe has the new name on one side.
  const stem = member.name.replace(/^(im|func)_|^__|__$/g, "");
  const { module } = statement;
  return other?.mentions(`__${stem}__`) || module.names(stem, other).some((it) => isBuiltin(it, stem));
}

/** Whether the code around an expression already deals with both versions: by a test, or by catching the failure. */
export const handlesBothVersions = (node: Expression): boolean =>
  isProbed(node) ||
  runsOnlyOn(node) !== undefined ||
  (node.statement.owner !== undefined && isSkippedOnPython2(node.statement.owner));

/** Whether a statement is one side of `try: ... except ImportError: ...`, or the same with AttributeError or NameError. */
export function isFeatureProbe(statement: Statement): boolean {
  const { parent } = statement;
  if (parent?.kind === "except") return catches(parent, ...FEATURE_ERRORS);
  return parent?.kind === "try" && parent.next !== undefined && catches(parent.next, ...FEATURE_ERRORS);
}

/** Whether a handler in its function waits for one of these errors from an expression. */
export const isUnderHandlerOf = ({ statement }: Expression, ...errors: string[]): boolean =>
  handlersAround(statement).some((it) => catches(it, ...errors));
