import type { Module } from "./module.ts";
import { resolve } from "./values.ts";

function takesFrom(other: Module, module: Module, name: string): boolean {
  const isModule = (source: string): boolean => other.project.find(other, source)?.path === module.path;
  const imports = (item: { name: string | undefined }): boolean =>
    item.name === name || (item.name === "*" && other.mentions(name) && other.scope().bindings(name).length === 0);
  if (other.imports.some((item) => imports(item) && isModule(item.module))) return true;
  return other.attributes(name).some(({ object }) => {
    const owner = resolve(object);
    return owner?.kind === "module" && owner.module.path === module.path;
  });
}

/** Whether another module of the project uses a name through this one. */
export function isUsedElsewhere(module: Module, name: string): boolean {
  const ownName = module.project.dottedName(module).split(".").at(-1) as string;
  // `from . import name` does not spell the package's name.
  const others = module.path.endsWith("__init__.py") ? [] : [ownName];
  for (const other of module.project.mentioning(name, ...others)) {
    if (other.path !== module.path && takesFrom(other, module, name)) return true;
  }
  return false;
}
