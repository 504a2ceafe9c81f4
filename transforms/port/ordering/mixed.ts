import type { Attribute, Binary, Call, Edit, Expression, Group, Statement, Type, Value, Verdict } from "classport";
import { code, joined } from "../../../src/engine/code.ts";
import { replace, wrap } from "../../../src/engine/edits.ts";
import type { Report } from "../../../src/engine/reports.ts";
import {
  columnsOf,
  hasNoOrdering,
  keywordOf,
  type Sorting,
  unorderable,
} from "../../../src/python/analysis/ordering.ts";
import { enclosingClass, instanceValues, methodOfSelf } from "../../../src/python/classes/methods.ts";
import { isNoneTest } from "../../../src/python/flow/narrowing.ts";
import { inBackticks } from "../../../src/python/flow/proofs.ts";
import { nearbyItemTypeOf, nearbyTypeOf, sameReadsOf, typeOf } from "../../../src/python/flow/queries.ts";
import { receiverOf } from "../../../src/python/flow/receivers.ts";
import { isOfType, NOTHING, union } from "../../../src/python/flow/type.ts";
import { lookup } from "../../../src/python/names/lookup.ts";
import { assignedValue } from "../../../src/python/names/scope.ts";
import { isBuiltin } from "../../../src/python/names/values.ts";
import { dottedName, textOf } from "../../../src/python/syntax/expression-queries.ts";
import { inWords } from "../../../src/python/syntax/place.ts";
import { unusedName } from "../../shared/member-edits.ts";
import { comparisonChoices, keyChoices, NONE_ORDERS, type Order } from "../../shared/sort-keys.ts";

const NONE_IS_LEAST = "The edit keeps None below everything else; check that it can come here.";

const refusal = (what: string): string => `This can order ${what}, which Python 2 allowed and Python 3 refuses.`;

/** An attribute that is assigned only further down in the function that reads it is still None the first time. */
function isAssignedOnlyLater(node: Expression): boolean {
  const cls = node.kind === "attribute" && methodOfSelf(node.object) ? enclosingClass(node.statement) : undefined;
  const values = cls ? instanceValues(cls, (node as Attribute).name).filter((it) => !isBuiltin(it, "None")) : [];
  return (
    values.length > 0 &&
    values.every((it) => it && it.statement.owner === node.statement.owner && it.start > node.start)
  );
}

/** None counts where the function itself brings it. An attribute that starts as None is mostly set before it is used. */
function showsNone(node: Expression): boolean {
  const { owner } = node.statement;
  const isOwn = ({ at }: Value): boolean =>
    !("module" in at) && (at.statement === owner || at.statement.owner === owner);
  const nones = nearbyTypeOf(node).values.filter((it) => isOfType(it, "None"));
  if (nones.length === 0) return isGivenNone(node);
  // A None in a tuple mostly goes with the other fields, and one before a loop is mostly replaced in it.
  const isDirect = ({ at }: Value): boolean =>
    !("module" in at) && !["tuple", "list", "dict"].includes(at.parent?.kind ?? "");
  if (isFoundByEarlierLoop(node)) return false;
  return nones.filter(isDirect).some(isOwn) || [node, ...assignedTo(node)].some(isAssignedOnlyLater);
}

function isFoundByEarlierLoop(node: Expression): boolean {
  const isInEarlierLoop = ({ parent }: Statement): boolean =>
    !!parent && ((["for", "while"].includes(parent.kind) && parent.end < node.start) || isInEarlierLoop(parent));
  const bindings = node.kind === "name" ? lookup(node) : [];
  const others = bindings.filter((it) => !isBuiltin(assignedValue(it), "None"));
  return others.length > 0 && others.every(({ kind, statement }) => kind !== "parameter" && isInEarlierLoop(statement));
}

/** A parameter that its function tests for None in another place, and that a caller gives None. */
function isGivenNone(node: Expression): boolean {
  const isParameter =
    node.kind === "name" && node.statement.owner?.mentions("None") && lookup(node)[0]?.kind === "parameter";
  const isTested = ({ parent }: Expression): boolean => parent !== undefined && isNoneTest(parent);
  return !!isParameter && sameReadsOf(node).some(isTested) && typeOf(node).mayBe("None");
}

const assignedTo = (node: Expression): Expression[] =>
  node.kind === "name" ? lookup(node).flatMap((it) => assignedValue(it) ?? []) : [];

/** What cannot be ordered among some values. cmp-method reports instances that are sorted. */
function oddAmong(type: Type, { owner }: Statement): string | undefined {
  const isOwn = ({ at }: Value): boolean =>
    !("module" in at) && (at.statement === owner || at.statement.owner === owner);
  const oddIn = (column: Type): string | undefined => {
    // No two dictionaries can be ordered, wherever they come from.
    if (column.isLikely("dict") && column === type) return "dictionaries";
    const own = column.filter((it) => it.kind === "builtin" && isOwn(it));
    const unlike = own.withoutNone().values.length > 1 ? unorderable([own.withoutNone()]) : undefined;
    return unlike ?? (own.mayBe("None") ? "None" : undefined);
  };
  return columnsOf(type).map(oddIn).find(Boolean);
}

