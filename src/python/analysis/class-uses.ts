import type { Selector } from "../../engine/rules.ts";
import { type Answer, nothingFound, stoppedAt } from "../answers.ts";
import type { SourceClass } from "../classes/classes.ts";
import { descendsFrom, searchFamily } from "../classes/subclasses.ts";
import { typeOf } from "../flow/queries.ts";
import { whereReadable } from "../lexer/source-error.ts";
import { splitDotted } from "../library/changes.ts";
import { BUDGET } from "../limits.ts";
import type { Module } from "../module.ts";
import { callsTo } from "../names/values.ts";
import type { Expression } from "../syntax/expression.ts";
import { placeAt } from "../syntax/place.ts";

// Whether the project shows that a difference matters to a class.

/** The names through which another module can import a class: its module's, and those of packages that pass it on. */
function routesTo({ module, name }: SourceClass): string[] {
  const parts = module.project.dottedName(module).split(".");
  const passesOn = (_: string, index: number): boolean => {
    const holder = module.project.find(module, parts.slice(0, index + 1).join("."));
    return index === parts.length - 1 || !!holder?.mentions(name) || !!holder?.imports.some((it) => it.name === "*");
  };
  return parts.filter(passesOn);
}

/** Whether an expression may be an instance of a class, or a display that holds one. */
export function mayHoldInstance(node: Expression, cls: SourceClass): boolean {
  if (["tuple", "list", "dict"].includes(node.kind)) return node.children.some((it) => mayHoldInstance(it, cls));
  return typeOf(node).instances.some((it) => descendsFrom(it, cls));
}

/** The class's own module, and then those that import it or a subclass beside it, and hold one of some words. */
function pathsAround(cls: SourceClass, words: readonly string[] | undefined): string[] {
  const { module: own } = cls;
  const importable = searchFamily(cls, 0, Infinity).items.filter(({ statement }) => !statement.owner);
  const paths = importable.flatMap((it) =>
    own.project.pathsMentioning(it.name, routesTo(it), ...(words ? [words] : [])),
  );
  return [...new Set([own.path, ...paths])];
}

/** The first of some expressions around a class that passes a test, by default that it may be an instance. */
export function firstUse(
  cls: SourceClass,
  candidates: Selector<Expression>,
  message: string,
  test = (node: Expression): boolean => mayHoldInstance(node, cls),
): Answer<Expression> {
  const { project, path } = cls.module;
  const inModule = (module: Module | undefined): Expression | undefined =>
    module && whereReadable(() => [[...candidates(module)].find(test)])[0];
  let value = inModule(cls.module);
  const others = value ? [] : pathsAround(cls, candidates.words).filter((it) => it !== path);
  for (const other of others.slice(0, BUDGET.filesPerSearch)) value ??= inModule(project.moduleAt(other));
  if (value) return { kind: "yes", value, at: placeAt(value, message) };
  return nothingFound(others.length > BUDGET.filesPerSearch ? stoppedAt(cls.statement) : undefined);
}

/** The first arguments of the calls of some functions. */
export const firstArguments = (...functions: string[]): Selector<Expression> =>
  Object.assign((module: Module) => callsTo(module, ...functions).flatMap(({ args }) => args[0] ?? []), {
    words: functions.map((it) => splitDotted(it)[1]),
  });
