import { contains } from "../lexer/lines.ts";
import { whereReadable } from "../lexer/source-error.ts";
import type { Module } from "../module.ts";
import type { Statement } from "../syntax/statement.ts";
import type { PythonClass, SourceClass } from "./classes.ts";
import { firstInOrder } from "./mro.ts";

/** Identifies a class also where its module has been read twice. */
export const identityOf = (cls: PythonClass): string =>
  cls.kind === "source" ? `${cls.module.path} ${cls.key}` : cls.name;

export const isSameClass = (one: PythonClass, other: PythonClass): boolean =>
  one === other || (one.name === other.name && identityOf(one) === identityOf(other));

/** The classes of a module that may list a class of this name: all of them, if the name has an alias there. */
function candidatesIn(module: Module, name: string): readonly SourceClass[] {
  const statements = module.statementsWith(name);
  const isAlias = (it: Statement): boolean =>
    it.imports.some((item) => item.name === name && item.alias) ||
    (it.kind === "assign" && module.tokens.is(it.limit - 1, name));
  return statements.some(isAlias)
    ? module.classes
    : statements.flatMap((it) => (it.kind === "class" ? module.classOf(it) : []));
}

/** The classes of a module that list a class among their bases. */
export function subclassesIn(module: Module, cls: SourceClass): SourceClass[] {
  const { owner } = cls.statement;
  return whereReadable(() => [...candidatesIn(module, cls.name)])
    .filter((it) => owner?.kind !== "def" || contains(owner, it.statement))
    .filter((it) => whereReadable(() => [...it.bases(2)]).some((base) => isSameClass(base, cls)));
}

/** The other files that may derive from a class. */
export const pathsDerivingFrom = ({ module, name, statement }: SourceClass): string[] =>
  statement.owner?.kind === "def" ? [] : module.project.pathsTracing("base", name).filter((it) => it !== module.path);

/** The project's classes that list a class among their bases. */
export function subclassesOf(cls: SourceClass): SourceClass[] {
  const { module, statement } = cls;
  return module.project.remember(`subclasses of ${module.path} ${statement.index}`, () => {
    const others = pathsDerivingFrom(cls).flatMap((path) => module.project.moduleAt(path) ?? []);
    return [module, ...others].flatMap((it) => subclassesIn(it, cls));
  });
}

/** The class and all that derive from it in the project. */
export function familyOf(cls: SourceClass): SourceClass[] {
  const family = new Map([[identityOf(cls), cls]]);
  for (const member of family.values())
    for (const subclass of subclassesOf(member))
      if (!family.has(identityOf(subclass))) family.set(identityOf(subclass), subclass);
  return [...family.values()];
}

export const descendsFrom = (cls: PythonClass, ancestor: PythonClass): boolean =>
  firstInOrder(cls, 2, (it) => isSameClass(it, ancestor), ancestor) !== undefined;
