import { entry } from "../python/collections.ts";
import type { Module } from "../python/module.ts";
import { findingsOf, type Verdict } from "./rules.ts";
import type { Finding } from "./transform.ts";

// Thousands of alike edits must not be thousands of decisions, so a bundle of findings becomes one.

/** The other places that a bundle names. Its diff shows them all. */
const MOST_PLACES = 5;
const MOST_MESSAGES = 2;

export interface Bundle {
  /** The findings that it was made of, where there were several. */
  readonly members?: readonly Finding[];
}

const eachSentenceOnce = (messages: readonly string[]): string =>
  [...new Set(messages.flatMap((it) => it.split(/(?<=\.) /)))].join(" ");

function merged<Item extends Finding>(members: readonly Item[], module: Module): Item & Bundle {
  const [first] = members as [Item];
  if (members.length === 1) return first;
  const bundle = first.level === "manual" ? undefined : first.bundle;
  const unsure = members.filter(({ level }) => level === "review");
  const shown = unsure.length > 0 ? unsure : members;
  const [lead, ...others] = shown as [Item, ...Item[]];
  const reasons = [...new Set((bundle ? unsure : shown).map(({ message }) => message))].slice(0, MOST_MESSAGES);
  const isEdited = lead.level !== "manual";
  const alsoHere = (isEdited ? others.slice(0, MOST_PLACES) : others).map(({ at }) => ({
    module,
    at,
    message: "has it too",
    isEdited,
  }));
  return {
    ...lead,
    message: `${eachSentenceOnce([bundle ?? [], reasons].flat())} (${members.length} places in this file)`,
    edits: members.map(({ edits }) => edits),
    ports: members.flatMap(({ ports = [] }) => ports),
    related: [...(lead.related ?? []), ...alsoHere],
    members,
  };
}

function bundleOf(finding: Finding & { readonly transform: string }): unknown {
  const { transform, rule, level, bundle, mergesAt, cause } = finding;
  if (bundle && level !== "manual") return `${transform} ${bundle}`;
  return mergesAt?.includes(level) ? `${transform}/${rule} ${level} ${cause}` : finding;
}

export function withBundlesMerged<Item extends Finding & { readonly transform: string }>(
  findings: readonly Item[],
  module: Module,
): (Item & Bundle)[] {
  const bundles = new Map<unknown, Item[]>();
  for (const finding of findings) entry(bundles, bundleOf(finding), () => []).push(finding);
  return [...bundles.values()].map((members) => merged(members, module)).sort((a, b) => a.at.start - b.at.start);
}

/** Makes findings of any level stand or fall together. */
export const together = (message: string, verdict: Verdict, ...ports: string[]): Finding[] =>
  findingsOf(verdict).map((it) => ({ ...it, bundle: message, ports: [...(it.ports ?? []), ...ports] }));
