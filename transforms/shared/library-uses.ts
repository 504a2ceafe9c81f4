import type { Code, Expression, Verdict } from "classport";
import { code } from "../../src/engine/code.ts";
import { dropImportIfUnused, insertAfter, removeImport } from "../../src/engine/edits.ts";
import { together } from "../../src/engine/groups.ts";
import { waitsForCutover } from "../../src/engine/keep-2.ts";
import { alsoEditing, amend, findingOf, levelOf } from "../../src/engine/reports.ts";
import { boundName, isExported, isTakenElsewhere, type LibraryUse } from "../../src/python/analysis/imports.ts";
import { RENAMED_MODULES, removedIn, splitDotted } from "../../src/python/library/changes.ts";
import { isFeatureProbe } from "../../src/python/names/guards.ts";
import { lookup } from "../../src/python/names/lookup.ts";
import { importAfter } from "./import-edits.ts";

export function removalMessage(dotted: string): string {
  const version = removedIn(dotted) ?? removedIn(splitDotted(dotted)[0]);
  // A few names, such as `types.NoneType`, have come back.
  return version ? `${dotted} was removed in Python ${version}.` : `Not every Python from 3.8 on has ${dotted}.`;
}

/**
 * The findings for each use of a name, each of which takes the import with it once that is unused. Where other
 * modules take the name from here, it is kept as an alias of `successor`, or is given `value`, if there is one.
 */
export function portedUses(
  { item, dotted, nodes }: LibraryUse,
  port: (node: Expression) => Verdict,
  successor?: string,
  reason?: string,
  value?: Code,
): Verdict {
  const message = removalMessage(dotted);
  const isByName = item.name === splitDotted(dotted)[1];
  const hasOtherValues = nodes.some(
    (it) => it.kind === "name" && lookup(it).some(({ import: other }) => other?.module !== item.module),
  );
  const isNeeded =
    isByName &&
    ((splitDotted(successor ?? "")[1] === boundName(item) && successor?.includes(".")) ||
      hasOtherValues ||
      RENAMED_MODULES.has(dotted) ||
      isFeatureProbe(item.statement) ||
      (successor ? isExported(item) : isTakenElsewhere(item)));
  if (isNeeded) {
    if (!successor && value)
      return {
        at: item,
        message,
        edit: [removeImport(item), insertAfter(item.statement, code`${boundName(item)} = ${value}`)],
        needs: ["Other code takes it from here."],
      };
    const advice = isTakenElsewhere(item) ? " Other code takes it from here." : "";
    if (!successor) return { at: item, message: message + advice };
    const [home, name] = splitDotted(successor);
    const bound = boundName(item);
    const added = { module: home || "builtins", items: [name === bound ? name : `${name} as ${bound}`] };
    const line =
      home || name === bound ? importAfter(item.statement, added) : insertAfter(item.statement, `${bound} = ${name}`);
    return { at: item, message, edit: [removeImport(item), line], needs: [reason] };
  }
  const findings = nodes.flatMap((node) => alsoEditing(port(node), dropImportIfUnused(node)));
  if (!isByName || findings.some(({ edit }) => !edit)) return findings;
  // The import fails as long as it is there, so its uses are decided together.
  const keepsPython2 = findings.every((it) => !waitsForCutover(findingOf(it), item.statement.module));
  const all = [...findings, { at: item, message, edit: removeImport(item), needs: [], keepsPython2 }];
  return findings.some((it) => levelOf(it) === "review") ? amend(all, { group: together(message) }) : all;
}
