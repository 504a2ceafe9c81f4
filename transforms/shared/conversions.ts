// The edits that make bytes of the members of a group.

import type { Binary, Call, Edit, Expression, StringLiteral, Value } from "classport";
import { builtin, code, quoted } from "../../src/engine/code.ts";
import { insert, replace, wrap } from "../../src/engine/edits.ts";
import { constantIndex } from "../../src/python/flow/containers.ts";
import { makersOf, typeOf } from "../../src/python/flow/queries.ts";
import { isOfType, STRINGS } from "../../src/python/flow/type.ts";
import { usageOf } from "../../src/python/flow/usage.ts";
import { isUnderHandlerOf } from "../../src/python/names/guards.ts";
import { modeOf, numbersJoinedBy } from "../../src/python/strings/makers.ts";
import type { MarkKind } from "../../src/python/strings/marks.ts";
import { markOn } from "../../src/python/strings/module-marks.ts";
import type { Subscript } from "../../src/python/syntax/expression.ts";
import { descendants, dottedName, textOf } from "../../src/python/syntax/expression-queries.ts";
import { asBytesLiteral } from "./bytes.ts";

function asSlice({ indices: [index], object }: Subscript): Edit {
  const position = constantIndex(index);
  if (!index) return undefined;
  const asBytes = wrap(object.parent as Expression, code`${builtin("bytes")}([`, "])");
  // A slice raises no IndexError, and is empty where it ends at -1 + 1.
  const mayBeNegative = position === undefined && makersOf(typeOf(index)).some(({ kind }) => kind === "unary");
  if ((isUnderHandlerOf(object, "IndexError") || mayBeNegative) && markOn(object, "bytes")) return asBytes;
  if (position !== undefined) return insert(index.outer.end, position === -1 ? ":" : `:${position + 1}`);
  const isRepeatable = !descendants(index).some(({ kind }) => kind === "call" || kind === "unary");
  return isRepeatable ? replace(index.outer, code`${index}:${index} + 1`) : asBytes;
}

function withBinaryMode(call: Call): Edit {
  const [mode] = typeOf(call).values.flatMap((it) => modeOf(it) ?? []);
  if (mode?.kind === "string")
    return replace(mode, textOf(mode).replace(mode.content, `${mode.content.replace(/[tU]/g, "") || "r"}b`));
  const last = call.args.at(-1);
  return last
    ? insert(last.outer.end, code`, ${last.kind === "keyword" ? "mode=" : ""}${quoted("rb")}`)
    : insert(call.end - 1, quoted("rb"));
}

/** `data == ""`, where that can be text or bytes. */
function forEitherType(test: Binary): Edit {
  const { left, operator, right } = test;
  const isString = (it: Value): boolean => isOfType(it, ...STRINGS);
  if (typeOf(left).values.every(isString))
    return replace(test, operator === "==" ? code`not ${left}` : code`${builtin("len")}(${left}) > 0`);
  return replace(test, code`${left} ${operator === "==" ? "in" : "not in"} (${textOf(right)}, b${textOf(right)})`);
}

/** The parent of a marked argument. */
const callAround = (node: Expression): Call => node.parent as Call;

export const CONVERSIONS: Partial<Record<MarkKind, (node: Expression) => Edit>> = {
  literal: (node) => asBytesLiteral(node as StringLiteral),
  chr: (node) =>
    replace(
      node,
      code`${builtin("bytes")}(${numbersJoinedBy(node) ?? code`[${(node as Call).args[0] as Expression}]`})`,
    ),
  number: (node) => wrap(node, code`${builtin("str")}(`, ").encode()"),
  "binary mode": (node) => withBinaryMode(node as Call),
  "empty bytes": (node) => asBytesLiteral((node as Binary).right as StringLiteral),
  empty: (node) => forEitherType(node as Binary),
  slice: (node) => asSlice(node as Subscript),
  "byte loop": (node) => wrap(node, code`${builtin("map")}(${builtin("bytes")}, ${builtin("zip")}(`, "))"),
  ord: (node) => replace(callAround(node), node),
  "either ord": (node) =>
    dottedName(node) &&
    wrap(
      callAround(node),
      code`${textOf(node)} if ${builtin("isinstance")}(${textOf(node)}, ${builtin("int")}) else `,
      "",
    ),
  // Outside a loop the call stays, so that lazy-builtins can decide whether it needs a list.
  "mapped ord": (node) =>
    usageOf(callAround(node)) === "looped"
      ? replace(callAround(node), node)
      : replace(callAround(node).args[0] as Expression, builtin("int")),
};
