import { type Collected, stoppedAt } from "../answers.ts";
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
function subclassesIn(module: Module, cls: SourceClass): SourceClass[] {
  const { owner, index } = cls.statement;
  return module.project.remember(`subclasses in ${module.path} of ${cls.module.path} ${index}`, () =>
    whereReadable(() => [...candidatesIn(module, cls.name)])
      .filter((it) => owner?.kind !== "def" || contains(owner, it.statement))
      .filter((it) => whereReadable(() => [...it.bases(2)]).some((base) => isSameClass(base, cls))),
  );
}

/** The one search for subclasses. It gives the class first. With no files to read it does not even look for them. */
export function searchFamily(cls: SourceClass, mostFiles: number, mostClasses: number): Collected<SourceClass> {
  const { project, path } = cls.module;
  return project.remember(`family ${mostFiles} ${path} ${cls.statement.index}`, () => {
    const family = new Map([[identityOf(cls), cls]]);
    const read = new Set<string>();
    let isCutShort = mostFiles === 0;
    for (const member of family.values()) {
      const { module, name, statement } = member;
      const isImportable = mostFiles > 0 && statement.owner?.kind !== "def";
      const paths = isImportable ? project.pathsTracing("base", name).filter((it) => it !== module.path) : [];
      for (const it of paths) if (read.size < mostFiles) read.add(it);
      isCutShort ||= paths.some((it) => !read.has(it));
      const others = paths.flatMap((it) => (read.has(it) && project.moduleAt(it)) || []);
      const subclasses = [module, ...others].flatMap((it) => subclassesIn(it, member));
      if (family.size + subclasses.length > mostClasses)
        return { items: [...family.values()], stoppedAt: stoppedAt(statement) };
      for (const it of subclasses) if (!family.has(identityOf(it))) family.set(identityOf(it), it);
    }
    return { items: [...family.values()], stoppedAt: isCutShort ? stoppedAt(cls.statement) : undefined };
  });
}

/** The class and all that derive from it in the project. Without a cap the search cannot give up. */
export const familyOf = (cls: SourceClass): readonly SourceClass[] => searchFamily(cls, Infinity, Infinity).items;

export const descendsFrom = (cls: PythonClass, ancestor: PythonClass): boolean =>
  firstInOrder(cls, 2, (it) => isSameClass(it, ancestor), ancestor) !== undefined;
