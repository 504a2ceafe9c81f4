import { entry } from "../lexer/maps.ts";
import { builtinClass } from "../library/classes.ts";
import { lookup, soleBinding } from "../names/lookup.ts";
import type { Origin } from "../names/project.ts";
import { assignedValue } from "../names/scope.ts";
import { isBuiltin, meaning, resolve } from "../names/values.ts";
import type { Expression, Name } from "../syntax/expression.ts";
import { textOf } from "../syntax/expression-queries.ts";
import type { Statement } from "../syntax/statement.ts";
import { classAround, classOfValue, type PythonClass, type SourceClass } from "./classes.ts";
import { inheritedSupplier, supplier } from "./mro.ts";

/** What stands before the dot of an attribute. An instance may be of a subclass. */
export interface Receiver {
  readonly kind: "instance" | "class" | "super";
  readonly cls: PythonClass;
}

const IMPLICIT_CLASS_METHODS = ["__new__", "__init_subclass__", "__class_getitem__"];

type MethodKind = "instance" | "class" | "static";

const knownMethodKinds = (): Map<Statement, MethodKind> => new Map();

/** What a method gets as its first argument. */
export const methodKind = (method: Statement): MethodKind =>
  entry(method.module.once(knownMethodKinds), method, () => findMethodKind(method));

function findMethodKind(method: Statement): MethodKind {
  const wrappers = method.decorators.map(({ value }) => meaning(value));
  // The form from before decorators: `make = classmethod(make)`.
  const rebound = assignedValue(classAround(method)?.member(method.name));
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

const LITERAL_CLASSES: Partial<Record<Expression["kind"], string>> = {
  string: "str",
  tuple: "tuple",
  list: "list",
  set: "set",
  dict: "dict",
};
const numberClass = (text: string): string =>
  /j$/i.test(text) ? "complex" : /^[^x]*[.e]/i.test(text) ? "float" : "int";
const DEEPEST_INFERENCE = 6;

function agreed(values: readonly (Expression | undefined)[], version: Origin, depth: number): Receiver | undefined {
  const meant = values.filter((value) => !isBuiltin(value, "None"));
  if (meant.length > 8) return undefined;
  const [first, ...rest] = meant.map((value) => value && infer(value, version, depth + 1));
  return rest.every((other) => other?.cls === first?.cls && other?.kind === first?.kind) ? first : undefined;
}

function inferName(node: Name, version: Origin, depth: number): Receiver | undefined {
  const method = methodOfSelf(node);
  const cls = method && classAround(method);
  if (cls) return { kind: methodKind(method) === "class" ? "class" : "instance", cls };
  return agreed(lookup(node).map(assignedValue), version, depth);
}

/** What a class's methods assign to `self.name`; `undefined` stands for a value that is not written out. */
export function instanceValues(cls: SourceClass, name: string): (Expression | undefined)[] {
  return cls.module
    .assignedAttributes(name, cls.statement)
    .filter((node) => methodOfSelf(node.object))
    .map(({ statement, parent }) => (statement.kind === "assign" && !parent ? statement.value : undefined));
}

function infer(node: Expression, version: Origin, depth: number): Receiver | undefined {
  if (depth > DEEPEST_INFERENCE) return undefined;
  const literal = node.kind === "number" ? numberClass(textOf(node)) : LITERAL_CLASSES[node.kind];
  if (literal) return { kind: "instance", cls: builtinClass(literal, version) };
  if (node.kind === "call") {
    if (isBuiltin(node.callee, "super")) {
      const cls = node.args[0] ? infer(node.args[0], version, depth + 1)?.cls : enclosingClass(node.statement);
      return cls && { kind: "super", cls };
    }
    if (isBuiltin(node.callee, "type")) {
      const value = node.args.length === 1 ? infer(node.args[0] as Expression, version, depth + 1) : undefined;
      // The type of an old-style instance was not its class.
      const isOwnType = value?.kind === "instance" && value.cls.kind === "source" && value.cls.style === "new";
      return isOwnType ? { kind: "class", cls: value.cls } : undefined;
    }
    const callee = infer(node.callee, version, depth + 1);
    return callee?.kind === "class" ? { kind: "instance", cls: callee.cls } : undefined;
  }
  if (node.kind !== "name" && node.kind !== "attribute") return undefined;
  const value = resolve(node);
  const named = classOfValue(value, version);
  if (named) return { kind: "class", cls: named };
  if (value?.kind === "expression") return infer(value.expression, version, depth + 1);
  if (node.kind === "name") return inferName(node, version, depth);
  const owner = infer(node.object, version, depth + 1);
  if (owner?.kind !== "instance") return undefined;
  if (node.name === "__class__") return { kind: "class", cls: owner.cls };
  return owner.cls.kind === "source" ? agreed(instanceValues(owner.cls, node.name), version, depth) : undefined;
}

/** The class of a value, where `self`, a constructor call, a literal or plain assignments show it. */
export const receiverOf = (node: Expression, version: Origin = 2): Receiver | undefined => infer(node, version, 0);

/** The class in which an attribute is found through a receiver. */
export const supplierThrough = ({ kind, cls }: Receiver, name: string, version: Origin): PythonClass | undefined =>
  (kind === "super" ? inheritedSupplier : supplier)(cls, name, version);
