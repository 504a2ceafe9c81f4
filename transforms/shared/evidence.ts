import {
  type Expression,
  type Module,
  on,
  type PythonClass,
  resolutionOrder,
  type SourceClass,
  whereReadable,
} from "classport";
import type { Selector } from "../../src/engine/rules.ts";
import { splitDotted } from "../../src/python/names/library-changes.ts";
import { nearbyTypeOf } from "../../src/python/types/inference.ts";
import { familyOf, isSameClass } from "../../src/python/types/subclasses.ts";

// Whether the project shows that a difference matters to a class.

/** A class that more files name is followed in the first ones only. */
const MOST_MODULES = 16;

/** The class's own module, and those that name it or a subclass, and hold one of some words. */
function modulesAround(cls: SourceClass, words: readonly string[] | undefined): Module[] {
  const modules = new Map([[cls.module.path, cls.module]]);
  for (const { name } of cls.statement.owner?.kind === "def" ? [] : familyOf(cls).slice(0, MOST_MODULES)) {
    for (const module of cls.module.project.mentioning(name, words)) {
      if (modules.size >= MOST_MODULES) return [...modules.values()];
      if (!modules.has(module.path)) modules.set(module.path, module);
    }
  }
  return [...modules.values()];
}

export const descendsFrom = (cls: PythonClass, ancestor: PythonClass): boolean =>
  resolutionOrder(cls, 2).some((it) => isSameClass(it, ancestor));

/** Whether an expression may be an instance of a class, or a display that holds one. */
export function mayHoldInstance(node: Expression, cls: SourceClass): boolean {
  if (["tuple", "list", "dict"].includes(node.kind)) return node.children.some((it) => mayHoldInstance(it, cls));
  return nearbyTypeOf(node).instances.some((it) => descendsFrom(it, cls));
}

/** Where to look, with words of which a module must hold one for that to find anything. */
export type Candidates = Selector<Expression> & { readonly words?: readonly string[] };

/** The first of some expressions around a class that passes a test, by default that it may be an instance. */
export function firstUse(
  cls: SourceClass,
  candidates: Candidates,
  test = (node: Expression): boolean => mayHoldInstance(node, cls),
): Expression | undefined {
  for (const module of modulesAround(cls, candidates.words)) {
    const [found] = whereReadable(() => [[...candidates(module)].find(test)]);
    if (found) return found;
  }
  return undefined;
}

/** The first arguments of the calls of some functions. */
export const firstArguments = (...functions: string[]): Candidates =>
  Object.assign((module: Module) => [...on.call(...functions)(module)].flatMap(({ args }) => args[0] ?? []), {
    words: functions.map((it) => splitDotted(it)[1]),
  });
