import {
  builtin,
  type Call,
  callOf,
  code,
  type Expression,
  type Helper,
  helper,
  imported,
  isBuiltin,
  lookup,
  type Name,
  plainArguments,
  replace,
  review,
  textOf,
} from "classport";
import {
  argumentsPassedFor,
  isLikely,
  itemSources,
  iterableOfVariable,
  nearbyTypeOf,
  soleOrigin,
  type Verdict,
} from "classport/internal";
import { inCallOf } from "../shared/laziness.ts";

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

/** Whether the code shows a value that can lie just between two results. */
function showsHalves(node: Expression, digits: number, depth = 0): boolean {
  const origin = soleOrigin(node);
  if (depth > 4) return false;
  if (origin.kind === "number") return Math.abs(shifted(Number(origin.text), digits) % 1) === 0.5;
  if (origin.kind === "binary" && origin.operator === "/" && Number(textOf(origin.right)) === 2) return digits === 0;
  const [binding] = origin.kind === "name" ? lookup(origin) : [];
  const iterable = iterableOfVariable(origin);
  const passed = binding?.kind === "parameter" ? argumentsPassedFor(binding.statement, binding.name).values : [];
  const parts = iterable
    ? itemSources(iterable).values
    : origin.kind === "unary" || origin.kind === "binary"
      ? origin.children
      : passed;
  return parts.some((it) => it && !("module" in it) && showsHalves(it, digits, depth + 1));
}

export function rounding(node: Name): Verdict {
  const call = callOf(node);
  const [value, digits] = (call && plainArguments(call)) ?? [];
  if (!call || !value || nearbyTypeOf(value).instances.length > 0) return undefined;
  if (showsHalves(value, digits ? Number(textOf(digits)) : 0))
    return review(
      node,
      "Python 3 rounds a half to the even neighbour, and this can get one. The helper rounds it away from zero, as before.",
      replace(node, helper(ROUND)),
    );
  const isConverted =
    call.parent?.kind === "call" && ["int", "long", "float"].some((it) => isBuiltin((call.parent as Call).callee, it));
  if (isConverted || (digits && !isLikely(nearbyTypeOf(value), "int"))) return undefined;
  return review(
    node,
    "Python 2's round() gave a float, and Python 3's gives an integer here. It also rounds a half to the even neighbour.",
    inCallOf("float", call),
  );
}