const ordersFor = (odd: string): readonly Order[] =>
  odd === "None" ? NONE_ORDERS : odd === "dictionaries" ? ["as-text"] : ["by-type", "as-text"];

export function mixedItems({ call, items, key }: Sorting): Verdict {
  const compared = key ? (key.kind === "lambda" ? nearbyTypeOf(key.body) : NOTHING) : items;
  const odd = oddAmong(compared, call.statement);
  if (!odd) return undefined;
  const choices = keyChoices(call, ordersFor(odd), columnsOf(compared)[0] !== compared);
  return { at: call, message: `${refusal(odd)} Look at which order is wanted.`, choices };
}

function extremeWithNone(call: Call, values: readonly Expression[]): Report {
  const all = code`(${joined(
    values.map((it) => textOf(it)),
    ", ",
  )})`;
  const item = unusedName(call.statement, "item");
  const edit = isBuiltin(call.callee, "max")
    ? replace(call, code`${call.callee}((${item} for ${item} in ${all} if ${item} is not None), default=None)`)
    : wrap(call, `None if ${values.map((it) => `${textOf(it)} is None`).join(" or ")} else `, "");
  return {
    at: call,
    message: refusal("None"),
    edit,
    needs: [NONE_IS_LEAST],
    choices: {
      ...keyChoices(call, NONE_ORDERS, false),
      "none-first": { summary: "None comes first, as on Python 2", edit },
    },
  };
}

export function mixedExtremes(call: Call): Verdict {
  const values = call.args.filter(({ kind }) => kind !== "keyword");
  const arePlain = values.length > 1 && call.args.every((it) => dottedName(it) && !isBuiltin(it, "None"));
  if (arePlain && values.some(showsNone)) return extremeWithNone(call, values);
  return mixedItems({
    call,
    items: values.length === 1 ? nearbyItemTypeOf(values[0] as Expression) : union(values.map(nearbyTypeOf)),
    key: keywordOf(call, "key"),
  });
}

/** `low <= None` was false, whatever follows. */
function guardedAgainstNone(node: Binary): Edit {
  const { right, operator, parent } = node;
  const isRange = parent?.kind === "binary" && parent.isChained && parent.left === node && !node.isChained;
  const isGuarded =
    isRange && right.kind === "name" && operator.startsWith("<") && showsNone(right) && !showsNone(node.left);
  return isGuarded && wrap(parent, `${right.id} is not None and `, "");
}

export function mixedComparison(node: Binary): Verdict {
  const sides = [node.isChained ? (node.left as Binary).right : node.left, node.right];
  const types = sides.map((it) => nearbyTypeOf(it).withoutNone());
  // An item of bytes was a string, and is a number.
  const hasItems = types.some(({ values }) => values.some(({ takenFrom }) => takenFrom !== undefined));
  const areKnown =
    !hasItems &&
    types.every(
      ({ certainty, builtins, instances }) =>
        certainty !== "partial" && builtins.length === 1 && instances.length === 0,
    );
  const odd = sides.some(showsNone) ? "None" : areKnown ? unorderable(types) : undefined;
  const isPlain = (side: Expression): boolean => {
    const receiver = receiverOf(side);
    return receiver?.kind === "instance" && hasNoOrdering(receiver.cls);
  };
  const plain =
    sides.every(({ kind }) => kind === "name" || kind === "call") &&
    sides.every(isPlain) &&
    "objects without an ordering";
  if (!(odd || plain)) return undefined;
  if (odd === "None" && node.isChained && showsNone(sides[0] as Expression) && guardedAgainstNone(node.left as Binary))
    return undefined;
  const maybeNone = sides.filter(showsNone);
  const inRange = odd === "None" && guardedAgainstNone(node);
  const choices = inRange
    ? { "none-first": { summary: "None is below the range, as on Python 2", edit: inRange } }
    : comparisonChoices(node, odd ? ordersFor(odd) : [], maybeNone);
  const first = choices["none-first"] || undefined;
  // A test before the comparison is right for any other value. Two keys are for a person to choose.
  const edit = maybeNone.length === 1 && dottedName(maybeNone[0] as Expression) && first?.edit;
  const asked = (maybeNone.length > 0 ? maybeNone : sides).map(inBackticks);
  const message = `${refusal((odd || plain) as string)} Look at ${inWords(asked)}.`;
  const group: Group = { within: "function", cause: message };
  return { at: node.operatorSpan, message, edit, needs: [NONE_IS_LEAST], choices, group };
}
