import { defineTransform, fromVersion, on, rule } from "classport";
import { pageOf, stringsBefore } from "classport/internal";
import { specInCall, specsInTemplate } from "./format-specs.ts";
import { errorUnderHasattr, recursionUnderCopy } from "./getattr.ts";
import { pickledWithNew } from "./pickling.ts";
import page from "./README.md";
import { comparisonProbe, floatResults, NEW_HOOKS, newHooks, RICH_COMPARISONS } from "./results.ts";

export default defineTransform({
  ...pageOf(page),
  rules: [
    fromVersion(
      2,
      rule(on.classDefining("__getattr__"), (cls) => errorUnderHasattr(cls) || recursionUnderCopy(cls)),
      rule(on.classDefining("__new__"), pickledWithNew),
      rule(on.classDefining(...NEW_HOOKS), newHooks),
      rule(on.classDefining("__len__", "__hash__"), floatResults),
      rule((module) => stringsBefore(module, "format", /\{\w*:/), specsInTemplate),
      rule(on.call("builtins.format"), specInCall),
      rule(on.string(...RICH_COMPARISONS), comparisonProbe),
    ),
  ],
});
