// What a rule says of the code, and the finding that the engine makes of that.

import type { Proof } from "../python/flow/proofs.ts";
import type { Span } from "../python/lexer/lines.ts";
import type { Place } from "../python/syntax/place.ts";
import type { Form } from "../versions/forms.ts";
import { type Choices, choicesOf } from "./choices.ts";
import type { Edit } from "./edits.ts";
import type { Group } from "./groups.ts";
import type { Finding, Level } from "./transform.ts";

/** What an edit counts on: a proof, or a sentence on something that no code can show. Any other value is no need. */
export type Need = Proof | string | false | undefined;

interface Facts {
  readonly at: Span;
  /** What changed. The engine adds what is not proved. */
  readonly message: string;
  readonly related?: readonly (Place | false | undefined)[];
  /** Other edits, by their names, of which a person can pick one. */
  readonly choices?: Choices | undefined;
  /** These take the place of the rule's own. */
  readonly rule?: string | undefined;
  readonly form?: Form | undefined;
  readonly keepsPython2?: boolean | undefined;
  readonly group?: Group | Group["within"] | undefined;
  /** The edit is applied only together with the reports of the file that provide all of `after`. */
  readonly provides?: unknown;
  readonly after?: readonly unknown[];
  /** What later runs must know of the edit and cannot see. `Module.hasPorted` asks for it. */
  readonly mark?: string | undefined;
  /** @internal */
  readonly failures?: number | undefined;
  /** The Python that brought the change, such as `3.12`. With an earlier one as `--python`, the report is left out. */
  readonly since?: string | undefined;
  /** @internal */
  readonly backport?: string | undefined;
  /** @internal */
  readonly yieldsTo?: readonly Span[] | undefined;
}

/** A report without an edit is `manual`. One with an edit is `safe` if all that it needs is proved, and else for `review`. */
export type Report = Facts &
  (
    | { readonly edit?: undefined; readonly needs?: readonly Need[] }
    | { readonly edit: Edit; readonly needs: readonly Need[] }
  );

/** What a rule says of a node. Lists nest, and `false` and `undefined` are no report, so that guards read well. */
export type Verdict<Item = Report> = Item | false | undefined | Iterable<Verdict<Item>>;

export function reportsIn<Item extends object = Report>(verdict: Verdict<Item>, found: Item[] = []): Item[] {
  if (verdict && Symbol.iterator in verdict) for (const part of verdict) reportsIn(part, found);
  else if (verdict) found.push(verdict);
  return found;
}

/** Adds needs and related places to some reports, puts them into a group, and fills in the other facts that they lack. */
export function amend(verdict: Verdict, more: Partial<Facts> & { readonly needs?: readonly Need[] }): Report[] {
  return reportsIn(verdict).map((it) => ({
    ...more,
    ...it,
    ...(more.group && { group: more.group }),
    needs: [...(it.needs ?? []), ...(more.needs ?? [])],
    related: [...(it.related ?? []), ...(more.related ?? [])],
  }));
}

/** Adds to each edit that some reports have, their choices among them. */
export const alsoEditing = (verdict: Verdict, more: Edit): Report[] =>
  reportsIn(verdict).map((it) => {
    const edit = it.edit && [it.edit, more];
    const choices = choicesOf(it.edit, it.choices).map(({ name, ...choice }) => [
      name,
      { ...choice, edit: choice.edit === it.edit ? edit : [choice.edit, more] },
    ]);
    return { ...it, edit, needs: it.needs ?? [], choices: Object.fromEntries(choices) };
  });

const isOpen = (need: Need): need is Proof | string => !!need && (typeof need === "string" || !need.isProved);

export const levelOf = ({ edit, needs }: Report): Level => (!edit ? "manual" : needs.some(isOpen) ? "review" : "safe");

export function findingOf(report: Report): Finding {
  const { edit, needs, after, mark, group, choices, related = [], ...facts } = report;
  if (edit && !Array.isArray(needs))
    throw new Error("it gave an edit without `needs`; an empty list says that it needs no proof");
  const level = levelOf(report);
  const open = needs?.filter(isOpen) ?? [];
  const proofs = open.filter((it) => typeof it !== "string");
  const claims = [...new Set(proofs.map(({ claim }) => claim))].join(", and that ");
  const doubts = edit ? [...open.filter((it) => typeof it === "string"), claims && `Check that ${claims}.`] : [];
  const cause = edit ? open.filter((it) => typeof it === "string").join() : facts.message;
  return {
    ...facts,
    level,
    message: [facts.message, ...doubts].filter(Boolean).join(" "),
    edits: edit,
    choices: choicesOf(edit, choices),
    needs: after,
    ports: mark === undefined ? [] : [mark],
    related: [...related, ...proofs.flatMap(({ places }) => places)].filter((it) => !!it),
    group: group && { cause, ...(typeof group === "string" ? { within: group } : group) },
  };
}
