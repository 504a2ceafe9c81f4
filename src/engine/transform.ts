import type { Span } from "../python/lexer/lines.ts";
import type { Origin } from "../python/names/project.ts";
import type { Expression } from "../python/syntax/expression.ts";
import type { Statement } from "../python/syntax/statement.ts";
import type { Module } from "../python/types/module.ts";
import type { Edit } from "./edits.ts";
import { type Rule, runRules } from "./rules.ts";

export const LEVELS = ["safe", "review", "manual"] as const;
export type Level = (typeof LEVELS)[number];

/** Code elsewhere that a reader needs in order to decide on a finding. */
export interface Place {
  readonly module: Module;
  readonly at: Span;
  readonly message: string;
}

export interface Finding {
  readonly level: Level;
  readonly at: Span;
  readonly message: string;
  readonly edits: Edit;
  /** What other findings of the file can wait for. */
  readonly provides?: unknown;
  /** It is applied only together with the findings that provide these, and is no safer than they are. */
  readonly needs?: readonly unknown[];
  readonly related?: readonly Place[];
  /** What the record must remember of it, where the edited text would be misread as Python 2. */
  readonly ports?: readonly string[];
  /** A transform's findings with the same text here become one finding with that message, as safe as the least safe. */
  readonly bundle?: string | undefined;
}

export interface TransformOptions {
  /** The module that holds every generated helper. */
  readonly helpers?: string | undefined;
  readonly docHelper?: string | undefined;
  readonly docLiterals?: "decorator" | "docstring" | undefined;
}

export interface Example {
  readonly before: string;
  /** With the `review` findings applied too. */
  readonly after: string;
  readonly from?: Origin;
}

export interface Transform {
  /** Lower case with hyphens. */
  readonly name: string;
  /** One line, for `--list`. */
  readonly summary: string;
  /** For `--explain` and the reference page. */
  readonly explanation?: string;
  readonly example?: Example;
  /** A module is skipped unless it holds one of these names, or a string such as `"__cmp__"`. Rules need no such list. */
  readonly words?: readonly string[];
  find(module: Module, options: TransformOptions): Iterable<Finding>;
}

/** A transform is given as rules, each of which is handed its nodes, or as one function that searches the module. */
export function defineTransform(
  definition: Transform | (Omit<Transform, "find" | "words"> & { readonly rules: readonly Rule[] }),
): Transform {
  if (!("rules" in definition) || "find" in definition) return definition as Transform;
  const { rules, ...page } = definition;
  return { ...page, find: (module, options) => runRules(rules, module, options) };
}

/** The code shows that the edits keep its behaviour. */
export const safe = (at: Span, message: string, ...edits: Edit[]): Finding => ({ level: "safe", at, message, edits });

/** The edits are right in most code; the message says what to check. */
export const review = (at: Span, message: string, ...edits: Edit[]): Finding => ({
  level: "review",
  at,
  message,
  edits,
});

/** Behaviour changes, and no edit can be trusted. */
export const manual = (at: Span, message: string): Finding => ({ level: "manual", at, message, edits: [] });

/** `safe`, or `review` where there is a reason for it: a sentence that is added to the message. */
export const safeUnless = (reason: string | false | undefined, at: Span, message: string, ...edits: Edit[]): Finding =>
  reason ? review(at, `${message} ${reason}`, ...edits) : safe(at, message, ...edits);

export const placeAt = (node: Expression | Statement, message: string): Place => ({
  module: "module" in node ? node.module : node.statement.module,
  at: { start: node.start, end: "module" in node ? node.header.end : node.end },
  message,
});

export const withRelated = (finding: Finding, ...places: (Place | false | undefined)[]): Finding => ({
  ...finding,
  related: [...(finding.related ?? []), ...places.filter((place) => place !== false && place !== undefined)],
});
