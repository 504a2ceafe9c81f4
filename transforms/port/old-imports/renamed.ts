import type {
  Attribute,
  Binding,
  Call,
  Edit,
  Expression,
  Import,
  Module,
  Name,
  Statement,
  StringLiteral,
  Verdict,
} from "classport";
import { type Choice, type Choices, lazily } from "../../../src/engine/choices.ts";
import { code, imported, importedFrom } from "../../../src/engine/code.ts";
import {
  dropImportIfUnused,
  insertAfter,
  insertBefore,
  remove,
  removeImport,
  replace,
} from "../../../src/engine/edits.ts";
import { together } from "../../../src/engine/groups.ts";
import { sharesLine } from "../../../src/engine/layout.ts";
import type { Report } from "../../../src/engine/reports.ts";
import {
  boundName,
  hasWorkingFallback,
  isTakenElsewhere,
  namesBoundBy,
  otherSideOf,
} from "../../../src/python/analysis/imports.ts";
import { entry, groupedBy } from "../../../src/python/collections.ts";
import { makersOf, typeOf } from "../../../src/python/flow/queries.ts";
import { importedName } from "../../../src/python/flow/search.ts";
import { whereReadable } from "../../../src/python/lexer/source-error.ts";
import { removedIn } from "../../../src/python/library/changes.ts";
import { isFeatureProbe, isUnderHandlerOf } from "../../../src/python/names/guards.ts";
import { lookup } from "../../../src/python/names/lookup.ts";
import { callsTo, isBuiltin, usesOf } from "../../../src/python/names/values.ts";
import { runsOnlyOn } from "../../../src/python/names/version-tests.ts";
import { callsOfMember } from "../../../src/python/strings/files.ts";
import { markOn, marksAsBytes } from "../../../src/python/strings/module-marks.ts";
import { argumentFor, isTarget, textOf } from "../../../src/python/syntax/expression-queries.ts";
import { isLaterClause } from "../../../src/python/syntax/functions.ts";
import { inWords, placeAt } from "../../../src/python/syntax/place.ts";
import { choiceOf } from "../../shared/conversions.ts";
import { homeOf, homesOf, isOldImport, lostName, STRING_IO, withSuccessor } from "./homes.ts";

const messageFor = (old: string): string => `Python 3 has ${inWords(homesOf(old) ?? [])} in place of ${old}.`;

const STRING_IO_MESSAGE = "Python 3 has io.StringIO for text and io.BytesIO for bytes.";

/** Whether the buffer that a StringIO makes, here or wherever the class is handed, is in a group of bytes. */
const holdsBytes = (cls: Expression): boolean => callsOfMember(cls).some((it) => markOn(it, "buffer") !== undefined);

const buffersMadeIn = (module: Module): Expression[] => STRING_IO.flatMap((it) => callsTo(module, `${it}.StringIO`));

/** The group behind `bytes` is collected only when it is asked for. The first import of a module stands for them all. */
function bufferChoices(item: Import, edits: Edit): Choices {
  const { module } = item.statement;
  const isFirst = module.imports.find((it) => STRING_IO.includes(it.module))?.statement === item.statement;
  const calls = module.once(buffersMadeIn);
  const asBytes = (): Choice => choiceOf("", module, isFirst ? marksAsBytes(calls) : []);
  return {
    text: { summary: "StringIO, unless bytes are seen in it", edit: edits },
    bytes: calls.length > 0 && {
      summary: "BytesIO, and bytes of the strings in it",
      edit: lazily(() => asBytes().edit),
      elsewhere: () => asBytes().elsewhere?.() ?? [],
    },
  };
}

/** Both imports of StringIO share their uses, so they are decided together. */
function reportOn(item: Import, ...edits: Edit[]): Report {
  if (!STRING_IO.includes(item.module)) return { at: item, message: messageFor(item.module), edit: edits, needs: [] };
  return {
    at: item,
    message: STRING_IO_MESSAGE,
    edit: edits,
    choices: bufferChoices(item, edits),
    needs: ["Check that each buffer has the right one."],
    rule: "string-io",
    group: together(STRING_IO_MESSAGE),
  };
}

const availableNames = (): Map<string, boolean> => new Map();

/** Whether a name could be bound to a module without hiding anything, or being hidden. */
function isAvailable(module: Module, dotted: string): boolean {
  const top = dotted.split(".")[0] as string;
  const isSameModule = ({ import: item }: Binding): boolean =>
    !!item && !item.name && !item.alias && item.module.split(".")[0] === top && !module.project.find(module, top);
  const isOnlyImported = (statement: Statement): boolean => {
    const scope = module.scope(
      statement.kind === "def" && !module.scope(statement.owner).bindings(top).length ? statement : statement.owner,
    );
    return scope.bindings(top).every(isSameModule);
  };
  return entry(
    module.once(availableNames),
    top,
    () => module.statementsWith(top).every(isOnlyImported) && module.names(top).every((it) => lookup(it).length > 0),
  );
}

