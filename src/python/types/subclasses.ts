import { entry } from "../lexer/maps.ts";
import { whereReadable } from "../lexer/source-error.ts";
import type { PythonClass, SourceClass } from "./classes.ts";
import type { Module } from "./module.ts";

/** Identifies a class also where its module has been read twice. */
export const identityOf = (cls: PythonClass): string =>
  cls.kind === "source" ? `${cls.module.path} ${cls.key}` : cls.name;

export const isSameClass = (one: PythonClass, other: PythonClass): boolean =>
  one === other || (one.name === other.name && identityOf(one) === identityOf(other));

function classesByBase(module: Module): Map<string, SourceClass[]> {
  const byName = new Map<string, SourceClass[]>();
  for (const cls of module.classes) for (const { name } of cls.bases(2)) entry(byName, name, () => []).push(cls);
  return byName;
}

/** The project's classes that list a class among their bases. */
export function subclassesOf(cls: SourceClass): SourceClass[] {
  const { module, name, statement } = cls;
  const modules = statement.owner?.kind === "def" ? [module] : [...module.project.tracing("base", name)];
  return (modules.some(({ path }) => path === module.path) ? modules : [module, ...modules])
    .flatMap((other) => whereReadable(() => other.once(classesByBase).get(name) ?? []))
    .filter((subclass) => subclass.bases(2).some((base) => isSameClass(base, cls)));
}

/** The class and all that derive from it in the project. */
export function familyOf(cls: SourceClass): SourceClass[] {
  const family = new Map([[identityOf(cls), cls]]);
  for (const member of family.values())
    for (const subclass of subclassesOf(member))
      if (!family.has(identityOf(subclass))) family.set(identityOf(subclass), subclass);
  return [...family.values()];
}
