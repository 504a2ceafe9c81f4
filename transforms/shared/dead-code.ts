import type { Edit, Span } from "classport";
import { contains, dropImportIfUnused, type Module, type Statement } from "classport";
import { boundName, erase, removeWithComments, startOfCommented, startOfLines } from "classport/internal";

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
