// The names and attributes that a module reads. They are sifted by their tokens, so that only doubtful ones are parsed.

import type { Binding, Expression, Module, Name, Statement, Verdict } from "classport";
import { imported } from "../../../src/engine/code.ts";
import { isDoctestFile } from "../../../src/engine/doctest.ts";
import type { Edit } from "../../../src/engine/edits.ts";
import { replace } from "../../../src/engine/edits.ts";
import { reportsIn } from "../../../src/engine/reports.ts";
import { boundName } from "../../../src/python/analysis/imports.ts";
import { entry } from "../../../src/python/collections.ts";
import type { Span } from "../../../src/python/lexer/lines.ts";
import { MODULE } from "../../../src/python/lexer/outline.ts";
import { T, type Tokens } from "../../../src/python/lexer/tokens.ts";
import { isStandardModule, python3Has, RENAMED_MODULES } from "../../../src/python/library/changes.ts";
import { isBuiltinName } from "../../../src/python/library/class-table.ts";
import { handlesBothVersions } from "../../../src/python/names/guards.ts";
import type { Loader } from "../../../src/python/names/loader.ts";
import { isInnerName, lookup } from "../../../src/python/names/lookup.ts";
import { runsOnlyOn } from "../../../src/python/names/version-tests.ts";
import { conditionsWithin } from "../../../src/python/syntax/conditions.ts";
import { isTarget } from "../../../src/python/syntax/expression-queries.ts";
import { mayBeGuarded } from "../../../src/versions/python2-code.ts";
import { expectsFailure, isBeingPorted, isUnderCatchAll } from "./guards.ts";
import { isIdleFallback, reportOn } from "./imports.ts";
import { isAssignedFromOutside, mayBeExecuted, mayBeInstalled, mayMake } from "./made-names.ts";
import type { Loaded, Missing } from "./modules.ts";
import { Imports, isOfPython2Library, isPython3Builtin, OTHER, starImportsOf } from "./modules.ts";

/** The bindings of a word in the nearest scope that has any. */
function bindingsAround(module: Module, owner: Statement | undefined, word: string): readonly Binding[] {
  for (let at = owner; at; at = at.owner) {
    const bindings = at === owner || at.kind === "def" ? module.scope(at).bindings(word) : [];
    if (bindings.length > 0) return bindings;
  }
  return module.scope().bindings(word);
}

/** The choice that imports a standard module, under the name that the code has for it. */
function importOf(name: string, uses: readonly Name[]): Edit {
  const members = uses.map(({ parent }) => (parent?.kind === "attribute" ? parent.name : ""));
  const homes = RENAMED_MODULES.get(name) ?? [name];
  const home = homes.find((it) => members.every((member) => python3Has(it, member)));
  if (!home) return undefined;
  return uses.map(({ parent }, index) => replace(parent as Expression, imported(home, members[index] as string)));
}

const knownPlaces = (): Map<string, Span[]> => new Map();

/** A rule can port all the uses of a builtin in one finding, or with the method that holds them. */
const placesOfBuiltin = (module: Module, id: string): Span[] =>
  module.names(id).flatMap((it) => [it, ...(it.statement.owner ? [it.statement.owner.nameSpan] : [])]);

function unbound(name: Name): Verdict {
  const { id, statement } = name;
  const { module } = statement;
  const isOfLibrary = isOfPython2Library(id);
  // A function that uses what only Python 2 binds may be called only there.
  const isLive = (it: Binding): boolean =>
    runsOnlyOn(it.statement) !== 2 || (!!statement.owner && !isStandardModule(id));
  if (lookup(name).some(isLive) || isTarget(name) || handlesBothVersions(name)) return undefined;
  if (expectsFailure(statement, "NameError") || isIdleFallback(statement, module.project.loader as Loader))
    return undefined;
  if (
    mayMake(module, id) ||
    statement.owner?.mentions("exec") ||
    (!isOfLibrary && (mayBeInstalled(module, id) || mayBeExecuted(module)))
  )
    return undefined;
  // Any variable can be assigned as an attribute, so that says nothing of a module's name.
  if (!isOfLibrary && isAssignedFromOutside(module, id)) return undefined;
  const starred = module
    .once(starImportsOf)
    .filter((it) => isStandardModule(it.module))
    .map((it) => it.statement);
  const [home] = RENAMED_MODULES.get(id) ?? [];
  const hint = home ? ` On Python 3 that module is ${home}.` : "";
  return {
    at: name,
    rule: "name",
    message: `Nothing binds ${id} on Python 3, so this raises NameError.${hint}`,
    choices: { import: isStandardModule(id) && { summary: "import it", edit: importOf(id, [name]) } },
    group: { within: "file", cause: id },
    yieldsTo: isBuiltinName(id)
      ? entry(module.once(knownPlaces), id, () => placesOfBuiltin(module, id))
      : [name, ...starred],
  };
}

