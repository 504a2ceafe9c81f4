import { groupedBy } from "../python/collections.ts";
import { lineStart } from "../python/lexer/lines.ts";
import type { Module } from "../python/module.ts";
import { commonChoices } from "./choices.ts";
import type { Finding } from "./transform.ts";

// Thousands of alike edits must not be thousands of decisions, so a group of findings becomes one.

/** The other places that a group names. Its diff shows them all. */
const MOST_PLACES = 5;
const MOST_MESSAGES = 2;

/** What a finding says of the other places that it stands for. */
export const ALSO_HERE = "has it too";

/** Makes several findings one decision. */
export interface Group {
  /** How far apart they may be. */
  readonly within: "function" | "file" | "project";
  /** Only the findings of one rule and level with the same cause are joined. By default, those that ask the same question. */
  readonly cause?: string;
  /** For edits that only work together: they are joined whatever their rule and level, under this message. */
  readonly message?: string;
}

export interface Grouped {
  /** The findings that it was made of, where there were several. */
  readonly members?: readonly Finding[];
}

const eachSentenceOnce = (messages: readonly string[]): string =>
  [...new Set(messages.flatMap((it) => it.split(/(?<=\.) /)))].join(" ");

function merged<Item extends Finding>(members: readonly Item[], module: Module): Item & Grouped {
  const [first] = members as [Item];
  if (members.length === 1) return first;
  const bundle = first.level === "manual" ? undefined : first.group?.message;
  const unsure = members.filter(({ level }) => level === "review");
  const shown = unsure.length > 0 ? unsure : members;
  const [lead, ...others] = shown as [Item, ...Item[]];
  const reasons = [...new Set((bundle ? unsure : shown).map(({ message }) => message))].slice(0, MOST_MESSAGES);
  const isEdited = lead.level !== "manual";
  const elsewhere = others.filter(
    ({ at }) => lineStart(module.text, at.start) !== lineStart(module.text, lead.at.start),
  );
  const alsoHere = (isEdited ? elsewhere.slice(0, MOST_PLACES) : elsewhere).map(({ at }) => ({
    module,
    at,
    message: ALSO_HERE,
    isEdited,
  }));
  return {
    ...lead,
    message: `${eachSentenceOnce([bundle ?? [], reasons].flat())} (${members.length} places in this file)`,
    edits: members.map(({ edits }) => edits),
    choices: commonChoices([lead, ...members.filter((it) => it !== lead)]),
    ports: members.flatMap(({ ports = [] }) => ports),
    related: [...(lead.related ?? []), ...alsoHere],
    members,
  };
}

/** The findings of a file that have the same key are one. */
export function groupKeyOf(finding: Finding & { readonly transform?: string }, module: Module): unknown {
  const { transform, rule, level, group, at } = finding;
  if (!group || (group.message && level === "manual")) return finding;
  if (group.message) return group.cause;
  const scope = group.within === "function" && module.statementAround(at.start).owner?.index;
  return `${transform}/${rule} ${level} ${scope} ${group.cause}`;
}

/** For `Report.group`: edits that only work together. */
export const together = (message: string): Group => ({ within: "file", cause: message, message });

export function withGroupsMerged<Item extends Finding>(findings: readonly Item[], module: Module): (Item & Grouped)[] {
  return [...groupedBy(findings, (it) => groupKeyOf(it, module)).values()]
    .map((members) => merged(members, module))
    .sort((a, b) => a.at.start - b.at.start);
}
