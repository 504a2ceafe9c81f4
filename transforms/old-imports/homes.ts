import { type Edit, type Finding, type Import, isFeatureProbe, isTarget, manual, review, type Span } from "classport";
import { entry, python3Has, RENAMED_MODULES, starNamesOf, type Verdict } from "classport/internal";
import { libraryUses } from "../shared/library-uses.ts";
import { inWords } from "../shared/members.ts";
import { isLibraryImport } from "../shared/ported.ts";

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
    (name.startsWith("_") && homes.length === 1 ? homes[0] : undefined);
  return module ? { module, name } : undefined;
}

export const lostName = (at: Span, old: string, name: string): Finding =>
  manual(at, `${old}.${name} was removed, and ${inWords(homesOf(old) ?? [])} of Python 3 has nothing of that name.`);

export const isParseError = (old: string, name: string | undefined): boolean =>
  old === "HTMLParser" && name === "HTMLParseError";

export const parseError = (at: Span, ...edits: Edit[]): Finding =>
  review(
    at,
    "Python 3 has no HTMLParseError. Its parser takes nearly any text, and raises AssertionError for the rest.",
    edits,
  );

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
    return uses
      .flatMap(({ nodes }): readonly Span[] =>
        item.name ? [item] : nodes.filter((it) => !isTarget(it) && !isFeatureProbe(it.statement)),
      )
      .map((at) => lostName(at, old, name));
  });
}
