import { alsoOnPython2, builtInTransform } from "../../../src/engine/built-in.ts";
import { fromVersion, rule } from "../../../src/engine/rules.ts";
import { on } from "../../../src/engine/selectors.ts";
import { attachedHooks } from "../../shared/attached.ts";
import { besideSuccessor, dormant, foreignCallers } from "../../shared/renamed.ts";
import { integerDivisions, operatorFunction } from "./integer-division.ts";
import { findingsFor, OLD_NAMES, successorOf } from "./methods.ts";
import page from "./README.md";

export default builtInTransform(
  page,
  fromVersion(
    2,
    alsoOnPython2(rule("method", on.classDefining(...OLD_NAMES), besideSuccessor("__truediv__", findingsFor))),
    rule("integers", on.classDefining(...OLD_NAMES, ...OLD_NAMES.map(successorOf)), integerDivisions),
    ...OLD_NAMES.flatMap((old) => [foreignCallers(old, successorOf(old)), attachedHooks(old, successorOf(old), true)]),
    rule("operator", on.use("operator.div", "operator.idiv"), operatorFunction),
  ),
  ...OLD_NAMES.map((old) => dormant(old, successorOf(old))),
);
