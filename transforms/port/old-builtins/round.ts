import type { Binary, Call, Expression, Helper, Name, Verdict } from "classport";
import { builtin, code, helper, imported } from "../../../src/engine/code.ts";
import { replace } from "../../../src/engine/edits.ts";
import { makersOf, nearbyTypeOf, typeOf } from "../../../src/python/flow/queries.ts";
import { isBuiltin } from "../../../src/python/names/values.ts";
import { callOf, plainArguments, textOf } from "../../../src/python/syntax/expression-queries.ts";
import { inCallOf } from "../../shared/brackets.ts";

const ROUND: Helper = {
  name: "_round",
  source: (name) => code`def ${name}(number, digits=0):
\t"""Round halves away from zero, where round() takes them to the even neighbour."""
\tunit = ${imported("decimal", "Decimal")}(1).scaleb(-digits)
\treturn ${builtin("float")}(${imported("decimal", "Decimal")}(number).quantize(unit, ${imported("decimal", "ROUND_HALF_UP")}))`,
};

/** Moves the decimal point. With `10 ** digits` the last bit would depend on the release of Node. */
function shifted(value: number, digits: number): number {
  const scale = Number(`1e${Math.abs(digits)}`);
  return digits < 0 ? value / scale : value * scale;
}

/** Whether a division halves what may be a whole number, and does not round the result down. */
function isHalving({ operator, left, right, statement }: Binary): boolean {
  if (operator !== "/" || Number(textOf(right)) !== 2) return false;
  const isConverted = left.kind === "call" && isBuiltin(left.callee, "float");
  const isTrueDivision = isConverted || typeOf(right).isLikely("float") || statement.module.hasFuture("division");
  return isTrueDivision && (isConverted || !typeOf(left).seemsToBe("float"));
}

/** The operands whose halves stay halves: under a sign, or beside a whole number. */
function shiftedIn(node: Expression): readonly Expression[] {
  if (node.kind === "unary") return node.children;
  if (node.kind !== "binary" || !["+", "-"].includes(node.operator)) return [];
  return node.children.filter((it) => typeOf(it === node.left ? node.right : node.left).isLikely("int"));
}

/** Whether the code shows a value that can lie just between two results. */
function showsHalves(node: Expression, digits: number): boolean {
  const makers = new Set(makersOf(typeOf(node)));
  for (const maker of makers) {
    if (maker.kind === "number" && Math.abs(shifted(Number(maker.text), digits) % 1) === 0.5) return true;
    if (maker.kind === "binary" && digits === 0 && isHalving(maker)) return true;
    for (const it of shiftedIn(maker).flatMap((operand) => makersOf(typeOf(operand)))) makers.add(it);
  }
  return false;
}

export function rounding(node: Name): Verdict {
  const call = callOf(node);
  const [value, digits] = (call && plainArguments(call)) ?? [];
  if (!call || !value || nearbyTypeOf(value).instances.length > 0) return undefined;
  if (showsHalves(value, digits ? Number(textOf(digits)) : 0))
    return {
      at: node,
      message: "Python 3 rounds a half to the even neighbour, and this can get one.",
      edit: replace(node, helper(ROUND)),
      needs: ["The helper rounds it away from zero, as before."],
    };
  const isConverted =
    call.parent?.kind === "call" && ["int", "long", "float"].some((it) => isBuiltin((call.parent as Call).callee, it));
  if (isConverted || (digits && !nearbyTypeOf(value).isLikely("int"))) return undefined;
  return {
    at: node,
    message: "Python 2's round() gave a float, and Python 3's gives an integer here.",
    edit: inCallOf("float", call),
    needs: ["It also rounds a half to the even neighbour."],
  };
}
