import type { Transform } from "classport";
import { builtInTransform } from "../../../src/engine/page.ts";
import { rule } from "../../../src/engine/rules.ts";
import { on } from "../../../src/engine/selectors.ts";
import { isSix } from "../../../src/python/names/values.ts";
import { shimBindingsIn } from "../shared/shim-uses.ts";
import { isCompatModule } from "../shared/shims.ts";
import { unusedCopy, usesAndImports } from "./bindings.ts";
import page from "./README.md";
import { patchedShim, patchTargets } from "./uses.ts";

const transform = builtInTransform(page, [
  rule({ select: on.module, group: "file", check: usesAndImports }),
  rule({ name: "patch", select: patchTargets, group: "file", check: patchedShim }),
  rule({ name: "copy", select: on.module, check: unusedCopy }),
]);

export default {
  ...transform,
  // A shim can go once the other files have stopped using it.
  dependsOnOthers: (module) => isSix(module) || isCompatModule(module) || shimBindingsIn(module).length > 0,
} satisfies Transform;
