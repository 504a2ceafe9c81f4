import type { Call, Expression } from "../syntax/expression.ts";
import { descendants, dottedName } from "../syntax/expression-queries.ts";
import type { Statement } from "../syntax/statement.ts";
import { isSkippedOnPython2 } from "./fallbacks.ts";
import type { Origin } from "./project.ts";
import { isBuiltin, meaning, resolve } from "./values.ts";

const FLAGS: Record<string, Origin> = { "six.PY2": 2, "six.PY3": 3, "future.utils.PY2": 2, "future.utils.PY3": 3 };
const other = (version: Origin | undefined): Origin | undefined => version && (version === 2 ? 3 : 2);

function comparedVersion(left: Expression, operator: string, right: Expression): Origin | undefined {
  const { module } = left.statement;
  const subject = left.kind === "subscript" ? left.object : left;
  if (!["sys.version_info", "sys.version_info.major"].includes(meaning(subject) ?? "")) return undefined;
  const index = left.kind === "subscript" ? module.text.slice(subject.outer.end, left.end).replaceAll(" ", "") : "";
  if (!["", "[0]", "[:1]", "[:2]", "[0:2]", "[:3]"].includes(index)) return undefined;
  const [major, minor = 0] = (right.kind === "tuple" ? right.children : [right]).map((it) => Number(module.textOf(it)));
  if (major === 2 && right.kind === "number") return ({ "==": 2, "<=": 2, ">": 3, "!=": 3 } as const)[operator as "=="];
  if (major !== 3 || minor !== 0) return undefined;
  if (operator === "<" || operator === ">=") return operator === "<" ? 2 : 3;
  if (right.kind === "tuple") return operator === ">" && index === "" ? 3 : undefined;
  return ({ "==": 3, "!=": 2 } as const)[operator as "=="];
}

const OLD_MEMBERS = /^(__(get|set|del)slice__|(iter|view)(keys|values|items)|has_key)$/;

/** `hasattr(dict, "iteritems")` */
const asksForOldMember = ({ callee, args: [type, name] }: Call): boolean =>
  name?.kind === "string" &&
  OLD_MEMBERS.test(name.content) &&
  isBuiltin(callee, "hasattr") &&
  !!meaning(type)?.startsWith("builtins.");

/** The one version on which a test such as `six.PY2` or `sys.version_info < (3,)` is true. */
export function versionOfTest(test: Expression | undefined, depth = 0): Origin | undefined {
  if (!test || depth > 8) return undefined;
  if (test.kind === "unary" && test.operator === "not") return other(versionOfTest(test.operand, depth + 1));
  if (test.kind === "call") return asksForOldMember(test) ? 2 : undefined;
  if (test.kind === "binary") return comparedVersion(test.left, test.operator, test.right);
  const value = test.kind === "name" || test.kind === "attribute" ? resolve(test) : undefined;
  if (value?.kind === "external") return FLAGS[value.name];
  return value?.kind === "expression" ? versionOfTest(value.expression, depth + 1) : undefined;
}

function versionOfClause(clause: Statement): Origin | undefined {
  if (clause.kind === "if" || clause.kind === "elif") return versionOfTest(clause.value);
  const before = clause.kind === "else" ? clause.previous : undefined;
  return before?.kind === "if" ? other(versionOfTest(before.value)) : undefined;
}

/** The one version on which a statement runs, where a test around it says so. */
export function guardedFor(statement: Statement): Origin | undefined {
  for (let at = statement.parent; at; at = at.parent) {
    const version = versionOfClause(at);
    if (version) return version;
  }
  return undefined;
}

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

/** Whether an expression runs on one version only, by a test around it. */
export function isVersioned(node: Expression): boolean {
  if (guardedFor(node.statement)) return true;
  for (let at = node.parent; at; at = at.parent) {
    if (at.kind === "conditional" && versionOfTest(at.test)) return true;
    if (at.kind === "binary" && ["and", "or"].includes(at.operator) && versionOfTest(at.left)) return true;
  }
  return false;
}

/** The same, but not for a branch that only Python 3 takes: there a removed name fails too. */
export const staysOnPython2 = (node: Expression): boolean => isVersioned(node) && guardedFor(node.statement) !== 3;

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
  isVersioned(node) ||
  (node.statement.owner !== undefined && isSkippedOnPython2(node.statement.owner));

/** Whether a statement is one side of `try: ... except ImportError: ...`, or the same with AttributeError or NameError. */
export function isFeatureProbe(statement: Statement): boolean {
  const { parent } = statement;
  if (parent?.kind === "except") return catches(parent, ...FEATURE_ERRORS);
  return parent?.kind === "try" && parent.next !== undefined && catches(parent.next, ...FEATURE_ERRORS);
}
