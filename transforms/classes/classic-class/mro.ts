import type { PythonClass, SourceClass, Verdict } from "classport";
import { removeBase } from "../../../src/engine/edits.ts";
import { amend, type Report } from "../../../src/engine/reports.ts";
import { memberPlace } from "../../../src/python/analysis/members.ts";
import { derivesFrom, hasNoOrder, isObject, isSubclass, resolutionOrder } from "../../../src/python/classes/mro.ts";
import { inWords, placeAt } from "../../../src/python/syntax/place.ts";
import { competingPlaces, describeChanges, orderChanges, pinsFor, superChange } from "../../shared/order-changes.ts";

function refusedOrder(cls: SourceClass): Report {
  const at = cls.statement.nameSpan;
  const bases = cls.bases(3).filter((base) => !isObject(base));
  const last = bases.at(-1) as PythonClass;
  const message = `Python 3 finds no consistent order for ${inWords(bases.map(({ name }) => name))}, and refuses ${cls.name}.`;
  const redundant = cls.listedBases.filter(
    (_, index) => cls.bases(3)[index] !== last && !isObject(cls.bases(3)[index]),
  );
  const canGo =
    cls.listedBases.length === cls.bases(3).length &&
    bases.every((base) => isSubclass(last, base)) &&
    redundant.length > 0;
  const changes = canGo ? orderChanges(cls, resolutionOrder(last, 3)) : [];
  const pins = pinsFor(cls, changes);
  if (!canGo || (changes.length > 0 && !pins))
    return {
      at,
      message: `${message} List each class before its own bases, and check which class then defines each attribute.`,
    };
  const kept = changes.length > 0 ? `, and keeps where ${inWords(changes.map(({ name }) => name))} came from` : "";
  return {
    at,
    message,
    edit: [redundant.map(removeBase), pins],
    choices: { "let-go": pins && { summary: "take Python 3's order", edit: redundant.map(removeBase) } },
    needs: [`The edit lists only ${last.name}, which derives from the rest${kept}.`],
  };
}

export function changedOrder(cls: SourceClass): Verdict {
  // `object` before another base is object-base's finding, and an order that Python 2 refused is no change.
  if (cls.bases(2).slice(0, -1).some(isObject) || hasNoOrder(cls, 2)) return undefined;
  // Two bases that have become one class are moved-bases' finding.
  if (new Set(cls.bases(3)).size < cls.bases(3).length && derivesFrom(cls, "builtins.OSError")) return undefined;
  if (hasNoOrder(cls, 3))
    return amend(refusedOrder(cls), {
      related: cls
        .bases(3)
        .map((it) => it.kind === "source" && placeAt(it.statement, "is a base with bases of its own")),
    });
  const changes = orderChanges(cls);
  if (changes.length === 0) return undefined;
  const pins = pinsFor(cls, changes);
  const message = describeChanges(cls, changes);
  const at = cls.statement.nameSpan;
  const finding = pins
    ? {
        at,
        message,
        edit: pins,
        choices: { pin: { summary: "keep what Python 2 found", edit: pins } },
        needs: ["The edit keeps the former; choose keep if the latter was meant."],
      }
    : { at, message: `${message} Assign the right one in its body.` };
  return { ...finding, related: [...competingPlaces(changes)] };
}

export function changedSuper(cls: SourceClass): Report | undefined {
  const change = hasNoOrder(cls, 2) || hasNoOrder(cls, 3) ? undefined : superChange(cls);
  if (!change) return undefined;
  const { caller, name, before, after } = change;
  const message = `For ${cls.name} objects, \`super\` in ${caller.name}.${name} went on to ${before.name} on Python 2, and goes on to ${after.name} on Python 3. Check that ${after.name}.${name} should run there, and does not run twice.`;
  return {
    at: cls.statement.nameSpan,
    message,
    related: [memberPlace(caller, name, "calls super"), ...competingPlaces([change])],
  };
}
