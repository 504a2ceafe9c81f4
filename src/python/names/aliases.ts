import type { Expression } from "../syntax/expression.ts";
import { sharedLookup } from "./lookup.ts";
import { assignedValue } from "./scope.ts";

/**
 * The expressions that a value is made of, in the end. The walk follows each variable to what it is assigned, and goes
 * into the parts that `partsOf` gives. A variable that gets a value in any other way is a source itself.
 */
export function sourcesOf(
  node: Expression,
  partsOf: (node: Expression) => readonly Expression[] | undefined = () => undefined,
): Expression[] {
  const sources: Expression[] = [];
  const seen = new Set([node]);
  for (const it of seen) {
    const assigned =
      it.kind === "name" ? sharedLookup(it).map((one) => (one.foreign ? undefined : assignedValue(one))) : [];
    const parts = assigned.length > 0 ? assigned : partsOf(it);
    if (!parts?.every(Boolean)) sources.push(it);
    for (const part of parts ?? []) if (part) seen.add(part);
  }
  return sources;
}

/** The one expression that a variable is another name for, or else the expression itself. */
export function soleSourceOf(node: Expression): Expression {
  const [source = node, other] = sourcesOf(node);
  return other ? node : source;
}
