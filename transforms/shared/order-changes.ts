import type { Code, Edit, PythonClass, SourceClass } from "classport";
import { code, lines, quoted } from "../../src/engine/code.ts";
import { addMembers } from "../../src/engine/edits.ts";
import { isMangled, memberPlace, SUCCESSORS } from "../../src/python/analysis/members.ts";
import { methodKind } from "../../src/python/classes/methods.ts";
import { firstAncestor, isObject, resolutionOrder } from "../../src/python/classes/mro.ts";
import type { Place } from "../../src/python/syntax/place.ts";
import { nameOfAncestor, routeTo } from "./member-edits.ts";

/** An attribute that the two versions find in different classes. */
export interface OrderChange {
  readonly name: string;
  readonly before: PythonClass;
  readonly after: PythonClass;
}

const NOT_INHERITED = new Set(["__doc__", "__module__", "__slots__", "__metaclass__", "__class__", "__new__"]);

const OLD_NAMES = new Map([...SUCCESSORS].filter(([old]) => old !== "__unicode__").map(([old, name]) => [name, old]));

const namesByClass = (): Map<SourceClass, ReadonlySet<string>> => new Map();

/** What the class had on Python 2, under the old names of members that an earlier run renamed. */
function namesOf(cls: PythonClass): ReadonlySet<string> {
  if (cls.kind !== "source") return cls.kind === "library" ? cls.names : new Set();
  const known = cls.module.once(namesByClass);
  const oldName = (name: string): string | [] =>
    cls.defines(name, 2) ? name : (cls.member(name) && OLD_NAMES.get(name)) || [];
  if (!known.has(cls)) known.set(cls, new Set(cls.scope.names().flatMap(oldName)));
  return known.get(cls) as ReadonlySet<string>;
}

/** The ancestors that both versions have, in the order of each, unless that is the same. */
function bothOrders(cls: SourceClass, later: readonly PythonClass[]): [PythonClass[], PythonClass[]] | undefined {
  const earlier = resolutionOrder(cls, 2).slice(1);
  // The library's own hierarchy differs between the versions, and that is not the project's concern.
  const counterpart = (it: PythonClass): PythonClass[] =>
    earlier.filter((old) => old === it || (old.kind === "library" && it.kind === "library" && old.name === it.name));
  const reordered = later.flatMap(counterpart);
  const shared = earlier.filter((it) => reordered.includes(it));
  return shared.every((it, index) => it === reordered[index]) ? undefined : [shared, reordered];
}

const isClassic = ({ style }: PythonClass): boolean => style === "classic";

/** Where `super()` in a method of `caller` goes on to another class. */
export interface SuperChange extends OrderChange {
  readonly caller: SourceClass;
}

export function superChange(cls: SourceClass): SuperChange | undefined {
  const orders =
    cls.style === "new" && firstAncestor(cls, 2, isClassic) ? bothOrders(cls, resolutionOrder(cls, 3)) : undefined;
  if (!orders) return undefined;
  for (const caller of orders[0]) {
    if (caller.kind !== "source" || !caller.statement.mentions("super")) continue;
    for (const { owner } of caller.module.statementsWith("super", caller.statement)) {
      if (owner?.owner !== caller.statement || caller.module.attributes(owner.name, owner).length === 0) continue;
      const { name } = owner;
      const [before, after] = orders.map((order) =>
        order.slice(order.indexOf(caller) + 1).find((it) => it.defines(name, 2)),
      );
      if (before && after && before !== after) return { name, before, after, caller };
    }
  }
  return undefined;
}

/** `later` is the order that the class will have; by default, Python 3's for its bases. */
export function orderChanges(cls: SourceClass, later: readonly PythonClass[] = resolutionOrder(cls, 3)): OrderChange[] {
  const [shared, reordered] = bothOrders(cls, later) ?? [];
  if (!shared || !reordered) return [];
  // Where only `object` moves, only its own names can change hands.
  const others = reordered.filter((it) => !isObject(it));
  const onlyObjectMoves = shared.filter((it) => !isObject(it)).every((it, index) => it === others[index]);
  const candidates = onlyObjectMoves ? [...namesOf(shared.find(isObject) as PythonClass)] : undefined;
  const names = new Map(
    shared.map((it) => [it, candidates ? new Set(candidates.filter((name) => it.defines(name, 2))) : namesOf(it)]),
  );
  const hasEquality = [cls, ...shared].some((it) => it.defines("__eq__", 2) || it.defines("__cmp__", 2));
  return [...new Set([...names.values()].flatMap((own) => [...own]))].flatMap((name) => {
    const before = shared.find((it) => names.get(it)?.has(name));
    const after = reordered.find((it) => names.get(it)?.has(name));
    const isInherited = !NOT_INHERITED.has(name) && !isMangled(name);
    if (!before || !after || before === after || !isInherited) return [];
    const isSettled =
      cls.member(name) || cls.member(SUCCESSORS.get(name) ?? name) || (name === "__hash__" && hasEquality);
    const matters = before.kind === "source" || after.kind === "source" || isObject(before);
    return matters && !isSettled ? [{ name, before, after }] : [];
  });
}

function pin(cls: SourceClass, { name: old, before }: OrderChange): Code | undefined {
  const name = old.startsWith("__") && old !== "__unicode__" ? (SUCCESSORS.get(old) ?? old) : old;
  const method = before.kind === "source" ? before.method(old) : undefined;
  if (method && methodKind(method) !== "instance") {
    const owner = nameOfAncestor(cls, before);
    return owner && code`${name} = ${owner}.__dict__[${quoted(name)}]`;
  }
  const route = old === "next" ? undefined : routeTo(cls, old, before);
  return route && code`${name} = ${route}.${name}`;
}

/** Assignments in the body that keep each attribute where Python 2 found it, if all can be written. */
export function pinsFor(cls: SourceClass, changes: readonly OrderChange[]): Edit {
  const pins = changes.map((change) => pin(cls, change));
  return pins.length > 0 && !pins.includes(undefined) && addMembers(cls, lines(...pins));
}

export function describeChanges(cls: SourceClass, changes: readonly OrderChange[]): string {
  const [first, ...rest] = changes as [OrderChange, ...OrderChange[]];
  const others = rest.slice(0, 5).map(({ name, before, after }) => `${name} (${before.name}, then ${after.name})`);
  const more = rest.length > 5 ? ` and ${rest.length - 5} more` : "";
  const also = rest.length > 0 ? ` Likewise ${others.join(", ")}${more}.` : "";
  return `${cls.name}.${first.name} comes from ${first.before.name} on Python 2 and from ${first.after.name} on Python 3.${also}`;
}

/** The two members that compete, for the first few changes. */
export const competingPlaces = (changes: readonly OrderChange[]): (Place | undefined)[] =>
  changes
    .slice(0, 2)
    .flatMap(({ name, before, after }) => [
      memberPlace(before, name, `defines ${before.name}.${name}, which Python 2 finds`),
      memberPlace(after, name, `defines ${after.name}.${name}, which Python 3 finds`),
    ]);
