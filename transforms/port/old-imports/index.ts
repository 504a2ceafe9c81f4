import { builtInTransform, inBulk } from "../../../src/engine/built-in.ts";
import { inEitherVersion } from "../../../src/engine/forms.ts";
import { fromVersion, rule } from "../../../src/engine/rules.ts";
import { on } from "../../../src/engine/selectors.ts";
import { exitStatus, lostInNewModule } from "./homes.ts";
import page from "./README.md";
import { dynamicImport, implicitlyRelative } from "./relative.ts";
import { moduleByName, nameOfBuiltins, renamedModules } from "./renamed.ts";

export default builtInTransform(
  page,
  inEitherVersion(
    inBulk(
      rule(
        "renamed",
        on.statement("import", "from"),
        (statement, options) => implicitlyRelative(statement, options) ?? renamedModules(statement),
      ),
    ),
  ),
  fromVersion(2, rule("dynamic", on.call("builtins.__import__"), dynamicImport)),
  fromVersion(2, rule("dynamic", on.call("builtins.__import__", "importlib.import_module"), moduleByName)),
  fromVersion(
    2,
    rule("removed-name", ({ imports }) => imports, lostInNewModule),
  ),
  fromVersion(2, rule("exit-status", on.call("commands.getstatusoutput", "subprocess.getstatusoutput"), exitStatus)),
  fromVersion(2, rule("builtins-name", on.string("__builtin__"), nameOfBuiltins)),
);
