import type { Expression, Statement, Verdict } from "classport";
import { insert, replace } from "../../../src/engine/edits.ts";
import { classOf } from "../../../src/python/classes/classes.ts";
import { derivesFrom } from "../../../src/python/classes/mro.ts";
import { descendsFrom } from "../../../src/python/classes/subclasses.ts";
import { inBackticks, isA } from "../../../src/python/flow/proofs.ts";
import { makerOf, typeOf } from "../../../src/python/flow/queries.ts";
import { sameCode } from "../../../src/python/names/footprint.ts";
import { isStarred } from "../../../src/python/syntax/expression-queries.ts";
import { clausesOf } from "../../../src/python/syntax/functions.ts";
import { placeAt } from "../../../src/python/syntax/place.ts";

// Which handler takes an exception.

const listedIn = (types: Expression): readonly Expression[] => (types.kind === "tuple" ? types.children : [types]);

/** Python 2 searched tuples in tuples, and Python 3 raises TypeError once an exception comes. */
export function nestedTuple({ value }: Statement): Verdict {
  const isConstant = value?.kind === "name" && classOf(value, 2).kind === "unknown";
  const types = isConstant ? makerOf(value) : value;
  return (types?.kind === "tuple" ? types.children : []).map((item) => {
    const isClass = isStarred(item) || classOf(item, 2).kind !== "unknown";
    if (isClass || !typeOf(item).mayBe("tuple")) return undefined;
    const message = "Python 3 takes no tuple inside a handler's tuple.";
    if (isConstant)
      return { at: value, message: `${message} Join them with \`+\`.`, related: [placeAt(item, "is such a tuple")] };
    const [first, last] = item.kind === "tuple" ? [item.children[0], item.children.at(-1)] : [];
    if (first && last) {
      const brackets = [
        { start: item.outer.start, end: first.outer.start },
        { start: last.outer.end, end: item.outer.end },
      ];
      return { at: item, message, edit: brackets.map((it) => replace(it, "")), needs: [], keepsPython2: true };
    }
    return typeOf(item).seemsToBe("tuple")
      ? { at: item, message, edit: insert(item.outer.start, "*"), needs: [isA(item, "always a tuple", "tuple")] }
      : { at: item, message: `${message} This can be one.` };
  });
}

/** These are all OSError on Python 3. */
const isOsError = (node: Expression): boolean => {
  const cls = classOf(node, 3);
  return cls.kind === "library" && cls.dottedName === "builtins.OSError";
};

/** A handler that an earlier one did not cover on Python 2, and does on Python 3. */
export function mergedErrors(handler: Statement): Verdict {
  const { value: types } = handler;
  if (!types || handler.previous?.kind !== "except") return undefined;
  const earlier = clausesOf(handler).filter((it) => it.kind === "except" && it.index < handler.index && it.value);
  const covers = (node: Expression, other: Expression): boolean => descendsFrom(classOf(other, 2), classOf(node, 2));
  const before = earlier.flatMap(({ value }) => listedIn(value as Expression));
  const merged = before.find(isOsError);
  const hidden =
    merged &&
    listedIn(types).find(
      (it) => derivesFrom(classOf(it, 3), "builtins.OSError") && !before.some((other) => covers(other, it)),
    );
  if (!hidden || sameCode(merged.statement, handler)) return undefined;
  const message = `On Python 3, ${inBackticks(merged)} is OSError, and its earlier handler also takes ${inBackticks(hidden)}.`;
  const advice = isOsError(hidden)
    ? "Tell the two apart by a subclass, by errno or by another `try`."
    : "Put this handler first.";
  return { at: hidden, message: `${message} ${advice}`, related: [placeAt(merged, "takes it first")] };
}
