import type { Binding, Code, Expression, Module, Name, Statement } from "classport";
import { builtin } from "../../../src/engine/code.ts";
import { removeWithComments } from "../../../src/engine/edits.ts";
import type { Report } from "../../../src/engine/reports.ts";
import { isUsedElsewhere } from "../../../src/python/names/exports.ts";
import { catches, isFeatureProbe } from "../../../src/python/names/guards.ts";
import { lookupAt } from "../../../src/python/names/lookup.ts";
import { namesIn } from "../../../src/python/syntax/expression-queries.ts";
import { isLaterClause } from "../../../src/python/syntax/functions.ts";

/** A `try` that gives Python 3 the old names, or Python 2 the new ones. */
export interface Shim {
  readonly clauses: readonly Statement[];
  readonly finding: Report;
}

const ON_PYTHON_3: Record<string, string> = {
  unicode: "str",
  basestring: "str",
  long: "int",
  unichr: "chr",
  xrange: "range",
  raw_input: "input",
};

const newNameOf = (node: Expression): string | undefined =>
  node.kind === "name" ? (ON_PYTHON_3[node.id] ?? node.id) : undefined;

function isIdle({ kind, targets, value }: Statement): boolean {
  if (kind === "pass" || !value) return kind === "pass";
  const names = [...targets, value];
  const isAboutOldName = names.some((it) => it.kind === "name" && Object.hasOwn(ON_PYTHON_3, it.id));
  return (
    (kind === "assign" || kind === "expression") &&
    isAboutOldName &&
    names.every((it) => newNameOf(it) === newNameOf(value))
  );
}

export function idleShims(module: Module): Shim[] {
  return module.statementsWith("NameError").flatMap((handler) => {
    const attempt = handler.previous;
    if (handler.owner || attempt?.kind !== "try" || !catches(handler, "NameError") || isLaterClause(handler.next))
      return [];
    const statements = [...attempt.body, ...handler.body];
    const bound = statements.flatMap(({ targets }) => targets.flatMap(namesIn)).map(({ id }) => id);
    if (
      !statements.every(isIdle) ||
      module.project.isLibrary ||
      bound.some((it) => isUsedElsewhere(module, it) || module.strings(it).length > 0)
    )
      return [];
    const finding = {
      at: attempt.header,
      message: "Python 3 needs no shim for this builtin.",
      edit: [removeWithComments(attempt), removeWithComments(handler)],
      needs: [],
    };
    return { clauses: [attempt, handler], finding };
  });
}

/** A builtin's new name. A shim that binds that name is removed with this edit, and so hides nothing. */
export function successor(node: Name, name: string): Code {
  const bindings = lookupAt(name, node.statement);
  const isShim = ({ statement }: Binding): boolean => isFeatureProbe(statement) && isIdle(statement);
  return bindings.length > 0 && bindings.every(isShim) ? name : builtin(name);
}
