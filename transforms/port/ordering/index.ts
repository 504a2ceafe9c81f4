import { builtInTransform } from "../../../src/engine/page.ts";
import { rule } from "../../../src/engine/rules.ts";
import { on } from "../../../src/engine/selectors.ts";
import { sortingsIn } from "../../../src/python/analysis/ordering.ts";
import { mixedComparison, mixedExtremes, mixedItems } from "./mixed.ts";
import page from "./README.md";
import { comparisonFunction, sortMethod } from "./sorting.ts";

export default builtInTransform(page, [
  rule({
    name: "comparison-function",
    select: on.call("builtins.sorted"),
    matches: "only Python 2",
    keepsPython2: true,
    check: (call) => comparisonFunction(call, 1),
  }),
  rule({
    name: "comparison-function",
    select: on.methodCall("sort"),
    matches: "Python 3",
    check: (call) =>
      call.args.some((it) => it.kind === "lambda" || (it.kind === "keyword" && it.name === "cmp")) && sortMethod(call),
  }),
  rule({
    name: "comparison-function",
    select: on.methodCall("sort"),
    matches: "valid on both",
    keepsPython2: true,
    check: sortMethod,
  }),
  rule({
    name: "mixed-items",
    select: (module) => sortingsIn(module),
    form: "other",
    keepsPython2: true,
    check: mixedItems,
  }),
  rule({
    name: "mixed-items",
    select: on.call("builtins.min", "builtins.max"),
    form: "other",
    check: mixedExtremes,
  }),
  rule({
    name: "mixed-operands",
    select: on.operator("<", "<=", ">", ">="),
    form: "other",
    keepsPython2: true,
    check: mixedComparison,
  }),
]);