/** `depth` attributes lead from the name to the one that is missing. */
function lostAttribute(name: Name, depth: number, missing: Missing, bindings: readonly Binding[]): Verdict {
  const { statement } = name;
  let node: Expression = name;
  for (let step = 0; step < depth; step++) node = node.parent ?? node;
  if (node.kind !== "attribute" || isTarget(node) || isInnerName(name) || handlesBothVersions(node)) return undefined;
  if (
    expectsFailure(statement, "AttributeError") ||
    isIdleFallback(statement, statement.module.project.loader as Loader)
  )
    return undefined;
  const isUnsure =
    isUnderCatchAll(statement) ||
    conditionsWithin(node).length > 0 ||
    statement.isDefinition ||
    mayBeGuarded(statement);
  if (!isBeingPorted(statement.module) && isUnsure) return undefined;
  return reportOn(missing, statement.module, node, [node, ...bindings.map((it) => it.statement.header)]);
}

interface Meaning {
  readonly bindings: readonly Binding[];
  readonly value: Loaded | "unbound";
}

function meaningOf(module: Module, bindings: readonly Binding[], word: string, loader: Loader): Meaning {
  const imports = new Imports(loader);
  if (bindings.some((it) => runsOnlyOn(it.statement) !== 2))
    return { bindings, value: bindings.some((it) => it.import) ? imports.valueOf(bindings) : OTHER };
  // Importing a submodule binds its name in the package.
  const isBoundAnyway = isPython3Builtin(word) || loader.inPackage(loader.asFound(module), word) !== "absent";
  const starred = isBoundAnyway ? "may" : imports.global(module, word);
  return { bindings, value: starred === "does not" ? "unbound" : starred === "may" ? OTHER : starred };
}

/** A notebook's magics bind names, and so do the modules around a doctest. */
const hasOwnNamespace = (module: Module): boolean => !module.path.endsWith(".ipynb") && !isDoctestFile(module.path);

/** With more names of its own unbound, a file is executed by other code, which supplies them. */
const MOST_SLIPS = 3;

export function missingNames(module: Module): Verdict {
  const reports = reportsIn(missingUses(module));
  const own = reports.filter(({ rule, at }) => rule === "name" && !isOfPython2Library(module.textOf(at)));
  const isExecuted = new Set(own.map(({ at }) => module.textOf(at))).size > MOST_SLIPS;
  const asOne = { within: "file", cause: "" } as const;
  return reports.map((it) => (isExecuted && own.includes(it) ? { ...it, group: asOne } : it));
}

/** Whether a statement is seen to bind the word at a token, without being parsed. */
const isPlainlyBound = (tokens: Tokens, token: number, first: number): boolean =>
  token === first
    ? tokens.kind(token + 1) === T.Assign
    : token === first + 1 && tokens.kind(first) === T.For && tokens.kind(token + 1) === T.In;

const NO_MODULE: Meaning = { bindings: [], value: OTHER };

function* missingUses(module: Module): Iterable<Verdict> {
  const { tokens, outline, project } = module;
  const { loader } = project;
  if (!loader || module.path.endsWith(".pyi") || !(isBeingPorted(module) || loader.environment)) return;
  const checksNames = isBeingPorted(module) && hasOwnNamespace(module);
  const meaningsByScope = new Map<number, Map<string, Meaning>>();
  const members = new Map<Loaded, Map<string, Loaded>>();
  const imported = new Set(module.imports.map(boundName));
  const mayMatter = (word: string): boolean =>
    word !== "self" &&
    !word.startsWith("__") &&
    (imported.has(word) || (!isPython3Builtin(word) && (checksNames || imported.has("*"))));
  for (let index = 0; index < outline.count; index++) {
    const [owner, first] = [outline.owner(index), outline.keyword(index)];
    const meanings = entry(meaningsByScope, owner, () => new Map());
    for (let token = first, limit = outline.limit(index); token < limit; token++) {
      if (tokens.kind(token) !== T.Name || tokens.kind(token - 1) === T.Dot) continue;
      const word = tokens.text(token);
      if (isPlainlyBound(tokens, token, first) && !imported.has(word)) meanings.set(word, NO_MODULE);
      if (tokens.kind(token + 1) === T.Assign || meanings.get(word) === NO_MODULE) continue;
      // A header's own names are parameters, unless they stand in a default or an annotation.
      if (tokens.kind(first) === T.Def && !module.statement(index).partHolding(token)) continue;
      const meaning = entry(meanings, word, () =>
        mayMatter(word)
          ? meaningOf(
              module,
              bindingsAround(module, owner === MODULE ? undefined : module.statement(owner), word),
              word,
              loader,
            )
          : NO_MODULE,
      );
      let { value } = meaning;
      let depth = 0;
      while (
        value !== "unbound" &&
        (value.kind === "readable" || value.kind === "standard") &&
        tokens.kind(token + 2 * depth + 1) === T.Dot
      ) {
        const [holder, member]: [Loaded, string] = [value, tokens.text(token + 2 * ++depth)];
        value = entry(
          entry(members, holder, () => new Map()),
          member,
          () => new Imports(loader).member(holder, member),
        );
      }
      const name = (value === "unbound" ? checksNames : value.kind === "missing")
        ? module.expressionAt(token)
        : undefined;
      if (name?.kind === "name")
        yield value === "unbound" ? unbound(name) : lostAttribute(name, depth, value as Missing, meaning.bindings);
    }
  }
}
