import { builtInTransform } from "../../../src/engine/page.ts";
import { rule } from "../../../src/engine/rules.ts";
import { on } from "../../../src/engine/selectors.ts";
import { exitStatus, lostInNewModule } from "./homes.ts";
import page from "./README.md";
import { dynamicImport, implicitlyRelative } from "./relative.ts";
import { moduleByName, nameOfBuiltins, renamedModules } from "./renamed.ts";

export default builtInTransform(page, [
  rule({
    name: "renamed",
    select: on.statement("import", "from"),
    matches: "only Python 2",
    group: "file",
    check: (statement, options) => implicitlyRelative(statement, options) ?? renamedModules(statement),
  }),
  rule({ name: "dynamic", select: on.call("builtins.__import__"), form: "other", check: dynamicImport }),
  rule({
    name: "dynamic",
    select: on.call("builtins.__import__", "importlib.import_module"),
    form: "other",
    check: moduleByName,
  }),
  rule({ name: "removed-name", select: ({ imports }) => imports, matches: "valid on both", check: lostInNewModule }),
  rule({
    name: "exit-status",
    select: on.call("commands.getstatusoutput", "subprocess.getstatusoutput"),
    form: "other",
    check: exitStatus,
  }),
  rule({ name: "builtins-name", select: on.string("__builtin__"), matches: "valid on both", check: nameOfBuiltins }),
]);
