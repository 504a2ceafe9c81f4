import { addMembers, type Code, code, type Edit, lines, methodKind, quoted, type SourceClass } from "classport";
import { memberPlace, type OrderChange, type Place, SUCCESSORS } from "classport/internal";
import { nameOfAncestor, routeTo } from "./member-edits.ts";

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
