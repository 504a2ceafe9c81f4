import type { PythonClass, SourceClass } from "../classes/classes.ts";
import { definingClass, isObject, unknownAncestor } from "../classes/mro.ts";
import { familyOf } from "../classes/subclasses.ts";
import { nearbyItemTypeOf, nearbyTypeOf, typeOf } from "../flow/queries.ts";
import { type Builtin, NOTHING, type Type, union, type Value } from "../flow/type.ts";
import { builtinClass } from "../library/classes.ts";
import type { Module } from "../module.ts";
import { callsIn } from "../names/footprint.ts";
import { callsTo, isBuiltin } from "../names/values.ts";
import type { Call, Expression, MethodCall } from "../syntax/expression.ts";
import { argumentFor, isName } from "../syntax/expression-queries.ts";
import { inWords } from "../syntax/place.ts";
import type { Statement } from "../syntax/statement.ts";

// Python 2 ordered any two values. Python 3 refuses None, unlike types, dictionaries and plain objects.

const FAMILIES: Partial<Record<Builtin, string>> = {
  bool: "numbers",
  int: "numbers",
  float: "numbers",
  str: "strings",
  unicode: "strings",
  bytes: "strings",
  list: "lists",
  tuple: "tuples",
};

export const hasNoOrdering = (cls: PythonClass): cls is SourceClass =>
  cls.kind === "source" &&
  !unknownAncestor(cls) &&
  !definingClass(cls, "__getattr__", 2) &&
  familyOf(cls).every(
    (it) =>
      ["__lt__", "__gt__", "__cmp__"].every((name) => !definingClass(it, name, 2)) &&
      isObject(definingClass(it, "__lt__", 3) ?? builtinClass("object", 3)),
  );

/** What Python 3 cannot order among values of these types, in words. */
export function unorderable(types: readonly Type[]): string | undefined {
  const { builtins, instances, classes } = union(types);
  if (builtins.includes("None")) return "None";
  const families = [...new Set(builtins.flatMap((it) => FAMILIES[it] ?? []))];
  if (families.length > 1) return inWords(families);
  if (builtins.includes("dict")) return "dictionaries";
  if (classes.length > 0) return "classes";
  const plain = instances.find(hasNoOrdering);
  return plain && `${plain.name} objects`;
}

/** The types that are compared with each other. Tuples are compared field by field. */
export function columnsOf(type: Type, typeOfField = nearbyTypeOf, outer: readonly Value[] = []): Type[] {
  const rows = type.values.flatMap(({ at: made, shape }) =>
    !shape && !("module" in made) && (made.kind === "tuple" || made.kind === "list") && made.children.length > 0
      ? [made]
      : [],
  );
  if (!rows[0] || rows.length < type.values.length) return [type];
  // A tuple can hold what it was before.
  const around = [...outer, ...type.values];
  return rows[0].children.flatMap((_, index) => {
    const column = union(rows.flatMap(({ children }) => children[index] ?? []).map(typeOfField));
    return column.values.some((it) => around.includes(it)) ? [] : columnsOf(column, typeOfField, around);
  });
}

/** As `unorderable`, for expressions. */
export const unorderableAmong = (nodes: readonly Expression[]): string | undefined =>
  columnsOf(union(nodes.map(typeOf)), typeOf)
    .map((it) => unorderable([it]))
    .find(Boolean);

/** A call that puts values in order, with what is seen to be among them. */
export interface Sorting {
  readonly call: Call;
  readonly items: Type;
  readonly key: Expression | undefined;
}

const INSERTERS = [
  "heapq.heappush",
  "heapq.heappushpop",
  "heapq.heapreplace",
  "bisect.insort",
  "bisect.insort_left",
  "bisect.insort_right",
];

export const keywordOf = (call: Call, name: string): Expression | undefined =>
  argumentFor(call, call.args.length, name);

/** `isWanted` spares the parsing of the other statements that sort. */
export function sortingsIn(module: Module, isWanted = (_: Statement): boolean => true): Sorting[] {
  const sorts = ["sorted", "sort"].flatMap((word) => module.statementsCalling(word)).filter(isWanted);
  const calls = [...new Set(sorts)].flatMap(callsIn);
  const sorting = (call: Call, items: Type): Sorting => ({ call, items, key: keywordOf(call, "key") });
  const itemsOf = (node: Expression | undefined): Type => (node ? nearbyItemTypeOf(node) : NOTHING);
  const isPlain = (call: Call, most: number): boolean => !argumentFor(call, most, "cmp");
  return [
    ...callsTo(module, ...INSERTERS).map((call) => sorting(call, union(call.args.slice(1, 2).map(nearbyTypeOf)))),
    ...[
      ...calls.filter(({ callee }) => isName(callee, "sorted") && isBuiltin(callee, "sorted")),
      ...callsTo(module, "heapq.heapify"),
    ]
      .filter((it) => isPlain(it, 1))
      .map((call) => sorting(call, itemsOf(call.args[0]))),
    ...callsTo(module, "heapq.nlargest", "heapq.nsmallest").map((call) => sorting(call, itemsOf(call.args[1]))),
    ...calls
      .filter((it): it is MethodCall => it.callee.kind === "attribute" && it.callee.name === "sort")
      .filter((it) => isPlain(it, 0))
      .map((call) => sorting(call, itemsOf(call.callee.object))),
  ];
}

/** The class without an ordering whose instance is sorted, alone or to break a tie between tuples. */
export function plainClassIn({ items, key }: Sorting): SourceClass | undefined {
  const columns = key ? [] : columnsOf(items);
  // An integer between the priority and the object is a counter, which leaves no tie.
  const counter = columns.findIndex((it, index) => index > 0 && it.seemsToBe("int"));
  return (counter < 0 ? columns : columns.slice(0, counter)).flatMap(({ instances }) => instances).find(hasNoOrdering);
}
