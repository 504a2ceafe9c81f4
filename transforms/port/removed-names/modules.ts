import type { Call, Edit, Expression, Import, Module, Name, Proof, Verdict } from "classport";
import { dropImportIfUnused, removeImport, removeItem, replace } from "../../../src/engine/edits.ts";
import { amend, levelOf, reportsIn } from "../../../src/engine/reports.ts";
import {
  boundName,
  isLibraryImport,
  isTakenElsewhere,
  type LibraryUse,
  libraryUses,
  namesBoundBy,
  worksOnPython3,
} from "../../../src/python/analysis/imports.ts";
import { concatMap, entry } from "../../../src/python/collections.ts";
import { literalsOf } from "../../../src/python/flow/queries.ts";
import { usageOf } from "../../../src/python/flow/usage.ts";
import { contains } from "../../../src/python/lexer/lines.ts";
import { hashWord } from "../../../src/python/lexer/tokens.ts";
import {
  isStandardModule,
  isStillInSomeVersion,
  lostNamesOf,
  python3Has,
  RENAMED_MODULES,
  removedIn,
  splitDotted,
  starNamesOf,
} from "../../../src/python/library/changes.ts";
import { MOVED_CLASSES } from "../../../src/python/library/classes.ts";
import { entryOf, packageWith } from "../../../src/python/library/table.ts";
import { dependsOnPlatform } from "../../../src/python/library/traits.ts";
import { isSkippedOnPython2 } from "../../../src/python/names/fallbacks.ts";
import { handlesBothVersions, isFeatureProbe } from "../../../src/python/names/guards.ts";
import { comesLater, isInstalled } from "../../../src/python/names/loader.ts";
import { lookup } from "../../../src/python/names/lookup.ts";
import { meaning, resolve } from "../../../src/python/names/values.ts";
import { runsOnlyOn } from "../../../src/python/names/version-tests.ts";
import { callOf, isTarget, namesIn, siblingsOf } from "../../../src/python/syntax/expression-queries.ts";
import { placeAt } from "../../../src/python/syntax/place.ts";
import { mayBeGuarded } from "../../../src/versions/python2-code.ts";
import { portedUses, removalMessage } from "../../shared/library-uses.ts";
import { filledIn, reference } from "../../shared/patterns.ts";
import { lateImports } from "./late-imports.ts";
import { adviceOn, mainName, namesWithSuccessors, successors } from "./successors.ts";

/** method-attributes ports each use of these. */
const TYPES_OF_CLASSES = ["types.ClassType", "types.InstanceType", "types.UnboundMethodType"];

/** Other transforms port these modules and names. */
const PORTED_ELSEWHERE = [
  ...["exceptions", "new", "StringIO", "cStringIO", "__main__", "sys.setdefaultencoding", ...TYPES_OF_CLASSES],
  ...["map", "filter", "zip"].flatMap((it) => [`itertools.i${it}`, `future_builtins.${it}`]),
];

function removalOf(dotted: string): string | undefined {
  const [module] = splitDotted(dotted);
  const isOthers = PORTED_ELSEWHERE.includes(dotted) || PORTED_ELSEWHERE.includes(module) || MOVED_CLASSES.has(dotted);
  if (isOthers || dependsOnPlatform(dotted)) return undefined;
  return removedIn(dotted) ?? removedIn(module) ?? (successors().has(dotted) ? "3" : undefined);
}

/** The one finding for a module that lives on in PyPI. It ends once that package is installed or required. */
function inPackage(item: Import, module: string): Verdict {
  const [top = module] = module.split(".");
  const name = packageWith(top) as string;
  const message = `The module ${top} was removed in Python ${removedIn(top)}, and lives on in the package ${name}. Add that to the project's requirements. ${adviceOn(top)}`;
  const finding = { at: item, message: message.trim(), backport: name };
  const { project } = item.statement.module;
  const isThere = project.loader?.environment ? isInstalled(project.loader, top) : project.requires?.(name);
  return (
    !isThere && {
      ...finding,
      rule: "package",
      group: { within: "project", cause: top },
    }
  );
}

/** A backport has what its module had at the end, its submodules among that. */
function isInBackport(dotted: string): boolean {
  const [top = dotted] = dotted.split(".");
  return packageWith(top) !== undefined && [undefined, removedIn(top)].includes(removedIn(dotted));
}

