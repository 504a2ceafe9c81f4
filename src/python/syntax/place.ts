import type { Span } from "../lexer/lines.ts";
import type { Module } from "../module.ts";
import type { Expression } from "./expression.ts";
import type { Statement } from "./statement.ts";

/** Code that a reader needs in order to decide on a finding. */
export interface Place {
  readonly module: Module;
  readonly at: Span;
  /** Follows the file and line, as in "a.py:5 joins it to text." */
  readonly message: string;
  /** @internal The finding edits this place too, so its diff shows it. */
  readonly isEdited?: boolean;
}

export const moduleOf = (node: Expression | Statement): Module =>
  "module" in node ? node.module : node.statement.module;

export const placeAt = (node: Expression | Statement, message: string): Place => ({
  module: moduleOf(node),
  at: { start: node.start, end: "module" in node ? node.header.end : node.end },
  message,
});

/** `a`, `a and b`, `a, b and c`. */
export const inWords = (items: readonly string[]): string =>
  items.length > 1 ? `${items.slice(0, -1).join(", ")} and ${items.at(-1)}` : (items[0] ?? "");