const attributeOn = ({ parent }: Name): Attribute | undefined => (parent?.kind === "attribute" ? parent : undefined);

function renamedMember(item: Import, use: Attribute): Edit {
  const name = STRING_IO.includes(item.module) && holdsBytes(use) ? "BytesIO" : homeOf(item.module, use.name)?.name;
  return name !== undefined && name !== use.name && replace(use.nameSpan, name);
}

/** Whether an earlier import in the same block, ported or not, brings a module in already. */
function isImportedEarlier(item: Import, home: string): boolean {
  const isProvider = (other: Import): boolean =>
    other.start < item.start &&
    !other.name &&
    !other.alias &&
    (other.module === home
      ? !item.statement.module.project.find(item.statement.module, home)
      : isOldImport(other) && !keepsItsName(other) && homesUsedBy(other).includes(home));
  const { parent, module } = item.statement;
  return (parent?.body ?? module.body).some(({ imports }) => imports.some(isProvider));
}

function homesUsedBy(item: Import): string[] {
  const homes = homesOf(item.module) as readonly string[];
  const used = namesBoundBy(item).flatMap((name) => homeOf(item.module, attributeOn(name)?.name ?? "")?.module ?? []);
  return homes.filter((it) => homes.length === 1 || used.includes(it)).sort();
}

const packageAfterPort = ({ module }: Import): string => (homesOf(module)?.[0] ?? module).split(".")[0] as string;

/** For each package, the variables that plain imports bind to it, or to what the port moves there. */
const variablesByPackage = ({ imports }: Module): Map<string, Set<string>> =>
  new Map(
    [
      ...groupedBy(
        imports.filter((it) => !it.name && !it.alias),
        packageAfterPort,
      ),
    ].map(([top, items]) => [top, new Set(items.map(boundName))]),
  );

/** In a function, `import urllib.request` makes `urllib` a variable of its own, also for what the module imported. */
function hidesOuterImport(item: Import): boolean {
  const { module, owner } = item.statement;
  const variables = (owner && module.once(variablesByPackage).get(packageAfterPort(item))) ?? [];
  const isFromOutside = (name: Name): boolean => lookup(name).some((it) => it.import && it.statement.owner !== owner);
  return [...variables].some((id) => module.names(id, owner).some(isFromOutside));
}

/** Whether a module that takes all names from this one has the new name for something else. */
function overwritesThroughStar(item: Import): boolean {
  const { module, owner } = item.statement;
  const name = packageAfterPort(item);
  const takesAll = (other: Module): boolean =>
    other.imports.some((it) => it.name === "*" && other.project.find(other, it.module)?.path === module.path);
  const hasOwn = (other: Module): boolean =>
    other
      .scope()
      .bindings(name)
      .some((it) => it.import?.module.split(".")[0] !== name);
  const importers =
    owner || module.mentions("__all__") ? [] : module.project.pathsMentioning(name, [importedName(module)]);
  return importers
    .flatMap((it) => module.project.moduleAt(it) ?? [])
    .some((it) => whereReadable(() => [takesAll(it) && hasOwn(it)])[0]);
}

/** Whether the variable must stay, as others take it, it has another value too, or the new name is in use. */
function keepsItsName(item: Import): boolean {
  const { module } = item.statement;
  const isAlike = ({ import: other }: Binding): boolean => other?.module === item.module && !other.alias;
  return (
    item.alias !== undefined ||
    !isAvailable(module, homesOf(item.module)?.[0] as string) ||
    hidesOuterImport(item) ||
    overwritesThroughStar(item) ||
    !namesBoundBy(item).every((name) => lookup(name).every(isAlike)) ||
    (item.module !== "urllib" && isTakenElsewhere(item))
  );
}