/** A `try` may have taken the module from another package, which has kept the name. */
function isOnlySource(node: Expression, { module }: Import): Proof | undefined {
  const [root] = namesIn(node);
  const other =
    root &&
    lookup(root).find((it) => it.import && !isStandardModule(it.import.module) && !isSkippedOnPython2(it.statement));
  return (
    other && {
      claim: `this is ${module}'s`,
      isProved: false,
      places: [placeAt(other.statement, "imports another module under that name")],
    }
  );
}

function reportsOn(use: LibraryUse): Verdict {
  const { dotted, item } = use;
  const version = removalOf(dotted);
  // div-methods ports `operator.div`, and leaves what is imported by that name.
  if (["operator.div", "operator.idiv"].includes(dotted) && !item.name) return undefined;
  const isForPython3 = version === "3" && item.statement.module.origin === 3;
  // A few names, such as `types.NoneType`, have come back.
  if (isForPython3 && !removedIn(dotted) && !removedIn(splitDotted(dotted)[0])) return undefined;
  if (!version || (isForPython3 && [item, ...use.nodes].some((it) => mayBeGuarded(it.statement)))) return undefined;
  const message = removalMessage(dotted);
  const successor = successors().get(dotted) ?? mainName(dotted);
  const port = (node: Expression): Verdict => {
    const isProbed =
      (isFeatureProbe(node.statement) && handlesBothVersions(node)) ||
      node.statement.module.stringsPassedTo("hasattr", [splitDotted(dotted)[1]]).length > 0;
    const verdict = successor && (!isTarget(node) || successor.takesTargets) && successor.port(node, message);
    if (verdict || isProbed || isTarget(node))
      return amend(verdict, {
        keepsPython2:
          entryOf(dotted)?.keepsPython2 === true && !callOf(node)?.args.some(({ kind }) => kind === "keyword"),
        needs: [isOnlySource(node, item)],
      }).map((it) =>
        levelOf(it) === "review" ? { ...it, group: { within: "file", cause: splitDotted(dotted)[0] } } : it,
      );
    const [module, name] = splitDotted(dotted);
    if (isInBackport(dotted)) return inPackage(item, module);
    return {
      at: node,
      message: `${message} ${adviceOn(module, name)}`.trim(),
      group: { within: "project", cause: dotted },
    };
  };
  const value = successor?.value === undefined ? undefined : filledIn(successor.value, []);
  // Code for both versions expects such an import to fail. In Python 2 code it never did, and a feature would go in silence.
  const isExpectedToFail = isFeatureProbe(item.statement) && !successor && item.statement.module.origin === 3;
  if (isExpectedToFail) return undefined;
  if (!successor && item.name && isInBackport(dotted)) return inPackage(item, item.module);
  return portedUses(use, port, successor?.name, successor?.reason, value);
}

const lostByModule = new Map<string, { names: string[]; hashes: Int32Array }>();

/** The names that a file may take from a module, of those that the module has lost. */
function candidates(importer: Module, module: string, items: readonly Import[]): string[] {
  const { names, hashes } = entry(lostByModule, module, () => {
    const names = [...lostNamesOf(module).keys(), ...namesWithSuccessors(module)];
    return { names, hashes: Int32Array.from(names, (name) => hashWord(name)) };
  });
  const known = importer.tokens.mayHoldOneOf(hashes) ? names : [];
  if (!removedIn(module)) return known;
  const used = items.flatMap((item) =>
    item.name === "*"
      ? (starNamesOf(module) ?? [])
      : item.name && item.module === module
        ? item.name
        : attributesOn(item),
  );
  return [...known, ...used];
}

const attributesOn = (item: Import): string[] =>
  namesBoundBy(item).flatMap(({ parent }) =>
    parent?.kind === "attribute"
      ? [parent.name, ...(parent.parent?.kind === "attribute" ? [parent.parent.name] : [])]
      : [],
  );

const asTrue = (node: Expression): Edit =>
  node.parent?.kind === "binary" && node.parent.operator === "and" && node.parent.left === node
    ? replace(node.parent, node.parent.right)
    : replace(node, "True");

