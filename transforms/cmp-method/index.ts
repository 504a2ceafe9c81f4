import { defineTransform, fromVersion, on, rule } from "classport";
import { pageOf } from "../../src/engine/page.ts";
import { attachedHooks } from "../shared/attached.ts";
import { libraryCalls } from "./cmp-calls.ts";
import { hasCmp } from "./comparisons.ts";
import { dormantCmp, methodsAndCalls } from "./methods.ts";
import page from "./README.md";
import { hiddenByMixin } from "./rich-methods.ts";

export default defineTransform({
  ...pageOf(page),
  rules: [
    fromVersion(
      2,
      rule(on.module, methodsAndCalls),
      rule(on.classWithSeveralBases, (cls) => !hasCmp(cls) && hiddenByMixin(cls)),
      rule(on.module, libraryCalls),
      attachedHooks("__cmp__", "__lt__"),
    ),
    fromVersion(3, rule(on.classDefining("__cmp__"), dormantCmp)),
  ],
});
