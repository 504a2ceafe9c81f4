import { concatMap, entry } from "../collections.ts";
import { T } from "../lexer/tokens.ts";
import { isStandardModule, starNamesOf } from "../library/changes.ts";
import { isBuiltinName, libraryExports } from "../library/class-table.ts";
import { BUDGET } from "../limits.ts";
import type { Module } from "../module.ts";
import type { Call, Expression, Name, StringLiteral } from "../syntax/expression.ts";
import { callOf, isName } from "../syntax/expression-queries.ts";
import type { Import } from "../syntax/imports.ts";
import type { Statement } from "../syntax/statement.ts";
import { isSkippedOnPython2 } from "./fallbacks.ts";
import { finalBindings, lookupAt, sharedLookup } from "./lookup.ts";
import { assignedValue, type Binding } from "./scope.ts";
import { neverRuns } from "./version-tests.ts";

/** What an expression stands for, as far as the text shows. */
export type Referent =
  /** Anything from outside the project, by its dotted name: `builtins.object`, `abc.ABCMeta`. */
  | { readonly kind: "external"; readonly name: string }
  | { readonly kind: "module"; readonly module: Module }
  | { readonly kind: "definition"; readonly statement: Statement }
  /** What an assignment bound, where that is no further name. */
  | { readonly kind: "expression"; readonly expression: Expression };

const BUILTIN_MODULES = /^(?:__builtin__|exceptions|future\.builtins|six\.moves\.builtins)(?=\.|$)/;
const VENDORED_SIX = /^(?:[\w.]*\.)?six(?=\.|$)/;

type External = Referent & { readonly kind: "external" };

const externals = new Map<string, External>();
const builtins = new Map<string, External>();

const builtinValue = (name: string): External =>
  builtins.get(name) ?? entry(builtins, name, () => external(`builtins.${name}`));

function external(name: string): External {
  let value = externals.get(name);
  if (!value) {
    value = { kind: "external", name: name.replace(VENDORED_SIX, "six").replace(BUILTIN_MODULES, "builtins") };
    externals.set(name, value);
  }
  return value;
}

function identity(value: Referent | undefined): unknown {
  if (value?.kind === "external") return value.name;
  if (value?.kind === "module") return value.module;
  return value?.kind === "definition" ? value.statement : value?.expression;
}

function agreed(bindings: readonly Binding[]): Referent | undefined {
  if (bindings.length === 1) return valueOfBinding(bindings[0] as Binding);
  const first = bindings[0] && valueOfBinding(bindings[0]);
  return first && bindings.every((it) => identity(valueOfBinding(it)) === identity(first)) ? first : undefined;
}

/** A project's own copy of six is six. */
export const isSix = (module: Module): boolean =>
  module.mentions("PY3") && /(^|\.)six$/.test(module.project.dottedName(module));

const moduleValue = (module: Module): Referent => (isSix(module) ? external("six") : { kind: "module", module });

function importModule(importer: Module, name: string): Referent {
  const module = importer.project.find(importer, name);
  return module ? moduleValue(module) : external(name);
}

function importedValue({ statement, module: source, name, alias }: Import): Referent | undefined {
  const importer = statement.module;
  if (name === undefined) return importModule(importer, alias ? source : (source.split(".")[0] as string));
  const parent = importModule(importer, source);
  return memberOf(parent, name);
}

// These end cycles of imports and aliases, and chains of them that would exhaust the stack.
const underWay = new Set<Binding>();
let cutsMade = 0;

const boundValues = (): Map<Binding, Referent | undefined> => new Map();

export function valueOfBinding(binding: Binding): Referent | undefined {
  const { kind, statement } = binding;
  if (kind === "class" || kind === "def") return { kind: "definition", statement };
  if (kind !== "import" && kind !== "assign") return undefined;
  const known = statement.module.once(boundValues);
  if (known.has(binding)) return known.get(binding);
  if (underWay.has(binding) || underWay.size > BUDGET.aliases) {
    cutsMade++;
    return undefined;
  }
  const cutsBefore = cutsMade;
  underWay.add(binding);
  try {
    const value = binding.import ? importedValue(binding.import) : statement.value && resolve(statement.value);
    // An answer that was cut short depends on where the question began.
    if (cutsMade === cutsBefore) known.set(binding, value);
    return value;
  } finally {
    underWay.delete(binding);
  }
}

