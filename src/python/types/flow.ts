import { whereReadable } from "../lexer/source-error.ts";
import { sharedLookup } from "../names/lookup.ts";
import { resolve } from "../names/values.ts";
import type { Call, Expression, MethodCall, Name } from "../syntax/expression.ts";
import { callOf, isTarget } from "../syntax/expression-queries.ts";
import type { Statement } from "../syntax/statement.ts";
import { classAround, classesDefining, classOfValue, type PythonClass } from "./classes.ts";
import { nearbyTypeOf } from "./inference.ts";
import { enclosingClass, methodKind, methodOfSelf } from "./instances.ts";
import type { Module } from "./module.ts";
import { supplier } from "./mro.ts";
import { farOrigin } from "./origins.ts";
import { callersOf, isBuiltinMethod } from "./sources.ts";
import { familyOf } from "./subclasses.ts";

// Follows a value forward, through variables, arguments and results. It finds the places that the code shows, not all.

/** The call of a method of a value. */
export const methodCallOn = ({ parent }: Expression): MethodCall | undefined =>
  parent?.kind === "attribute" ? (callOf(parent) as MethodCall | undefined) : undefined;

/** Each use of the same variable in its function, or of the same attribute of `self` in its class. */
export function namesakesOf(node: Expression): Expression[] {
  const { module, owner } = node.statement;
  if (node.kind === "name") return module.names(node.id, owner).filter((it) => owner || !it.statement.owner);
  const cls = node.kind === "attribute" && methodOfSelf(node.object) && enclosingClass(node.statement);
  return cls ? module.attributes(node.name, cls.statement).filter((it) => methodOfSelf(it.object)) : [node];
}

/** The uses of what a target is given: of a variable, an attribute of `self`, or a constant of a class. */
export function usesOfTarget(target: Expression | undefined): Expression[] {
  if (target?.kind !== "name")
    return target?.kind === "attribute" && methodOfSelf(target.object) ? namesakesOf(target) : [];
  const { statement } = target;
  const { module, owner } = statement;
  const isReached = (use: Name): boolean => sharedLookup(use).some((binding) => binding.statement === statement);
  const members = owner?.kind === "class" ? module.attributes(target.id) : [];
  return [
    ...module.names(target.id, owner).filter(isReached),
    ...members.filter((it) => methodOfSelf(it.object) || farOrigin(it).statement === statement),
  ];
}

/** An expression, and the uses of what it is assigned or added to. */
export function aliasesOf(value: Expression): Expression[] {
  const { statement, parent } = value;
  if (parent) return [value];
  const { syntax } = statement;
  const target =
    syntax.kind === "with" ? syntax.items.find(({ context }) => context === value)?.target : statement.targets[0];
  return [value, ...usesOfTarget(target)];
}

/** Whether it is read. The target of `+=` is. */
export const isRead = (node: Expression): boolean => node.statement.kind === "update" || !isTarget(node);

/** A name that more files hold is too common to tell its methods apart. */
const MOST_FILES = 12;

/** The method of a name, if the project has only one and no builtin type has any. */
function soleMethodNamed({ project }: Module, name: string): Statement[] {
  if (isBuiltinMethod(name) || (project.countMentioning?.(name) ?? 0) > MOST_FILES) return [];
  return project.remember(`sole method ${name}`, () => {
    const classes = [...project.mentioning(name)].flatMap((it) => whereReadable(() => [...classesDefining(it, name)]));
    return classes.length === 1 ? classes.flatMap((it) => it.method(name) ?? []) : [];
  });
}

/** A function of the project that a call may reach, and how many of its parameters Python fills in itself. */
interface Callee {
  readonly definition: Statement;
  readonly skipped: number;
}

function methodsOf(classes: readonly PythonClass[], name: string): Statement[] {
  const owners = new Set(classes.map((cls) => supplier(cls, name, 2)));
  return [...owners].flatMap((it) => (it?.kind === "source" && it.method(name)) || []);
}

/** A method of `self` may be one of a subclass. */
const MOST_OVERRIDES = 8;

export function calleesOf({ callee }: Call): Callee[] {
  const value = resolve(callee);
  const bound = (definition: Statement): Callee => ({
    definition,
    skipped: methodKind(definition) === "static" ? 0 : 1,
  });
  const cls = classOfValue(value, 2);
  if (cls) return methodsOf([cls], "__init__").map(bound);
  if (value?.kind === "definition")
    return [
      {
        definition: value.statement,
        skipped: classAround(value.statement) && methodKind(value.statement) === "class" ? 1 : 0,
      },
    ];
  if (value || callee.kind !== "attribute" || isBuiltinMethod(callee.name)) return [];
  const { instances } = nearbyTypeOf(callee.object);
  if (instances.length === 0) return soleMethodNamed(callee.statement.module, callee.name).map(bound);
  const classes = instances.flatMap((it) => (it.kind === "source" && methodOfSelf(callee.object) ? familyOf(it) : it));
  return methodsOf(classes, callee.name).slice(0, MOST_OVERRIDES).map(bound);
}

/** Where the functions that are given an argument read it. */
function readsOfArgument(argument: Expression, call: Call): Expression[] {
  return calleesOf(call).flatMap(({ definition, skipped }) => {
    const { parameters, module } = definition;
    const parameter =
      argument.kind === "keyword"
        ? parameters.find(({ name }) => name === argument.name)
        : parameters[call.args.indexOf(argument) + skipped];
    if (!parameter?.name || parameter.kind === "*" || parameter.kind === "**") return [];
    const isParameter = (use: Name): boolean =>
      isRead(use) && sharedLookup(use).some((it) => it.kind === "parameter" && it.statement === definition);
    return whereReadable(() => module.names(parameter.name as string, definition).filter(isParameter));
  });
}

/** The expressions that have this very value next. */
export function nextUsesOf(value: Expression): Expression[] {
  const { parent, statement } = value;
  if (parent?.kind === "conditional") return parent.test === value ? [] : [parent];
  if (parent?.kind === "binary") return /^(and|or)$/.test(parent.operator) ? [parent] : [];
  const argument = parent?.kind === "keyword" ? parent : value;
  const call = argument.parent;
  if (call?.kind === "call" && call.callee !== argument) return readsOfArgument(argument, call);
  if (!parent && statement.kind === "return" && statement.owner)
    return callersOf(statement.owner, "project").callers.map(({ call }) => call);
  return aliasesOf(value).slice(1).filter(isRead);
}

/** Past this a search ends with what it has. Each starts afresh, so no answer depends on another. */
const MOST_PLACES = 120;

/** Some expressions and all that `step` leads to from them, the nearest first. */
export function* reachedFrom(
  starts: readonly Expression[],
  step: (node: Expression) => readonly Expression[],
): Generator<Expression> {
  const seen = new Set(starts);
  for (const node of seen) {
    yield node;
    if (seen.size < MOST_PLACES) for (const next of step(node)) seen.add(next);
  }
}
