// What is still open by the entries that earlier releases wrote. Such an entry is rewritten when its file is next edited.

import { recordOf } from "../python/classes/classes.ts";
import { fingerprintOfFile } from "../python/lexer/fingerprint.ts";
import type { Module } from "../python/module.ts";
import type { FileHistory, StatementLists } from "../python/names/project.ts";
import type { Statement } from "../python/syntax/statement.ts";
import { hasPython2Syntax } from "../python/syntax/version.ts";
import { CONVERTED_ONCE, FORMS, type Form, isBroad, statementsWithForm } from "./forms.ts";
import { fingerprintOfStatement, shortFingerprint } from "./statement-keys.ts";
import type { StatementVersion } from "./statement-version.ts";

/** What formats 1 and 2 called a form, where they marked it as ported for a whole file. */
const FORMER_MARKS: Partial<Record<Form, string>> = {
  doctest: "doctests",
  encode: "encodings",
  "type-test": "string tests",
  view: "views",
};

export const isMarkOfForm = (mark: string): boolean =>
  FORMS.some((form) => mark === form || mark === FORMER_MARKS[form]);

export function hasOlderEntry(module: Module): boolean {
  const history = module.once(recordOf);
  return history !== undefined && history.statements?.open === undefined;
}

function byMarks({ module }: Statement, form: Form, { written }: FileHistory): StatementVersion | undefined {
  if (module.hasPorted(FORMER_MARKS[form] ?? form)) return "python3";
  const isAsWritten = written === undefined || written === module.once(fingerprintOfFile);
  if (isAsWritten || isBroad(form)) return "python2";
  return hasPython2Syntax(module) && !CONVERTED_ONCE.includes(form) ? "probable" : "doubted";
}

/** These lists told a statement from a ported one with the same text by its function, and its order there. */
function fingerprintInPlace(statement: Statement, form: Form): string {
  const placeOf = (it: Statement): string => `${fingerprintOfStatement(it)} ${it.owner?.name}`;
  const twins = [...statementsWithForm(statement.module, form)].filter(
    (it) => it.index <= statement.index && it.owner?.name === statement.owner?.name,
  );
  return shortFingerprint(`${placeOf(statement)} ${twins.filter((it) => placeOf(it) === placeOf(statement)).length}`);
}

const VERSION_OF_LIST = { python2: "python2", likely: "probable", unknown: "doubted" } as const;

function byLists(statement: Statement, form: Form, lists: StatementLists): StatementVersion | undefined {
  let listed: Statement | undefined = statement;
  while (form === "class" && listed && listed.kind !== "class") listed = listed.owner;
  if (!listed || form === "other") return "python2";
  const has = (list: string, fingerprint: string): boolean => lists[list]?.[form]?.includes(fingerprint) ?? false;
  const shared = fingerprintOfStatement(listed);
  const own = has("python3", shared) ? fingerprintInPlace(listed, form) : shared;
  const open = Object.entries(VERSION_OF_LIST).find(([list]) => has(list, own))?.[1];
  return open ?? (has("python3", shared) || has("kept", shared) ? "python3" : undefined);
}

export function versionInOlderEntry(statement: Statement, form: Form): StatementVersion | undefined {
  const history = statement.module.once(recordOf) as FileHistory;
  return history.statements ? byLists(statement, form, history.statements) : byMarks(statement, form, history);
}
