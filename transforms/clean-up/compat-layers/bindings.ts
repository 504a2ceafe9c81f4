// The imports and aliases that bring shims into a module. Each is rewritten, or goes with its last use.

import type { Binding, Edit, Import, Module, Statement, Verdict } from "classport";
import {
  addImport,
  dropImportIfUnused,
  dropOwnImportIfUnused,
  insertAfter,
  removeImport,
} from "../../../src/engine/edits.ts";
import { together } from "../../../src/engine/groups.ts";
import type { NewImport } from "../../../src/engine/import-groups.ts";
import { isPreamble } from "../../../src/engine/needs.ts";
import { alsoEditing, amend, reportsIn } from "../../../src/engine/reports.ts";
import { boundName, isNamedInText, isTakenElsewhere } from "../../../src/python/analysis/imports.ts";
import { onlyAppliesMetaclass } from "../../../src/python/classes/metaclass-helpers.ts";
import { isStandardModule, python3Has, splitDotted } from "../../../src/python/library/changes.ts";
import { isBuiltinName } from "../../../src/python/library/class-table.ts";
import type { LibraryName } from "../../../src/python/library/compat-layers.ts";
import { isTakenByName, isUsedElsewhere } from "../../../src/python/names/exports.ts";
import { isFeatureProbe } from "../../../src/python/names/guards.ts";
import { lookup } from "../../../src/python/names/lookup.ts";
import { isSix, meaning, starredValue } from "../../../src/python/names/values.ts";
import { callOf, isTarget, textOf } from "../../../src/python/syntax/expression-queries.ts";
import { removeDead, removeNoteAbove } from "../../shared/dead-code.ts";
import { importAfter, isIdleObjectImport, withoutImport } from "../../shared/import-edits.ts";
import { stillNeeded } from "../../shared/still-needed.ts";
import { isReachedFromOutside } from "../shared/replaced-names.ts";
import { versionAround } from "../shared/settled-tries.ts";
import { type ShimUse, shimBindingsIn, shimUsesIn } from "../shared/shim-uses.ts";
import { builtinNameOf, isCompatModule, layerImportedBy, type Shim, shimOfBinding } from "../shared/shims.ts";
import { withoutFunction } from "./functions.ts";
import { messageOn, withoutShim } from "./uses.ts";

const isListed = (module: Module, name: string): boolean =>
  module.strings(name).some(({ statement }) => statement.mentions("__all__"));

const isPackage = ({ path }: Module): boolean => path.endsWith("__init__.py");

/** A library's users take names from its packages and its compat module. */
const isEntrance = (module: Module): boolean =>
  module.project.isLibrary === true && (isCompatModule(module) || isPackage(module));

/** A package imports what it does not use itself only to export it. */
function isPublic(binding: Binding): boolean {
  const { name, statement } = binding;
  const { module, owner } = statement;
  const isExported = (): boolean =>
    !!binding.import &&
    isPackage(module) &&
    !isCompatModule(module) &&
    !isRead(binding) &&
    shimOfBinding(binding)?.kind !== "flag" &&
    builtinNameOf(shimOfBinding(binding)) !== name;
  return !owner && (isListed(module, name) || isEntrance(module) || isExported() || isReachedFromOutside(module, name));
}

/** Whoever gets a builtin through `import *` or in a doctest has it anyway. */
function isNeededOutside(binding: Binding, shim?: Shim): boolean {
  const { statement, name } = binding;
  const isTaken = builtinNameOf(shim) === name ? isTakenByName : isUsedElsewhere;
  return isPublic(binding) || (!statement.owner && isTaken(statement.module, name));
}

function importOf({ module, name }: LibraryName, local: string): NewImport {
  if (name) return { module, items: [name === local ? name : `${name} as ${local}`] };
  const [parent, last] = splitDotted(module);
  if (parent && last === local) return { module: parent, items: [last] };
  return { module, alias: module === local ? undefined : local, items: [] };
}

