// Which Python a statement is, where both versions read it. docs/state.md has the four rules.

import { recordOf } from "../python/classes/classes.ts";
import { entry, groupedBy } from "../python/collections.ts";
import type { Module } from "../python/module.ts";
import { type FileHistory, portHasBegun, type StatementLists } from "../python/names/project.ts";
import { KERNEL } from "../python/syntax/cells.ts";
import type { Expression } from "../python/syntax/expression.ts";
import type { Statement } from "../python/syntax/statement.ts";
import { hasPython2Syntax } from "../python/syntax/version.ts";
import { CONVERTED_ONCE, type Form, functionOf, isBroad, statementsWithForm, TEXT_OF } from "./forms.ts";
import { hasOlderEntry, versionInOlderEntry } from "./older-entries.ts";
import { looksUnported } from "./python2-code.ts";
import { hasKey, type Key, keyOf, keysWithForm, partsOf, scopeNameOf } from "./statement-keys.ts";

/** The edit to a `probable` statement is for review at best, and the edit to a `doubted` one is only a choice. */
export type StatementVersion = "python2" | "probable" | "doubted" | "python3";

/** The record's list for each version. What is in none is Python 3. */
const LISTS = { open: "python2", probable: "probable", doubted: "doubted" } as const;

export type OpenStatements = Map<Key, StatementVersion>;

export function openIn(history: FileHistory | undefined): OpenStatements {
  const open: OpenStatements = new Map();
  for (const [list, version] of Object.entries(LISTS))
    for (const [scope, items] of Object.entries(history?.statements?.[list] ?? {}))
      for (const item of items.split(" ")) open.set(`${scope} ${item}`, version);
  return open;
}

export function asLists(open: OpenStatements): StatementLists {
  const parts = [...open].sort().map(([key, version]) => ({ ...partsOf(key), version }));
  const lists = Object.entries(LISTS).map(([list, version]) => {
    const byScope = groupedBy(
      parts.filter((it) => it.version === version),
      ({ scope }) => scope,
    );
    return [list, [...byScope].map(([scope, own]) => [scope, own.map(({ item }) => item).join(" ")])] as const;
  });
  // An entry without `open` is one of an earlier release.
  const needed = lists.filter(([list, scopes]) => list === "open" || scopes.length > 0);
  return Object.fromEntries(needed.map(([list, scopes]) => [list, Object.fromEntries(scopes)]));
}

export const openOf = (module: Module): OpenStatements => openIn(module.once(recordOf));

/** The open statements that have gone from their file. */
export const lostOf = (module: Module): Key[] => [...module.once(openOf).keys()].filter((it) => !hasKey(module, it));

/** Rule 1. */
function inUntouchedFile(statement: Statement, form: Form): StatementVersion {
  const { module } = statement;
  const { port } = module.project;
  const history = module.once(recordOf);
  if (!port || !TEXT_OF[form] || history?.edits === "for both" || module.mentions(KERNEL)) return "python2";
  // The file may have been ported by a patch, or have taken in ported code.
  if (!CONVERTED_ONCE.includes(form)) return looksUnported(module) || port.beganAsPython2 ? "python2" : "doubted";
  if (history && port.hasBegun) return listed(statement, form) ?? "doubted";
  return hasPython2Syntax(module) || (form === "input" && module.mentions("raw_input")) ? "python2" : "doubted";
}

/** Rule 2. */
function listed(statement: Statement, form: Form): StatementVersion | undefined {
  const { module } = statement;
  const whole = isBroad(form) ? functionOf(statement) : undefined;
  const keys = [keyOf(statement, form), ...(whole ? [keyOf(whole, form)] : [])];
  const isOpenInOlderEntry = hasOlderEntry(module) && versionInOlderEntry(statement, form);
  const found = keys.map((it) => module.once(openOf).get(it) ?? module.project.port?.versionOfMoved(it));
  const owner = functionOf(statement);
  const isFromUntouchedFile = owner && module.project.port?.versionOfMoved(`${scopeNameOf(owner)} python-2`);
  return isOpenInOlderEntry || found.find(Boolean) || isFromUntouchedFile;
}