/** An import of a removed module that nothing else accounts for. */
function bareImport(item: Import): Verdict {
  const { statement, module: name } = item;
  const version = removedIn(name);
  if (
    !version ||
    isFeatureProbe(statement) ||
    name === "__main__" ||
    name.endsWith("StringIO") ||
    (version === "3" && statement.module.origin === 3)
  )
    return undefined;
  const message = `The module ${name} was removed in Python ${version}.`;
  if (item.name === "*" && packageWith(name)) return inPackage(item, name);
  if (item.name === "*")
    return (
      ![...PORTED_ELSEWHERE, "UserDict", "UserList", "UserString"].includes(name) && {
        at: item,
        message: `${message} ${adviceOn(name)}`.trim(),
      }
    );
  if (item.name) return undefined;
  const uses = namesBoundBy(item);
  // A use without a successor is reported itself, and keeps the import.
  const mayGo = uses.length === 0 || namesWithSuccessors(name).length > 0;
  if (mayGo && isTakenElsewhere(item) && packageWith(name)) return inPackage(item, name);
  if (mayGo && isTakenElsewhere(item)) return { at: item, message: `${message} Other code takes it from here.` };
  if (uses.length === 0)
    return { at: item, message: `${message} Nothing here uses it.`, edit: removeImport(item), needs: [] };
  const values = uses.filter(({ parent }) => parent?.kind !== "attribute");
  // The exceptions are builtins, and moved-bases ports those that are named.
  if (name === "exceptions" && values.length > 0)
    return {
      at: item,
      message,
      edit: replace(item, `builtins as ${boundName(item)}`),
      needs: ["The exceptions are among the builtins."],
    };
  const standIn = STAND_INS[name];
  const isPassedOn = (it: Expression): boolean =>
    !isTarget(it) && !(it.parent?.kind === "call" && meaning(it.parent.callee)?.startsWith("builtins."));
  if (standIn && values.length > 0 && values.every(isPassedOn))
    return values.map((it) => ({
      at: it,
      message,
      edit: [replace(it, reference(standIn)), dropImportIfUnused(it)],
      needs: [`Check that ${standIn} serves here.`],
    }));
  // Code asked whether the import had worked.
  const isTested = (it: Expression): boolean =>
    usageOf(it) === "tested" || (it.parent?.kind === "binary" && it.parent.operator === "and" && it.parent.left === it);
  if (values.length > 0 && values.every(isTested))
    return values.map((it) => ({
      at: it,
      message,
      edit: [asTrue(it), dropImportIfUnused(it)],
      needs: ["It was always true here."],
    }));
  return values.length > 0 && (packageWith(name) ? inPackage(item, name) : { at: item, message });
}

/** What does the work of a removed module that is passed on as a value, such as to `hmac.new`. */
const STAND_INS: Record<string, string> = { md5: "hashlib.md5", sha: "hashlib.sha1" };

/** method-attributes ports each use of these, and the import goes with the last. */
function unusedType(item: Import): Verdict {
  const dotted = `${item.module}.${item.name}`;
  const { statement } = item;
  if (
    !(TYPES_OF_CLASSES.includes(dotted) || (item.module === "new" && item.name && item.name !== "*")) ||
    statement.module.origin === 3
  )
    return undefined;
  if (namesBoundBy(item).length > 0 || isFeatureProbe(statement)) return undefined;
  const message = removalMessage(dotted);
  return isTakenElsewhere(item)
    ? { at: item, message: `${message} Other code takes it from here.` }
    : { at: item, message: `${message} Nothing here uses it.`, edit: removeImport(item), needs: [] };
}

/** The lost names of the standard modules that a file takes from another of the project, as with `from common import *`. */
function usesThroughProject(importer: Module): LibraryUse[] {
  return importer.imports.flatMap((item) => {
    const source = item.name && importer.project.find(importer, item.module);
    if (!source || (item.name !== "*" && !isStandardModule(item.name))) return [];
    const offered =
      item.name === "*"
        ? source.imports.filter((it) => !it.name && isLibraryImport(it)).map(boundName)
        : [boundName(item)];
    const isFromItem = (node: Name): boolean => lookup(node).every((it) => it.import === item);
    const members = [...new Set(offered)]
      .flatMap((id) => importer.names(id))
      .filter(isFromItem)
      .flatMap(({ parent }) => (parent?.kind === "attribute" ? parent : []));
    return members.flatMap((node) => {
      const dotted = meaning(node);
      const isLost =
        dotted !== undefined && !RENAMED_MODULES.has(splitDotted(dotted)[0]) && removalOf(dotted) !== undefined;
      // A module of the project that has the name itself is ported where it imports it.
      const isOfLibrary = isLost && meaning(node.object) === splitDotted(dotted)[0];
      return isOfLibrary && resolve(node)?.kind === "external" && runsOnlyOn(node) !== 2
        ? { item, dotted, nodes: [node] }
        : [];
    });
  });
}

