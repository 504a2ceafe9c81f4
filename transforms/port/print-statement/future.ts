// With `--keep-2`, most calls need `print_function`, and after that import no statement may be left in the file.

import type { Module, Statement, Verdict } from "classport";
import { readDirectives } from "../../../src/engine/directives.ts";
import { addImport } from "../../../src/engine/edits.ts";
import { together } from "../../../src/engine/groups.ts";
import { alsoEditing, amend, levelOf, type Report } from "../../../src/engine/reports.ts";
import { on } from "../../../src/engine/selectors.ts";
import { isNotebook } from "../../../src/files/notebook.ts";
import { T } from "../../../src/python/lexer/tokens.ts";

const MESSAGE = "`print` is a function on Python 3, and on 2.7 after `from __future__ import print_function`.";

const hasPrintInDoctest = ({ text }: Module): boolean => /^[ \t]*(>>>|\.\.\.) .*\bprint\b(?!\([^,\n]*\)$)/m.test(text);

/** A doctest is compiled with the features whose names its module has, and `import *` hands those names on. */
function reachesDoctest(module: Module): boolean {
  const { project } = module;
  const reached = new Map([[module.path, module]]);
  for (const source of reached.values()) {
    if (hasPrintInDoctest(source)) return true;
    const name = project.dottedName(source).split(".").at(-1) as string;
    const takesAll = (other: Module): boolean =>
      other.imports.some((it) => it.name === "*" && project.find(other, it.module)?.path === source.path);
    if (source.scope().bindings("__all__").length === 0)
      for (const other of project.mentioning(name)) if (takesAll(other)) reached.set(other.path, other);
  }
  return false;
}

/** Code that a module compiles gets that module's features. */
const compilesCode = (module: Module): boolean =>
  module.statementsWith("exec").length > 0 || [...on.use("builtins.compile", "builtins.execfile")(module)].length > 0;

/** A statement that ends in a comma leaves a space for the next statement to write, and a call does not write it. */
function leavesLineOpen(module: Module): boolean {
  const isOpen = ({ kind, limit, next }: Statement): boolean =>
    kind === "print" && module.tokens.kind(limit - 1) === T.Comma && next?.kind !== "print";
  return module.statementsWith("print").some(isOpen);
}

const OPEN_LINE = "Another file ends a `print` with a comma; port that too, or its space is lost.";

function followsOpenLine({ project, path }: Module): boolean {
  const open = project.fact("open lines", () =>
    [...project.mentioning("print")].filter(leavesLineOpen).map((it) => it.path),
  );
  // Each notebook has its own output.
  return open.some((it) => it !== path && !isNotebook(it));
}

const isSafe = (report: Report): boolean => levelOf(report) === "safe";

function canImportFunction(module: Module, findings: readonly Report[]): boolean {
  const directives = readDirectives(module);
  const stays = ({ edit, at }: Report): boolean =>
    !edit || directives.ignores(["print-statement", "print-statement/print"], at.start);
  return !findings.some(stays) && !compilesCode(module) && !reachesDoctest(module);
}

/** `readsTheSame` picks the statements that need no import. They need not wait for a review of the others. */
export function onBothVersions(
  module: Module,
  findings: readonly Report[],
  readsTheSame: (statement: Statement) => boolean,
): Verdict {
  const isPlain = ({ at }: Report): boolean => readsTheSame(module.statementAround(at.start));
  const [plain, calls] = [findings.filter(isPlain), findings.filter((it) => !isPlain(it))];
  const hasStatements = findings.some(({ form }) => !form);
  if (!hasStatements || !canImportFunction(module, findings)) return [amend(plain, { keepsPython2: true }), calls];
  const isUnsure = followsOpenLine(module);
  const others = amend(calls, { needs: [isUnsure && OPEN_LINE] });
  const future = addImport({ module: "__future__", items: ["print_function"] });
  const withImport = ([first, ...rest]: readonly Report[], after: unknown[]): Report[] =>
    amend([alsoEditing(first, future), rest], { after, group: together(MESSAGE), keepsPython2: true });
  const goFirst = plain.length > 0 && plain.every(isSafe) && !others.every(isSafe);
  if (isUnsure && others.length === 0) return amend(plain, { keepsPython2: true });
  if (!goFirst) return withImport([...plain, ...others], []);
  return [amend(plain, { provides: MESSAGE, keepsPython2: true }), withImport(others, [MESSAGE])];
}
