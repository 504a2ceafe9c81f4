import { alsoOnPython2, builtInTransform } from "../../../src/engine/built-in.ts";
import { inEitherVersion } from "../../../src/engine/forms.ts";
import { fromVersion, rule } from "../../../src/engine/rules.ts";
import { on } from "../../../src/engine/selectors.ts";
import { sortingsIn } from "../../../src/python/analysis/ordering.ts";
import { mixedComparison, mixedExtremes, mixedItems } from "./mixed.ts";
import page from "./README.md";
import { comparisonFunction, sortMethod } from "./sorting.ts";

export default builtInTransform(
  page,
  inEitherVersion(
    alsoOnPython2(rule("comparison-function", on.call("builtins.sorted"), (call) => comparisonFunction(call, 1))),
  ),
  fromVersion(
    3,
    inEitherVersion(
      rule(
        "comparison-function",
        on.methodCall("sort"),
        (call) =>
          call.args.some((it) => it.kind === "lambda" || (it.kind === "keyword" && it.name === "cmp")) &&
          sortMethod(call),
      ),
    ),
  ),
  fromVersion(
    2,
    alsoOnPython2(rule("comparison-function", on.methodCall("sort"), sortMethod)),
    alsoOnPython2(rule("mixed-items", (module) => sortingsIn(module), mixedItems)),
    rule("mixed-items", on.call("builtins.min", "builtins.max"), mixedExtremes),
    alsoOnPython2(rule("mixed-operands", on.operator("<", "<=", ">", ">="), mixedComparison)),
  ),
);
