import type { Attribute, Expression, Module, Statement } from "classport";
import { soleBinding } from "../../../src/python/names/lookup.ts";
import { isBuiltin } from "../../../src/python/names/values.ts";
import { descendants, dottedName, isName } from "../../../src/python/syntax/expression-queries.ts";
import { isLaterClause } from "../../../src/python/syntax/functions.ts";

/** `target.__doc__ = value`, with the target traced to its `def` or `class`. */
export interface DocAssignment {
  readonly statement: Statement;
  /** The statement itself, or the `if` around it that only asks whether there is a text. */
  readonly whole: Statement;
  readonly target: Attribute;
  readonly value: Expression;
  readonly operator: "=" | "+" | "%";
  readonly definition: Statement;
  /** The definition in the assignment's own block: the class, for a method that is reached through it. */
  readonly top: Statement;
  /** The `@classmethod` or `@staticmethod` that the assignment reaches past. */
  readonly wrapper: Statement | undefined;
  /** Where the value reads the old text. */
  readonly ownText: readonly Expression[];
}

const docAttributes = (module: Module): string[] => (module.origin === 2 ? ["__doc__", "func_doc"] : ["__doc__"]);

const UNWRAPPERS = ["im_func", "__func__"];

/** `Job.start`, for `Job.start.im_func.__doc__`. */
export function documented(node: Expression): string[] | undefined {
  const path =
    node.kind === "attribute" && docAttributes(node.statement.module).includes(node.name)
      ? dottedName(node.object)
      : undefined;
  return path && UNWRAPPERS.includes(path.at(-1) as string) ? path.slice(0, -1) : path;
}

function operatorOf({ syntax }: Statement): DocAssignment["operator"] | undefined {
  if (syntax.kind === "assign") return syntax.targets.length === 1 && !syntax.annotation ? "=" : undefined;
  return syntax.kind === "update" && (syntax.operator === "+" || syntax.operator === "%") ? syntax.operator : undefined;
}

/** `if f.__doc__ is not None:` is there for `python -OO`, as the helper's own test is. */
function guardOf(statement: Statement, path: readonly string[]): Statement | undefined {
  const { parent } = statement;
  const test =
    parent?.kind === "if" && parent.body.length === 1 && !isLaterClause(parent.next) ? parent.value : undefined;
  const asked =
    test?.kind === "binary" && test.operator === "is not" && isBuiltin(test.right, "None") ? test.left : test;
  return asked && documented(asked)?.join() === path.join() ? parent : undefined;
}

function read(target: Attribute): DocAssignment | undefined {
  const { statement } = target;
  const { module, value } = statement;
  const path = documented(target);
  const operator = value && operatorOf(statement);
  const root = descendants(target).find((node) => node.kind === "name");
  const binding = isName(root, path?.[0]) ? soleBinding(root) : undefined;
  if (!path || !value || !operator || !binding?.statement.isDefinition || binding.kind === "parameter")
    return undefined;
  const top = binding.statement;
  let definition: Statement | undefined = top;
  for (const name of path.slice(1)) {
    const member: Statement | undefined =
      definition?.kind === "class" ? module.classOf(definition).member(name)?.statement : undefined;
    definition = member?.isDefinition && member.parent === definition ? member : undefined;
  }
  const ownText = descendants(value).filter((node) => documented(node)?.join() === path.join());
  const isUpdate = operator !== "=" || ownText.length > 0;
  const whole = (isUpdate && guardOf(statement, path)) || statement;
  if (!definition || top.parent !== whole.parent) return undefined;
  const [outermost] = definition.decorators;
  const isWrapped = isBuiltin(outermost?.value, "classmethod") || isBuiltin(outermost?.value, "staticmethod");
  const unwraps = target.object.kind === "attribute" && UNWRAPPERS.includes(target.object.name);
  if (unwraps && path.length === 1 && !isWrapped) return undefined;
  const wrapper = isWrapped && (unwraps || path.length > 1) ? outermost : undefined;
  return { statement, whole, target, value, operator, definition, top, wrapper, ownText };
}

/** In source order. */
export function docAssignments(module: Module): DocAssignment[] {
  return docAttributes(module)
    .flatMap((name) => module.assignedAttributes(name))
    .filter((target) => !target.parent)
    .sort((a, b) => a.start - b.start)
    .flatMap((target) => read(target) ?? []);
}
