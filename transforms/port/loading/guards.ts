// Code that expects a name or a module to be missing.

import type { Module, Statement } from "classport";
import { catches, handlersAround } from "../../../src/python/names/guards.ts";
import { meaning } from "../../../src/python/names/values.ts";
import { outcomeWithoutPython2, runsOnlyOn } from "../../../src/python/names/version-tests.ts";
import { clausesOf } from "../../../src/python/syntax/functions.ts";

const ERRORS = ["ImportError", "ModuleNotFoundError", "AttributeError", "NameError"];

/** A test that holds one of these asks what the interpreter or a package has. */
const PROBES =
  "hasattr getattr dir globals locals vars sys os platform TYPE_CHECKING __version__ VERSION version version_info".split(
    " ",
  );

/** Code that was written for Python 3 is taken to work there, so what may be a guard counts as one. */
export const isBeingPorted = (module: Module): boolean => module.origin === 2 || module.project.port?.hasBegun === true;

/** A test of the version that every Python 3 answers alike keeps nothing from running. */
const isSettled = ({ value }: Statement): boolean => !value || outcomeWithoutPython2(value) !== undefined;

function isGuard(block: Statement, isAnyTestEnough: boolean): boolean {
  if (block.kind === "with") return ERRORS.some((it) => block.headerMentions(it));
  if (block.kind === "def") return !isBeingPorted(block.module) && block.decorators.length > 0;
  const clauses = ["if", "elif", "else"].includes(block.kind) ? clausesOf(block) : [];
  if (clauses[0]?.kind !== "if" || clauses[0].headerMentions("__name__") || clauses.every(isSettled)) return false;
  return (
    (isAnyTestEnough && !block.owner) ||
    !isBeingPorted(block.module) ||
    clauses.some((it) => PROBES.some((word) => it.headerMentions(word)))
  );
}

const EXITS = ["sys.exit", "builtins.exit", "os._exit"];

/** A handler that raises again or ends the program does without nothing. */
function givesUp(handler: Statement): boolean {
  const last = handler.body.at(-1);
  return isBeingPorted(handler.module) && (last?.kind === "raise" || EXITS.includes(meaning(last?.callee) ?? ""));
}

/** Whether the code around a statement may keep it from running where it would fail, or waits for the failure. */
export function expectsFailure(statement: Statement, ...errors: string[]): boolean {
  if (runsOnlyOn(statement) === 2) return true;
  if (handlersAround(statement).some((it) => catches(it, ...errors) && !givesUp(it))) return true;
  // At the top of a module, an import mostly stands under a test because it may be missing.
  for (let at = statement.parent; at; at = at.parent) if (isGuard(at, statement.imports.length > 0)) return true;
  return false;
}

/** A handler for any error may be meant for this one. In code that is being ported, it would rather hide the failure. */
export const isUnderCatchAll = (statement: Statement): boolean =>
  handlersAround(statement).some((it) => (!it.value || catches(it, "Exception", "BaseException")) && !givesUp(it));

/** The `try` clause whose failure leads to a statement. */
export function attemptBefore(statement: Statement): Statement | undefined {
  for (let at = statement.parent; at && at.kind !== "def"; at = at.parent)
    if (at.kind === "except" && (!at.value || catches(at, ...ERRORS, "Exception"))) return clausesOf(at)[0];
  return undefined;
}
