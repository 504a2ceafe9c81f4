import { isNamedInText, namesBoundBy } from "../python/analysis/imports.ts";
import { removedIn } from "../python/library/changes.ts";
import type { Module } from "../python/module.ts";
import { isReexport, isUsedElsewhere } from "../python/names/exports.ts";
import { isFeatureProbe } from "../python/names/guards.ts";
import { lookup } from "../python/names/lookup.ts";
import type { Name } from "../python/syntax/expression.ts";
import type { Import } from "../python/syntax/imports.ts";
import type { Statement } from "../python/syntax/statement.ts";
import { prepend, record } from "./edits.ts";
import type { Plan } from "./plan.ts";

// The plans here are for the text as the other edits have left it.

/** An import of something that was removed would fail, whoever it is meant for. */
const canBeImported = ({ module, name }: Import): boolean =>
  !removedIn(module) && !(name && removedIn(`${module}.${name}`));

export function dropIfUnused(plan: Plan, original: Module, name: string, mayBeReexport: boolean): void {
  const { module } = plan;
  const items = module.imports.filter(({ token }) => module.tokens.is(token, name));
  // A string may name it, as in `__all__`, but cannot save an import that would fail.
  const isNamed = (): boolean =>
    (module.strings(name).length > 0 || isNamedInText(module, name)) && items.some(canBeImported);
  const isUsed = (): boolean => module.names(name).some((it) => lookup(it).some(({ kind }) => kind === "import"));
  const isWanted = (item: Import): boolean =>
    canBeImported(item) && (isFeatureProbe(item.statement) || (mayBeReexport && isReexport(item, original)));
  const isNeededHere = (): boolean => isUsed() || isNamed() || items.some(isWanted);
  if (items.length === 0 || isNeededHere() || isUsedElsewhere(original, name)) return;
  for (const item of items) plan.removeImport(item);
}

function functionAround({ owner }: Statement): Statement | undefined {
  return owner?.kind === "class" ? functionAround(owner) : owner;
}

/** The functions that use an import of the module, unless anything else uses or binds its name. */
export function functionsUsing(item: Import, counts = (_: Name): boolean => true): Statement[] | undefined {
  const { module, parent } = item.statement;
  const name = module.tokens.text(item.token);
  if (parent || item.name === "*" || module.scope().bindings(name).length !== 1) return undefined;
  const functions = [
    ...new Set(
      namesBoundBy(item)
        .filter(counts)
        .map(({ statement }) => functionAround(statement)),
    ),
  ];
  return functions.every((it) => it !== undefined) ? functions : undefined;
}

export function moveIntoFunctions(plan: Plan, name: string): void {
  const { module } = plan;
  const item = module.scope().bindings(name)[0]?.import;
  const functions = item && !plan.removedImports.has(item) && functionsUsing(item);
  if (!functions) return;
  const line = `${item.name ? `from ${item.module} ` : ""}import ${module.textOf(item)}`;
  plan.removeImport(item);
  for (const definition of functions) record(prepend(definition, line), plan);
}
