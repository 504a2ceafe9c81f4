import { contains } from "../lexer/lines.ts";
import { whereReadable } from "../lexer/source-error.ts";
import type { Statement } from "../syntax/statement.ts";
import type { PythonClass, SourceClass } from "./classes.ts";
import type { Module } from "./module.ts";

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

/** The project's classes that list a class among their bases. */
export function subclassesOf(cls: SourceClass): SourceClass[] {
  const { module, name, statement } = cls;
  const isLocal = statement.owner?.kind === "def";
  return module.project.remember(`subclasses of ${module.path} ${statement.index}`, () => {
    const modules = isLocal ? [] : [...module.project.tracing("base", name)].filter(({ path }) => path !== module.path);
    const candidates = [module, ...modules].flatMap((other) => whereReadable(() => [...candidatesIn(other, name)]));
    return candidates
      .filter((it) => !isLocal || contains(statement.owner as Statement, it.statement))
      .filter((it) => whereReadable(() => [...it.bases(2)]).some((base) => isSameClass(base, cls)));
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
