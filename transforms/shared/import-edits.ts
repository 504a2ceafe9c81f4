import type { Edit, Statement } from "classport";
import type { NewImport } from "../../src/engine/import-groups.ts";
import { lineOfImport } from "../../src/engine/import-groups.ts";
import type { Insertion } from "../../src/engine/plan.ts";
import { lineEnd } from "../../src/python/lexer/lines.ts";
import { isReexport, isUsedElsewhere } from "../../src/python/names/exports.ts";
import { isFeatureProbe } from "../../src/python/names/guards.ts";
import { commentsIn } from "../../src/python/syntax/comments.ts";
import type { Import } from "../../src/python/syntax/imports.ts";

const importsInserted = new WeakMap<Insertion, NewImport>();

function textOfImport({ module: { text }, start, end }: Statement, added: NewImport): string {
  const { module, items } = added;
  if (items.length < 2) return lineOfImport(added);
  const wasWrapped = text.slice(start, end).includes("\n");
  return `from ${module} import ${wasWrapped ? `(\n${items.map((it) => `\t${it},\n`).join("")})` : items.join(", ")}`;
}

/** Writes an import below another. The names that several findings take from one module stay in one statement. */
export const importAfter =
  (statement: Statement, added: NewImport): Edit =>
  (plan) => {
    const isTwin = (it: NewImport | undefined): boolean =>
      it?.module === added.module && it.items.length > 0 && added.items.length > 0;
    const earlier = plan.after.get(statement)?.find((it) => isTwin(importsInserted.get(it)));
    const items = new Set([...((earlier && importsInserted.get(earlier)?.items) ?? []), ...added.items]);
    const whole = { ...added, items: [...items] };
    plan.insert("after", statement, textOfImport(statement, whole), 0);
    const insertions = plan.after.get(statement) as Insertion[];
    importsInserted.set(insertions.at(-1) as Insertion, whole);
    if (earlier) insertions.splice(insertions.indexOf(earlier), 1, insertions.pop() as Insertion);
  };

/** `from builtins import object`, where nothing else in the project counts on it. */
export function isIdleObjectImport(item: Import): boolean {
  const { statement } = item;
  const { module, owner } = statement;
  if (item.name !== "object" || item.alias || isFeatureProbe(statement) || isReexport(item)) return false;
  return module.scope(owner).bindings("object").length <= 1 && !isUsedElsewhere(module, "object");
}

const LINTER_NOTE = /^#\s*(noqa\b|pylint:|type:\s*ignore\b)/i;

/** Removes an item of an import. If the whole statement goes, so does a note to a linter beside it. */
export const withoutImport =
  (item: Import): Edit =>
  (plan) => {
    const { module, start, end } = item.statement;
    for (const comment of commentsIn(module, { start, end: lineEnd(module.text, end) }))
      if (LINTER_NOTE.test(module.textOf(comment))) plan.droppedComments.add(comment.start);
    plan.removeImport(item);
  };