/** At the top of a module the new import joins its group, unless its place decides what the name means. */
function swapImport(item: Import, added: readonly NewImport[]): Edit {
  const { statement } = item;
  const { module } = statement;
  const hasOtherBinding =
    module.imports.some((it) => it.name === "*") || module.scope().bindings(boundName(item)).length > 1;
  const isAtTop =
    !statement.parent && !hasOtherBinding && module.body.every((it) => it.index > statement.index || isPreamble(it));
  return [removeImport(item), added.map((it) => (isAtTop ? addImport(it) : importAfter(statement, it)))];
}

/** Without the import, another binding of the name would show through. */
function hidesOtherBinding({ name, statement, import: own }: Binding): boolean {
  const { module, owner } = statement;
  const isOther = (it: Binding): boolean =>
    it.import !== own && versionAround(it.statement) !== 2 && builtinNameOf(shimOfBinding(it)) !== name;
  const scopes = [owner];
  for (let at = owner; at; at = at.owner) scopes.push(at.owner);
  // What a later star brings hides the import anyway.
  const stars = module.imports.filter((it) => it.name === "*" && (owner || it.start < statement.start));
  const isStarred = stars.some((it) => it.module !== "builtins" && starredValue(module, name) !== null);
  const hasUnknownStar = stars.some((it) => !isStandardModule(it.module) && !module.project.find(module, it.module));
  return isStarred || hasUnknownStar || scopes.some((it) => module.scope(it).bindings(name).some(isOther));
}

const messageOnBinding = ({ name }: Binding): string => `Only Python 2 needed this \`${name}\`.`;

/** The uses of an import keep their text where the standard library has the same under the same name. */
function keepingItsName(binding: Binding, item: Import, shim: Shim, uses: readonly ShimUse[]): Verdict | "stays" {
  const message = messageOnBinding(binding);
  const builtin = builtinNameOf(shim);
  if (builtin) {
    if (builtin !== binding.name) return item.module === "builtins" ? "stays" : undefined;
    // compat-shims removes this import.
    if (item.module.endsWith("builtins") && isIdleObjectImport(item)) return "stays";
    const stays = hidesOtherBinding(binding) || isFeatureProbe(item.statement);
    if (stays || isNeededOutside(binding, shim))
      return item.module === "builtins"
        ? "stays"
        : { at: item, message, edit: swapImport(item, [importOf(shim as LibraryName, builtin)]), needs: [] };
    return { at: item, message, edit: withoutImport(item), needs: [] };
  }
  if (uses.length === 0 && !isPublic(binding)) return undefined;
  const isUrllib =
    binding.name === "urllib" &&
    (shim.kind === "layer" ? shim.dotted.endsWith(".urllib") : shim.kind === "library" && shim.module === "urllib");
  if (isUrllib && uses.every((it) => it.shim.kind === "library")) {
    const modules = new Set(uses.map((it) => (it.shim as LibraryName).module));
    return {
      at: item,
      message,
      edit: swapImport(
        item,
        [...modules].map((module) => ({ module, items: [] })),
      ),
      needs: [],
    };
  }
  if (shim.kind !== "library") return undefined;
  const isSameName = (shim.name ?? splitDotted(shim.module)[1]) === binding.name;
  return (
    (isSameName || item.alias !== undefined || isPublic(binding)) && {
      at: item,
      message,
      edit: swapImport(item, [importOf(shim, binding.name)]),
      needs: [],
    }
  );
}

function textOfValue(shim: Shim): string | undefined {
  if (shim.kind === "flag") return shim.holds ? "True" : "False";
  return shim.kind === "types" ? `(${shim.names.join(", ")},)` : builtinNameOf(shim);
}

