import { defineTransform, fromVersion, on, rule } from "classport";
import { pageOf } from "classport/internal";
import { sortingsIn } from "../shared/ordering.ts";
import { mixedComparison, mixedExtremes, mixedItems } from "./mixed.ts";
import page from "./README.md";
import { comparisonFunction, sortMethod } from "./sorting.ts";

export default defineTransform({
  ...pageOf(page),
  rules: [
    fromVersion(
      2,
      rule(on.methodCall("sort"), sortMethod),
      rule(on.call("builtins.sorted"), (call) => comparisonFunction(call, 1)),
      rule((module) => sortingsIn(module), mixedItems),
      rule(on.call("builtins.min", "builtins.max"), mixedExtremes),
      rule(on.operator("<", "<=", ">", ">="), mixedComparison),
    ),
  ],
});
