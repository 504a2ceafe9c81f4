import type { Module, PythonClass, SourceClass, Verdict } from "classport";
import { addMembers } from "../../../src/engine/edits.ts";
import type { Report } from "../../../src/engine/reports.ts";
import { hasCmp, placeOf, statementOf } from "../../../src/python/analysis/members.ts";
import { definingClass, firstAncestor, unknownAncestor } from "../../../src/python/classes/mro.ts";
import { keysWithout } from "../../shared/attached-members.ts";
import { hashToKeep } from "../../shared/hashes.ts";

export const hasEq = (cls: PythonClass): boolean => cls.kind === "source" && cls.defines("__eq__", 2);

/** Below the later of the two, as they belong together. */
function lastEquality(cls: SourceClass) {
  const statements = ["__eq__", "__ne__"].filter((name) => cls.defines(name, 2)).map((name) => statementOf(cls, name));
  return statements.filter(({ parent }) => parent === cls.statement).sort((a, b) => b.index - a.index)[0];
}

export function lostHash(cls: SourceClass): Report | undefined {
  // Somebody has deleted the hash that a port gave it.
  if (cls.history?.added?.includes("__hash__") && !cls.defines("__hash__")) return undefined;
  // cmp-method keeps the hash of a class to which it gives an __eq__.
  if (!hasEq(cls) && (hasCmp(cls) || (firstAncestor(cls, 3, hasCmp) && definingClass(cls, "__eq__", 2))))
    return undefined;
  const hash = hashToKeep(cls, hasEq(cls));
  if (!hash) return undefined;
  const at = hasEq(cls) ? placeOf(cls, "__eq__") : cls.statement.nameSpan;
  const cause = hasEq(cls) ? "defining __eq__ makes it unhashable" : "it takes its hash from another base";
  const unknown = hasEq(cls) ? undefined : unknownAncestor(cls);
  if (unknown) {
    const doubt = `If ${unknown.name} was new-style, its subclasses with an old-style mixin had its hash on Python 2. On Python 3 the mixin's comes first.`;
    return { at, message: doubt, group: { within: "project", cause: unknown.name } };
  }
  const message = `${cls.name} ${hash.was} on Python 2; on Python 3 ${cause}.`;
  const pin = hash.member ? addMembers(cls, hash.member, lastEquality(cls)) : undefined;
  const choices = {
    "same-hash": { summary: "it hashes as before", edit: pin },
    unhashable: hash.member !== "__hash__ = None" && {
      summary: "nothing hashes it",
      edit: addMembers(cls, "__hash__ = None", lastEquality(cls)),
    },
  };
  const finding = pin
    ? { at, message, edit: pin, needs: [hash.reason] }
    : { at, message: `${message} Set __hash__ in its body.` };
  return { ...finding, choices, related: [hash.related] };
}

export const namespaceWithoutHash = (module: Module): Verdict =>
  keysWithout(module, "__eq__", "__hash__").map((key) => ({
    at: key,
    message: "On Python 3 a class with __eq__ and no __hash__ is unhashable. Give this one the __hash__ of its base.",
  }));
