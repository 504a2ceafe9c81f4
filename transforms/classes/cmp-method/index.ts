import { builtInTransform } from "../../../src/engine/built-in.ts";
import { onBoth } from "../../../src/engine/forms.ts";
import { fromVersion, rule } from "../../../src/engine/rules.ts";
import { on } from "../../../src/engine/selectors.ts";
import { callsIn } from "../../../src/python/names/footprint.ts";
import { attachedHooks } from "../../shared/attached.ts";
import { libraryCalls } from "./cmp-calls.ts";
import { hasCmp } from "./comparisons.ts";
import { dormantCmp, methodsAndCalls } from "./methods.ts";
import page from "./README.md";
import { hiddenByMixin } from "./rich-methods.ts";
import { joinedAtRunTime, orderedInstances, sortingsOfInstances } from "./unordered.ts";

export default builtInTransform(
  page,
  fromVersion(
    2,
    rule("method", on.module, methodsAndCalls),
    rule("mixin", on.classWithSeveralBases, (cls) => !hasCmp(cls) && hiddenByMixin(cls)),
    rule("builtin-method", on.module, libraryCalls),
    onBoth("class", rule("unordered", sortingsOfInstances, orderedInstances)),
    rule("mixin", (module) => module.statementsCalling("type", 3).flatMap(callsIn), joinedAtRunTime),
    attachedHooks("__cmp__", "__lt__"),
  ),
  fromVersion(3, rule("dormant", on.classDefining("__cmp__"), dormantCmp)),
);
