import { fromVersion, on, rule } from "classport";
import { builtInTransform, onBoth, stringsBefore } from "classport/internal";
import { specInCall, specsInTemplate } from "./format-specs.ts";
import { errorUnderHasattr, recursionUnderCopy } from "./getattr.ts";
import { pickledWithNew } from "./pickling.ts";
import page from "./README.md";
import { comparisonProbe, floatResults, NEW_HOOKS, newHooks, RICH_COMPARISONS } from "./results.ts";

export default builtInTransform(
  page,
  fromVersion(
    2,
    onBoth(
      "class",
      rule("getattr", on.classDefining("__getattr__"), (cls) => errorUnderHasattr(cls) || recursionUnderCopy(cls)),
      rule("pickle", on.classDefining("__new__"), pickledWithNew),
      rule("new-hook", on.classDefining(...NEW_HOOKS), newHooks),
      rule("float-result", on.classDefining("__len__", "__hash__"), floatResults),
      rule("format-spec", (module) => stringsBefore(module, "format", /\{\w*:/), specsInTemplate),
      rule("format-spec", on.call("builtins.format"), specInCall),
      rule("hasattr", on.string(...RICH_COMPARISONS), comparisonProbe),
    ),
  ),
);
