import {
  type Binding,
  builtin,
  type Call,
  type Code,
  classOf,
  code,
  derivesFrom,
  type Edit,
  type Expression,
  guardedFor,
  insertAfter,
  isObject,
  isTarget,
  lookupAt,
  type Name,
  type PythonClass,
  replace,
  type SourceClass,
  type Span,
  type Statement,
  supplier,
  unknownAncestor,
} from "classport";
import { type Place, placeAt } from "classport/internal";

export const spanOf = ({ statement, token }: Binding): Span => statement.module.spanOf(token);

/** Where a member that the class is known to have gets its name. */
export const placeOf = (cls: SourceClass, name: string): Span => spanOf(cls.member(name) as Binding);

export const statementOf = (cls: SourceClass, name: string): Statement => (cls.member(name) as Binding).statement;

/** Whether a member exists only under a test such as `if PY2:`, so that its author has thought of both versions. */
export const isGuarded = (cls: SourceClass, name: string): boolean => guardedFor(statementOf(cls, name)) !== undefined;

/** Where the class body itself reads a member, as in `__rdiv__ = __div__`. */
export const readsInBody = (cls: SourceClass, name: string): Name[] =>
  cls.module.names(name, cls.statement).filter((node) => node.statement.owner === cls.statement && !isTarget(node));

/** Renames a member throughout the class body, and keeps the old name as an alias if asked. */
export function renameMember(cls: SourceClass, old: string, name: string, keepsOld: boolean): Edit {
  const bindings = cls.scope.bindings(old);
  const last = cls.member(old) as Binding;
  const aliased = last.statement.parent === cls.statement ? [last] : bindings.filter(({ kind }) => kind !== "del");
  return [
    bindings.map((binding) => replace(spanOf(binding), name)),
    readsInBody(cls, old).map((node) => replace(node, name)),
    keepsOld && aliased.map(({ statement }) => insertAfter(statement, `${old} = ${name}`)),
  ];
}

/** The last word of what a call calls, whatever that means: `object` in `mock.patch.object(...)`. */
export const calledWord = ({ callee }: Call): string =>
  callee.kind === "attribute" ? callee.name : callee.kind === "name" ? callee.id : "";

/** Whether a class body would put its own name in front. */
export const isMangled = (name: string): boolean => name.startsWith("__") && !name.endsWith("__");

/** A name that a statement does not use yet. */
export function unusedName(within: { mentions(word: string): boolean }, wanted: string): string {
  let name = wanted;
  while (within.mentions(name)) name += "_";
  return name;
}

/** How the body of a class can name one of its ancestors, if it can. */
export function nameOfAncestor(cls: SourceClass, ancestor: PythonClass): Code | undefined {
  if (isObject(ancestor)) return builtin("object");
  const listed = cls.baseExpressions.find((base) => base.kind !== "call" && classOf(base, 2) === ancestor);
  if (!listed && ancestor.kind === "library" && ancestor.dottedName.startsWith("builtins."))
    return builtin(ancestor.name.replace("unicode", "str").replace("long", "int"));
  if (listed) return cls.member(cls.module.textOf(listed).split(".")[0] as string) ? undefined : listed;
  if (ancestor.kind !== "source" || cls.member(ancestor.name)) return undefined;
  const [binding, other] = lookupAt(ancestor.name, cls.statement);
  return binding?.statement === ancestor.statement && !other ? ancestor.name : undefined;
}

/** A class through which the body can reach what Python 2 found under a name. */
export function routeTo(cls: SourceClass, name: string, found: PythonClass): Code | undefined {
  const through = cls.bases(2).find((base) => supplier(base, name, 2) === found);
  return nameOfAncestor(cls, found) ?? (through && nameOfAncestor(cls, through));
}

/** `a`, `a and b`, `a, b and c`. */
export const inWords = (items: readonly string[]): string =>
  items.length > 1 ? `${items.slice(0, -1).join(", ")} and ${items.at(-1)}` : (items[0] ?? "");

/** Whether what a `raise` names is an AttributeError, or cannot be told from one. */
export function mayBeAttributeError(raised: Expression): boolean {
  const cls = classOf(raised.kind === "call" ? raised.callee : raised, 2);
  return unknownAncestor(cls) !== undefined || derivesFrom(cls, "builtins.AttributeError", 2);
}

/** Where a class of the project defines a member, as a related place. */
export function memberPlace(cls: PythonClass | undefined, name: string, message: string): Place | undefined {
  const binding = cls?.kind === "source" ? cls.member(name) : undefined;
  return binding && placeAt(binding.statement, message);
}

/** A builtin that a class holds is not bound to the instance, and the function that takes its place must not be either. */
export const inPlaceOfBuiltin = ({ parent, statement }: Expression, function_: Code): Code =>
  !parent && statement.kind === "assign" && statement.owner?.kind === "class"
    ? code`${builtin("staticmethod")}(${function_})`
    : function_;
