import type { Call, Code, Expression, MethodCall, Proof, Verdict } from "classport";
import { code, imported, joined } from "../../../src/engine/code.ts";
import { replace } from "../../../src/engine/edits.ts";
import { unorderableAmong } from "../../../src/python/analysis/ordering.ts";
import { definingClass } from "../../../src/python/classes/mro.ts";
import { isA, isNever } from "../../../src/python/flow/proofs.ts";
import { typeOf } from "../../../src/python/flow/queries.ts";
import { receiverOf } from "../../../src/python/flow/receivers.ts";
import { isBuiltin, meaning } from "../../../src/python/names/values.ts";
import { runsOnlyOn } from "../../../src/python/names/version-tests.ts";
import {
  argumentFor,
  isStarred,
  namesIn,
  plainArguments,
  textOf,
} from "../../../src/python/syntax/expression-queries.ts";
import { unusedName } from "../../shared/member-edits.ts";

const MESSAGE = "Python 3 sorts by a key, and takes no comparison function.";

/** `lambda a, b: cmp(a.x, b.x)` sorts by `a.x`. */
function asKey(comparison: Expression): { key: Code; isReversed: boolean } | undefined {
  const [first, second, third] = comparison.kind === "lambda" ? comparison.parameters.map(({ name }) => name) : [];
  const body = comparison.kind === "lambda" ? comparison.body : undefined;
  const sides = body?.kind === "call" && isBuiltin(body.callee, "cmp") ? plainArguments(body) : undefined;
  if (!first || !second || third !== undefined || sides?.length !== 2 || unorderableAmong(sides)) return undefined;
  const uses = (side: Expression, id: string): boolean => namesIn(side).some((it) => it.id === id);
  const isReversed = uses(sides[0] as Expression, second);
  const [own, other] = (isReversed ? sides.toReversed() : sides) as [Expression, Expression];
  const swapped = namesIn(other)
    .filter(({ id }) => id === second)
    .reduceRight(
      (text, { start, end }) => text.slice(0, start - other.start) + first + text.slice(end - other.start),
      textOf(other),
    );
  return !uses(own, second) && !uses(other, first) && swapped === textOf(own)
    ? { key: code`lambda ${first}: ${own}`, isReversed }
    : undefined;
}

/** `first` is the position of `cmp`, which `key` and `reverse` followed. */
export function comparisonFunction(call: Call, first: number, isList?: Proof): Verdict {
  const [comparison, key, reverse] = ["cmp", "key", "reverse"].map((name, index) =>
    argumentFor(call, first + index, name),
  );
  if (!comparison || runsOnlyOn(call) || call.args.some(isStarred)) return undefined;
  const isNone = isBuiltin(comparison, "None") || isBuiltin(comparison, "cmp");
  const plain = key || isNone ? undefined : asKey(comparison);
  const simple = plain && !(plain.isReversed && reverse) ? plain : undefined;
  const converted = code`${imported("functools", "cmp_to_key")}(${comparison})`;
  const item = unusedName(call.statement, "item");
  const keyed = isNone ? key : (simple?.key ?? (key ? code`lambda ${item}: ${converted}(${key}(${item}))` : converted));
  const options = [
    keyed && code`key=${keyed}`,
    reverse ? code`reverse=${reverse}` : simple?.isReversed && "reverse=True",
  ].filter(Boolean) as Code[];
  const span = {
    start: call.args[first - 1]?.outer.end ?? (call.args[0] as Expression).outer.start,
    end: (call.args.at(-1) as Expression).outer.end,
  };
  const corner = simple && "It raises TypeError where it would order None or unlike types.";
  const edit = replace(span, [first > 0 && options.length > 0 ? ", " : "", joined(options, ", ")]);
  return {
    at: comparison,
    message: MESSAGE,
    edit,
    needs: [corner, isList, !isNone && isNever(comparison, "None", "None")],
  };
}

export function sortMethod(call: MethodCall): Verdict {
  const { object } = call.callee;
  const comparison = argumentFor(call, 0, "cmp");
  if (!comparison || meaning(object)) return undefined;
  const type = typeOf(object);
  if (
    type.instances.some((cls) => definingClass(cls, "sort", 2)?.name !== "list") ||
    receiverOf(object)?.kind === "class"
  )
    return undefined;
  const given = typeOf(comparison);
  if (given.withoutNone().hasOptions && !given.mayBe("function") && given.instances.length === 0) return undefined;
  return comparisonFunction(call, 0, isA(object, "a list", "list"));
}
