import type { Call, Statement, Verdict } from "classport";
import { builtInTransform } from "../../../src/engine/page.ts";
import { rule } from "../../../src/engine/rules.ts";
import { on } from "../../../src/engine/selectors.ts";
import { enclosingClass } from "../../../src/python/classes/methods.ts";
import { generatorsIn, stopInExpression, stopsInGenerator } from "../../shared/generators.ts";
import page from "./README.md";

/** next-method has the generators in the classes of Python 2. */
const reportsOn = (generator: Statement): Verdict =>
  (generator.module.origin === 3 || !enclosingClass(generator)) && stopsInGenerator(generator);

export default builtInTransform(page, [
  rule({ name: "stop-iteration", select: generatorsIn, keepsPython2: true, check: reportsOn }),
  rule({
    name: "expression",
    select: on.any<Call>(on.call("builtins.next"), on.methodCall("next")),
    form: "other",
    check: stopInExpression,
  }),
]);
