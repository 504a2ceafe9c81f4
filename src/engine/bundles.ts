import { entry } from "../python/lexer/maps.ts";
import type { Module } from "../python/types/module.ts";
import { findingsOf, type Rule, runRules, type Verdict } from "./rules.ts";
import type { Finding } from "./transform.ts";

/** The other places that a bundle names. Its diff shows them all. */
const MOST_PLACES = 5;

export const ALSO_HERE = "also here";

function merged<Item extends Finding>(members: readonly Item[], module: Module): Item {
  const [first, ...rest] = members as [Item, ...Item[]];
  if (rest.length === 0) return first;
  const unsure = members.filter(({ level }) => level === "review");
  const reasons = [...new Set(unsure.map(({ message }) => message))].filter((it) => it !== first.bundle).slice(0, 2);
  const lead = unsure[0] ?? first;
  const others = (unsure.length > 0 ? unsure : members).filter((it) => it !== lead).slice(0, MOST_PLACES);
  return {
    ...lead,
    message: [first.bundle, ...reasons, `(${members.length} places in this file)`].join(" "),
    edits: members.map(({ edits }) => edits),
    ports: members.flatMap(({ ports = [] }) => ports),
    related: [...(lead.related ?? []), ...others.map(({ at }) => ({ module, at, message: ALSO_HERE }))],
  };
}

/** Makes one finding of each bundle, so that thousands of alike edits are not thousands of decisions. */
export function withBundlesMerged<Item extends Finding & { readonly transform: string }>(
  findings: readonly Item[],
  module: Module,
): Item[] {
  const groups = new Map<unknown, Item[]>();
  for (const finding of findings) {
    const key = finding.bundle && finding.level !== "manual" ? `${finding.transform} ${finding.bundle}` : finding;
    entry(groups, key, () => []).push(finding);
  }
  return [...groups.values()].map((members) => merged(members, module)).sort((a, b) => a.at.start - b.at.start);
}

/** Puts the safe findings of some rules into one bundle, unless they have one. */
export const bundled =
  (message: string, ...rules: Rule[]): Rule =>
  (module, options) =>
    runRules(rules, module, options).map((it) => (it.level === "safe" && !it.bundle ? { ...it, bundle: message } : it));

/** Makes findings of any level stand or fall together. */
export const together = (message: string, verdict: Verdict, ...ports: string[]): Finding[] =>
  findingsOf(verdict).map((it) => ({ ...it, bundle: message, ports: [...(it.ports ?? []), ...ports] }));