/** What a library exports stays, without six. */
function asOwnAlias(binding: Binding, item: Import, shim: Shim): Verdict {
  const value = textOfValue(shim);
  return (
    value !== undefined &&
    layerImportedBy(item) && {
      at: item,
      message: messageOnBinding(binding),
      edit: [removeImport(item), insertAfter(item.statement, `${binding.name} = ${value}`)],
      needs: [],
    }
  );
}

const isRead = (binding: Binding): boolean =>
  binding.statement.module.names(binding.name).some((it) => !isTarget(it) && lookup(it).includes(binding));

function unusedImport(binding: Binding, item: Import, shim: Shim): Verdict {
  const isLayer = shim.kind === "layer" && !isListed(item.statement.module, binding.name);
  if (isPublic(binding) && !isLayer) return asOwnAlias(binding, item, shim);
  if (!isRead(binding) && isNamedInText(item.statement.module, binding.name))
    return {
      at: item,
      message: `A type comment, a quoted annotation or a magic still uses \`${binding.name}\`. Port that by hand.`,
    };
  const isNeeded = isRead(binding) || isTakenElsewhere(item) || isFeatureProbe(item.statement);
  return !isNeeded && { at: item, message: messageOnBinding(binding), edit: withoutImport(item), needs: [] };
}

/** `range = range` and the like need no edit at their uses. */
function unusedAlias(binding: Binding, shim?: Shim): Verdict {
  const { statement, name } = binding;
  const isSameBuiltin = builtinNameOf(shim) === name;
  const isAlone = statement.targets.length <= 1 && statement.module.scope().bindings(name).length === 1;
  if (
    !isAlone ||
    isNeededOutside(binding, shim) ||
    statement.module.strings(name).length > 0 ||
    (isRead(binding) && !isSameBuiltin)
  )
    return undefined;
  const message = "Nothing in the project uses these names for Python 2 any more.";
  const edit = binding.import ? withoutImport(binding.import) : [removeDead(statement), removeNoteAbove(statement)];
  const { module } = statement;
  // As with an import that its module has stopped using.
  const wasForItsModule =
    !isCompatModule(module) &&
    module.project
      .asFirstRead?.(module)
      ?.names(name)
      .some((it) => !isTarget(it));
  return wasForItsModule
    ? { at: statement.header, message: messageOnBinding(binding), edit, needs: [] }
    : { at: binding.import ?? statement.header, message, edit, needs: ["Check that no other code does."] };
}

/** What a compat module imported or defined for the others alone. */
function restOfCompatModule(module: Module, shims: ReadonlySet<Binding>): Verdict {
  const bindings = module
    .scope()
    .names()
    .flatMap((name) => module.scope().bindings(name));
  const isForOthers = ({ import: item, kind, statement }: Binding): boolean =>
    item
      ? isStandardModule(item.module) && item.module !== "__future__" && item.name !== "*"
      : kind === "def" && onlyAppliesMetaclass(statement);
  return bindings
    .filter((it) => !shims.has(it) && !it.statement.parent && isForOthers(it))
    .map((it) => unusedAlias(it));
}

/** `from builtins import *` gives Python 3 nothing, unless it takes a name back from what stands above it. */
function starImport(item: Import): Verdict {
  const { module } = item.statement;
  if (item.name !== "*" || !["builtins", "future.builtins"].includes(item.module)) return undefined;
  const isBelowStar = module.imports.some((it) => it.name === "*" && it.start < item.start);
  const takesBack = module
    .scope()
    .names()
    .some(
      (name) =>
        isBuiltinName(name) &&
        module
          .scope()
          .bindings(name)
          .some(({ since }) => since < item.start),
    );
  return (
    !isBelowStar &&
    !takesBack && {
      at: item,
      message: "On Python 3 these are the builtins themselves.",
      edit: removeImport(item),
      needs: [],
    }
  );
}

/** compat-shims ports these. */
const CLASS_SHIMS = [
  "with_metaclass",
  "add_metaclass",
  "python_2_unicode_compatible",
  "implements_iterator",
  "Iterator",
];

