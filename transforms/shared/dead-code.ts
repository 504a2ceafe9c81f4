import type { Edit, Module, Span, Statement } from "classport";
import { dropImportIfUnused, erase, removeWithComments } from "../../src/engine/edits.ts";
import { startOfCommented, startOfLines } from "../../src/engine/layout.ts";
import { boundName } from "../../src/python/analysis/imports.ts";
import { contains } from "../../src/python/lexer/lines.ts";

/** A comment such as `# Python 2` on the line above is about the statement alone. */
export function removeNoteAbove(statement: Statement): Edit {
  const note = { start: startOfCommented(statement), end: startOfLines(statement) };
  return /^[^\n]*\b(py(thon)? ?[23]|compat)[^\n]*\n$/i.test(statement.module.textOf(note)) && erase(note);
}

/** Removes code that Python 3 never runs, with the imports that only it used. */
export const removeDead = (statement: Statement): Edit => [
  removeWithComments(statement),
  releaseNamesIn(statement.module, statement),
];

export const releaseNamesIn = (module: Module, span: Span): Edit =>
  module.imports.flatMap((item) =>
    module
      .names(boundName(item))
      .filter((it) => contains(span, it))
      .slice(0, 1)
      .map(dropImportIfUnused),
  );
