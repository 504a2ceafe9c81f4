import { alsoOnPython2, builtInTransform } from "../../../src/engine/built-in.ts";
import { fromVersion, rule, type Verdict } from "../../../src/engine/rules.ts";
import { on } from "../../../src/engine/selectors.ts";
import { enclosingClass } from "../../../src/python/classes/methods.ts";
import type { Call } from "../../../src/python/syntax/expression.ts";
import type { Statement } from "../../../src/python/syntax/statement.ts";
import { generatorsIn, stopInExpression, stopsInGenerator } from "../../shared/generators.ts";
import page from "./README.md";

/** next-method has the generators in the classes of Python 2. */
const findingsFor = (generator: Statement): Verdict =>
  (generator.module.origin === 3 || !enclosingClass(generator)) && stopsInGenerator(generator);

export default builtInTransform(
  page,
  alsoOnPython2(rule("stop-iteration", generatorsIn, findingsFor)),
  fromVersion(2, rule("expression", on.any<Call>(on.call("builtins.next"), on.methodCall("next")), stopInExpression)),
);
