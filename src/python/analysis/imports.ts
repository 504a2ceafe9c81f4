import { groupedBy } from "../collections.ts";
import { contains } from "../lexer/lines.ts";
import { isStandardModule, python3Has, RENAMED_MODULES, removedIn } from "../library/changes.ts";
import type { Module } from "../module.ts";
import { isReexport, isUsedElsewhere } from "../names/exports.ts";
import { isSkippedOnPython2 } from "../names/fallbacks.ts";
import { isFeatureProbe } from "../names/guards.ts";
import { lookup } from "../names/lookup.ts";
import { assignedValue } from "../names/scope.ts";
import { callsTo, isBuiltin, meaning } from "../names/values.ts";
import { runsOnlyOn } from "../names/version-tests.ts";
import { HIDDEN } from "../syntax/cells.ts";
import type { Call, Expression, Name } from "../syntax/expression.ts";
import { dottedName, namesIn } from "../syntax/expression-queries.ts";
import type { Import } from "../syntax/imports.ts";
import type { Statement } from "../syntax/statement.ts";

// What an import binds, who uses that, and whether it works on Python 3.

/** The variables that get their value from an import. */
export function namesBoundBy(item: Import): Name[] {
  const { module } = item.statement;
  return module
    .names(boundName(item), reachOf(item))
    .filter((node) => lookup(node).some((binding) => binding.import === item));
}

/** The function outside which nothing reads what an import binds. */
function reachOf(item: Import): Statement | undefined {
  const { module, owner } = item.statement;
  return owner?.kind === "def" && !module.scope(owner).declaration(boundName(item)) ? owner : undefined;
}

export const boundName = ({ statement, token }: Import): string => statement.module.tokens.text(token);

/** Whether another module of the project takes the name that an import binds. */
export const isTakenElsewhere = (item: Import): boolean =>
  !item.statement.owner && isUsedElsewhere(item.statement.module, boundName(item));

/** Whether code outside the module may take a name that an import binds. */
export const isExported = (item: Import): boolean => {
  const { module, owner } = item.statement;
  const isListed = module.strings(boundName(item)).some(({ statement }) => statement.mentions("__all__"));
  return !owner && (isListed || isReexport(item) || isUsedElsewhere(module, boundName(item)));
};

/** Whether an import means the standard library, in code that Python 3 will run. */
export const isLibraryImport = ({ module: name, statement }: Import): boolean =>
  (isStandardModule(name) || RENAMED_MODULES.has(name)) &&
  !statement.module.project.find(statement.module, name) &&
  runsOnlyOn(statement) !== 2;

export const worksOnPython3 = ({ module, name }: Import): boolean =>
  !removedIn(module) &&
  !(
    name &&
    (removedIn(`${module}.${name}`) ||
      (module === "urllib" && !python3Has(module, name) && !isStandardModule(`urllib.${name}`)))
  );

/** The other clause of a `try` that falls back on ImportError or NameError. */
export function otherSideOf(statement: Statement): Statement | undefined {
  const { parent } = statement;
  return parent && isFeatureProbe(statement) ? (parent.kind === "try" ? parent.next : parent.previous) : undefined;
}

/** Whether the other side of a `try` gives Python 3 what this import gave Python 2. */
export function hasWorkingFallback(item: Import): boolean {
  const { statement } = item;
  const other = otherSideOf(statement);
  if (!other) return false;
  const imports = other.ownStatements.flatMap((it) => it.imports);
  // The first attempt is renamed by the port, and then this fallback runs as little as before.
  const isRenamed = (it: Import): boolean =>
    other.kind === "try" && RENAMED_MODULES.has(it.module) && isSkippedOnPython2(statement);
  if (!imports.every((it) => worksOnPython3(it) || isRenamed(it))) return false;
  if (other.kind === "try")
    return imports.length > 0 ? imports.every(({ module }) => isStandardModule(module)) : isSkippedOnPython2(statement);
  const bindings = statement.module.scope(statement.owner).bindings(boundName(item));
  return bindings.some((it) => contains(other, it.statement) && !isBuiltin(assignedValue(it), "None"));
}

/** A name of a standard module, as one import makes it available. */
export interface LibraryUse {
  readonly item: Import;
  readonly dotted: string;
  readonly nodes: readonly Expression[];
}

/** Of several imports of the same thing, the first answers for a use. */
const isFirstSource = (name: Name, item: Import): boolean =>
  lookup(name)
    .flatMap((it) => (it.import && isStandardModule(it.import.module) ? it.import : []))
    .sort((a, b) => a.start - b.start)[0] === item;

function nodesThrough(item: Import, module: string, name: string): Expression[] | undefined {
  const { module: importer } = item.statement;
  if (item.name === name && item.module === module) return namesBoundBy(item).filter((it) => isFirstSource(it, item));
  if (item.name === "*") {
    const nodes =
      item.module === module
        ? importer.names(name).filter((it) => lookup(it).length === 0 && meaning(it) === `${module}.${name}`)
        : [];
    return nodes.length > 0 ? nodes : undefined;
  }
  const bound = item.name ? `${item.module}.${item.name}` : item.alias ? item.module : item.module.split(".")[0];
  const nodes = importer
    .attributesOf(bound === module ? boundName(item) : (module.split(".").at(-1) as string), name, reachOf(item))
    .filter((node) => {
      const [, ...path] = dottedName(node.object) ?? [];
      const [root] = namesIn(node.object);
      return !!root && dottedName(node) && [bound, ...path].join(".") === module && isFirstSource(root, item);
    });
  return nodes.length > 0 ? nodes : undefined;
}

const importsByPackage = ({ imports }: Module): Map<string, Import[]> =>
  groupedBy(imports, (it) => it.module.split(".")[0] as string);

export function libraryUses(importer: Module, module: string, name: string): LibraryUse[] {
  if (!importer.mentions(name)) return [];
  const top = module.split(".")[0] as string;
  return (importer.once(importsByPackage).get(top) ?? [])
    .filter((item) => isLibraryImport(item) && !hasWorkingFallback(item))
    .flatMap((item) => {
      const nodes = nodesThrough(item, module, name)?.filter((it) => runsOnlyOn(it) !== 2);
      return nodes ? { item, dotted: `${module}.${name}`, nodes } : [];
    });
}

/** Whether a `# type:` comment, a quoted annotation or a notebook's magic holds a name. */
export function isNamedInText(module: Module, name: string): boolean {
  const word = String.raw`(?<![\w.])${name}\b`;
  const inAnnotation = new RegExp(String.raw`(\w\s*:|->)\s*["'][^"'\n]*${word}`);
  return (
    new RegExp(`(# type:|${HIDDEN}).*${word}`).test(module.text) ||
    module.statementsWith("def").some(({ header }) => inAnnotation.test(module.textOf(header)))
  );
}

/** The calls of `setattr` on a module that has been imported under the module's own name. */
export function callsSettingOwnNames(module: Module): Call[] {
  const ownName = module.project.dottedName(module).split(".").at(-1);
  return callsTo(module, "builtins.setattr").filter(
    ({ args: [object] }) => object?.kind === "name" && object.id === ownName && lookup(object).some((it) => it.import),
  );
}