/** The uses of names that move with a renamed module, and that its successor has lost since. */
function usesLostAfterMoving(importer: Module): LibraryUse[] {
  return [...new Set(importer.imports.map(({ module }) => module))].flatMap((old) => {
    const homes = RENAMED_MODULES.get(old) ?? [];
    return homes.flatMap((home) =>
      [...lostNamesOf(home).keys()]
        .filter((name) => isStillInSomeVersion(`${home}.${name}`) && !homes.some((it) => python3Has(it, name)))
        .flatMap((name) => libraryUses(importer, old, name).map((use) => ({ ...use, dotted: `${home}.${name}` }))),
    );
  });
}

export function removedFromModules(importer: Module): Verdict {
  const items = importer.imports.filter(
    (item) => !RENAMED_MODULES.has(item.module) && item.module !== "__future__" && isLibraryImport(item),
  );
  const byModule = new Map<string, Import[]>();
  for (const item of items) {
    const isSubmodule =
      item.name && item.name !== "*" && !removedIn(item.module) && lostNamesOf(`${item.module}.${item.name}`).size > 0;
    for (const name of new Set([
      item.module,
      item.name ? item.module : (item.module.split(".")[0] as string),
      ...(isSubmodule ? [`${item.module}.${item.name}`] : []),
      // The only submodule that comes with its package.
      ...(item.module === "os" && !item.name ? ["os.path"] : []),
    ]))
      entry(byModule, name, () => []).push(item);
  }
  const uses = concatMap([...byModule], ([module, own]) =>
    concatMap([...new Set(candidates(importer, module, own))], (name) => libraryUses(importer, module, name)),
  );
  uses.push(...usesThroughProject(importer));
  const isRenamedModule = ({ dotted, item }: LibraryUse): boolean =>
    RENAMED_MODULES.has(dotted) && item.module === dotted;
  // In `distutils.util.get_platform`, the name in the submodule is the use.
  const nodes = new Set(uses.flatMap((it) => it.nodes));
  const innermost = uses
    .map((use) => ({ ...use, nodes: use.nodes.filter(({ parent }) => !parent || !nodes.has(parent)) }))
    .filter((use, index) => use.nodes.length > 0 || uses[index]?.nodes.length === 0);
  const isDue = (dotted: string): boolean => !comesLater(removalOf(dotted), importer.project.loader?.environment);
  const verdicts = [
    ...innermost
      .filter((it) => !isRenamedModule(it) && isDue(it.dotted))
      .map((use) => ({ item: use.item, verdict: reportsOn(use) })),
    ...items.filter((it) => isDue(it.module)).map((item) => ({ item, verdict: bareImport(item) || unusedType(item) })),
  ];
  const failing = verdicts.filter(
    ({ item, verdict }) =>
      reportsIn(verdict).some(({ edit }) => !edit) && !worksOnPython3(item) && !isFeatureProbe(item.statement),
  );
  const findings = reportsIn(verdicts.map(({ verdict }) => verdict));
  // The answer must be the same once the other uses are ported, here or by moved-bases.
  const stays = (use: Name): boolean =>
    !findings.some(({ edit, at }) => edit && contains(at, use)) && !MOVED_CLASSES.has(meaning(use.parent) ?? "");
  return [
    findings,
    usesLostAfterMoving(importer)
      .filter(({ dotted }) => isDue(dotted))
      .map(reportsOn),
    amend(
      lateImports(
        failing.map(({ item }) => item),
        stays,
      ),
      { rule: "late-import" },
    ),
  ];
}

/** `getattr(types, name)`, where the name is written out, or is one of a list that is. */
export function computedName({ args: [object, name, fallback] }: Call): Verdict {
  const module = meaning(object);
  if (!module || !name || lostNamesOf(module).size === 0) return undefined;
  const expectsAbsence = fallback !== undefined || handlesBothVersions(name);
  if (expectsAbsence) return undefined;
  const items = literalsOf(name)?.filter((it) => it.statement.module === name.statement.module) ?? [];
  const lost = items.filter((it) => removedIn(`${module}.${it.content}`));
  return lost.map((item) => {
    const message = removalMessage(`${module}.${item.content}`);
    const report = { at: item, message, since: removedIn(`${module}.${item.content}`) };
    return item !== name && lost.length < items.length && siblingsOf(item).length > 0
      ? { ...report, edit: removeItem(item), needs: ["The edit leaves it out of this list."] }
      : report;
  });
}
