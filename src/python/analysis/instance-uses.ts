import type { PythonClass, SourceClass } from "../classes/classes.ts";
import { descendsFrom } from "../classes/subclasses.ts";
import { entry } from "../collections.ts";
import { typeOf } from "../flow/queries.ts";
import { whereReadable } from "../lexer/source-error.ts";
import { splitDotted } from "../library/changes.ts";
import { BUDGET } from "../limits.ts";
import type { Module } from "../module.ts";
import { callsTo } from "../names/values.ts";
import type { Expression } from "../syntax/expression.ts";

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

function subclassesByBase(module: Module): Map<PythonClass, SourceClass[]> {
  const byBase = new Map<PythonClass, SourceClass[]>();
  for (const cls of module.classes) for (const base of cls.bases(3)) entry(byBase, base, () => []).push(cls);
  return byBase;
}

/** A class and its nearest subclasses, of those at the top of its module. */
function importableFamily(cls: SourceClass): SourceClass[] {
  const family = new Set([cls]);
  const importable: SourceClass[] = [];
  for (const member of family) {
    if (!member.statement.owner && importable.push(member) >= BUDGET.files) break;
    for (const subclass of cls.module.once(subclassesByBase).get(member) ?? []) family.add(subclass);
  }
  return importable;
}

/** The class's own module, and then those that import it or a subclass beside it, and hold one of some words. */
function* modulesAround(cls: SourceClass, words: readonly string[] | undefined): Iterable<Module> {
  const { module: own, statement } = cls;
  const seen = new Set([own.path]);
  yield own;
  for (const member of statement.owner?.kind === "def" ? [] : importableFamily(cls)) {
    for (const module of own.project.mentioning(member.name, routesTo(member), ...(words ? [words] : []))) {
      if (seen.size >= BUDGET.files) return;
      if (!seen.has(module.path)) yield module;
      seen.add(module.path);
    }
  }
}

/** Whether an expression may be an instance of a class, or a display that holds one. */
export function mayHoldInstance(node: Expression, cls: SourceClass): boolean {
  if (["tuple", "list", "dict"].includes(node.kind)) return node.children.some((it) => mayHoldInstance(it, cls));
  return typeOf(node).instances.some((it) => descendsFrom(it, cls));
}

/** Where to look, with words of which a module must hold one for that to find anything. */
export type Candidates = ((module: Module) => Iterable<Expression>) & { readonly words?: readonly string[] };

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
  Object.assign((module: Module) => callsTo(module, ...functions).flatMap(({ args }) => args[0] ?? []), {
    words: functions.map((it) => splitDotted(it)[1]),
  });
