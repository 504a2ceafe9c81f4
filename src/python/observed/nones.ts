// None in a comparison or a sort, which Python 2 put below everything else.

import { keywordOf } from "../analysis/ordering.ts";
import { isNoneTest } from "../flow/narrowing.ts";
import type { Call, Expression } from "../syntax/expression.ts";
import { calledWord, descendants, dottedName } from "../syntax/expression-queries.ts";
import type { Failure } from "./causes.ts";
import { type Repair, repairAt } from "./repairs.ts";
import { operandsOf } from "./sources.ts";

const ORDERS_NONE = /^'[<>]=?' not supported between instances of .*'NoneType'/;
const COMPARISONS = ["<", "<=", ">", ">="];
const SORTS = ["sorted", "sort", "min", "max", "nlargest", "nsmallest"];
const ROWS = ["tuple", "list"];

/** How the probe writes a container whose first item is a tuple or a list. */
const BEGINS_WITH_ROW = /^[[({][[(]/;

/** Whether a sort compares rows field by field, where the code or the run shows that. */
function comparesRows(call: Call, failure: Failure): boolean | undefined {
  const key = keywordOf(call, "key");
  if (key?.kind === "lambda" && ROWS.includes(key.body.kind)) return true;
  if (key) return key.kind === "lambda" && (dottedName(key.body) || key.body.kind === "subscript") ? false : undefined;
  const seen = operandsOf(failure).flatMap((it) => failure.seen.get(it) ?? []);
  if (seen.some(({ type }) => type === "NoneType")) return false;
  if (call.args.filter(({ kind }) => kind !== "keyword").length > 1) return undefined;
  const items = seen.find(({ type }) => [...ROWS, "set"].includes(type));
  return items && BEGINS_WITH_ROW.test(items.text);
}

export function noneRepairs(failure: Failure): Repair[] {
  const { node, message, seen } = failure;
  if (!node || !ORDERS_NONE.test(message)) return [];
  const { module } = node.statement;
  const inPython3 = module.origin === 3 ? "Look at which order is wanted." : undefined;
  if (node.kind === "binary" && COMPARISONS.includes(node.operator)) {
    const isRow = (side: Expression): boolean => ROWS.includes(seen.get(side)?.type ?? side.kind);
    return node.children.some(isRow) ? [] : [{ ...repairAt("none", module, node), doubt: inPython3 }];
  }
  if (node.kind !== "call" || !SORTS.includes(calledWord(node))) return [];
  // A key that places None has been tried, so the None lies deeper.
  const key = keywordOf(node, "key");
  if (key && descendants(key).some(isNoneTest)) return [];
  const areRows = comparesRows(node, failure);
  const doubt = areRows === undefined ? "Check that the None is an item, and no field of one." : inPython3;
  return [{ ...repairAt(areRows ? "none in rows" : "none", module, node), doubt }];
}
