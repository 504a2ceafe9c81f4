import { builtInTransform } from "../../../src/engine/built-in.ts";
import { onBoth } from "../../../src/engine/forms.ts";
import { fromVersion, rule } from "../../../src/engine/rules.ts";
import { on } from "../../../src/engine/selectors.ts";
import { lookupsByString } from "../../../src/python/analysis/lookups-by-name.ts";
import { stringsBefore } from "../../../src/python/syntax/walk.ts";
import { specInCall, specsInTemplate } from "./format-specs.ts";
import { errorUnderHasattr, recursionUnderCopy } from "./getattr.ts";
import { filledBeforeInit, pickledWithNew } from "./pickling.ts";
import {
  failingGetter,
  fieldsOfNamedTuple,
  namespacesRead,
  OLD_HOOKS,
  oldHookByName,
  testedComparison,
} from "./probes.ts";
import page from "./README.md";
import { comparisonProbe, floatResults, NEW_HOOKS, newHooks, RICH_COMPARISONS } from "./results.ts";

export default builtInTransform(
  page,
  rule("not-implemented", on.methodCall(...RICH_COMPARISONS), testedComparison),
  fromVersion(
    2,
    onBoth(
      "class",
      rule("getattr", on.classDefining("__getattr__"), (cls) => errorUnderHasattr(cls) || recursionUnderCopy(cls)),
      rule("pickle", on.classDefining("__new__"), pickledWithNew),
      rule("pickle", on.classDefining("__setitem__", "append", "extend"), filledBeforeInit),
      rule("getter", on.call("builtins.hasattr"), failingGetter),
      rule(
        "old-hook",
        (module) => (module.mentionsAny(OLD_HOOKS) ? lookupsByString(module, ...OLD_HOOKS) : []),
        oldHookByName,
      ),
      rule("named-tuple", namespacesRead, fieldsOfNamedTuple),
      rule("new-hook", on.classDefining(...NEW_HOOKS), newHooks),
      rule("float-result", on.classDefining("__len__", "__hash__"), floatResults),
      rule("format-spec", (module) => stringsBefore(module, "format", /\{\w*:/), specsInTemplate),
      rule("format-spec", on.call("builtins.format"), specInCall),
      rule("hasattr", on.string(...RICH_COMPARISONS), comparisonProbe),
    ),
  ),
);
