// With `--keep-2`, a finding counts only if its rule says that the code behaves the same on 2.7 afterwards.

import { isStandardModule, starNamesOf } from "../python/library/changes.ts";
import type { Module } from "../python/module.ts";
import type { Statement } from "../python/syntax/statement.ts";
import type { Dependency } from "./code.ts";
import { isDoctestFile } from "./doctest.ts";
import { record } from "./edits.ts";
import { canNameBuiltin } from "./needs.ts";
import { Plan } from "./plan.ts";
import type { Finding } from "./transform.ts";

/** Generated code means Python 3's by these names. */
const CHANGED_BUILTINS = ["bytes", "chr", "range", "str", "super", "zip"];

/** Python 2 has no `builtins` to reach past a variable, and looks beside the file first. */
function worksOnPython2(need: Dependency, user: Statement): boolean {
  if (need.need === "helper") return true;
  if (need.need === "builtin") return !CHANGED_BUILTINS.includes(need.name) && canNameBuiltin(need.name, user);
  const { module } = user;
  const isShadowed = module.project.find(module, `.${need.module.split(".")[0]}`) !== undefined;
  return !isStandardModule(need.module) || (!isShadowed && starNamesOf(need.module)?.includes(need.name) === true);
}

export function waitsForCutover({ keepsPython2, edits, at }: Finding, module: Module): boolean {
  // An import from `__future__` has no effect on the later examples of a doctest.
  if (!keepsPython2 || isDoctestFile(module.path)) return true;
  const plan = new Plan(module);
  record(edits, plan);
  const user = module.statementAround(at.start);
  return plan.pieces.some((it) => typeof it !== "string" && "need" in it && !worksOnPython2(it, user));
}