const starImports = (module: Module): Import[] =>
  module.tokens
    .occurrencesBefore("import", T.Star)
    .flatMap((token) => module.statementAt(token).imports)
    .reverse();

/** The names in a module's `__all__`, where that is a plain list. */
function listedExports(module: Module): string[] | undefined {
  const bindings = module.scope().bindings("__all__");
  const value =
    bindings.length === 1 && module.tokens.occurrences("__all__").length === 1 && assignedValue(bindings[0]);
  if (!value || (value.kind !== "list" && value.kind !== "tuple")) return undefined;
  return value.children.flatMap((item) => (item.kind === "string" ? item.content : []));
}

/** What `import *` gives a name: `null` where it gives nothing, `undefined` where the value is not known. */
export function starredValue(module: Module, name: string, seen = new Set<Module>()): Referent | undefined | null {
  seen.add(module);
  for (const item of module.once(starImports)) {
    const source = importModule(module, item.module);
    if (source.kind === "external" && (starNamesOf(source.name)?.includes(name) || libraryExports(source.name, name)))
      return memberOf(source, name);
    if (source.kind !== "module" || seen.has(source.module)) continue;
    if (!(source.module.once(listedExports)?.includes(name) ?? !name.startsWith("_"))) continue;
    if (thatRan(finalBindings(source.module.scope(), name)).length > 0) return memberOf(source, name);
    const further = starredValue(source.module, name, seen);
    if (further !== null) return further;
  }
  return null;
}

function unboundValue(module: Module, name: string): Referent | undefined {
  const starred = module.once(starImports).length > 0 ? starredValue(module, name) : null;
  if (starred !== null) return starred;
  return isBuiltinName(name) ? builtinValue(name) : undefined;
}

export function memberOf(owner: Referent, name: string): Referent | undefined {
  if (owner.kind === "external") return external(`${owner.name}.${name}`);
  if (owner.kind === "module") {
    const { module } = owner;
    const bindings = finalBindings(module.scope(), name);
    const value = bindings.length > 0 ? agreed(thatRan(bindings)) : starredValue(module, name);
    // `from . import name` in a package binds its own submodule.
    const isOwnImport = bindings.every((binding) => binding.import?.name === name);
    const submodule = !value && isOwnImport ? module.project.submodule(module, name) : undefined;
    return submodule ? moduleValue(submodule) : (value ?? undefined);
  }
  if (owner.kind !== "definition" || owner.statement.kind !== "class") return undefined;
  const { statement } = owner;
  return agreed(finalBindings(statement.module.scope(statement), name));
}

function isSkipped({ statement, kind, name }: Binding): boolean {
  const { module, parent } = statement;
  // For an import only a plain test of the version is worked out, as another could lead back to the imported name.
  const isUnderVersionTest =
    kind === "import" && parent?.headerMentions("version_info") && !parent.headerMentions(name);
  return (
    module.origin === 2 &&
    (isSkippedOnPython2(statement) || ((kind === "class" || !!isUnderVersionTest) && neverRuns(statement)))
  );
}

/** A fallback that never ran gives a name no value. */
const thatRan = (bindings: readonly Binding[]): readonly Binding[] =>
  bindings.some(isSkipped) ? bindings.filter((it) => !isSkipped(it)) : bindings;

function valueOfName(module: Module, name: string, all: readonly Binding[]): Referent | undefined {
  const bindings = thatRan(all);
  return bindings.length > 0 ? agreed(bindings) : unboundValue(module, name);
}

/** `__import__("types")`, which code used to get past a neighbour of that name. */
const isImportCall = ({ callee, args }: Call): boolean =>
  isName(callee, "__import__") && args.length === 1 && args[0]?.kind === "string" && isStandardModule(args[0].content);

