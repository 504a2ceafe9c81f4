import { type Expression, isBuiltin, meaning } from "classport";
import { KEEP_TYPE, methodCallOn, type SyntaxOf } from "classport/internal";
import { calledWord } from "../shared/members.ts";

// How the code around a value treats it as a native string.

const TAKE_ALIKE = /^(startswith|endswith|r?split|r?partition|[lr]?strip|r?find|r?index|count|replace)$/;

/** The other side of an `assertEqual` that is given a value. */
export function assertedEqualTo(node: Expression): Expression[] {
  const { parent } = node;
  const isAssertion = parent?.kind === "call" && /^(assert|fail)_?(unless|if|not)?_?equals?$/i.test(calledWord(parent));
  const pair = isAssertion ? parent.args.slice(0, 2) : [];
  return pair.includes(node) ? pair.filter((it) => it !== node) : [];
}

/** The native literals that an expression is compared, joined or searched with. */
export function literalsBeside(node: Expression): Expression[] {
  const { parent } = node;
  if (parent?.kind === "subscript" && parent.object === node && parent.indices[0]?.kind === "slice")
    return literalsBeside(parent);
  const call = methodCallOn(node);
  if (call) {
    const { name } = call.callee;
    const given = TAKE_ALIKE.test(name) ? call.args.flatMap((it) => (it.kind === "tuple" ? it.children : it)) : [];
    return KEEP_TYPE.has(name) ? [...given, ...literalsBeside(call)] : given;
  }
  if (parent?.kind === "call") return assertedEqualTo(node);
  if (parent?.kind !== "binary" || !/^(\+|==|!=|<>|in|not in)$/.test(parent.operator)) return [];
  const other = parent.left === node ? parent.right : parent.left;
  const own =
    other.kind === "tuple" || other.kind === "list"
      ? other.children
      : [other.kind === "binary" && other.operator === "*" ? other.left : other];
  return [...own, ...(parent.operator === "+" ? literalsBeside(parent) : [])];
}

export function isShownAsText({ parent, statement }: Expression): boolean {
  const whole = parent?.kind === "tuple" ? parent.parent : parent;
  if (!whole) return statement.kind === "print" && !(statement.syntax as SyntaxOf<"print">).destination;
  if (whole.kind === "call")
    return /^(print|format)$/.test(calledWord(whole)) || (isBuiltin(whole.callee, "str") && whole.args.length === 1);
  return (
    whole.kind === "binary" &&
    whole.operator === "%" &&
    whole.left.kind === "string" &&
    whole.left.form === "text" &&
    whole.left.content.includes("%s")
  );
}

/** Whether it names an attribute, a class or a module, which only text can do. */
export function isUsedAsName(node: Expression): boolean {
  const call = node.parent;
  if (call?.kind !== "call") return false;
  const callee = meaning(call.callee) ?? "";
  if (/^builtins\.(get|set|has|del)attr$/.test(callee)) return call.args[1] === node;
  return (
    call.args[0] === node &&
    (callee === "builtins.__import__" || (callee === "builtins.type" && call.args.length === 3))
  );
}
