import type { Expression, Module } from "classport";
import { on } from "../../../src/engine/selectors.ts";
import { modulesAt } from "../../../src/python/answers.ts";
import { importedName } from "../../../src/python/flow/search.ts";
import { whereReadable } from "../../../src/python/lexer/source-error.ts";
import { BUDGET } from "../../../src/python/limits.ts";
import { isBuiltin, resolve } from "../../../src/python/names/values.ts";
import { isStarred } from "../../../src/python/syntax/expression-queries.ts";

/** `globals()["name"]` and `text % globals()` ask for names that they know. */
function isAskedByName(namespace: Expression): boolean {
  const { parent } = namespace;
  if (parent?.kind === "attribute") return ["get", "update", "setdefault", "pop"].includes(parent.name);
  return parent?.kind === "subscript" || parent?.kind === "binary" || (parent !== undefined && isStarred(parent));
}

function scansItself(module: Module): boolean {
  const calls = [...on.call("builtins.globals", "builtins.locals", "builtins.vars", "builtins.dir")(module)];
  const own = calls.filter(
    ({ args, callee, statement }) => args.length === 0 && (!statement.owner || isBuiltin(callee, "globals")),
  );
  return (
    own.some((call) => !isAskedByName(call)) ||
    module.names("__name__").some(({ parent }) => parent?.kind === "subscript")
  );
}

export const HELPER_IS_SEEN =
  "Some code may go through all names of this module; check that the helper does not disturb it.";

const SCANNERS = ["vars", "dir", "getmembers", "__dict__"];

/** Whether code that goes through namespaces imports the module by a string. */
function isImportedByString(module: Module): boolean {
  const { project } = module;
  const names = project.fact("names that may be imported by a string", () => {
    const found = new Set<string>();
    for (const other of project.mentioning("import_module", SCANNERS))
      for (const text of other.shortStrings) found.add(text);
    return found;
  });
  return names.has(project.dottedName(module));
}

/** Whether another module takes this one as a value, as in `vars(module)`, and not only names in it. */
function isHandedAround(module: Module): boolean {
  const name = importedName(module);
  const isScan = (node: Expression): boolean => {
    const isWhole =
      node.parent?.kind === "attribute"
        ? node.parent.name === "__dict__" && !isAskedByName(node.parent)
        : node.parent !== undefined;
    const value = isWhole && resolve(node);
    return !!value && value.kind === "module" && value.module.path === module.path;
  };
  const others = modulesAt(module.project.pathsMentioning(name, SCANNERS), BUDGET.filesPerSearch, module.statement(0));
  const scans = (other: Module): boolean =>
    whereReadable<Expression>(() => [...other.names(name), ...other.attributes(name)].filter(isScan)).length > 0;
  // What is not read may go through it.
  return others.stoppedAt !== undefined || others.items.some(scans);
}

/** Whether code goes through all the names of a module, and so would come upon a helper. */
export const isScanned = (module: Module): boolean =>
  scansItself(module) || isHandedAround(module) || isImportedByString(module);