const importedByCall = ({ args }: Call): Referent =>
  external((args[0] as StringLiteral).content.split(".")[0] as string);

/** Follows names, attributes, aliases, imports and re-exports. */
export function resolve(expression: Expression): Referent | undefined {
  if (expression.kind === "name")
    return valueOfName(expression.statement.module, expression.id, sharedLookup(expression));
  if (expression.kind === "call" && isImportCall(expression)) return importedByCall(expression);
  if (expression.kind !== "attribute") return { kind: "expression", expression };
  const owner = resolve(expression.object);
  return owner && memberOf(owner, expression.name);
}

function nameOfValue(value: Referent | undefined): string | undefined {
  if (value?.kind === "external") return value.name;
  if (value?.kind === "module") return value.module.project.dottedName(value.module);
  if (value?.kind !== "definition" || value.statement.owner) return undefined;
  const { module, name } = value.statement;
  return `${module.project.dottedName(module)}.${name}`;
}

/** The dotted name of what an expression means, however it is spelled: `abc.ABCMeta`, `builtins.object`. */
export function meaning(expression: Expression | undefined): string | undefined {
  if (expression?.kind !== "name" && expression?.kind !== "attribute") return undefined;
  const value = resolve(expression);
  const name = nameOfValue(value);
  // A module of the project can have the name of a standard one.
  const isImported = value?.kind === "definition" && value.statement.module !== expression.statement.module;
  return isImported && name && isStandardModule(name) ? undefined : name;
}

export function isBuiltin(expression: Expression | undefined, name: string): boolean {
  const value = expression?.kind === "name" || expression?.kind === "attribute" ? resolve(expression) : undefined;
  return value?.kind === "external" && value.name === builtinValue(name).name;
}

/** Whether a builtin could be used by its name in a statement. */
export function builtinIsVisible(name: string, statement: Statement, nested = false): boolean {
  return (
    nameOfValue(valueOfName(statement.module, name, lookupAt(name, statement, statement.start, nested))) ===
    `builtins.${name}`
  );
}

/** The `class` or `def` statement that an expression means. */
export function definitionOf(expression: Expression | undefined): Statement | undefined {
  const value = expression && resolve(expression);
  return value?.kind === "definition" ? value.statement : undefined;
}

/** The expressions that mean something from outside the project, such as `types.ClassType`, under any import alias. */
export function usesOf(module: Module, dotted: string): Expression[] {
  const word = dotted.slice(dotted.lastIndexOf(".") + 1);
  if (!module.mentions(word)) return [];
  const top = dotted.slice(0, dotted.indexOf("."));
  const imports = module.imports.filter((it) => it.name === word || it.module.includes(top));
  const aliases = imports.flatMap(({ name, alias }) => (name === word && alias ? alias : []));
  // Words such as `instance` are common, and a variable of that name need not be parsed unless an import can reach it.
  const canReach = ({ module: source, name }: Import): boolean => name === word || dotted.startsWith(`${source}.`);
  const ids =
    dotted.startsWith("builtins.") || imports.some(canReach) || module.once(starImports).length > 0
      ? new Set([word, ...aliases])
      : [];
  const names: Name[] = concatMap([...ids], (id) => module.names(id));
  // An attribute is taken from the standard library only in a file that names that module.
  const spellings =
    top === "builtins" ? ["__builtin__", "builtins", "exceptions"] : isStandardModule(top) ? [top] : undefined;
  const isOnlyBare = spellings !== undefined && !spellings.some((it) => module.mentions(it));
  return [...names, ...(isOnlyBare ? [] : module.attributes(word))]
    .filter((node) => !node.statement.assignsTo(node) || node.parent)
    .filter((node) => meaning(node) === dotted)
    .sort((a, b) => a.start - b.start);
}

/** The calls of some such functions. */
export const callsTo = (module: Module, ...dotted: string[]): Call[] =>
  concatMap(dotted, (it) => usesOf(module, it)).flatMap((it) => callOf(it) ?? []);
