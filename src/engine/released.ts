// The first releases' way to write a rule, in which the rule itself says its level. Users' transforms still use it.

import type { Span } from "../python/lexer/lines.ts";
import type { Origin } from "../python/names/project.ts";
import type { Edit } from "./edits.ts";
import { namesOfRules, type Rule, runRules } from "./rules.ts";
import type { Finding } from "./transform.ts";

/** The code shows that the edits keep its behaviour. */
export const safe = (at: Span, message: string, ...edits: Edit[]): Finding => ({ level: "safe", at, message, edits });

/** The edits are right in most code; the message says what to check. */
export const review = (at: Span, message: string, ...edits: Edit[]): Finding => ({
  ...safe(at, message, ...edits),
  level: "review",
});

/** Behaviour changes, and no edit can be trusted. */
export const manual = (at: Span, message: string): Finding => ({ level: "manual", at, message, edits: [] });

/** `safe`, or `review` where there is a reason for it: a sentence that is added to the message. */
export const safeUnless = (reason: string | false | undefined, at: Span, message: string, ...edits: Edit[]): Finding =>
  reason ? review(at, `${message} ${reason}`, ...edits) : safe(at, message, ...edits);

/** Rules that run only on code whose behaviour is that of one version. */
export const fromVersion = (version: Origin, ...rules: Rule[]): Rule =>
  Object.assign<Rule, object>((module, options) => module.origin === version && runRules(rules, module, options), {
    names: namesOfRules(rules),
  });
