import { pageOf } from "../../../src/engine/page.ts";
import type { Verdict } from "../../../src/engine/reports.ts";
import { rule } from "../../../src/engine/rules.ts";
import { on } from "../../../src/engine/selectors.ts";
import { defineTransform } from "../../../src/engine/transform.ts";
import { enclosingClass } from "../../../src/python/classes/methods.ts";
import type { Call } from "../../../src/python/syntax/expression.ts";
import type { Statement } from "../../../src/python/syntax/statement.ts";
import { generatorsIn, stopInExpression, stopsInGenerator } from "../../shared/generators.ts";
import page from "./README.md";

/** next-method has the generators in the classes of Python 2. */
const reportsOn = (generator: Statement): Verdict =>
  (generator.module.origin === 3 || !enclosingClass(generator)) && stopsInGenerator(generator);

export default defineTransform({
  ...pageOf(page),
  rules: [
    rule({ name: "stop-iteration", select: generatorsIn, keepsPython2: true, check: reportsOn }),
    rule({
      name: "expression",
      select: on.any<Call>(on.call("builtins.next"), on.methodCall("next")),
      matches: "valid on both",
      check: stopInExpression,
    }),
  ],
});
