import { defineTransform, fromVersion, on, rule } from "classport";
import { bundled, pageOf } from "classport/internal";
import { lostInNewModule } from "./homes.ts";
import page from "./README.md";
import { dynamicImport, implicitlyRelative } from "./relative.ts";
import { nameOfBuiltins, renamedModules } from "./renamed.ts";

export default defineTransform({
  ...pageOf(page),
  rules: [
    fromVersion(
      2,
      bundled(
        "Python 3 has these modules under other names, and imports no neighbour without a dot.",
        rule(on.statement("import", "from"), (statement) => implicitlyRelative(statement) ?? renamedModules(statement)),
      ),
      rule(on.call("builtins.__import__"), dynamicImport),
      rule(({ imports }) => imports, lostInNewModule),
      rule(on.string("__builtin__"), nameOfBuiltins),
    ),
  ],
});
