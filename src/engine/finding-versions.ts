// What the version of a statement means for the findings in it, and what their edits mean for its version.

import { entry } from "../python/collections.ts";
import type { Module } from "../python/module.ts";
import { type Form, statementsWithForm, TEXT_OF, WRITTEN_FORMS } from "../versions/forms.ts";
import { type StatementVersion, versionOfStatement } from "../versions/statement-version.ts";
import { offeredBy } from "./choices.ts";
import { plainText } from "./code.ts";
import { record } from "./edits.ts";
import { groupKeyOf } from "./groups.ts";
import { Plan } from "./plan.ts";
import type { Finding } from "./transform.ts";

function versionOf({ at, form }: Finding, module: Module): StatementVersion {
  return form ? versionOfStatement(module.statementAround(at.start), form) : "python2";
}

const DOUBT = "This may be Python 3 already";

export function whereStillPython2<Item extends Finding>(findings: readonly Item[], module: Module): Item[] {
  return findings.flatMap((finding): Item | [] => {
    const version = versionOf(finding, module);
    if (version === "python3") return [];
    if (version === "python2" || finding.level === "manual") return finding;
    if (version === "doubted") {
      const message = `${finding.message} ${DOUBT}, so the edit is only a choice.`;
      return {
        ...finding,
        level: "manual",
        edits: [],
        choices: offeredBy(finding),
        message,
        group: { within: "function", cause: DOUBT },
      };
    }
    return finding.level === "safe"
      ? {
          ...finding,
          level: "review",
          message: `${finding.message} It stands beside Python 2 that is newer than the port; check that it is Python 2 too.`,
        }
      : finding;
  });
}

/**
 * The forms that a finding's statement has already, and that its edit writes or stands at. The record cannot see that by
 * itself: `range(1) + xrange(2)` has the form `range` before and after.
 */
function formsPortedBy({ at, edits }: Finding, module: Module): Form[] {
  const statement = module.statementAround(at.start);
  const forms = WRITTEN_FORMS.filter((form) => statementsWithForm(module, form).has(statement));
  if (forms.length === 0) return [];
  const { tokens, text } = module;
  const ends = [at.start, Math.max(at.start, at.end - 1)].map((it) => tokens.span(tokens.at(it)));
  const plan = new Plan(module);
  record(edits, plan);
  const texts = [...ends.map(({ start, end }) => text.slice(start, end + 1)), plan.pieces.map(plainText).join("")];
  return forms.filter((form) => texts.some((it) => TEXT_OF[form]?.test(it)));
}

const TOGETHER = "After one of these edits, the code for the other would pass for Python 3, so they go together.";

/** Gives each finding the forms that it ports. That would hide the others in its statement, so they become one decision. */
export function withPortedForms<Item extends Finding>(findings: readonly Item[], module: Module): Item[] {
  if (module.origin === 3) return [...findings];
  const keyOf = ({ at }: Finding, form: Form | undefined): string =>
    `${form} ${module.statementAround(at.start).index}`;
  // Such a statement stays Python 2, or its manual finding would vanish.
  const leftToPerson = new Set(
    findings.filter((it) => it.level === "manual" && it.form).map((it) => keyOf(it, it.form)),
  );
  const sharing = new Map<string, { porters: Set<Item>; members: Set<Item> }>();
  const marked = findings.map((found) => {
    if (found.level === "manual") return found;
    const forms = formsPortedBy(found, module).filter((form) => !leftToPerson.has(keyOf(found, form)));
    const finding = { ...found, ports: [...(found.ports ?? []), ...forms] };
    for (const form of new Set([...forms, ...(found.form ? [found.form] : [])])) {
      const key = keyOf(found, form);
      const { porters, members } = entry(sharing, key, () => ({ porters: new Set<Item>(), members: new Set<Item>() }));
      if (forms.includes(form)) porters.add(finding);
      if (found.form === form) members.add(finding);
    }
    return finding;
  });
  const joined = new Map<Item, Item>();
  for (const [cause, { porters, members }] of sharing) {
    const all = [...new Set([...porters, ...members])];
    if (porters.size === 0 || members.size === 0 || new Set(all.map((it) => groupKeyOf(it, module))).size === 1)
      continue;
    const group = all.find((it) => it.group?.message)?.group ?? { within: "file", cause, message: TOGETHER };
    for (const it of all) joined.set(it, { ...it, group });
  }
  return marked.map((it) => joined.get(it) ?? it);
}
