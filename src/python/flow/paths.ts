import type { Shape } from "../library/shapes.ts";
import type { Part } from "./containers.ts";
import { argumentsNamed } from "./library-calls.ts";
import type { LibraryCall } from "./type.ts";
import type { Use } from "./uses.ts";

// How containers hold a value that is being followed.

/** How a container holds something: as an item, as the key or value of a dictionary, or as a field of a tuple. */
export type Holder = "item" | "key" | "value" | number;

function holderIn({ name, parameters }: Shape, index: number): Holder {
  if (name === "dict") return index === 0 ? "key" : "value";
  return name === "tuple" && parameters.length > 1 ? index : "item";
}

const TAKES_PART: Record<string, Part> = { items: "item", values: "value" };

/** Where a part lies in the result that the table describes. */
export function pathsTo(part: Shape, result: Shape): Holder[][] {
  if (part === result) return [[]];
  return result.parameters.flatMap((it, index) =>
    pathsTo(part, it).map((path) => (result.name === "|" ? path : [holderIn(result, index), ...path])),
  );
}

/** The path that is left once a part is taken out, if that can be the part that holds the value. */
export function inside(path: readonly Holder[], part: Part): readonly Holder[] | undefined {
  const [first] = path;
  if (first === undefined) return undefined;
  if (first === "key") return part === "value" ? undefined : path.slice(1);
  if (first === "value") return part === "item" ? undefined : path.slice(1);
  const isOtherField = typeof first === "number" && typeof part === "number" && part >= 0 && part !== first;
  return isOtherField ? undefined : path.slice(1);
}

/** The paths in a call's result at which an argument's value arrives. */
export function pathsThrough(shape: Shape, call: LibraryCall, use: Use): (readonly Holder[])[] {
  const { name, parameters } = shape;
  const named = argumentsNamed(shape, call);
  if (named) return named.includes(use.node) ? [use.path] : [];
  if (["content", "number", "joined", "fields"].includes(name)) return [];
  return parameters.flatMap((parameter, index) =>
    pathsThrough(parameter, call, use).flatMap((path) => {
      if (name === "|" || name === "optional") return [path];
      const inner = TAKES_PART[name] ? inside(path, TAKES_PART[name]) : [holderIn(shape, index), ...path];
      return inner ? [inner] : [];
    }),
  );
}
