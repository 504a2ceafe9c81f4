import type { SourceClass, StringLiteral, Verdict } from "classport";
import { builtin, code } from "../../../src/engine/code.ts";
import { wrap } from "../../../src/engine/edits.ts";
import { isGuarded, placeOf, statementOf } from "../../../src/python/analysis/members.ts";
import { definingClass } from "../../../src/python/classes/mro.ts";
import { nearbyTypeOf } from "../../../src/python/flow/queries.ts";
import { receiverOf } from "../../../src/python/flow/receivers.ts";
import { handlesBothVersions } from "../../../src/python/names/guards.ts";
import { isBuiltin } from "../../../src/python/names/values.ts";
import { returnedBy } from "../../../src/python/syntax/functions.ts";
import { classicOf } from "../../shared/classic-classes.ts";

export function floatResults(cls: SourceClass): Verdict {
  return ["__len__", "__hash__"].map((name) => {
    const method = cls.method(name);
    const results = method && method === statementOf(cls, name) ? returnedBy(method) : [];
    return results
      .filter((node) => node.kind !== "call" || !["len", "hash", "id"].some((it) => isBuiltin(node.callee, it)))
      .filter((node) => nearbyTypeOf(node).mayBe("float"))
      .map((node) => ({
        at: node,
        message: `Python 2 took a float from ${cls.name}.${name}, and Python 3 wants an integer.`,
        edit: wrap(node, code`${builtin(name === "__len__" ? "int" : "hash")}(`, ")"),
        needs: ["Check that no caller needs the fraction."],
      }));
  });
}

export const RICH_COMPARISONS = ["__eq__", "__ne__", "__lt__", "__le__", "__gt__", "__ge__"];

/** classic-class reports the same test on what is known to be old-style. */
export function comparisonProbe(node: StringLiteral): Verdict {
  const { parent: call, content } = node;
  const subject =
    call?.kind === "call" && call.args[1] === node && isBuiltin(call.callee, "hasattr") ? call.args[0] : undefined;
  if (!subject || classicOf(subject) || handlesBothVersions(node)) return undefined;
  const receiver = receiverOf(subject);
  if (receiver && (receiver.kind === "class" || definingClass(receiver.cls, content, 2))) return undefined;
  return {
    at: node,
    message: `On Python 3 every object has ${content}, so this is always true. Compare the type's method with object.${content}.`,
  };
}

export const NEW_HOOKS = ["__init_subclass__", "__set_name__", "__class_getitem__"];

export const newHooks = (cls: SourceClass): Verdict =>
  NEW_HOOKS.map(
    (name) =>
      cls.defines(name, 2) &&
      !isGuarded(cls, name) && {
        at: placeOf(cls, name),
        message: `Python 2 never called ${cls.name}.${name} by itself, and Python 3 does. Check that it should, or rename it.`,
      },
  );
