import { qualifiedName } from "../python/classes/classes.ts";
import { fingerprint } from "../python/lexer/fingerprint.ts";
import type { Span } from "../python/lexer/lines.ts";
import { whereReadable } from "../python/lexer/source-error.ts";
import type { Module } from "../python/module.ts";
import { descendants } from "../python/syntax/expression-queries.ts";
import type { Found } from "./analyse.ts";
import { type Finding, LEVELS, type Level } from "./transform.ts";

// A finding's id comes from its transform, level, scope and text, so that a decision outlives edits elsewhere.

type Identified = Pick<Finding, "at" | "level"> & {
  readonly transform: string;
  /** The rule, for one of several bundles of a transform in a file. Without it, an id stands for them all. */
  readonly part?: string | undefined;
};

const LONGEST_TEXT = 400;

/** The id without the ordinal that tells equal findings apart. */
function stemOf(module: Module, { transform, level, at, part }: Identified): string {
  const statement = module.statementAround(at.start);
  const scope = statement.isDefinition ? statement : statement.owner;
  const textAt = ({ start, end }: Span): string => module.text.slice(start, Math.min(end, start + LONGEST_TEXT));
  // A header changes whenever another finding is accepted, so only its name counts.
  const context = statement.isDefinition ? "" : textAt(statement.header);
  return `${transform}:${fingerprint([transform, level, scope && qualifiedName(scope), textAt(at), context, ...(part ? [part] : [])].join("\n"))}`;
}

/** Gives each finding the next ordinal of its stem. */
function idMaker(module: Module): (finding: Identified) => string {
  const counts = new Map<string, number>();
  return (finding) => {
    const stem = stemOf(module, finding);
    counts.set(stem, (counts.get(stem) ?? 0) + 1);
    return `${stem}:${counts.get(stem)}`;
  };
}

type Named = Finding & { readonly transform: string };

const isBulk = ({ group, level }: Named): boolean => group !== undefined && !group.message && level !== "manual";

export function withIds<Item extends Named>(module: Module, findings: readonly Item[]): (Item & { id: string })[] {
  const idOf = idMaker(module);
  const bundles = new Map<string, number>();
  for (const { transform } of findings.filter(isBulk)) bundles.set(transform, (bundles.get(transform) ?? 0) + 1);
  const partOf = (it: Named): string | undefined =>
    isBulk(it) && bundles.get(it.transform) !== 1 ? it.rule : undefined;
  return findings.map((it) => ({ ...it, id: idOf({ ...it, part: partOf(it) }) }));
}

/** Where in its statement another release may have placed a finding. */
function spansNear(module: Module, at: Span): Span[] {
  if (!module.isPython) return [];
  const statement = module.statementAround(at.start);
  const nodes = whereReadable(() => statement.expressions.flatMap(descendants));
  return nodes.flatMap((node) => (node.kind === "attribute" ? [node, node.nameSpan] : [node]));
}

/**
 * The findings that some stored ids stand for. Since an id was stored, its finding may have changed its level, moved
 * within its statement, or joined or left a bundle.
 */
export function findingsWithIds(module: Module, findings: readonly Found[], ids: readonly string[]): Set<Found> {
  const unclaimed = new Set(ids);
  const matched = new Set(findings.filter(({ id }) => unclaimed.delete(id)));
  const isInDoubt = ({ transform }: Found): boolean => [...unclaimed].some((id) => id.startsWith(`${transform}:`));
  for (const spansOf of [(at: Span) => [at], (at: Span) => spansNear(module, at)]) {
    const idOf = idMaker(module);
    for (const finding of findings.filter(isInDoubt)) {
      const spans = (finding.members ?? [finding]).flatMap(({ at }) => spansOf(at));
      const claims = (level: Level, part?: string): boolean =>
        spans.map((at) => idOf({ ...finding, at, level, part })).some((id) => unclaimed.delete(id));
      const asPart = LEVELS.filter((level) => claims(level, finding.rule ?? "-"));
      const asWhole = LEVELS.filter((level) => claims(level));
      if (asPart.length + asWhole.length > 0) matched.add(finding);
      const isSibling = (it: Found): boolean => it.transform === finding.transform && isBulk(it);
      if (asWhole.includes("safe") && isBulk(finding)) for (const it of findings.filter(isSibling)) matched.add(it);
    }
  }
  return matched;
}
