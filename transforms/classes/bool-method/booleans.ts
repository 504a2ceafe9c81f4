import type { Edit, Expression } from "classport";
import { builtin, code } from "../../../src/engine/code.ts";
import { replace, wrap } from "../../../src/engine/edits.ts";
import { typeOf } from "../../../src/python/flow/queries.ts";
import { GIVES_BOOL } from "../../../src/python/library/traits.ts";
import { meaning } from "../../../src/python/names/values.ts";
import { textOf } from "../../../src/python/syntax/expression-queries.ts";

const COMPARISONS = ["==", "!=", "<>", "<", "<=", ">", ">="];

const TESTS = ["in", "not in", "is", "is not"];

export function isBoolean(node: Expression): boolean {
  switch (node.kind) {
    case "name":
      return node.id === "True" || node.id === "False";
    case "unary":
      return node.operator === "not";
    case "binary":
      if (["and", "or"].includes(node.operator)) return node.children.every(isBoolean);
      if (TESTS.includes(node.operator)) return true;
      // A rich comparison of the project's own may return an integer.
      return (
        COMPARISONS.includes(node.operator) &&
        node.children.every((it) => typeOf(it).instances.every(({ kind }) => kind !== "source"))
      );
    case "conditional":
      return node.branches.every(isBoolean);
    case "lambda":
      return isBoolean(node.body);
    default:
      return node.kind === "call" && GIVES_BOOL.has(meaning(node.callee) ?? "");
  }
}

/** The `x` of `x and 1 or 0` and `1 if x else 0`. */
function testedBy(node: Expression): Expression | undefined {
  const isOneAndZero = (one?: Expression, zero?: Expression): boolean =>
    !!one && !!zero && ["1", "True"].includes(textOf(one)) && ["0", "False"].includes(textOf(zero));
  if (node.kind === "conditional") return isOneAndZero(...node.branches) ? node.test : undefined;
  const first = node.kind === "binary" && node.operator === "or" ? node.left : undefined;
  return first?.kind === "binary" && first.operator === "and" && isOneAndZero(first.right, node.children[1])
    ? first.left
    : undefined;
}

export function asBoolean(node: Expression): Edit {
  const tested = testedBy(node);
  // Even a comparison may give something else, as those of numpy do.
  if (tested) return replace(node, code`${builtin("bool")}(${tested})`);
  const literal =
    node.kind === "number" ? ({ 0: "False", 1: "True" } as Record<string, string>)[textOf(node)] : undefined;
  if (literal) return replace(node, literal);
  const isWrapped = node.outer.start < node.start && /\s/.test(node.statement.module.text[node.outer.start - 1] ?? "");
  return isWrapped ? wrap(node.outer, builtin("bool"), "") : wrap(node, code`${builtin("bool")}(`, ")");
}
