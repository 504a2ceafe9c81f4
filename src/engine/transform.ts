import type { Span } from "../python/lexer/lines.ts";
import type { Origin } from "../python/names/project.ts";
import type { Module } from "../python/types/module.ts";
import type { Edit } from "./edits.ts";

export const LEVELS = ["safe", "review", "manual"] as const;
export type Level = (typeof LEVELS)[number];

export interface Finding {
  readonly level: Level;
  readonly at: Span;
  readonly message: string;
  readonly edits: Edit;
  /** What other findings of the file can wait for. */
  readonly provides?: unknown;
  /** It is applied only together with the findings that provide these, and is no safer than they are. */
  readonly needs?: readonly unknown[];
}

export interface TransformOptions {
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
  /** For speed: a module is skipped unless its code holds one of these names, or a string that is one such as `"__cmp__"`. */
  readonly words?: readonly string[];
  find(module: Module, options: TransformOptions): Iterable<Finding>;
}

export const defineTransform = (transform: Transform): Transform => transform;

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

/** `safe`, or `review` where there is a doubt: a sentence that is added to the message. */
export const safeUnless = (doubt: string | false | undefined, at: Span, message: string, ...edits: Edit[]): Finding =>
  doubt ? review(at, `${message} ${doubt}`, ...edits) : safe(at, message, ...edits);