/** The functions with Python 2-only code that no run has seen there. Nothing stands for the module. */
function withNewPython2(module: Module): Set<Statement | undefined> {
  const arrived = [...keysWithForm(module, "python-2")].filter(([, key]) => !module.once(openOf).has(key));
  return new Set(
    arrived.flatMap(([statement]) => [functionOf(statement), classHolding(statement) ?? functionOf(statement)]),
  );
}

function classHolding(statement: Statement | undefined): Statement | undefined {
  return !statement || statement.kind === "class" ? statement : classHolding(statement.owner);
}

const OLD_HOOKS = ["__nonzero__", "__metaclass__", "__cmp__", "__div__", "__getslice__"];

/** Rule 3. For the rules on classes, the class counts in place of the function. */
function isBesidePython2(statement: Statement, form: Form): boolean {
  const { module } = statement;
  const holder = form === "class" ? classHolding(statement) : undefined;
  const cls = holder && module.classOf(holder);
  const hasOldHook = !!cls && !cls.history && OLD_HOOKS.some((it) => cls.defines(it));
  return hasOldHook || module.once(withNewPython2).has(holder ?? functionOf(statement));
}

/** An open statement that has gone may be this one, rewritten by hand. A function that has gone may have a new name. */
function mayBeRewritten(statement: Statement, form: Form): boolean {
  const isSimilar = ({ scope, form: own }: ReturnType<typeof partsOf>): boolean =>
    own === form && (scope === scopeNameOf(statement) || !hasKey(statement.module, `${scope} python-2`));
  return statement.module.once(lostOf).map(partsOf).some(isSimilar);
}

/** Nobody has run such a file on Python 3, so what is new in it may be for either. */
const awaitsCutover = (module: Module): boolean =>
  hasPython2Syntax(module) &&
  [...module.once(openOf).keys()].some((it) => partsOf(it).form === "other") &&
  !hasSeenPython2(module);

export const hasSeenPython2 = (module: Module): boolean =>
  [...module.once(openOf).keys()].some((it) => partsOf(it).item.startsWith("python-2:"));

function findVersion(statement: Statement, form: Form): StatementVersion {
  const { module } = statement;
  const standing =
    module.project.port?.standingOf(module) ?? (portHasBegun(module.once(recordOf)) ? "ported" : "untouched");
  if (standing === "untouched") return inUntouchedFile(statement, form);
  const version = listed(statement, form);
  if (version) return version;
  if (isBesidePython2(statement, form)) return CONVERTED_ONCE.includes(form) ? "doubted" : "probable";
  const isInDoubt =
    standing === "unclear" || mayBeRewritten(statement, form) || (form !== "class" && module.once(awaitsCutover));
  return isInDoubt ? "doubted" : "python3";
}

const knownVersions = (): Map<string, StatementVersion> => new Map();

/** A statement without the tokens of a form, such as the use of a file that is opened elsewhere, goes by `other`. */
export const formOf = (statement: Statement, form: Form): Form =>
  isBroad(form) || form === "import" || statementsWithForm(statement.module, form).has(statement) ? form : "other";

export function versionOfStatement(statement: Statement, asked: Form): StatementVersion {
  const { module, index } = statement;
  if (module.origin === 3) return "python3";
  const form = formOf(statement, asked);
  // Only an import that both versions resolve, each in its own way, can be Python 3.
  if (form === "import" && !statementsWithForm(module, form).has(statement)) return "python2";
  return entry(module.once(knownVersions), `${form} ${index}`, () => findVersion(statement, form));
}

/** Whether the flow is to read a form as Python 2 did. */
export const readsAsPython2 = ({ statement }: Expression, form: Form): boolean =>
  ["python2", "probable"].includes(versionOfStatement(statement, form));
