import { builtInTransform } from "../../../src/engine/page.ts";
import { rule } from "../../../src/engine/rules.ts";
import { on } from "../../../src/engine/selectors.ts";
import { hasCmp } from "../../../src/python/analysis/members.ts";
import { callsIn } from "../../../src/python/names/footprint.ts";
import { attachedHooks } from "../../shared/attached.ts";
import { libraryCalls } from "../../shared/cmp-calls.ts";
import { dormantCmp, methodsAndCalls } from "./methods.ts";
import page from "./README.md";
import { hiddenByMixin } from "./rich-methods.ts";
import { joinedAtRunTime, orderedInstances, sortingsOfInstances } from "./unordered.ts";

export default builtInTransform(page, [
  rule({ name: "method", select: on.module, matches: "valid on both", check: methodsAndCalls }),
  rule({
    name: "mixin",
    select: on.classWithSeveralBases,
    matches: "valid on both",
    check: (cls) => !hasCmp(cls) && hiddenByMixin(cls),
  }),
  rule({ name: "builtin-method", select: on.module, matches: "valid on both", check: libraryCalls }),
  rule({
    name: "unordered",
    select: sortingsOfInstances,
    form: "class",
    check: orderedInstances,
  }),
  rule({
    name: "mixin",
    select: (module) => module.statementsCalling("type", 3).flatMap(callsIn),
    matches: "valid on both",
    check: joinedAtRunTime,
  }),
  attachedHooks("__cmp__", "__lt__"),
  rule({ name: "dormant", select: on.classDefining("__cmp__"), matches: "Python 3", check: dormantCmp }),
]);