function plainImport(item: Import): Verdict {
  const { statement, module: old } = item;
  const homes = homesOf(old) as readonly string[];
  // `import email.Utils` binds the package, and its uses go through that.
  const isInPackage = old.includes(".") && !item.alias;
  const names = isInPackage
    ? namesBoundBy(item)
        .flatMap((it) => attributeOn(it) ?? [])
        .filter((it) => textOf(it) === old)
    : namesBoundBy(item);
  const members = names.flatMap((name) => attributeOn(name as Name) ?? []);
  const isSubmodule = ({ name }: Attribute): boolean =>
    old === "urllib" && ["parse", "request", "error", "response"].includes(name);
  const uses = members.filter((it) => !isSubmodule(it) && runsOnlyOn(it) !== 2);
  if (old === "urllib" && uses.length === 0) return undefined;
  const lost = uses
    .filter(
      (use) =>
        !homeOf(old, use.name) &&
        !["True", "False"].includes(use.name) &&
        !isTarget(use) &&
        !isFeatureProbe(use.statement),
    )
    .map(
      (use) =>
        withSuccessor(use, old, use.name, (successor) => replace(use, successor)) ?? lostName(use, old, use.name),
    );
  const memberEdits = uses.map((use) => renamedMember(item, use));
  const [home] = homes as [string];
  if (homes.length === 1 && keepsItsName(item) && !isInPackage)
    return [
      lost,
      reportOn(item, replace(item, home === boundName(item) ? home : `${home} as ${boundName(item)}`), memberEdits),
    ];
  // `del urllib` still works, as the package keeps its name.
  const isValue = (name: Expression): boolean => !attributeOn(name as Name) && !(old === "urllib" && isTarget(name));
  if (homes.length > 1 && names.some(isValue))
    return {
      at: item,
      message: `${messageFor(old)} The module is used as a value here, so choose among them by hand.`,
    };
  const homeFor = (name: Expression): string | undefined =>
    homes.length === 1 ? home : homeOf(old, attributeOn(name as Name)?.name ?? "")?.module;
  if (homes.length > 1 && keepsItsName(item)) {
    const edits = uses.map(
      (use) => homeFor(use.object) && replace(use, imported(homeFor(use.object) as string, use.name)),
    );
    return [lost, edits.some(Boolean) && reportOn(item, edits as Edit[], dropImportIfUnused(names[0] as Expression))];
  }
  const wanted = homesUsedBy(item).filter((it) => !isImportedEarlier(item, it));
  const separator = statement.imports.length === 1 && !sharesLine(statement) ? "\nimport " : ", ";
  const renames = names.map((name) => homeFor(name) !== undefined && replace(name, homeFor(name) as string));
  if (old === "urllib" && !renames.some(Boolean)) return lost;
  return [
    lost,
    reportOn(
      item,
      wanted.length > 0 ? replace(item, wanted.join(separator)) : removeImport(item),
      renames,
      memberEdits,
    ),
  ];
}

const itemText = (name: string, bound: string): string => (name === bound ? name : `${name} as ${bound}`);

function fromImport(statement: Statement, items: readonly Import[]): Verdict {
  const [first] = items as [Import];
  const old = first.module;
  const homes = homesOf(old) as readonly string[];
  const byHome = new Map<string, string[]>();
  const lost: Report[] = [];
  for (const item of items) {
    const home = item.name === "*" ? undefined : homeOf(old, item.name as string);
    if (item.name === "*") for (const each of homes) byHome.set(each, ["*"]);
    else if (!home) lost.push(lostName(item, old, item.name as string));
    if (item.name !== "*")
      entry(byHome, home?.module ?? (homes[0] as string), () => []).push(
        itemText(home?.name ?? (item.name as string), boundName(item)),
      );
  }
  const buffers = STRING_IO.includes(old) ? items.flatMap(namesBoundBy).filter(holdsBytes) : [];
  const bytesEdits = buffers.map((name) => [replace(name, importedFrom("io", "BytesIO")), dropImportIfUnused(name)]);
  const [[home, names], other] = [...byHome] as [[string, string[]], unknown];
  const isSame =
    !other &&
    items.length === statement.imports.length &&
    names.every(
      (it, index) =>
        it === itemText(items[index]?.name as string, items[index]?.alias ?? (items[index]?.name as string)),
    );
  const source = {
    start: statement.module.spanOf(statement.keyword + 1).start,
    end: statement.module.spanOf(statement.keyword + 2 * old.split(".").length - 1).end,
  };
  const text = [...byHome]
    .sort()
    .map(([each, list]) => `from ${each} import ${list.join(", ")}`)
    .join(sharesLine(statement) ? "; " : "\n");
  const edit = isSame
    ? replace(source, home)
    : items.length === statement.imports.length
      ? replace(statement, text)
      : [items.map(removeImport), insertAfter(statement, text)];
  return [lost, reportOn(first, edit, bytesEdits)];
}

/** What an import binds on Python 3, as the statement that says so. */
function portedText(item: Import): string | undefined {
  const isOld = isOldImport(item);
  if (!item.name)
    return (homesOf(item.module)?.length ?? 1) > 1
      ? undefined
      : `import ${itemText(isOld ? (homesOf(item.module)?.[0] as string) : item.module, boundName(item))}`;
  const home = isOld ? homeOf(item.module, item.name) : { module: item.module, name: item.name };
  return home && `from ${home.module} import ${itemText(home.name, boundName(item))}`;
}

