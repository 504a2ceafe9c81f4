import { recordOf } from "../python/classes/classes.ts";
import { entry } from "../python/collections.ts";
import { fingerprintOfFile } from "../python/lexer/fingerprint.ts";
import type { Module } from "../python/module.ts";
import { type FileHistory, portHasBegun } from "../python/names/project.ts";
import { KERNEL } from "../python/syntax/cells.ts";
import type { Expression } from "../python/syntax/expression.ts";
import type { Statement } from "../python/syntax/statement.ts";
import { hasPython2Syntax, hasPython3Syntax } from "../python/syntax/version.ts";
import {
  FORMS,
  type Form,
  fingerprintInPlace,
  fingerprintOfStatement,
  fingerprintsWithForm,
  statementsWithForm,
} from "./forms.ts";
import {
  functionOf,
  hasPython2Code,
  hasPython2CodeOutsideFunctions,
  looksUnported,
  versionByNeighbours,
} from "./python2-code.ts";

// Which Python a statement is, where it has a form that both versions read. docs/state.md has the rules.

/** `likely` and `unknown` are in doubt: there is only indirect evidence of Python 2, or none either way. */
export type StatementVersion = "python2" | "likely" | "unknown" | "python3";

/** A port never writes these. */
const NEVER_WRITTEN: readonly Form[] = ["call", "class", "comprehension", "division"];

/** To convert one of these twice changes what the program does, so the rest of the project is not evidence enough. */
const NEVER_GUESSED: readonly Form[] = ["escape", "input", "print"];

/** What formats 1 and 2 called a form, where they marked it as ported for a whole file. */
const FORMER_MARKS: Partial<Record<Form, string>> = {
  doctest: "doctests",
  encode: "encodings",
  "type-test": "string tests",
  view: "views",
};

export const isMarkOfForm = (mark: string): boolean =>
  FORMS.some((form) => mark === form || mark === FORMER_MARKS[form]);

/** The edits to these are all for review, so any old name speaks for them. */
const OF_STRINGS: readonly Form[] = ["decode", "encode", "type-test"];

function showsUnported(module: Module, form: Form): boolean {
  if (module.mentions(KERNEL)) return true;
  if (NEVER_GUESSED.includes(form))
    return hasPython2Syntax(module) || (form === "input" && module.mentions("raw_input"));
  return OF_STRINGS.includes(form) ? hasPython2Code(module) : looksUnported(module);
}

function byFile(statement: Statement, form: Form): StatementVersion {
  const { module } = statement;
  const { project } = module;
  if (project.isSnippet) return "python2";
  // It is read as Python 2 only since the user said so, or for some old code in it.
  if (project.isNewerThanPort?.(module) && !looksUnported(module))
    return versionByNeighbours(statement) ?? (module.once(hasPython3Syntax) ? "python3" : "unknown");
  if (NEVER_WRITTEN.includes(form) || showsUnported(module, form)) return "python2";
  if (module.once(hasPython3Syntax) && !module.once(recordOf)) return "python3";
  return !NEVER_GUESSED.includes(form) && project.beganAsPython2?.() ? "likely" : "unknown";
}

/** Whether a statement that still had to be ported has gone from its file. A new one may be that, rewritten. */
function hasLostOpenStatement(module: Module, form: Form): boolean {
  const { python2, likely, unknown } = module.once(recordOf)?.statements ?? {};
  const open = [python2, likely, unknown].flatMap((it) => it?.[form]?.split(" ") ?? []);
  return open.some((it) => !fingerprintsWithForm(module, form).has(it));
}

function whenNew(statement: Statement, form: Form): StatementVersion {
  const { module } = statement;
  const byNeighbours = versionByNeighbours(statement);
  if (byNeighbours === "python2") return byNeighbours;
  const isBesideOldCode = byNeighbours ?? (!functionOf(statement) && hasPython2CodeOutsideFunctions(module));
  if (isBesideOldCode) return NEVER_GUESSED.includes(form) ? "unknown" : "likely";
  // Nobody can have run it on Python 3 yet.
  if (hasPython2Syntax(module)) return "unknown";
  return hasLostOpenStatement(module, form) ? "unknown" : "python3";
}

function byFormerRecord(statement: Statement, form: Form, { written }: FileHistory): StatementVersion {
  const { module } = statement;
  if (module.hasPorted(FORMER_MARKS[form] ?? form)) return "python3";
  if (written === undefined || written === module.once(fingerprintOfFile)) return "python2";
  // The file has been edited since, perhaps for Python 3.
  if (form === "class" || versionByNeighbours(statement) === "python2") return "python2";
  const awaitsPort = hasPython2Syntax(module) && !module.hasPorted("print");
  if (NEVER_GUESSED.includes(form) || (form === "division" && !awaitsPort)) return "unknown";
  const version = byFile(statement, form);
  return version === "python2" ? "likely" : version;
}

