import { type Expression, meaning, type StringLiteral } from "classport";
import {
  isLikely,
  itemSources,
  iterableOfVariable,
  nearbyTypeOf,
  type StringPiece,
  seemsToBe,
  soleOrigin,
} from "classport/internal";
import { calledWord } from "../shared/members.ts";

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

function endingOfItems(iterable: Expression, depth: number): Ending {
  const origin = soleOrigin(iterable);
  const isLines =
    seemsToBe(nearbyTypeOf(iterable), "file") ||
    meaning(origin) === "sys.stdin" ||
    (origin.kind === "call" && /^x?readlines$/.test(calledWord(origin)));
  return isLines ? "break" : agreed(itemSources(iterable).values.map((it) => endingOf(it, depth + 1)));
}

export function endingOf(value: Expression, depth = 0): Ending {
  const node = soleOrigin(value);
  if (depth > 4) return "unknown";
  if (node.kind === "string") return endingOfLiteral(node);
  if (node.kind === "binary" && node.operator === "+") return endingOf(node.right, depth + 1);
  if (node.kind === "binary" && node.operator === "%" && node.left.kind === "string") {
    if (!/%(\(\w+\))?[-\d.]*s$/.test(node.left.content)) return endingOfLiteral(node.left);
    return endingOf(node.right.kind === "tuple" ? (node.right.children.at(-1) ?? node.left) : node.right, depth + 1);
  }
  if (node.kind === "call" && calledWord(node) === "readline") return "break";
  if (node.kind === "call" && /^(r?strip|repr|[lr]just|center)$/.test(calledWord(node))) return "other";
  if (isLikely(nearbyTypeOf(node), "int", "float", "bool", "list", "tuple", "dict")) return "other";
  const iterable = iterableOfVariable(node);
  return iterable ? endingOfItems(iterable, depth) : "unknown";
}
