import type { Module, Statement } from "classport";
import { builtInTransform } from "../../../src/engine/page.ts";
import { rule } from "../../../src/engine/rules.ts";
import { on } from "../../../src/engine/selectors.ts";
import { isSix } from "../../../src/python/names/values.ts";
import { shimUsesIn } from "../shared/shim-uses.ts";
import { settledParts } from "./expressions.ts";
import page from "./README.md";
import { settledBranches, settledProbe } from "./statements.ts";

const VERSION_WORDS = ["version_info", "hexversion", "version", "bytes", "hasattr"];

/** A bundled six goes as a whole, or not at all. */
function statementsWithTests(module: Module): Statement[] {
  const hasFlag = shimUsesIn(module).some(({ shim }) => shim.kind === "flag");
  if (isSix(module) || !(hasFlag || VERSION_WORDS.some((it) => module.mentions(it)))) return [];
  return Array.from({ length: module.outline.count }, (_, index) => module.statement(index));
}

export default builtInTransform(page, [
  rule({
    name: "test",
    select: statementsWithTests,
    group: "file",
    check: (statement) => [statement.kind === "if" && settledBranches(statement), settledParts(statement)],
  }),
  rule({
    name: "try",
    select: (module) => (isSix(module) ? [] : on.statement("try")(module)),
    group: "file",
    check: settledProbe,
  }),
]);
