import type { Transform } from "classport";
import { on, rule } from "classport";
import { builtInTransform, inBulkForReview, isCompatModule, isSix, shimBindingsIn } from "classport/internal";
import { unusedCopy, usesAndImports } from "./bindings.ts";
import page from "./README.md";
import { patchedShim, patchTargets } from "./uses.ts";

const transform = builtInTransform(
  page,
  inBulkForReview(rule(on.module, usesAndImports), rule("patch", patchTargets, patchedShim)),
  rule("copy", on.module, unusedCopy),
);

export default {
  ...transform,
  // A shim can go once the other files have stopped using it.
  dependsOnOthers: (module) => isSix(module) || isCompatModule(module) || shimBindingsIn(module).length > 0,
} satisfies Transform;
