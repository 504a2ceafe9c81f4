import { isStandardModule, starNamesOf } from "../library/changes.ts";
import { itemsOfBareTuple } from "../syntax/expression-queries.ts";
import type { Import } from "../syntax/imports.ts";
import type { Statement } from "../syntax/statement.ts";

// Code that tries one version's way and falls back on the other's. The library's table tells which side ran on Python 2.

const isPython2Builtin = (name: string): boolean => starNamesOf("__builtin__")?.includes(name) ?? false;

/** Whether a statement that only imports, or only names builtins, worked on Python 2.7. */
function workedOnPython2(statement: Statement): boolean | undefined {
  const { kind, imports, value } = statement;
  if (imports.length > 0) {
    if (!imports.every(({ module }) => isStandardModule(module))) return undefined;
    const exists = ({ module, name }: Import): boolean | undefined => {
      const names = starNamesOf(module);
      return names !== undefined && (!name || names.includes(name) || undefined);
    };
    const answers = imports.map(exists);
    return answers.includes(false) ? false : answers.includes(undefined) ? undefined : true;
  }
  const isProbe = (kind === "expression" || kind === "assign") && value;
  const names = isProbe ? itemsOfBareTuple(value) : [];
  return names.length > 0 && names.every((it) => it.kind === "name" && isPython2Builtin(it.id)) ? true : undefined;
}

/** Whether a statement is on the side of a `try` that Python 2.7 never finished or never reached. */
export function isSkippedOnPython2(statement: Statement): boolean {
  const { parent } = statement;
  if (parent?.kind === "try") return statement.imports.length > 0 && workedOnPython2(statement) === false;
  const attempt = parent?.kind === "except" ? parent.previous : undefined;
  return attempt?.kind === "try" && attempt.body.every((it) => workedOnPython2(it) === true);
}
