// Code that assigns to an attribute whose name it computes, and so may replace any attribute of its object.

import { classOf, type PythonClass, type SourceClass } from "../classes/classes.ts";
import { methodOfSelf } from "../classes/methods.ts";
import { identityOf } from "../classes/subclasses.ts";
import { entry } from "../collections.ts";
import { whereReadable } from "../lexer/source-error.ts";
import type { Module } from "../module.ts";
import { sourcesOf } from "../names/aliases.ts";
import { callsTo, meaning, resolve } from "../names/values.ts";
import type { Expression } from "../syntax/expression.ts";
import { argumentFor, callOf, isTarget } from "../syntax/expression-queries.ts";
import { type Place, placeAt } from "../syntax/place.ts";
import { COMPUTED_NAME, OPTION_PARSERS } from "../syntax/traces.ts";

/** Stands for any object that the names do not show. */
const ANY_OBJECT = "?";

const UPDATERS = ["update", "setdefault"];

/** The objects of `setattr(x, name, ...)`, `x.__dict__[name] = ...` and `vars(x).update(...)`. */
function objectsAssignedIn(module: Module): Expression[] {
  const isWritten = ({ parent }: Expression): boolean =>
    parent?.kind === "attribute" ? UPDATERS.includes(parent.name) : parent?.kind === "subscript" && isTarget(parent);
  const parsed = OPTION_PARSERS.flatMap((it) => module.attributes(it)).flatMap((it) => callOf(it) ?? []);
  return [
    ...parsed.map((it) => argumentFor(it, 1, "namespace") ?? argumentFor(it, 1, "values")),
    // A class that `type()` makes can override any attribute of its bases.
    ...callsTo(module, "builtins.type").flatMap(({ args }) =>
      args.length === 3 && args[1]?.kind === "tuple" ? args[1].children : [],
    ),
    ...callsTo(module, "builtins.setattr").map(({ args: [object, name] }) => name?.kind !== "string" && object),
    ...callsTo(module, "builtins.vars").map((it) => isWritten(it) && it.args[0]),
    ...module.attributes("__dict__").map((it) => isWritten(it) && it.object),
  ].filter((it) => !!it);
}

/** A module's path, a class's identity, or any object. A class's own methods are read with the class. */
function targetsOf(object: Expression): string[] {
  if (methodOfSelf(object)) return [];
  return sourcesOf(object).flatMap((source) => {
    const referent = resolve(source);
    if (referent?.kind === "module") return referent.module.path;
    if (source.kind === "subscript" && meaning(source.object) === "sys.modules") return source.statement.module.path;
    const cls = classOf(source.kind === "call" ? source.callee : source, 2);
    if (cls.kind === "source") return identityOf(cls);
    return cls.kind === "library" || (referent && referent.kind !== "expression") ? [] : ANY_OBJECT;
  });
}

function assignmentTo({ project }: Module, targets: readonly string[]): Place | undefined {
  const all = project.fact("computed assignments", () => {
    const found = new Map<string, { path: string; index: number }>();
    for (const module of project.tracing("assigned", COMPUTED_NAME))
      for (const object of whereReadable(() => objectsAssignedIn(module)))
        for (const it of whereReadable(() => targetsOf(object)))
          entry(found, it, () => ({ path: module.path, index: object.statement.index }));
    return found;
  });
  const first = targets.map((it) => all.get(it)).find(Boolean);
  const statement = first && project.moduleAt(first.path)?.statement(first.index);
  return statement && placeAt(statement, "may assign to it, under a name that it computes");
}

/** Where such code may reach an instance of a class, whose `relatives` are its subclasses and their ancestors. */
export const computedAssignmentTo = (cls: SourceClass, relatives: readonly PythonClass[]): Place | undefined =>
  assignmentTo(cls.module, [...relatives.map(identityOf), ANY_OBJECT]);

export const computedAssignmentIn = (module: Module): Place | undefined => assignmentTo(module, [module.path]);
