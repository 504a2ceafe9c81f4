import type { Expression, StringLiteral, Value } from "classport";
import { fileBehind } from "../../../src/python/flow/containers.ts";
import { typeOf } from "../../../src/python/flow/queries.ts";
import { isOfType, STRINGS } from "../../../src/python/flow/type.ts";
import { soleSourceOf } from "../../../src/python/names/aliases.ts";
import type { StringPiece } from "../../../src/python/syntax/expression.ts";

/** How a value's text ends: in a tab or line break, in something else, or in what the code does not show. */
export type Ending = "break" | "other" | "unknown";

const agreed = (endings: readonly Ending[]): Ending =>
  endings.length > 0 && endings.every((it) => it === endings[0]) ? (endings[0] as Ending) : "unknown";

function endingOfLiteral({ pieces, statement }: StringLiteral): Ending {
  const last = pieces.at(-1) as StringPiece;
  const text = statement.module.textOf(last.content);
  return /[\t\r\n]$/.test(text) || (!/r/i.test(last.prefix) && /(?<!\\)(\\\\)*\\[nrtfv]$/.test(text))
    ? "break"
    : "other";
}

function endingOfValue(value: Value, seen: Set<Value>): Ending {
  const { at, call } = value;
  if (value.kind !== "builtin" || value.tested) return "unknown";
  if (!isOfType(value, ...STRINGS)) return "other";
  // What is read from a file is mostly a whole line.
  if (fileBehind(value)) return "break";
  if (value.takenFrom || "module" in at || seen.has(value)) return "unknown";
  seen.add(value);
  if (at.kind === "string") return endingOfLiteral(at);
  if (at.kind === "binary" && at.operator === "+") return endingOf(at.right, seen);
  if (at.kind === "binary" && at.operator === "%" && at.left.kind === "string") {
    if (!/%(\(\w+\))?[-\d.]*s$/.test(at.left.content)) return endingOfLiteral(at.left);
    return endingOf(at.right.kind === "tuple" ? (at.right.children.at(-1) ?? at.left) : at.right, seen);
  }
  return at.kind === "unary" || ["builtins.repr", "builtins.hex", "builtins.oct"].includes(call?.entry.dotted ?? "")
    ? "other"
    : "unknown";
}

export function endingOf(node: Expression, seen = new Set<Value>()): Ending {
  if (node.kind === "string") return endingOfLiteral(node);
  // The flow takes a slice or a method's result for the string that it comes from, which may end otherwise.
  const written = soleSourceOf(node);
  const method = written.kind === "call" && written.callee.kind === "attribute" ? written.callee.name : undefined;
  if (written.kind === "call" && (method === "strip" || method === "rstrip") && written.args.length === 0)
    return "other";
  const isCut = method ? method !== "readline" : written.kind === "subscript" && written.indices[0]?.kind === "slice";
  const type = typeOf(node);
  return isCut && type.mayBe(...STRINGS) ? "unknown" : agreed(type.values.map((it) => endingOfValue(it, seen)));
}
