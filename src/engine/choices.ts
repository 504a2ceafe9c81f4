// The named edits of a finding, of which a person picks one.

import type { Module } from "../python/module.ts";
import { type Edit, record } from "./edits.ts";
import type { Finding } from "./transform.ts";

/** An edit to another file. It is given that file as the run reads it. */
export interface ForeignEdit {
  readonly path: string;
  edit(module: Module): Edit;
}

export interface Choice {
  /** A few words on what it does. */
  readonly summary: string;
  /** Without an edit, it is not offered. */
  readonly edit: Edit;
  /** What it changes in other files. This is worked out only when the choice is shown or picked. */
  elsewhere?(): readonly ForeignEdit[];
}

export type Choices = Readonly<Record<string, Choice | false | undefined>>;

export interface NamedChoice extends Choice {
  readonly name: string;
}

/** Every finding has this choice last. It has no edit. */
export const KEEP = { name: "keep", summary: "the code is right as it is" } as const;

export const OWN_EDIT = "edit";

/** A report's own edit is its first choice, under a plain name unless the report gives it one. */
export function choicesOf(own: Edit, choices: Choices = {}): NamedChoice[] {
  const named = Object.entries(choices)
    .flatMap(([name, it]) => (it ? { name, ...it } : []))
    .filter(({ edit }) => edit);
  if (!own) return named;
  const first = named.find(({ edit }) => edit === own) ?? { name: OWN_EDIT, summary: "as shown", edit: own };
  return [first, ...named.filter((it) => it !== first)];
}

/** The choices that all members of a group have. */
export function commonChoices(members: readonly Finding[]): NamedChoice[] {
  const [first = [], ...others] = members.map(offeredBy);
  const hasOwnEdits = members.every(({ level }) => level !== "manual");
  return first.flatMap(({ name, summary }, index) => {
    // Whatever their own edits are called, they stay the first choice.
    const parts = [first, ...others].map((it) =>
      hasOwnEdits && index === 0 ? it[0] : it.find((one) => one.name === name),
    );
    if (!parts.every((it) => it !== undefined)) return [];
    return {
      name,
      summary,
      edit: parts.map(({ edit }) => edit),
      elsewhere: () => parts.flatMap((it) => it.elsewhere?.() ?? []),
    };
  });
}

export const offeredBy = ({ choices, level, edits }: Finding): readonly NamedChoice[] =>
  choices ?? choicesOf(level !== "manual" && edits);

/** The finding as it is applied once a choice is picked. */
export function withChoice<Item extends Finding>(finding: Item, name: string | undefined): Item {
  const choice = offeredBy(finding).find((it) => it.name === name);
  return choice ? { ...finding, level: "review", edits: choice.edit } : finding;
}

/** An edit that is worked out only when it is applied. */
export const lazily =
  (make: () => Edit): Edit =>
  (plan) =>
    record(make(), plan);
