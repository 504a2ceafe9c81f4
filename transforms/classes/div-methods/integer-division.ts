import type { Binary, Expression, SourceClass, Span, Statement, Verdict } from "classport";
import { replace } from "../../../src/engine/edits.ts";
import type { Report } from "../../../src/engine/reports.ts";
import { typeOf } from "../../../src/python/flow/queries.ts";
import { receiverOf } from "../../../src/python/flow/receivers.ts";
import { handlesBothVersions } from "../../../src/python/names/guards.ts";
import { isBuiltin, meaning } from "../../../src/python/names/values.ts";
import { callOf, descendants } from "../../../src/python/syntax/expression-queries.ts";
import { flooring } from "../../shared/division.ts";
import { OLD_NAMES, successorOf } from "./methods.ts";

function isFloat(node: Expression): boolean {
  if (node.kind === "number") return node.form === "float" || node.form === "complex";
  if (node.kind === "call") return isBuiltin(node.callee, "float") || isBuiltin(node.callee, "complex");
  return (node.kind === "binary" || node.kind === "unary") && node.children.some(isFloat);
}

const isOwnObject = (node: Expression): boolean => receiverOf(node)?.cls.kind === "source";

/** The divisions in a method that rounded down when they met two integers. */
function classicDivisions(method: Statement | undefined): Span[] {
  if (!method || method.module.hasFuture("division", method)) return [];
  return method.ownStatements.flatMap((statement): Span[] => {
    const { syntax } = statement;
    const divisions = statement.expressions
      .flatMap(descendants)
      .filter(
        (node) => node.kind === "binary" && node.operator === "/" && !isFloat(node) && !node.children.some(isOwnObject),
      );
    const operators = divisions.map((it) => (it as Binary).operatorSpan);
    return syntax.kind === "update" && syntax.operator === "/" && !isFloat(syntax.value)
      ? [syntax.operatorSpan, ...operators]
      : operators;
  });
}

export function* integerDivisions(cls: SourceClass): Iterable<Report> {
  // Whoever wrote both names has thought about true division.
  const oldMethod = (old: string): Statement | undefined =>
    cls.defines(successorOf(old), 2) ? undefined : (cls.method(old) ?? cls.method(successorOf(old)));
  for (const method of new Set(OLD_NAMES.map(oldMethod))) {
    const operators = method?.module === cls.module ? classicDivisions(method) : [];
    const [first] = operators;
    const message = `In ${cls.name}'s division, this \`/\` rounded integers down, and will give a float.`;
    if (first)
      yield {
        at: first,
        message: `${message} Look at whether the operands are integers.`,
        choices: { floor: flooring(operators) },
      };
  }
}

export function operatorFunction(node: Expression): Verdict {
  if (node.kind !== "attribute" || meaning(node.object) !== "operator" || handlesBothVersions(node)) return undefined;
  const args = callOf(node)?.args ?? [];
  const isWhole = args.length === 2 && args.every((it) => typeOf(it).isLikely("int"));
  const check = isWhole
    ? "Check that this divides only integers."
    : "Check that this divides no integers, which need the floor form.";
  const [floor, real] = ["floordiv", "truediv"].map((it) => replace(node.nameSpan, node.name.replace("div", it)));
  const choices = {
    floor: { summary: "they are integers", edit: floor },
    true: { summary: "they are not", edit: real },
  };
  return {
    at: node,
    message: `Python 3 has no operator.${node.name}.`,
    edit: isWhole ? floor : real,
    needs: [check],
    choices,
  };
}
