import {
  type Call,
  callsIn,
  type Expression,
  isBuiltin,
  isName,
  isObject,
  type Module,
  on,
  type PythonClass,
  receiverOf,
  type SourceClass,
  type Statement,
  supplier,
  textOf,
  unknownAncestor,
} from "classport";
import {
  argumentFor,
  type Builtin,
  builtinClass,
  familyOf,
  itemSources,
  type MethodCall,
  nearbyTypeOf,
  seemsToBe,
  soleOrigin,
  type Type,
  union,
} from "classport/internal";
import { inWords } from "./members.ts";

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
  !supplier(cls, "__getattr__", 2) &&
  familyOf(cls).every(
    (it) =>
      ["__lt__", "__gt__", "__cmp__"].every((name) => !supplier(it, name, 2)) &&
      isObject(supplier(it, "__lt__", 3) ?? builtinClass("object", 3)),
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

/** As `unorderable`, for expressions. Tuples and lists are compared item by item. */
export function unorderableAmong(nodes: readonly Expression[]): string | undefined {
  const isDisplay = (node: Expression): boolean => node.kind === "tuple" || node.kind === "list";
  if (!nodes[0] || !nodes.every(isDisplay)) return unorderable(nodes.map(nearbyTypeOf));
  const columns = nodes[0].children.map((_, index) => nodes.flatMap(({ children }) => children[index] ?? []));
  return columns.map(unorderableAmong).find(Boolean);
}

/** A call that puts values in order, with the expressions that are seen to be among them. */
export interface Sorting {
  readonly call: Call;
  readonly items: readonly Expression[];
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
  const sorting = (call: Call, items: readonly Expression[]): Sorting => ({ call, items, key: keywordOf(call, "key") });
  const itemsOf = (node: Expression | undefined): Expression[] => (node ? itemSources(node).values : []);
  const isPlain = (call: Call, most: number): boolean => !argumentFor(call, most, "cmp");
  return [
    ...[...on.call(...INSERTERS)(module)].map((call) => sorting(call, call.args.slice(1, 2))),
    ...[
      ...calls.filter(({ callee }) => isName(callee, "sorted") && isBuiltin(callee, "sorted")),
      ...on.call("heapq.heapify")(module),
    ]
      .filter((it) => isPlain(it, 1))
      .map((call) => sorting(call, itemsOf(call.args[0]))),
    ...[...on.call("heapq.nlargest", "heapq.nsmallest")(module)].map((call) => sorting(call, itemsOf(call.args[1]))),
    ...calls
      .filter((it): it is MethodCall => it.callee.kind === "attribute" && it.callee.name === "sort")
      .filter((it) => isPlain(it, 0))
      .map((call) => sorting(call, itemsOf(call.callee.object))),
  ];
}

/** The class without an ordering whose instance is sorted, alone or to break a tie between tuples. */
export function plainClassIn({ items, key }: Sorting): SourceClass | undefined {
  const members = (item: Expression): readonly Expression[] => {
    const { kind, children } = soleOrigin(item);
    if (kind !== "tuple" && kind !== "list") return [item];
    // A counter before it leaves no tie.
    const counter = children.findIndex(
      (it, index) => index > 0 && (seemsToBe(nearbyTypeOf(it), "int") || /count|next|seq/i.test(textOf(it))),
    );
    return counter < 0 ? children : children.slice(0, counter);
  };
  const receivers = key ? [] : items.flatMap(members).map((it) => receiverOf(it));
  return receivers.flatMap((it) => (it?.kind === "instance" ? it.cls : [])).find(hasNoOrdering);
}
