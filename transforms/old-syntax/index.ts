import { defineTransform, fromVersion, on, replace, rule, safe } from "classport";
import { ambiguousIndentation, backticksIn, bundled, pageOf } from "classport/internal";
import { bareTuples, leakedVariables, yieldInside } from "./comprehensions.ts";
import { backticks, escapes, oldNumber, oldNumbers, oldStrings } from "./literals.ts";
import {
  assignedConstant,
  constantAttribute,
  constantParameters,
  lateGlobal,
  mixedTabs,
  newKeywords,
  starImportInFunction,
} from "./names.ts";
import { tupleParameters, tupleParametersOfLambda } from "./parameters.ts";
import page from "./README.md";

export default defineTransform({
  ...pageOf(page),
  rules: [
    fromVersion(
      2,
      bundled(
        "Python 3 spells these literals, operators and parameters in another way.",
        rule(backticksIn, backticks),
        rule(on.operator("<>"), ({ operatorSpan }) =>
          safe(operatorSpan, "Python 3 has only `!=`.", replace(operatorSpan, "!=")),
        ),
        rule(oldNumbers, oldNumber),
        rule(oldStrings, escapes),
        rule(on.statement("def"), tupleParameters),
        rule(on.expression("lambda"), tupleParametersOfLambda),
        rule(on.expression("comprehension"), (node) => [bareTuples(node), leakedVariables(node), yieldInside(node)]),
        rule(on.statement("global"), lateGlobal),
        rule(ambiguousIndentation, mixedTabs),
      ),
      rule(on.statement("from"), starImportInFunction),
      rule((module) => ["True", "False"].flatMap((id) => module.assignedNames(id)), assignedConstant),
      rule(on.statement("def"), constantParameters),
      rule(on.attribute("True", "False", "None"), constantAttribute),
    ),
    rule(on.module, newKeywords),
  ],
});