function leftOver({ node, shim }: ShimUse): Verdict {
  const dotted = meaning(node) ?? "";
  const isOfClass =
    CLASS_SHIMS.includes(splitDotted(dotted)[1]) && ["class", "decorator"].includes(node.statement.kind);
  const isSettled = shim.kind === "flag" && !isTarget(node);
  return !isOfClass && !isSettled && stillNeeded(node);
}

function portedUse(use: ShimUse): Verdict {
  const { node, root, shim } = use;
  const { statement } = node;
  const isOwnDefinition =
    !statement.owner &&
    !node.parent &&
    statement.targets.some((it) => it.kind === "name" && it.id === builtinNameOf(shim));
  // compat-shims takes `six.Iterator` out of the bases.
  const isBase = statement.kind === "class" && meaning(node) === "six.Iterator";
  if (textOf(node) === builtinNameOf(shim) || isBase || (isOwnDefinition && !meaning(node)?.startsWith("six")))
    return undefined;
  const findings = amend(withoutShim(use), { rule: shim.kind === "function" ? "call" : "name" });
  if (findings.length === 0) return amend(leftOver(use), { rule: "needed" });
  const release = (isEntrance(statement.module) ? dropImportIfUnused : dropOwnImportIfUnused)(root);
  return alsoEditing(findings, release);
}

/** past's `map` and its like hide the builtin that takes their place, so the import and all uses are one decision. */
function freeingItsName(binding: Binding, item: Import, shim: Shim, uses: readonly ShimUse[]): Verdict {
  if (shim.kind !== "function" || shim.name !== binding.name || !python3Has("builtins", shim.name)) return undefined;
  const areCalls = uses.length > 0 && uses.every(({ node }) => callOf(node));
  if (!areCalls || isNeededOutside(binding, shim) || hidesOtherBinding(binding)) return undefined;
  const calls = uses.map(({ node }) => reportsIn(withoutFunction(node, { ...shim, freesName: true })));
  const needs = calls.flat().flatMap((it) => it.needs ?? []);
  const removal = { at: item, message: messageOn((uses[0] as ShimUse).node), edit: withoutImport(item), needs };
  return calls.every((it) => it.length > 0) && amend([removal, calls], { group: together(removal.message) });
}

export function usesAndImports(module: Module): Verdict {
  const uses = new Set(shimUsesIn(module));
  const shims = shimBindingsIn(module);
  const ofBindings = shims.map(({ binding, shim }) => {
    const item = binding.import;
    if (!item) return amend(unusedAlias(binding, shim), { rule: "alias" });
    const own = [...uses].filter(({ root }) => lookup(root).includes(binding));
    const verdict = freeingItsName(binding, item, shim, own) || keepingItsName(binding, item, shim, own);
    const isPatched = shim.kind !== "layer" && !item.statement.owner && isReachedFromOutside(module, binding.name);
    if (verdict || isPatched) for (const use of own) uses.delete(use);
    return verdict !== "stays" && amend(verdict || unusedImport(binding, item, shim), { rule: "import" });
  });
  return [
    ofBindings,
    amend(module.imports.map(starImport), { rule: "import" }),
    isCompatModule(module) &&
      amend(restOfCompatModule(module, new Set(shims.map(({ binding }) => binding))), { rule: "alias" }),
    [...uses].map(portedUse),
  ];
}

export function unusedCopy(module: Module): Verdict {
  if (!isSix(module) || module.project.isLibrary) return undefined;
  const importsSix = (other: Module): boolean =>
    other.path !== module.path && other.imports.some((it) => it.name === "six" || it.module.split(".").includes("six"));
  const isUsed = [...module.project.mentioning("six")].some(importsSix);
  return (
    !isUsed && {
      at: (module.body[0] as Statement).header,
      message: "Nothing imports this copy of six any more. Delete the file.",
    }
  );
}
