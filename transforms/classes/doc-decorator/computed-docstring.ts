import type { Expression, Statement, TransformOptions, Verdict } from "classport";
import { code } from "../../../src/engine/code.ts";
import { decorate, decorateBelow, remove } from "../../../src/engine/edits.ts";
import { isInnerName } from "../../../src/python/names/lookup.ts";
import { namesIn } from "../../../src/python/syntax/expression-queries.ts";
import { docHelper } from "./helper.ts";
import { meansTheSameAt } from "./motion.ts";
import { HELPER_IS_SEEN, isScanned } from "./scanned.ts";

export function noDocstring(statement: Statement, options: TransformOptions): Verdict {
  const [definition, value] = [statement.parent as Statement, statement.value as Expression];
  const place = definition.decorators[0] ?? definition;
  if (!namesIn(value).every((name) => isInnerName(name) || meansTheSameAt(name, place))) return undefined;
  const message = `This is computed, so it is no docstring, and ${definition.name}.__doc__ is None.`;
  const last = definition.decorators.at(-1);
  const line = code`${docHelper(options)}(${value})`;
  // A real docstring is there before any decorator runs.
  const needs = [
    "The decorator makes it one; check that it was meant to be.",
    statement.module.once(isScanned) && HELPER_IS_SEEN,
  ];
  return {
    at: statement,
    message,
    needs,
    edit: [last ? decorateBelow(last, line, -1) : decorate(definition, line, -1), remove(statement)],
  };
}
