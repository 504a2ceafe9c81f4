import { builtInTransform } from "../../../src/engine/page.ts";
import { rule } from "../../../src/engine/rules.ts";
import { on } from "../../../src/engine/selectors.ts";
import { attachedHooks } from "../../shared/attached.ts";
import { besideSuccessor, dormant, foreignCallers } from "../../shared/renamed.ts";
import { integerDivisions, operatorFunction } from "./integer-division.ts";
import { OLD_NAMES, reportsOn, successorOf } from "./methods.ts";
import page from "./README.md";

export default builtInTransform(page, [
  rule({
    name: "method",
    select: on.classDefining(...OLD_NAMES),
    matches: "valid on both",
    keepsPython2: true,
    check: besideSuccessor("__truediv__", reportsOn),
  }),
  rule({
    name: "integers",
    select: on.classDefining(...OLD_NAMES, ...OLD_NAMES.map(successorOf)),
    form: "division",
    check: integerDivisions,
  }),
  ...OLD_NAMES.flatMap((old) => [foreignCallers(old, successorOf(old)), attachedHooks(old, successorOf(old), true)]),
  rule({
    name: "operator",
    select: on.use("operator.div", "operator.idiv"),
    matches: "valid on both",
    check: operatorFunction,
  }),
  ...OLD_NAMES.map((old) => dormant(old, successorOf(old))),
]);
