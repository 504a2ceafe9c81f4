import { callsIn, defineTransform, fromVersion, on, rule } from "classport";
import { pageOf } from "classport/internal";
import { attachedHooks } from "../shared/attached.ts";
import { libraryCalls } from "./cmp-calls.ts";
import { hasCmp } from "./comparisons.ts";
import { dormantCmp, methodsAndCalls } from "./methods.ts";
import page from "./README.md";
import { hiddenByMixin } from "./rich-methods.ts";
import { joinedAtRunTime, orderedInstances, sortingsOfInstances } from "./unordered.ts";

export default defineTransform({
  ...pageOf(page),
  rules: [
    fromVersion(
      2,
      rule(on.module, methodsAndCalls),
      rule(on.classWithSeveralBases, (cls) => !hasCmp(cls) && hiddenByMixin(cls)),
      rule(on.module, libraryCalls),
      rule(sortingsOfInstances, orderedInstances),
      rule((module) => module.statementsCalling("type", 3).flatMap(callsIn), joinedAtRunTime),
      attachedHooks("__cmp__", "__lt__"),
    ),
    fromVersion(3, rule(on.classDefining("__cmp__"), dormantCmp)),
  ],
});
