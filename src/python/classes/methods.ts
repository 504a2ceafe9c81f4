import { entry } from "../collections.ts";
import { soleBinding } from "../names/lookup.ts";
import { assignedValue, type Binding } from "../names/scope.ts";
import { isBuiltin, meaning } from "../names/values.ts";
import type { Expression } from "../syntax/expression.ts";
import type { Statement } from "../syntax/statement.ts";
import { classAround, type SourceClass } from "./classes.ts";

const IMPLICIT_CLASS_METHODS = ["__new__", "__init_subclass__", "__class_getitem__"];

type MethodKind = "instance" | "class" | "static";

const knownMethodKinds = (): Map<Statement, MethodKind> => new Map();

/** What a method gets as its first argument. */
export const methodKind = (method: Statement): MethodKind =>
  entry(method.module.once(knownMethodKinds), method, () => findMethodKind(method));

/** The form from before decorators: `make = classmethod(make)`. */
export function wrappingBinding(method: Statement): Binding | undefined {
  const binding = classAround(method)?.member(method.name);
  const value = assignedValue(binding);
  const isWrapped = value?.kind === "call" && ["classmethod", "staticmethod"].some((it) => isBuiltin(value.callee, it));
  return isWrapped ? binding : undefined;
}

function findMethodKind(method: Statement): MethodKind {
  const wrappers = method.decorators.map(({ value }) => meaning(value));
  const rebound = assignedValue(wrappingBinding(method));
  if (rebound?.kind === "call") wrappers.push(meaning(rebound.callee));
  if (IMPLICIT_CLASS_METHODS.includes(method.name) || wrappers.includes("builtins.classmethod")) return "class";
  return wrappers.includes("builtins.staticmethod") ? "static" : "instance";
}

/** The name of a function's positional parameter. */
export function parameterName(definition: Statement, index: number): string | undefined {
  const parameter = definition.parameters[index];
  return parameter?.kind === "positional" && parameter.name ? parameter.name : undefined;
}

/** The method whose first parameter an expression is, whatever that is called. */
export function methodOfSelf(node: Expression | undefined): Statement | undefined {
  const binding = soleBinding(node);
  if (binding?.kind !== "parameter") return undefined;
  const method = binding.statement;
  const isFirst = classAround(method) && parameterName(method, 0) === binding.name;
  return isFirst && methodKind(method) !== "static" ? method : undefined;
}

/** The innermost class that holds a statement, at any depth. */
export function enclosingClass(statement: Statement): SourceClass | undefined {
  let at: Statement | undefined = statement;
  while (at && !classAround(at)) at = at.owner;
  return at && classAround(at);
}

/** What a class's methods assign to `self.name`; `undefined` stands for a value that is not written out. */
export function instanceValues(cls: SourceClass, name: string): (Expression | undefined)[] {
  return cls.module
    .assignedAttributes(name, cls.statement)
    .filter((node) => methodOfSelf(node.object))
    .map(({ statement, parent }) => (statement.kind === "assign" && !parent ? statement.value : undefined));
}
