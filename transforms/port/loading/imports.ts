import path from "node:path";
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
  // In code that never ran on Python 2, only what is installed can have changed. removed-names sees to the standard library.
  if (!isInstalled && !isBeingPorted(importer)) return undefined;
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

/** Working code does without a package that it imports late, or does not require. */
const isOptional = ({ statement }: Import, { dotted }: Missing, loader: Loader): boolean =>
  !isBeingPorted(statement.module) && (statement.owner !== undefined || loader.isOptional(dotted));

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
  const isRun = item.module !== "__future__" && !module.path.endsWith(".pyi");
  const found = loader && isRun ? new Imports(loader).imported(item) : undefined;
  if (!loader || found?.kind !== "missing") return undefined;
  if (expectsFailure(statement, "ImportError", "ModuleNotFoundError") || isUnderCatchAll(statement)) return undefined;
  if (isIdleFallback(statement, loader)) return undefined;
  const isPackage = !found.owner || (found.owner.kind === "readable" && !found.owner.module);
  if (isPackage && isOptional(item, found, loader)) return undefined;
  // pip runs a setup script in an environment of its own.
  if (isPackage && !isStandardModule(found.dotted) && path.basename(module.path) === "setup.py") return undefined;
  // removed-names names each such import, though its edit may then move it into a function.
  const hasOwnRule = found.dotted === "pkg_resources" || (!found.owner && packageWith(found.dotted) !== undefined);
  if (hasOwnRule && !attemptBefore(statement)) return undefined;
  // The rules on a removed module report its uses, and on a fallback they report the attempt.
  const isOfLibrary = isStandardModule(found.dotted);
  const uses = isOfLibrary && item.name !== "*" ? namesBoundBy(item).map((it) => it.parent ?? it) : [];
  return reportOn(found, module, item, [
    isOfLibrary ? (attemptBefore(statement) ?? statement) : item,
    statement.header,
    ...uses,
  ]);
}
