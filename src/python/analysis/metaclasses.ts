import { classesDefining, type PythonClass, type SourceClass } from "../classes/classes.ts";
import { parameterName } from "../classes/methods.ts";
import { derivesFrom, resolutionOrder } from "../classes/mro.ts";
import type { Module } from "../module.ts";
import { sourcesOf } from "../names/aliases.ts";
import { callsIn } from "../names/footprint.ts";
import { lookup } from "../names/lookup.ts";
import { assignedValue } from "../names/scope.ts";
import { isBuiltin } from "../names/values.ts";
import type { Call, Expression, Name } from "../syntax/expression.ts";
import { callOf, descendants, isName, isStarred, isTarget } from "../syntax/expression-queries.ts";
import type { Statement } from "../syntax/statement.ts";

function methodsOf(metaclass: PythonClass, names: readonly string[]): Statement[] {
  return resolutionOrder(metaclass, 3).flatMap((cls) =>
    cls.kind === "source" ? names.flatMap((name) => cls.method(name) ?? []) : [],
  );
}

function makesClass({ callee }: Call): boolean {
  const called = callee.kind === "name" ? (assignedValue(lookup(callee)[0]) ?? callee) : callee;
  return called.kind === "attribute" ? ["__new__", "__init__"].includes(called.name) : isBuiltin(called, "type");
}

/** Where a metaclass uses one of its arguments, other than to hand it on. */
function usesOfArgument(metaclass: PythonClass, index: number): Expression[] {
  return methodsOf(metaclass, ["__new__", "__init__", "__prepare__"]).flatMap((method) => {
    const name = parameterName(method, index) ?? method.parameters.find(({ kind }) => kind === "*")?.name;
    return (name ? method.module.names(name, method) : []).filter((node) => {
      const call = node.parent && isStarred(node.parent) ? node.parent.parent : node.parent;
      return call?.kind !== "call" || !makesClass(call);
    });
  });
}

/** Whether a metaclass looks at the bases that a class lists. */
export const readsBases = (metaclass: PythonClass): boolean => usesOfArgument(metaclass, 2).length > 0;

/** Where a metaclass could notice the special names in a class body, such as `__doc__` and `__classcell__`. */
export function readOfSpecialNames(metaclass: PythonClass): Expression | undefined {
  const isPlainKey = (node: Expression | undefined): boolean =>
    node?.kind === "string" && !node.content.startsWith("__");
  return usesOfArgument(metaclass, 3).find(({ parent }) => {
    if (parent?.kind === "subscript") return !isTarget(parent) && !isPlainKey(parent.indices[0]);
    if (parent?.kind === "binary") return !isPlainKey(parent.left);
    return parent?.kind !== "attribute" || !isPlainKey(callOf(parent)?.args[0]);
  });
}

/** Whether a namespace is the class body, or a whole copy of it. */
function carriesAll(namespace: Expression, method: Statement, body: string): boolean {
  const isUpdated = (node: Expression): boolean => node.kind === "name" && isUpdatedFrom(method, node.id, body);
  const partsOf = (node: Expression): readonly Expression[] | undefined => {
    if (node.kind === "comprehension") return node.statement.mentions("if") ? [] : [node.firstIterable];
    if (node.kind === "dict")
      return node.children.flatMap((it) => (isStarred(it) ? it.operand : isName(it, body) ? it : []));
    return node.kind === "name" ? undefined : node.children;
  };
  const isBody = (node: Expression): boolean =>
    isName(node, body) && lookup(node as Name).some(({ kind }) => kind === "parameter");
  return descendants(namespace).some(isUpdated) || sourcesOf(namespace, partsOf).some(isBody);
}

const isUpdatedFrom = (method: Statement, name: string, body: string): boolean =>
  method.module
    .attributes("update", method)
    .some((node) => isName(node.object, name) && isName(callOf(node)?.args[0], body));

export const CLASSCELL_HELPER = "_with_classcell";

/** The namespaces that a metaclass's `__new__` builds itself, so that `__classcell__` may be missing from them. */
export function ownNamespaces(method: Statement): Expression[] {
  const body = parameterName(method, 3);
  const knowsCell = method.mentions("__classcell__") || method.module.strings("__classcell__", method).length > 0;
  if (!body || knowsCell || method.mentions(CLASSCELL_HELPER)) return [];
  const namespaces = method.ownStatements
    .flatMap(callsIn)
    .filter((call) => makesClass(call) && call.args.length >= 3 && !call.args.some(isStarred))
    .map(({ args }) => args.findLast(({ kind }) => kind !== "keyword") as Expression);
  return namespaces.filter((node) => !carriesAll(node, method, body));
}

/** Whether the class that comes out of a metaclass may not be the one that a bare `super()` means. */
export const mayLoseClassCell = (metaclass: PythonClass): boolean =>
  methodsOf(metaclass, ["__new__"]).some(
    (method) => method.mentions(CLASSCELL_HELPER) || ownNamespaces(method).length > 0,
  );

export const metaclassesIn = (module: Module): SourceClass[] =>
  classesDefining(module, "__new__").filter((cls) => derivesFrom(cls, "builtins.type"));

/** Whether a function that serves as a metaclass does more with the bases than hand them to `type`. */
export function functionReadsBases(definition: Statement): boolean {
  const name = parameterName(definition, 1);
  const isHandedOn = ({ parent }: Expression): boolean => parent?.kind === "call" && makesClass(parent);
  return !name || !definition.module.names(name, definition).every(isHandedOn);
}
