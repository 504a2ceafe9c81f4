// What searches return. A search that can give up never returns a boolean, so no caller can take that for a "no".

import type { Module } from "./module.ts";
import type { Expression } from "./syntax/expression.ts";
import { moduleOf, type Place, placeAt } from "./syntax/place.ts";
import type { Statement } from "./syntax/statement.ts";

export type Answer<Value> =
  | { readonly kind: "yes"; readonly value: Value; readonly at: Place }
  /** The search was complete. */
  | { readonly kind: "no" }
  | { readonly kind: "unknown"; readonly stoppedAt: Place };

export const NO: Answer<never> = { kind: "no" };

/** What a search collected. With `stoppedAt` there may be more. */
export interface Collected<Item> {
  readonly items: readonly Item[];
  readonly stoppedAt?: Place | undefined;
}

/** The answer of a search that has found nothing. */
export const nothingFound = (stoppedAt: Place | undefined): Answer<never> =>
  stoppedAt ? { kind: "unknown", stoppedAt } : NO;

/** Where a search found something or gave up. Only a complete search that found nothing has no such place. */
export const unlessNo = (answer: Answer<unknown>): Place | undefined =>
  answer.kind === "yes" ? answer.at : answer.kind === "unknown" ? answer.stoppedAt : undefined;

export const stoppedAt = (node: Expression | Statement): Place =>
  placeAt(node, "is where classport stopped searching, as there was too much to read");

/** The modules at the first `most` of some paths. `subject` is what they are searched for. */
export function modulesAt(paths: readonly string[], most: number, subject: Expression | Statement): Collected<Module> {
  const { project } = moduleOf(subject);
  return {
    items: paths.slice(0, most).flatMap((it) => project.moduleAt(it) ?? []),
    stoppedAt: paths.length > most ? stoppedAt(subject) : undefined,
  };
}
