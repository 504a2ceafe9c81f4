import { fingerprintOfFile } from "../lexer/fingerprint.ts";
import { entry } from "../lexer/maps.ts";
import type { FileHistory } from "../names/project.ts";
import type { Expression } from "../syntax/expression.ts";
import type { Statement } from "../syntax/statement.ts";
import { hasPython2Syntax, hasPython3Syntax } from "../syntax/version.ts";
import { recordOf } from "./classes.ts";
import { FORMS, type Form, fingerprintInPlace, fingerprintOfStatement, statementsWithForm } from "./forms.ts";
import type { Module } from "./module.ts";
import {
  functionOf,
  hasPython2Code,
  hasPython2CodeOutsideFunctions,
  isAmidPython2Code,
  looksUnported,
} from "./python2-code.ts";

// Which Python a statement is, where it has a form that both versions read. docs/state.md has the rules.

/** `likely` and `unknown` are in doubt: there is only indirect evidence of Python 2, or none either way. */
export type StatementVersion = "python2" | "likely" | "unknown" | "python3";

/** A port never writes these. */
const NEVER_WRITTEN: readonly Form[] = ["class", "comprehension", "division"];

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
  if (NEVER_GUESSED.includes(form))
    return hasPython2Syntax(module) || (form === "input" && module.mentions("raw_input"));
  return OF_STRINGS.includes(form) ? hasPython2Code(module) : looksUnported(module);
}

function byFile(module: Module, form: Form): StatementVersion {
  const { project } = module;
  if (project.isSnippet) return "python2";
  // It is read as Python 2 only since the user said so, or since old code has moved into it.
  if (project.isNewerThanPort?.(module)) return module.once(hasPython3Syntax) ? "python3" : "unknown";
  if (NEVER_WRITTEN.includes(form) || showsUnported(module, form)) return "python2";
  if (module.once(hasPython3Syntax) && !module.once(recordOf)) return "python3";
  return !NEVER_GUESSED.includes(form) && project.beganAsPython2?.() ? "likely" : "unknown";
}

function whenNew(statement: Statement, form: Form): StatementVersion {
  const { module } = statement;
  if (isAmidPython2Code(statement)) return "python2";
  const isBesideOldCode = !functionOf(statement) && hasPython2CodeOutsideFunctions(module);
  if (isBesideOldCode && !NEVER_GUESSED.includes(form)) return "likely";
  // Nobody can have run it on Python 3 yet.
  return isBesideOldCode || hasPython2Syntax(module) ? "unknown" : "python3";
}

function byFormerRecord(module: Module, form: Form, { written }: FileHistory): StatementVersion {
  if (module.hasPorted(FORMER_MARKS[form] ?? form)) return "python3";
  if (written === undefined || written === module.once(fingerprintOfFile)) return "python2";
  // The file has been edited since, perhaps for Python 3.
  return form === "division" && !hasPython2Syntax(module) ? "unknown" : byFile(module, form);
}

/** In the order in which they count, should two branches have listed one statement differently. */
export const LISTS = ["python3", "python2", "likely", "unknown", "former"] as const;

export type List = (typeof LISTS)[number];

const listsOf = (module: Module): Map<string, List> => listsIn(module.once(recordOf));

/** By form and fingerprint. */
export function listsIn(history: FileHistory | undefined): Map<string, List> {
  const found = new Map<string, List>();
  for (const list of LISTS.toReversed())
    for (const [form, fingerprints] of Object.entries(history?.statements?.[list] ?? {}))
      for (const it of fingerprints.split(" ")) found.set(`${form} ${it}`, list);
  return found;
}

function recorded(statement: Statement, form: Form): StatementVersion | undefined {
  const { module } = statement;
  const fingerprint = fingerprintOfStatement(statement);
  const lists = module.once(listsOf);
  const shared = lists.get(`${form} ${fingerprint}`);
  const own = shared === "python3" ? lists.get(`${form} ${fingerprintInPlace(statement, form)}`) : undefined;
  const list = (own !== "former" && own) || (shared ?? module.project.listOfMoved?.(form, fingerprint));
  // What an edit replaced has come back with other old code, or else somebody wants it so on Python 3.
  if (list === "former") return hasPython2Code(module) ? "python2" : undefined;
  return list;
}

function findVersion(statement: Statement, form: Form): StatementVersion {
  const { module } = statement;
  const history = module.once(recordOf);
  if (history && !history.statements) return byFormerRecord(module, form, history);
  const known = recorded(statement, form);
  if (known || !history) return known ?? byFile(module, form);
  return whenNew(statement, form);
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
