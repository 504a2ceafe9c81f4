// Modules that are there, and keep others from loading all the same.

import path from "node:path";
import type { Import, Module, Verdict } from "classport";
import { whereReadable } from "../../../src/python/lexer/source-error.ts";
import { isStandardModule } from "../../../src/python/library/changes.ts";
import { BUDGET } from "../../../src/python/limits.ts";
import type { Loader } from "../../../src/python/names/loader.ts";
import { hasPython2Syntax } from "../../../src/python/syntax/version.ts";
import { expectsFailure, isBeingPorted } from "./guards.ts";
import { Imports } from "./modules.ts";

/** What an installed module runs into as it loads: Python 2 syntax, or an import of what the standard library has lost. */
function failureIn(start: Module, loader: Loader): string | undefined {
  const reached = new Set([start]);
  for (const module of reached) {
    const file = path.basename(module.path);
    if (hasPython2Syntax(module)) return `its ${file} has syntax of Python 2`;
    for (const item of whereReadable(() => module.imports.filter(({ statement }) => !statement.parent))) {
      const imports = new Imports(loader);
      const [source, found] = [imports.module(module, item.module), imports.imported(item)];
      if (found.kind === "missing" && isStandardModule(found.dotted)) return `its ${file} imports ${found.dotted}`;
      for (const it of [source, found])
        if (it.kind === "readable" && it.module && reached.size < BUDGET.installedFiles) reached.add(it.module);
    }
  }
  return undefined;
}

export function brokenPackage(item: Import): Verdict {
  const { statement } = item;
  const { module } = statement;
  const { loader } = module.project;
  const [name] = item.module.split(".");
  if (!loader?.environment || !name || !isBeingPorted(module) || isStandardModule(name)) return undefined;
  const failure = module.project.fact(`how ${name} fails to load`, () => {
    const found = loader.installed(name);
    return typeof found === "string" || !found.module ? undefined : failureIn(found.module, loader);
  });
  if (!failure || loader.inProject(module, name) !== "absent" || expectsFailure(statement, "ImportError"))
    return undefined;
  return {
    at: item,
    message: `The installed release of ${name} does not load on Python ${loader.environment.version}: ${failure}. Install a later release, or replace the package.`,
    group: { within: "project", cause: name },
  };
}

/** Python 2 had no modules of these names, and other standard modules now import them. */
const NEEDED_BY_LIBRARY =
  "concurrent configparser contextvars copyreg dataclasses enum html http ipaddress pathlib queue reprlib selectors socketserver typing".split(
    " ",
  );

export function hiddenLibraryModule(module: Module): Verdict {
  const name = module.project.loader && module.origin === 2 ? module.project.dottedName(module) : "";
  return (
    NEEDED_BY_LIBRARY.includes(name) && {
      at: module.body[0]?.header ?? { start: 0, end: 0 },
      message: `Python 3 has a standard module ${name}, which others import. This one hides it from them wherever its folder is on the search path. Rename it, or delete it if it is a backport.`,
    }
  );
}
