import { fromVersion, on, rule } from "classport";
import { builtInTransform, inBulk } from "classport/internal";
import { exitStatus, lostInNewModule } from "./homes.ts";
import page from "./README.md";
import { dynamicImport, implicitlyRelative } from "./relative.ts";
import { nameOfBuiltins, renamedModules } from "./renamed.ts";

export default builtInTransform(
  page,
  fromVersion(
    2,
    inBulk(
      rule(
        "renamed",
        on.statement("import", "from"),
        (statement) => implicitlyRelative(statement) ?? renamedModules(statement),
      ),
    ),
    rule("dynamic", on.call("builtins.__import__"), dynamicImport),
    rule("removed-name", ({ imports }) => imports, lostInNewModule),
    rule("exit-status", on.call("commands.getstatusoutput", "subprocess.getstatusoutput"), exitStatus),
    rule("builtins-name", on.string("__builtin__"), nameOfBuiltins),
  ),
);
