import type { Expression, Import, SourceClass, Verdict } from "classport";
import { dropImportIfUnused, remove, removeBase, removeImport } from "../../../src/engine/edits.ts";
import type { Report } from "../../../src/engine/reports.ts";
import { isUsedByName } from "../../../src/python/analysis/lookups-by-name.ts";
import { readsBases } from "../../../src/python/analysis/metaclasses.ts";
import { metaclassOf } from "../../../src/python/classes/mro.ts";
import { meaning } from "../../../src/python/names/values.ts";
import { textOf } from "../../../src/python/syntax/expression-queries.ts";
import { isIdleObjectImport } from "../../shared/import-edits.ts";

/** Decorators that do nothing on Python 3, each with the method that it added on Python 2. */
export const IDLE_DECORATORS = new Map([
  ["six.python_2_unicode_compatible", "__unicode__"],
  ["future.utils.python_2_unicode_compatible", "__unicode__"],
  ["django.utils.encoding.python_2_unicode_compatible", "__unicode__"],
  ["future.utils.implements_iterator", "next"],
]);

const lostMethod = (cls: SourceClass, name: string): string | false =>
  cls.module.origin === 2 &&
  isUsedByName(cls, name) &&
  `On Python 2 it added ${name}, which the project may still call.`;

export function iteratorBase(base: Expression, cls: SourceClass): Report | undefined {
  const metaclass = metaclassOf(cls);
  if (base !== cls.listedBases.at(-1) || (metaclass && readsBases(metaclass))) return undefined;
  return {
    at: base,
    message: `${textOf(base)} is \`object\` on Python 3.`,
    edit: [removeBase(base), dropImportIfUnused(base)],
    needs: [lostMethod(cls, "next")],
  };
}

export const idleDecorator = (node: Expression, cls: SourceClass): Verdict => ({
  at: node,
  message: `${textOf(node)} does nothing on Python 3.`,
  edit: [remove(node.statement), dropImportIfUnused(node)],
  needs: [lostMethod(cls, IDLE_DECORATORS.get(meaning(node) ?? "") as string)],
});

export function importedObject(item: Import): Verdict {
  if (!isIdleObjectImport(item)) return undefined;
  return { at: item, message: "On Python 3 this is the builtin `object` itself.", edit: removeImport(item), needs: [] };
}
