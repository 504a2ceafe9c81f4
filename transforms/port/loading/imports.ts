import type { Import, Module, Span, Verdict } from "classport";
import { namesBoundBy } from "../../../src/python/analysis/imports.ts";
import { isStandardModule, splitDotted } from "../../../src/python/library/changes.ts";
import { packageWith } from "../../../src/python/library/table.ts";
import type { Loader } from "../../../src/python/names/loader.ts";
import { placeAt } from "../../../src/python/syntax/place.ts";
import type { Statement } from "../../../src/python/syntax/statement.ts";
import { removalMessage } from "../../shared/library-uses.ts";
import { attemptBefore, expectsFailure, isBeingPorted, isUnderCatchAll } from "./guards.ts";
import { isAssignedFromOutside, isStubbed } from "./made-names.ts";
import type { Missing } from "./modules.ts";
import { Imports } from "./modules.ts";

function describe({ dotted, owner }: Missing, { environment }: Loader): string {
  const [, name] = splitDotted(dotted);
  if (isStandardModule(dotted) && owner?.kind !== "readable") return removalMessage(dotted);
  if (owner?.kind !== "readable")
    return `The environment of Python ${environment?.version} has no module ${dotted}. Install its package, or replace it if it has no release for Python 3.`;
  return owner.isInstalled
    ? `The installed release of ${owner.dotted} has no ${name}. Look up what replaced it, or install a release that has it.`
    : `${owner.dotted} has no ${name} on Python 3.`;
}

/** One finding for each missing thing, with its other places. */
export function reportOn(missing: Missing, importer: Module, at: Span, yieldsTo: readonly Span[]): Verdict {
  const { dotted, owner } = missing;
  const isStandard = isStandardModule(dotted) && owner?.kind !== "readable";
  const isInstalled = owner?.kind === "readable" ? owner.isInstalled : !isStandard;
  // removed-names knows what code for Python 3 expects of the standard library.
  if (isStandard && !isBeingPorted(importer)) return undefined;
  if (owner ? isAssignedFromOutside(importer, splitDotted(dotted)[1]) : isStubbed(importer, dotted)) return undefined;
  return {
    at,
    rule: isInstalled ? (owner ? "package-name" : "package") : "import",
    message: describe(missing, importer.project.loader as Loader),
    related: [
      owner?.kind === "readable" &&
        !owner.isInstalled &&
        owner.module?.body[0] &&
        placeAt(owner.module.body[0], "is that module"),
    ],
    group: { within: "project", cause: dotted },
    backport: owner ? undefined : packageWith(dotted),
    yieldsTo,
  };
}

/** A package of which working code does not say that it needs it is optional, and so is one that it imports late. */
function isOptional({ statement: { module, owner } }: Import, { dotted }: Missing, loader: Loader): boolean {
  if (isBeingPorted(module)) return false;
  const isRequired = module.project.requires?.(dotted.toLowerCase().replace(/[_.]/g, "-"));
  return owner !== undefined || (loader.declaresRequirements && !isRequired);
}

/** A fallback runs only where what it stands in for fails. */
export function isIdleFallback(statement: Statement, loader: Loader): boolean {
  const attempt = attemptBefore(statement);
  const fails = (it: Import): boolean => new Imports(loader).imported(it).kind === "missing";
  return attempt !== undefined && !attempt.body.some(({ imports }) => imports.some(fails));
}

export function missingImport(item: Import): Verdict {
  const { statement } = item;
  const { module } = statement;
  const { loader } = module.project;
  const found = loader && item.module !== "__future__" ? new Imports(loader).imported(item) : undefined;
  if (!loader || found?.kind !== "missing") return undefined;
  if (expectsFailure(statement, "ImportError", "ModuleNotFoundError") || isUnderCatchAll(statement)) return undefined;
  if (isIdleFallback(statement, loader)) return undefined;
  const isPackage = !found.owner || (found.owner.kind === "readable" && !found.owner.module);
  if (isPackage && isOptional(item, found, loader)) return undefined;
  // The rules on a removed module report its uses, and on a fallback they report the attempt.
  const isOfLibrary = isStandardModule(found.dotted);
  const uses = isOfLibrary && item.name !== "*" ? namesBoundBy(item).map((it) => it.parent ?? it) : [];
  return reportOn(found, module, item, [
    isOfLibrary ? (attemptBefore(statement) ?? statement) : item,
    statement.header,
    ...uses,
  ]);
}
