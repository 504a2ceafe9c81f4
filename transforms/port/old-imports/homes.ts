import type { Call, Code, Edit, Expression, Import, Span, Verdict } from "classport";
import { replace } from "../../../src/engine/edits.ts";
import type { Report } from "../../../src/engine/reports.ts";
import { isLibraryImport, libraryUses } from "../../../src/python/analysis/imports.ts";
import { entry } from "../../../src/python/collections.ts";
import { flowAt } from "../../../src/python/flow/queries.ts";
import { usageOf } from "../../../src/python/flow/usage.ts";
import { follow } from "../../../src/python/flow/uses.ts";
import { isStillInSomeVersion, python3Has, RENAMED_MODULES, starNamesOf } from "../../../src/python/library/changes.ts";
import { entryOf } from "../../../src/python/library/table.ts";
import { isFeatureProbe } from "../../../src/python/names/guards.ts";
import { isTarget, textOf } from "../../../src/python/syntax/expression-queries.ts";
import { inWords, placeAt } from "../../../src/python/syntax/place.ts";
import { isComparison } from "../../../src/python/syntax/precedence.ts";
import { reference } from "../../shared/patterns.ts";

export const STRING_IO = ["StringIO", "cStringIO"];

export const homesOf = (module: string): readonly string[] | undefined =>
  STRING_IO.includes(module) ? ["io"] : RENAMED_MODULES.get(module);

/** Names that moved and were renamed too. */
const RENAMED: Record<string, string> = {
  "ConfigParser.SafeConfigParser": "ConfigParser",
  "cPickle.BadPickleGet": "UnpicklingError",
  "Cookie.SmartCookie": "SimpleCookie",
  "xmlrpclib.Server": "ServerProxy",
  "cStringIO.InputType": "StringIO",
  "cStringIO.OutputType": "StringIO",
  "__builtin__.raw_input": "input",
  "__builtin__.unicode": "str",
  "__builtin__.basestring": "str",
  "__builtin__.unichr": "chr",
  "__builtin__.long": "int",
  "__builtin__.xrange": "range",
};

export interface Home {
  readonly module: string;
  readonly name: string;
}

/** Where Python 3 has a name of a renamed module, if it has it. */
export function homeOf(old: string, oldName: string): Home | undefined {
  const name = RENAMED[`${old}.${oldName}`] ?? oldName;
  const homes = homesOf(old) ?? [];
  // What the library of this platform could not be asked about is taken to be there.
  const module =
    homes.find((it) => python3Has(it, name) ?? true) ??
    homes.find((it) => isStillInSomeVersion(`${it}.${name}`)) ??
    (name.startsWith("_") && homes.length === 1 ? homes[0] : undefined);
  return module ? { module, name } : undefined;
}

export const lostName = (at: Span, old: string, name: string): Report => ({
  at,
  message: `${old}.${name} was removed: Python 3 has nothing of that name in ${inWords(homesOf(old) ?? [])}.`,
  rule: "removed-name",
});

/** The finding for a name that did not move with its module, if the table has a successor for it. */
export function withSuccessor(
  at: Span,
  old: string,
  name: string,
  edit: (successor: Code) => Edit,
): Report | undefined {
  const { successor, differs } = entryOf(`${old}.${name}`) ?? {};
  return successor === undefined
    ? undefined
    : { at, message: `Python 3 has no ${old}.${name}.`, edit: edit(reference(successor)), needs: [differs] };
}

/** Whether Python 3 reads the import as it is. The package `urllib` kept its name, and none of its functions. */
export function isOldImport(item: Import): boolean {
  if (!homesOf(item.module) || !isLibraryImport(item)) return false;
  return item.module !== "urllib" || !["parse", "request", "error", "response"].includes(item.name ?? "");
}

const FORMER_MODULES = new Map<string, string[]>();
for (const [old, homes] of RENAMED_MODULES) for (const home of homes) entry(FORMER_MODULES, home, () => []).push(old);

/** A removed name stays reported once its module has the new name. */
export function lostInNewModule(item: Import): Verdict {
  const olds = FORMER_MODULES.get(item.module);
  if (!olds || !isLibraryImport(item)) return undefined;
  const { module } = item.statement;
  const names = olds.flatMap((old) =>
    (starNamesOf(old) ?? [])
      .filter((name) => module.mentions(name) && !homeOf(old, name))
      .map((name) => ({ old, name })),
  );
  return names.map(({ old, name }) => {
    const uses = libraryUses(module, item.module, name).filter((it) => it.item === item);
    if (item.name) return uses.map(() => lostName(item, old, name));
    const nodes = uses.flatMap((it) => it.nodes).filter((it) => !isTarget(it) && !isFeatureProbe(it.statement));
    return nodes.map((node) => {
      const finding = withSuccessor(node, old, name, (successor) => replace(node, successor));
      return finding ? { ...finding, rule: "renamed" } : lostName(node, old, name);
    });
  });
}

/** `commands.getstatusoutput` gave the status of wait(), and its successor gives the exit code. Both are 0 for success. */
export function exitStatus(call: Call): Verdict {
  const isZeroTest = (use: Expression): boolean =>
    usageOf(use) === "tested" ||
    (use.parent?.kind === "binary" &&
      isComparison(use.parent.operator) &&
      use.parent.children.some((it) => textOf(it) === "0"));
  const { uses, lostAt } = follow(flowAt(call), [{ node: call, path: [0] }]);
  const reader = uses.find(({ node, path }) => path.length === 0 && !isZeroTest(node))?.node;
  const finding = {
    at: call.callee,
    message: `Python 3 has this in subprocess. ${entryOf("commands.getstatusoutput")?.differs}`,
  };
  return (reader || lostAt) && { ...finding, related: [reader ? placeAt(reader, "reads the status") : lostAt] };
}
