import { type Module, on, rule, type Statement } from "classport";
import { builtInTransform, inBulk, isSix, shimUsesIn } from "classport/internal";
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

export default builtInTransform(
  page,
  inBulk(
    rule("test", statementsWithTests, (statement) => [
      statement.kind === "if" && settledBranches(statement),
      settledParts(statement),
    ]),
    rule("try", (module) => (isSix(module) ? [] : on.statement("try")(module)), settledProbe),
  ),
);
