import { alsoOnPython2, builtInTransform, forSyntax, inBulk } from "../../../src/engine/built-in.ts";
import { replace } from "../../../src/engine/edits.ts";
import { onBoth } from "../../../src/engine/forms.ts";
import { keepingPython2 } from "../../../src/engine/keep-2.ts";
import { fromVersion, rule } from "../../../src/engine/rules.ts";
import { on } from "../../../src/engine/selectors.ts";
import { safe } from "../../../src/engine/transform.ts";
import { ambiguousIndentation } from "../../../src/python/syntax/comments.ts";
import { backticksIn } from "../../../src/python/syntax/walk.ts";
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
      alsoOnPython2(rule("backticks", backticksIn, backticks)),
      alsoOnPython2(
        rule("not-equal", on.operator("<>"), ({ operatorSpan }) =>
          safe(operatorSpan, "Python 3 has only `!=`.", replace(operatorSpan, "!=")),
        ),
      ),
      rule("number", oldNumbers, oldNumber),
      rule("string", oldStrings, (node) => keepingPython2(escapes(node), !node.isUnicode)),
      alsoOnPython2(rule("tuple-parameter", on.statement("def"), tupleParameters)),
      alsoOnPython2(rule("tuple-parameter", on.expression("lambda"), tupleParametersOfLambda)),
      fromVersion(
        2,
        alsoOnPython2(
          rule("comprehension", on.expression("comprehension"), (node) => [
            bareTuples(node),
            commaAfterGenerator(node),
            yieldInside(node),
          ]),
        ),
      ),
      fromVersion(2, alsoOnPython2(rule("late-global", on.statement("global"), lateGlobal))),
      fromVersion(2, alsoOnPython2(rule("tabs", ambiguousIndentation, mixedTabs))),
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
  forSyntax(alsoOnPython2(rule("keyword", on.module, newKeywords))),
);
