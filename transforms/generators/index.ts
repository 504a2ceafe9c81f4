import { type Call, enclosingClass, fromVersion, on, rule, type Statement } from "classport";
import { alsoOnPython2, builtInTransform, generatorsIn, type Verdict } from "classport/internal";
import { stopInExpression, stopsInGenerator } from "../shared/generators.ts";
import page from "./README.md";

/** next-method has the generators in the classes of Python 2. */
const findingsFor = (generator: Statement): Verdict =>
  (generator.module.origin === 3 || !enclosingClass(generator)) && stopsInGenerator(generator);

export default builtInTransform(
  page,
  alsoOnPython2(rule("stop-iteration", generatorsIn, findingsFor)),
  fromVersion(2, rule("expression", on.any<Call>(on.call("builtins.next"), on.methodCall("next")), stopInExpression)),
);
