// What is still open in a file after a pass has edited it.

import type { Finding } from "../engine/transform.ts";
import type { Module } from "../python/module.ts";
import { newSpan, type PositionMap } from "../python/syntax/position-map.ts";
import type { Statement } from "../python/syntax/statement.ts";
import { allStatements, CONVERTED_ONCE, FORMS, type Form, isBroad, statementsWithForm } from "./forms.ts";
import { hasKey, type Key, keyOf, keysWithForm, partsOf, scopeNameOf } from "./statement-keys.ts";
import {
  formOf,
  hasSeenPython2,
  lostOf,
  type OpenStatements,
  openOf,
  type StatementVersion,
  versionOfStatement,
} from "./statement-version.ts";

const FUTURE_OF: Partial<Record<Form, string>> = {
  division: "division",
  escape: "unicode_literals",
  import: "absolute_import",
  print: "print_function",
};

/** What a pass did to a file. */
export interface Pass {
  readonly after: Module;
  readonly positions: PositionMap;
  readonly applied: readonly Finding[];
  /** All other findings, also those that are kept, ignored or not shown. */
  readonly left: readonly Finding[];
  /** The forms whose rules have all run. */
  readonly checked: readonly Form[];
}

/** A test for `str` is read together with the `unicode` that stands beside it, or that it is told from. */
function testsInWaiting(module: Module, left: readonly Finding[]): Statement[] {
  const related = left.flatMap(({ related = [] }) => related).filter((it) => it.module === module);
  return [...left.filter(({ form }) => !form), ...related]
    .map(({ at }) => module.statementAround(at.start))
    .filter((it) => statementsWithForm(module, "type-test").has(it));
}

/** Where its rules have run, a form is open only at their findings. */
function openBefore(before: Module, form: Form, { applied, left, checked }: Pass): Statement[] {
  const statementOf = ({ at }: Finding): Statement => before.statementAround(at.start);
  const found = left.filter((it) => it.form && formOf(statementOf(it), it.form) === form).map(statementOf);
  const ported = new Set(applied.filter(({ ports }) => ports?.includes(form)).map(statementOf));
  if (checked.includes(form))
    return [...found, ...(form === "type-test" ? testsInWaiting(before, left).filter((it) => !ported.has(it)) : [])];
  const future = FUTURE_OF[form];
  const isOpen = (it: Statement): boolean => !ported.has(it) && !(future && before.hasFuture(future, it));
  // A run that has not looked for a single statement of a function must not forget it.
  const listed =
    isBroad(form) && [...before.once(openOf).keys()].some((it) => partsOf(it).form === form)
      ? allStatements(before).filter((it) => before.once(openOf).has(keyOf(it, form)))
      : [];
  return [...statementsWithForm(before, form), ...listed, ...found].filter(isOpen);
}

/** An edit can make several statements of one. */
function successorsOf(statement: Statement, { after, positions }: Pass): Statement[] {
  const { start, end } = newSpan(positions, statement.header);
  const [first, last] = [after.statementAround(start).index, after.statementAround(Math.max(start, end - 1)).index];
  return Array.from({ length: last - first + 1 }, (_, index) => after.statement(first + index));
}

/** An open statement whose function has moved stays listed here, as the other file may get no entry. */
function movedAway(before: Module): Key[] {
  const isElsewhere = (key: Key): boolean => {
    const name = partsOf(key).scope.split(".").at(-1) as string;
    return [...before.project.mentioning(name)].some((it) => it.path !== before.path && hasKey(it, key));
  };
  return before.once(lostOf).filter(isElsewhere);
}

export function openAfter(before: Module, pass: Pass): OpenStatements {
  const { after, checked } = pass;
  const open: OpenStatements = new Map(
    movedAway(before).map((it) => [it, before.once(openOf).get(it) as StatementVersion]),
  );
  if (after.outline.count === 0) return open;
  for (const form of FORMS.filter((it) => it !== "python-2"))
    for (const statement of openBefore(before, form, pass)) {
      const version = versionOfStatement(statement, form);
      if (version === "python3") continue;
      for (const it of successorsOf(statement, pass))
        if (formOf(it, form) === form && (form !== "import" || it.imports.length > 0))
          open.set(keyOf(it, form), version);
    }
  // Old code that waits for review says nothing of what the run wrote or left alone beside it.
  const hasLooked = checked.some((it) => it !== "class") || hasSeenPython2(before);
  for (const key of hasLooked ? keysWithForm(after, "python-2").values() : []) open.set(key, "python2");
  return open;
}

/** A file that no port has touched lists its functions, in case they move, and what a port could also have written. */
export function openWhileUntouched(module: Module): OpenStatements {
  const keys = CONVERTED_ONCE.flatMap((form) =>
    [...keysWithForm(module, form)].map(([statement, key]) => [key, versionOfStatement(statement, form)] as const),
  );
  const functions = [...statementsWithForm(module, "other")].filter(({ kind }) => kind === "def");
  return new Map([...keys, ...functions.map((it) => [`${scopeNameOf(it)} python-2`, "python2"] as const)]);
}