/**
 * In the order in which they count, should two branches have listed one statement differently. `kept` is Python 2 in
 * which the port found nothing to change, and `former` is what an edit replaced.
 */
export const LISTS = ["python3", "python2", "likely", "unknown", "kept", "former"] as const;

export type List = (typeof LISTS)[number];

export interface Listed {
  readonly list: List;
  /** Whether the file that it is listed for no longer has it. */
  readonly hasMoved: boolean;
}

const listsOf = (module: Module): Map<string, List> => listsIn(module.once(recordOf));

/** By form and fingerprint. */
export function listsIn(history: FileHistory | undefined): Map<string, List> {
  const found = new Map<string, List>();
  for (const list of LISTS.toReversed())
    for (const [form, fingerprints] of Object.entries(history?.statements?.[list] ?? {}))
      for (const it of fingerprints.split(" ")) found.set(`${form} ${it}`, list);
  return found;
}

function ownList(statement: Statement, form: Form): List | undefined {
  const lists = statement.module.once(listsOf);
  const shared = lists.get(`${form} ${fingerprintOfStatement(statement)}`);
  const inPlace = shared === "python3" ? lists.get(`${form} ${fingerprintInPlace(statement, form)}`) : undefined;
  return inPlace && inPlace !== "former" ? inPlace : shared;
}

/** The record lists these as Python 3 also where no edit wrote them. */
const PORTED_WITHOUT_EDIT: readonly Form[] = ["division", "escape", "unicode"];

const keepsEdits = (module: Module): boolean =>
  FORMS.filter((form) => !PORTED_WITHOUT_EDIT.includes(form)).some((form) =>
    [...statementsWithForm(module, form)].some((it) => ownList(it, form) === "python3"),
  );

/** What an edit replaced has come back with the rest of the old code, or else somebody wants it so on Python 3. */
function whenRestored(statement: Statement): StatementVersion | undefined {
  const { module } = statement;
  if (versionByNeighbours(statement) === "python2") return "python2";
  if (module.once(keepsEdits)) return hasPython2Code(module) ? "unknown" : undefined;
  return hasPython2Code(module) ? "python2" : "unknown";
}

function byOtherFile(statement: Statement, form: Form): StatementVersion | undefined {
  const { module } = statement;
  const listed = module.project.listedElsewhere?.(statement, form);
  if (!listed || listed.list === "former" || versionByNeighbours(statement) === "python2") return undefined;
  if (listed.hasMoved) return listed.list === "kept" ? "python2" : listed.list;
  // It is a copy, or only happens to read the same. That matters where its own file says the opposite.
  const history = module.once(recordOf);
  const isInUnportedFile = (history !== undefined && !portHasBegun(history)) || hasPython2Syntax(module);
  if (listed.list === "python3") return isInUnportedFile ? "unknown" : undefined;
  return listed.list === "kept" || isInUnportedFile ? undefined : "unknown";
}

function recorded(statement: Statement, form: Form): StatementVersion | undefined {
  const list = ownList(statement, form);
  if (list === "former") return whenRestored(statement);
  return list === "kept" ? "python2" : (list ?? byOtherFile(statement, form));
}

function findVersion(statement: Statement, form: Form): StatementVersion {
  const history = statement.module.once(recordOf);
  if (history && !history.statements) return byFormerRecord(statement, form, history);
  return recorded(statement, form) ?? (portHasBegun(history) ? whenNew : byFile)(statement, form);
}

const knownVersions = (): Map<string, StatementVersion> => new Map();

export function versionOfStatement(statement: Statement, form: Form): StatementVersion {
  const { module, index } = statement;
  if (module.origin === 3) return "python3";
  return entry(module.once(knownVersions), `${form} ${index}`, () => findVersion(statement, form));
}

/** Whether the flow is to read a form as Python 2 did. */
export const readsAsPython2 = ({ statement }: Expression, form: Form): boolean =>
  ["python2", "likely"].includes(versionOfStatement(statement, form));

/** The statements that the record does not know, and that are taken for Python 3 because of that. */
export function newStatementsIn(module: Module): Set<Statement> {
  const isNew = (it: Statement, form: Form): boolean =>
    !recorded(it, form) && versionOfStatement(it, form) === "python3";
  const forms = module.origin === 2 && module.once(recordOf)?.statements ? FORMS : [];
  return new Set(forms.flatMap((form) => [...statementsWithForm(module, form)].filter((it) => isNew(it, form))));
}

const prefixedIn = (module: Module): Set<string> =>
  new Set([...statementsWithForm(module, "unicode")].map(fingerprintOfStatement));

/** Whether a statement had `u` before a literal, until a formatter dropped it. */
export function lostUnicodePrefix(statement: Statement): boolean {
  const { module } = statement;
  if (!module.once(recordOf)?.statements?.python3?.unicode) return false;
  const fingerprint = fingerprintOfStatement(statement);
  return module.once(listsOf).has(`unicode ${fingerprint}`) && !module.once(prefixedIn).has(fingerprint);
}
