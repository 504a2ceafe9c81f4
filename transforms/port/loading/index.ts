import { builtInTransform } from "../../../src/engine/page.ts";
import { rule } from "../../../src/engine/rules.ts";
import { on } from "../../../src/engine/selectors.ts";
import { missingImport } from "./imports.ts";
import { missingNames } from "./names.ts";
import { brokenPackage, hiddenLibraryModule } from "./packages.ts";
import page from "./README.md";

export default builtInTransform(page, [
  rule({ select: ({ imports }) => imports, check: missingImport }),
  rule({ select: on.module, check: missingNames }),
  rule({ name: "package", select: ({ imports }) => imports, check: brokenPackage }),
  rule({ name: "shadow", select: on.module, check: hiddenLibraryModule }),
]);
