import { replace } from "../../../src/engine/edits.ts";
import { builtInTransform } from "../../../src/engine/page.ts";
import { amend } from "../../../src/engine/reports.ts";
import { rule } from "../../../src/engine/rules.ts";
import { on } from "../../../src/engine/selectors.ts";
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
import { strayBytes } from "./stray-bytes.ts";

export default builtInTransform(page, [
  rule({
    name: "backticks",
    select: backticksIn,
    isSyntax: true,
    keepsPython2: true,
    group: "file",
    check: backticks,
  }),
  rule({
    name: "not-equal",
    select: on.operator("<>"),
    isSyntax: true,
    keepsPython2: true,
    group: "file",
    check: ({ operatorSpan }) => ({
      at: operatorSpan,
      message: "Python 3 has only `!=`.",
      edit: replace(operatorSpan, "!="),
      needs: [],
    }),
  }),
  rule({ name: "number", select: oldNumbers, isSyntax: true, group: "file", check: oldNumber }),
  rule({
    name: "string",
    select: oldStrings,
    isSyntax: true,
    group: "file",
    check: (node) => amend(escapes(node), { keepsPython2: !node.isUnicode }),
  }),
  rule({
    name: "tuple-parameter",
    select: on.statement("def"),
    isSyntax: true,
    keepsPython2: true,
    group: "file",
    check: tupleParameters,
  }),
  rule({
    name: "tuple-parameter",
    select: on.expression("lambda"),
    isSyntax: true,
    keepsPython2: true,
    group: "file",
    check: tupleParametersOfLambda,
  }),
  rule({
    name: "comprehension",
    select: on.expression("comprehension"),
    matches: "valid on both",
    isSyntax: true,
    keepsPython2: true,
    group: "file",
    check: (node) => [bareTuples(node), commaAfterGenerator(node), yieldInside(node)],
  }),
  rule({
    name: "late-global",
    select: on.statement("global"),
    matches: "valid on both",
    isSyntax: true,
    keepsPython2: true,
    group: "file",
    check: lateGlobal,
  }),
  rule({
    name: "tabs",
    select: ambiguousIndentation,
    matches: "valid on both",
    isSyntax: true,
    keepsPython2: true,
    group: "file",
    check: mixedTabs,
  }),
  rule({
    name: "string",
    select: on.module,
    matches: "valid on both",
    isSyntax: true,
    keepsPython2: true,
    group: "file",
    check: strayBytes,
  }),
  rule({ name: "star-import", select: on.statement("from"), isSyntax: true, check: starImportInFunction }),
  rule({
    name: "constant",
    select: (module) => ["True", "False"].flatMap((id) => module.assignedNames(id)),
    matches: "valid on both",
    isSyntax: true,
    check: assignedConstant,
  }),
  rule({
    name: "constant",
    select: on.statement("def"),
    matches: "valid on both",
    isSyntax: true,
    check: constantParameters,
  }),
  rule({
    name: "constant",
    select: on.attribute("True", "False", "None"),
    matches: "valid on both",
    isSyntax: true,
    check: constantAttribute,
  }),
  rule({
    name: "leaked-variable",
    select: on.expression("comprehension"),
    form: "comprehension",
    group: "file",
    check: leakedVariables,
  }),
  rule({ name: "keyword", select: on.module, isSyntax: true, keepsPython2: true, check: newKeywords }),
]);
