import { lineEnd } from "../lexer/lines.ts";
import { whereReadable } from "../lexer/source-error.ts";
import { commentsIn } from "../syntax/comments.ts";
import type { Import } from "../syntax/imports.ts";
import type { Module } from "../types/module.ts";
import { resolve } from "./values.ts";

/** The modules through which one module uses a name. */
function sourcesOf(module: Module, name: string): (Module | undefined)[] {
  const isUnbound = module.scope().bindings(name).length === 0;
  const imports = module.imports.filter((item) => item.name === name || (item.name === "*" && isUnbound));
  const owners = module.attributes(name).map(({ object }) => resolve(object));
  return [
    ...imports.map((item) => module.project.find(module, item.module)),
    ...owners.map((owner) => (owner?.kind === "module" ? owner.module : undefined)),
  ];
}

/** Whether another module of the project uses a name through this one. */
export function isUsedElsewhere({ project, path }: Module, name: string): boolean {
  const sources = project.fact(`sources of ${name}`, () => {
    const paths = new Set<string>();
    for (const module of project.mentioning(name)) {
      for (const source of whereReadable(() => sourcesOf(module, name)))
        if (source && source.path !== module.path) paths.add(source.path);
    }
    return paths;
  });
  return sources.has(path);
}

/** Whether an import is there for other modules, so that it stays though its own does not use it. */
export function isReexport({ statement }: Import, { path, project }: Module = statement.module): boolean {
  if (statement.owner) return false;
  if (project.isLibrary || /(^|[\\/])__init__\.py$/.test(path)) return true;
  const { module } = statement;
  const comments = commentsIn(module, { start: statement.start, end: lineEnd(module.text, statement.end) });
  return comments.some((comment) => /\bnoqa\b(?!\s*:)|\bF401\b|unused-import/i.test(module.textOf(comment)));
}
