import { entriesCalledBy, nearbyTypeOf } from "../../../src/python/flow/queries.ts";
import { isOfType, mayBe, STRINGS, seemsToBe, type Value } from "../../../src/python/flow/type.ts";
import { lookup, soleBinding } from "../../../src/python/names/lookup.ts";
import { assignedValue } from "../../../src/python/names/scope.ts";
import type { Expression, StringLiteral, StringPiece } from "../../../src/python/syntax/expression.ts";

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

/** Whether a variable goes through the lines of a file, or is given one of them. */
function isLine(node: Expression): boolean {
  const [binding, other] = node.kind === "name" ? lookup(node) : [];
  const source = binding && !other && binding.kind !== "parameter" ? binding.statement.value : node;
  const names = source?.kind === "call" ? entriesCalledBy(source).map(({ dotted }) => dotted) : [];
  if (binding?.statement.kind !== "for") return names.includes("file.readline");
  return names.includes("file.readlines") || seemsToBe(nearbyTypeOf(source as Expression), "file");
}

export function endingOf(node: Expression, seen = new Set<Value>()): Ending {
  if (node.kind === "string") return endingOfLiteral(node);
  if (isLine(node)) return "break";
  // The flow takes a slice or a method's result for the string that it comes from, which may end otherwise.
  const written = soleBinding(node)?.kind === "assign" ? (assignedValue(soleBinding(node)) as Expression) : node;
  const method = written.kind === "call" && written.callee.kind === "attribute" ? written.callee.name : undefined;
  if (written.kind === "call" && (method === "strip" || method === "rstrip") && written.args.length === 0)
    return "other";
  const type = nearbyTypeOf(node);
  if ((method || written.kind === "subscript") && mayBe(type, ...STRINGS)) return "unknown";
  return agreed(type.values.map((it) => endingOfValue(it, seen)));
}
