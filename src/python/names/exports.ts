import { lineEnd } from "../lexer/lines.ts";
import { whereReadable } from "../lexer/source-error.ts";
import type { Module } from "../module.ts";
import { commentsIn } from "../syntax/comments.ts";
import type { Import } from "../syntax/imports.ts";
import { resolve } from "./values.ts";

/** The modules through which one module uses a name. */
function modulesProviding(module: Module, name: string, withStars = true): (Module | undefined)[] {
  const isUnbound = withStars && module.scope().bindings(name).length === 0;
  const imports = module.imports.filter((item) => item.name === name || (item.name === "*" && isUnbound));
  const owners = module.attributes(name).map(({ object }) => resolve(object));
  return [
    ...imports.map((item) => module.project.find(module, item.module)),
    ...owners.map((owner) => (owner?.kind === "module" ? owner.module : undefined)),
  ];
}

/** A doctest runs with the names of its module, apart from those that it imports itself. */
function namesInDoctests({ text }: Module): ReadonlySet<string> {
  const lines = text.includes(">>>") ? (text.match(/^[ \t]*(>>>|\.\.\.) .*/gm) ?? []) : [];
  const wordsIn = (some: readonly string[]): string[] => some.join("\n").match(/(?<![\w.])[A-Za-z_]\w*/g) ?? [];
  const imported = new Set(wordsIn(lines.filter((it) => /\bimport\b/.test(it))));
  return new Set(wordsIn(lines).filter((it) => !imported.has(it)));
}

/** Whether another module of the project, or a doctest, uses a name through this one. */
export function isUsedElsewhere(module: Module, name: string): boolean {
  const { project, path } = module;
  // Whoever takes a name from a module spells the module's name, or reaches its package with dots.
  const ownName = project.dottedName(module).split(".").at(-1) as string;
  const isPackage = /__init__\.py$/.test(path);
  if (module.once(namesInDoctests).has(name)) return true;
  return project.fact(`${name} taken from ${path}`, () => {
    const searches = [
      project.mentioning(name, [ownName]),
      ...(isPackage ? [project.tracing("relative", name), project.tracing("starred", ".")] : []),
    ];
    for (const search of searches)
      for (const other of search)
        if (
          other.path !== path &&
          whereReadable(() => modulesProviding(other, name)).some((source) => source?.path === path)
        )
          return true;
    return false;
  });
}

/** The same for those that spell the name out, and so would fail without it even where it is a builtin's. */
export function isTakenByName(module: Module, name: string): boolean {
  const { project, path } = module;
  const takes = (other: Module): boolean =>
    other.path !== path &&
    whereReadable(() => modulesProviding(other, name, false)).some((source) => source?.path === path);
  return isUsedElsewhere(module, name) && [...project.mentioning(name)].some(takes);
}

/** Whether an import is there for other modules, so that it stays though its own does not use it. */
export function isReexport({ statement }: Import, { path, project }: Module = statement.module): boolean {
  if (statement.owner) return false;
  if (project.isLibrary || /(^|[\\/])__init__\.py$/.test(path)) return true;
  const { module } = statement;
  const comments = commentsIn(module, { start: statement.start, end: lineEnd(module.text, statement.end) });
  return comments.some((comment) => /\bnoqa\b(?!\s*:)|\bF401\b|unused-import/i.test(module.textOf(comment)));
}
