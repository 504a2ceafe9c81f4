import type { Span } from "../python/lexer/lines.ts";
import type { Module } from "../python/module.ts";
import type { Origin } from "../python/names/project.ts";
import type { Place } from "../python/syntax/place.ts";
import type { Form } from "../versions/forms.ts";
import type { NamedChoice } from "./choices.ts";
import type { Edit } from "./edits.ts";
import type { Group } from "./groups.ts";
import { namesOfRules, type Rule, runRules } from "./rules.ts";

export const LEVELS = ["safe", "review", "manual"] as const;
export type Level = (typeof LEVELS)[number];

/** What a transform's `find` gives. The engine makes one of each `Report` of a rule. */
export interface Finding {
  readonly level: Level;
  readonly at: Span;
  readonly message: string;
  readonly edits: Edit;
  /** The name of the rule that found it, within its transform. */
  readonly rule?: string | undefined;
  /** What other findings of the file can wait for. */
  readonly provides?: unknown;
  /** It is applied only together with the findings that provide these, and is no safer than they are. */
  readonly needs?: readonly unknown[] | undefined;
  readonly related?: readonly Place[];
  /** The forms that its edit ports in its statement. Any other text is a mark for the file, which `Module.hasPorted` asks for. */
  readonly ports?: readonly string[];
  /** Short for a `group` with this message. */
  readonly bundle?: string | undefined;
  readonly group?: Group | undefined;
  /** Its own edit first, if it has one. `keep` is not listed. */
  readonly choices?: readonly NamedChoice[] | undefined;
  /** The code behaves the same on Python 2.7 after the edits. With `--keep-2`, any other finding waits. */
  readonly keepsPython2?: boolean | undefined;
  /** @internal With `--test`, how many failures it accounts for. */
  readonly failures?: number | undefined;
  /** The Python that brought the change, such as `3.12`. With an earlier one as `--python`, the finding is left out. */
  readonly since?: string | undefined;
  /** @internal The package on PyPI that settles it. */
  readonly backport?: string | undefined;
  /** @internal It is left out where another transform has a finding in one of these. */
  readonly yieldsTo?: readonly Span[] | undefined;
  /** @internal What it matched is valid on Python 3 too. Without this, the code can only be Python 2. */
  readonly form?: Form | undefined;
}

export interface TransformOptions {
  /** Also port what is not about classes. */
  readonly all?: boolean | undefined;
  /** The code must go on running on Python 2.7. */
  readonly keep2?: boolean | undefined;
  /** Also remove what is there for Python 2 alone. */
  readonly drop2?: boolean | undefined;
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

export interface RuleSummary {
  readonly name: string;
  /** The safest level that its findings can have. */
  readonly level?: Level;
  readonly summary?: string;
  /** The names of the choices that its findings can have, beside their own edit and `keep`. */
  readonly choices?: readonly string[];
}

export interface Transform {
  /** Lower case with hyphens. */
  readonly name: string;
  /** One line, for `--list`. */
  readonly summary: string;
  /** For `--explain` and the reference page. */
  readonly explanation?: string;
  readonly example?: Example;
  /** The rules that have names. */
  readonly ruleSummaries?: readonly RuleSummary[];
  /** A module is skipped unless it holds one of these names, or a string such as `"__cmp__"`. Rules need no such list. */
  readonly words?: readonly string[];
  find(module: Module, options: TransformOptions): Iterable<Finding>;
  /** @internal Whether edits to other files can give this one a finding, so that later passes read it again. */
  dependsOnOthers?(module: Module, options: TransformOptions): boolean;
  /** @internal It also reads the packaging files that are not Python. */
  readonly readsText?: boolean;
}

/** A transform is given as rules, each of which is handed its nodes, or as one function that searches the module. */
export function defineTransform(
  definition: Transform | (Omit<Transform, "find" | "words"> & { readonly rules: readonly Rule[] }),
): Transform {
  if (!("rules" in definition) || "find" in definition) return definition as Transform;
  const { rules, ...page } = definition;
  const ruleSummaries = page.ruleSummaries ?? namesOfRules(rules).map((name) => ({ name }));
  return { ...page, ruleSummaries, find: (module, options) => runRules(rules, module, options) };
}

/** What is left of a finding whose edit cannot be made. */
export const withoutEdit = <Item extends Pick<Finding, "level" | "message">>(finding: Item, cause: string): Item => ({
  ...finding,
  level: "manual",
  message: `${finding.message} classport cannot make this edit, as ${cause}.`,
});
