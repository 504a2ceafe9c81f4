import { newSpan, type PositionMap } from "../engine/position-map.ts";
import { decidingStatement } from "../engine/statement-versions.ts";
import type { Finding } from "../engine/transform.ts";
import { recordOf } from "../python/classes/classes.ts";
import { T } from "../python/lexer/tokens.ts";
import type { Module } from "../python/module.ts";
import type { FileHistory } from "../python/names/project.ts";
import type { Statement } from "../python/syntax/statement.ts";
import {
  FORMS,
  type Form,
  fingerprintInPlace,
  fingerprintOfStatement,
  statementsWithForm,
  UNICODE_ESCAPE,
} from "../versions/forms.ts";
import { type List, listsIn, type StatementVersion, versionOfStatement } from "../versions/statement-version.ts";

// Carries the version of each statement across the edits to its file.

const FUTURE_OF: Partial<Record<Form, string>> = {
  division: "division",
  escape: "unicode_literals",
  import: "absolute_import",
  print: "print_function",
};

/** A statement that the edits wrote, or gave a form that it did not have, is of the version that they are for. */
function versionsAfter(before: Module, form: Form, pass: Pass): Map<Statement, StatementVersion> {
  const { after, positions, applied, staysOnPython2 } = pass;
  const ported = new Set(
    applied.filter(({ ports }) => ports?.includes(form)).map(({ at }) => before.statementAround(at.start)),
  );
  // The prefix `u` is listed so that it outlives a formatter.
  const written = staysOnPython2 && form !== "unicode" ? "python2" : "python3";
  const versions = new Map<Statement, StatementVersion>(
    [...statementsWithForm(after, form)].map((it) => [it, written]),
  );
  const future = FUTURE_OF[form];
  for (const statement of statementsWithForm(before, form)) {
    const version = versionOfStatement(statement, form);
    const isFromFuture = future !== undefined && before.hasFuture(future, statement);
    const meansTheSame = form === "unicode" || isFromFuture || (form === "escape" && hasOnlyUnicodeEscapes(statement));
    const next = ported.has(statement) ? written : meansTheSame ? "python3" : version;
    if (next === "python3" && written === "python3") continue;
    const { start, end } = newSpan(positions, statement.header);
    const [first, last] = [after.statementAround(start), after.statementAround(Math.max(start, end - 1))];
    for (let index = first.index; index <= last.index; index++)
      if (versions.has(after.statement(index))) versions.set(after.statement(index), next);
  }
  return versions;
}

/** `u"\u20ac"` means the same on both versions, and goes on doing so when a formatter drops its prefix. */
function hasOnlyUnicodeEscapes({ module: { tokens }, keyword, limit }: Statement): boolean {
  const escaped = Array.from({ length: limit - keyword }, (_, index) => keyword + index)
    .filter((token) => tokens.kind(token) === T.String)
    .map((token) => tokens.text(token))
    .filter((text) => UNICODE_ESCAPE.test(text.replaceAll("\\\\", "")));
  return escaped.some((it) => /^u/i.test(it)) && !escaped.some((it) => /^["']/.test(it));
}

export function asLists(lists: ReadonlyMap<string, List>): NonNullable<FileHistory["statements"]> {
  const grouped: Partial<Record<List, Record<string, string>>> = {};
  for (const [key, list] of [...lists].sort()) {
    const [form, fingerprint] = key.split(" ") as [string, string];
    grouped[list] ??= {};
    const byForm = grouped[list];
    byForm[form] = byForm[form] ? `${byForm[form]} ${fingerprint}` : fingerprint;
  }
  return grouped;
}

/** What a pass did to a file. */
export interface Pass {
  readonly after: Module;
  readonly positions: PositionMap;
  readonly applied: readonly Finding[];
  readonly open: readonly Finding[];
  /** The forms whose rules have all run. */
  readonly checkedForms: readonly Form[];
  /** What the edits wrote is Python 2 too. */
  readonly staysOnPython2: boolean;
}

export function statementsAfter(before: Module, pass: Pass): FileHistory["statements"] {
  const { after, positions, checkedForms } = pass;
  const earlier = listsIn(before.once(recordOf));
  // What is gone can come back, with a merge or when a stash is popped.
  const lists = new Map<string, List>([...earlier].map(([key, list]) => [key, list === "python3" ? list : "former"]));
  const open = new Set(pass.open.map((it) => decidingStatement({ ...it, at: newSpan(positions, it.at) }, after)));
  for (const form of FORMS) {
    const keyOf = (statement: Statement): string => `${form} ${fingerprintOfStatement(statement)}`;
    const isKept = (statement: Statement): boolean =>
      checkedForms.includes(form) ? !open.has(statement) : earlier.get(keyOf(statement)) === "kept";
    for (const statement of statementsWithForm(before, form))
      if (!lists.has(keyOf(statement)) && versionOfStatement(statement, form) === "python2")
        lists.set(keyOf(statement), "former");
    const versions = after.outline.count > 0 ? [...versionsAfter(before, form, pass)] : [];
    for (const [statement, version] of versions) if (version === "python3") lists.set(keyOf(statement), version);
    for (const [statement, version] of versions) {
      // One that reads like a ported statement goes by its place.
      const hasPortedTwin = lists.get(keyOf(statement)) === "python3";
      const key = hasPortedTwin ? `${form} ${fingerprintInPlace(statement, form)}` : keyOf(statement);
      if (version === "python2" && isKept(statement)) lists.set(key, "kept");
      else if (version !== "python3" || lists.has(key)) lists.set(key, version);
    }
  }
  return asLists(lists);
}