/** The one import that a `try` with a fallback comes to, if both sides come to the same. */
function collapsed(statement: Statement): string | undefined {
  const other = otherSideOf(statement);
  const clauses = other && [statement.parent as Statement, other].sort((a, b) => a.index - b.index);
  if (!clauses || isLaterClause(clauses[1]?.next)) return undefined;
  const texts = clauses.map(({ body }) =>
    body.length === 1 && body[0]?.imports.length === 1 ? portedText(body[0].imports[0] as Import) : undefined,
  );
  return texts[0] === texts[1] ? texts[0] : undefined;
}

/** The module of the project that an absolute import of a name would find. */
function topLevelModule(importer: Module, name: string): Module | undefined {
  const found = importer.project.find(importer, name);
  return found && importer.project.dottedName(found) === name ? found : undefined;
}

export function renamedModules(statement: Statement): Verdict {
  const items = statement.imports.filter(isOldImport);
  const [first] = items;
  if (!first) return undefined;
  const own = homesOf(first.module)
    ?.map((it) => topLevelModule(statement.module, it.split(".")[0] as string))
    .find(Boolean);
  if (own) {
    const finding = {
      at: first,
      message: `${messageFor(first.module)} A module of the project has that name and hides it, so rename that first.`,
    };
    return { ...finding, related: [{ module: own, at: { start: 0, end: 0 }, message: "is that module" }] };
  }
  const single = collapsed(statement);
  if (single) {
    const [own, other] = [statement.parent as Statement, otherSideOf(statement) as Statement];
    if (own.kind !== "try" && other.body[0]?.imports.some(isOldImport)) return undefined;
    const uses = STRING_IO.includes(first.module)
      ? namesBoundBy(first).map((name) => (first.name ? name : (attributeOn(name) ?? name)))
      : [];
    const buffers = uses
      .filter(holdsBytes)
      .map((use) => [replace(use, importedFrom("io", "BytesIO")), dropImportIfUnused(use)]);
    return reportOn(first, remove(own), remove(other), insertBefore(own.kind === "try" ? own : other, single), buffers);
  }
  const needed = items.filter((item) => !hasWorkingFallback(item));
  if (statement.kind === "import") return needed.map(plainImport);
  const replaced = needed.map((item) =>
    homeOf(item.module, item.name as string)
      ? undefined
      : withSuccessor(item, item.module, item.name as string, (successor) => [
          removeImport(item),
          insertAfter(statement, code`${boundName(item)} = ${successor}`),
        ]),
  );
  const others = needed.filter((_, index) => !replaced[index]);
  return [others.length > 0 && fromImport(statement, others), replaced];
}

/** `cls.__module__ == "__builtin__"`, and the same module looked up in `sys.modules`. */
export function nameOfBuiltins(node: StringLiteral): Verdict {
  const { statement } = node;
  const isName =
    statement.mentions("__module__") ||
    usesOf(statement.module, "sys.modules").some((it) => it.statement === statement);
  const isHandled = statement.module.strings("builtins", statement.header).length > 0;
  return (
    isName &&
    !isHandled && {
      at: node,
      message: "The builtins are in the module `builtins` on Python 3.",
      edit: replace(node, textOf(node).replace(node.content, "builtins")),
      needs: ["Check that this string names that module."],
    }
  );
}

/** The literals that name a renamed or removed module for `__import__` or `import_module`, wherever in the file they stand. */
export function moduleByName(call: Call): Verdict {
  const { module } = call.statement;
  const given = argumentFor(call, 0, "name");
  const isExpectedToFail = isUnderHandlerOf(call, "ImportError");
  const literals = given ? makersOf(typeOf(given)).filter((it) => it.kind === "string") : [];
  return literals.map((literal) => {
    const { content: name } = literal;
    const homes = name === "urllib" ? undefined : homesOf(name);
    const hasFallback = isExpectedToFail && literals.length > 1;
    if (hasFallback || name === "__main__" || module.project.find(module, name) || !(homes || removedIn(name)))
      return undefined;
    const isHere = literal.statement.module === module;
    const message = homes ? messageFor(name) : `The module ${name} was removed in Python ${removedIn(name)}.`;
    // For a dotted name, __import__ gives the package.
    const [home] = homes?.length === 1 && !STRING_IO.includes(name) ? homes : [];
    const suits = home !== undefined && (!home.includes(".") || !isBuiltin(call.callee, "__import__"));
    if (!isHere) return { at: call, message, related: [placeAt(literal, "names it")] };
    const finding = suits
      ? {
          at: literal,
          message,
          edit: replace(literal, textOf(literal).replace(name, home)),
          needs: ["Check the other uses of this string."],
        }
      : { at: literal, message };
    return { ...finding, related: [literal !== given && placeAt(call, "imports it")] };
  });
}
