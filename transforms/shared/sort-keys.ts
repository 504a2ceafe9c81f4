// The choices for values that Python 3 cannot put in order.

import type { Binary, Call, Code, Edit, Expression } from "classport";
import type { Choices } from "../../src/engine/choices.ts";
import { code } from "../../src/engine/code.ts";
import { insert, replace, wrap } from "../../src/engine/edits.ts";
import { keywordOf } from "../../src/python/analysis/ordering.ts";
import { isBuiltin } from "../../src/python/names/values.ts";
import {
  calledWord,
  descendants,
  dottedName,
  isBare,
  isStarred,
  textOf,
} from "../../src/python/syntax/expression-queries.ts";
import { unusedName } from "./member-edits.ts";
import { filledIn } from "./patterns.ts";

/** The key for a value, which is `$`. */
const KEYS = {
  "none-first": { summary: "None comes first, as on Python 2", key: "($ is not None, $)" },
  "none-last": { summary: "None comes last", key: "($ is None, $)" },
  "by-type": {
    summary: "None, then numbers, then by the type's name",
    key: '($ is not None, "" if <isinstance>($, (<int>, <float>)) else <type>($).__name__, $)',
  },
  "as-text": { summary: "order them as text", key: "<str>($)" },
};

export type Order = keyof typeof KEYS;

export const NONE_ORDERS: readonly Order[] = ["none-first", "none-last"];

/** Gives a call of `sorted`, `sort`, `min` or `max` a key. `areRows`: what is compared are tuples, field by field. */
function withKey(call: Call, order: Order, areRows: boolean): Edit {
  const given = keywordOf(call, "key");
  const body = given?.kind === "lambda" ? given.body : undefined;
  const keyOf = (value: string): Code => filledIn(KEYS[order].key.replaceAll("$", value), []);
  const [item, field] = ["item", "field"].map((it) => unusedName(call.statement, it)) as [string, string];
  if (body?.kind === "tuple") return replace(body, code`[${keyOf(field)} for ${field} in ${body}]`);
  if (body && !areRows && dottedName(body)) return replace(body, keyOf(textOf(body)));
  const value: Code = body ?? (given ? code`${given}(${item})` : item);
  const key = areRows
    ? code`[${keyOf(field)} for ${field} in ${value}]`
    : given
      ? code`[${keyOf(field)} for ${field} in [${value}]]`
      : keyOf(item);
  if (given) return body ? replace(body, key) : replace(given, code`lambda ${item}: ${key}`);
  const last = call.args.at(-1);
  const option = code`key=lambda ${item}: ${key}`;
  // A generator needs parentheses of its own beside another argument.
  if (last?.kind === "comprehension" && !last.hasBrackets && isBare(last)) return wrap(last, "(", code`), ${option}`);
  return last ? insert(last.outer.end, code`, ${option}`) : insert(call.end - 1, option);
}

/** The functions of `heapq` and `bisect` that take no key have no such choice. */
export function keyChoices(call: Call, orders: readonly Order[], areRows: boolean): Choices {
  const takesKey = ["sorted", "sort", "min", "max", "nlargest", "nsmallest"].includes(calledWord(call));
  const offered = takesKey && !call.args.some(isStarred) ? orders : [];
  return Object.fromEntries(offered.map((it) => [it, { summary: KEYS[it].summary, edit: withKey(call, it, areRows) }]));
}

/** The choices for `<`, `<=`, `>` or `>=`. Each of `maybeNone` is one of its operands. */
export function comparisonChoices(node: Binary, orders: readonly Order[], maybeNone: readonly Expression[]): Choices {
  const { left, operator, right } = node;
  const isPlain = !node.isChained && !(node.parent?.kind === "binary" && node.parent.isChained);
  const editFor = (order: Order): Edit => {
    const [only, other] = maybeNone;
    if (
      only &&
      !other &&
      (dottedName(only) || (only.kind === "call" && calledWord(only) === "get")) &&
      !isBuiltin(only, "None")
    ) {
      const isTrueForNone = (operator.startsWith("<") === (only === left)) === (order === "none-first");
      return wrap(node, `${textOf(only)} is ${isTrueForNone ? "None or" : "not None and"} `, "");
    }
    // Two tuples with None are equal, and so are never asked for its order.
    const isRepeatable = [left, right].every((side) =>
      descendants(side).every((it) => it.kind !== "call" || calledWord(it) === "get"),
    );
    const keyOf = (side: Expression): Code => filledIn(KEYS[order].key.replaceAll("$", "$$0"), [side]);
    return isRepeatable && replace(node, code`${keyOf(left)} ${operator} ${keyOf(right)}`);
  };
  return Object.fromEntries(
    // A key by type is too long to write twice in a comparison.
    (isPlain ? orders.filter((it) => it !== "by-type") : []).map((it) => [
      it,
      { summary: KEYS[it].summary, edit: editFor(it) },
    ]),
  );
}
