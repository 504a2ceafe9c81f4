import { fromVersion, on, replace, rule, safe } from "classport";
import { ambiguousIndentation, backticksIn, builtInTransform, forSyntax, inBulk, onBoth } from "classport/internal";
import { bareTuples, commaAfterGenerator, leakedVariables, yieldInside } from "./comprehensions.ts";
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

export default builtInTransform(
  page,
  forSyntax(
    inBulk(
      rule("backticks", backticksIn, backticks),
      rule("not-equal", on.operator("<>"), ({ operatorSpan }) =>
        safe(operatorSpan, "Python 3 has only `!=`.", replace(operatorSpan, "!=")),
      ),
      rule("number", oldNumbers, oldNumber),
      rule("string", oldStrings, escapes),
      rule("tuple-parameter", on.statement("def"), tupleParameters),
      rule("tuple-parameter", on.expression("lambda"), tupleParametersOfLambda),
      fromVersion(
        2,
        rule("comprehension", on.expression("comprehension"), (node) => [
          bareTuples(node),
          commaAfterGenerator(node),
          yieldInside(node),
        ]),
      ),
      fromVersion(2, rule("late-global", on.statement("global"), lateGlobal)),
      fromVersion(2, rule("tabs", ambiguousIndentation, mixedTabs)),
    ),
    rule("star-import", on.statement("from"), starImportInFunction),
    fromVersion(
      2,
      rule("constant", (module) => ["True", "False"].flatMap((id) => module.assignedNames(id)), assignedConstant),
    ),
    fromVersion(2, rule("constant", on.statement("def"), constantParameters)),
    fromVersion(2, rule("constant", on.attribute("True", "False", "None"), constantAttribute)),
  ),
  inBulk(onBoth("comprehension", rule("leaked-variable", on.expression("comprehension"), leakedVariables))),
  forSyntax(rule("keyword", on.module, newKeywords)),
);
