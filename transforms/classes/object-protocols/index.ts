import { builtInTransform } from "../../../src/engine/page.ts";
import { rule } from "../../../src/engine/rules.ts";
import { on } from "../../../src/engine/selectors.ts";
import { lookupsByString } from "../../../src/python/analysis/lookups-by-name.ts";
import { stringsBefore } from "../../../src/python/syntax/walk.ts";
import { specInCall, specsInTemplate } from "./format-specs.ts";
import { errorUnderHasattr, recursionUnderCopy } from "./getattr.ts";
import { inheritedDoc } from "./inherited-docs.ts";
import { memberLoops } from "./member-loops.ts";
import { getstateProbe, getstateProbes, newMembersMet } from "./new-members.ts";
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

export default builtInTransform(page, [
  rule({ name: "new-members", select: memberLoops, since: "3.13", keepsPython2: true, check: newMembersMet }),
  rule({ name: "getstate", select: getstateProbes, since: "3.11", check: getstateProbe }),
  rule({ name: "getdoc", select: on.call("inspect.getdoc"), form: "class", keepsPython2: true, check: inheritedDoc }),
  rule({ name: "not-implemented", select: on.methodCall(...RICH_COMPARISONS), since: "3.14", check: testedComparison }),
  rule({
    name: "getattr",
    select: on.classDefining("__getattr__"),
    form: "class",
    check: (cls) => errorUnderHasattr(cls) || recursionUnderCopy(cls),
  }),
  rule({
    name: "pickle",
    select: on.classDefining("__new__"),
    form: "class",
    check: pickledWithNew,
  }),
  rule({
    name: "pickle",
    select: on.classDefining("__setitem__", "append", "extend"),
    form: "class",
    check: filledBeforeInit,
  }),
  rule({
    name: "getter",
    select: on.call("builtins.hasattr"),
    form: "class",
    check: failingGetter,
  }),
  rule({
    name: "old-hook",
    select: (module) => (module.mentionsAny(OLD_HOOKS) ? lookupsByString(module, ...OLD_HOOKS) : []),
    form: "class",
    check: oldHookByName,
  }),
  rule({
    name: "named-tuple",
    select: namespacesRead,
    form: "class",
    check: fieldsOfNamedTuple,
  }),
  rule({
    name: "new-hook",
    select: on.classDefining(...NEW_HOOKS),
    form: "class",
    check: newHooks,
  }),
  rule({
    name: "float-result",
    select: on.classDefining("__len__", "__hash__"),
    form: "class",
    check: floatResults,
  }),
  rule({
    name: "format-spec",
    select: (module) => stringsBefore(module, "format", /\{\w*:/),
    form: "class",
    check: specsInTemplate,
  }),
  rule({
    name: "format-spec",
    select: on.call("builtins.format"),
    form: "class",
    check: specInCall,
  }),
  rule({
    name: "hasattr",
    select: on.string(...RICH_COMPARISONS),
    form: "class",
    check: comparisonProbe,
  }),
]);
