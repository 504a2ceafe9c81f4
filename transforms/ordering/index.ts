import { fromVersion, on, rule } from "classport";
import { builtInTransform, sortingsIn } from "classport/internal";
import { mixedComparison, mixedExtremes, mixedItems } from "./mixed.ts";
import page from "./README.md";
import { comparisonFunction, sortMethod } from "./sorting.ts";

export default builtInTransform(
  page,
  fromVersion(
    2,
    rule("comparison-function", on.methodCall("sort"), sortMethod),
    rule("comparison-function", on.call("builtins.sorted"), (call) => comparisonFunction(call, 1)),
    rule("mixed-items", (module) => sortingsIn(module), mixedItems),
    rule("mixed-items", on.call("builtins.min", "builtins.max"), mixedExtremes),
    rule("mixed-operands", on.operator("<", "<=", ">", ">="), mixedComparison),
  ),
);
