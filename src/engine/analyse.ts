import { entry } from "../python/collections.ts";
import type { Span } from "../python/lexer/lines.ts";
import { lineStart, overlaps } from "../python/lexer/lines.ts";
import { SourceError } from "../python/lexer/source-error.ts";
import type { Module } from "../python/module.ts";
import { comesLater } from "../python/names/loader.ts";
import { readDirectives } from "./directives.ts";
import { whereStillPython2, withPortedForms } from "./finding-versions.ts";
import { type Grouped, together, withGroupsMerged } from "./groups.ts";
import { withIds } from "./ids.ts";
import { waitsForCutover } from "./keep-2.ts";
import { keptKeyOf } from "./kept.ts";
import { type Finding, LEVELS, type Level, type Transform, type TransformOptions } from "./transform.ts";

export interface Found extends Finding, Grouped {
  readonly transform: string;
  /** The same after edits elsewhere in the file, so that a decision can be remembered. */
  readonly id: string;
}

export interface Problem {
  readonly line: number | undefined;
  readonly message: string;
}

export interface Analysis {
  readonly findings: Found[];
  readonly problems: Problem[];
  /** The findings that a person has kept. They are not among `findings`. */
  readonly kept?: readonly Named[];
  /** The findings that are kept, ignored or not asked for, or that wait for another. They are still open. */
  readonly hidden?: readonly Named[];
  /** With `--keep-2`, how many more there will be at the cutover. */
  readonly waiting?: number | undefined;
}

export const describe = (error: unknown): string => (error instanceof Error ? error.message : String(error));

function checked(finding: Finding, { text }: Module): Finding {
  const isPlaced = finding?.at?.start >= 0 && finding.at.end <= text.length;
  if (isPlaced && LEVELS.includes(finding.level) && typeof finding.message === "string") return finding;
  throw new Error("it gave something that is no finding; a report needs `at` and `message`");
}

/** A finding goes if nothing provides what it needs, and is never safer than its providers. */
function withProviders<Item extends Finding>(findings: Item[]): Item[] {
  if (!findings.some(({ needs }) => needs?.length)) return findings;
  const kept = closedUnderNeeds(findings.filter(({ level }) => level !== "manual"));
  const safe = closedUnderNeeds([...kept].filter(({ level }) => level === "safe"));
  return findings
    .filter((finding) => kept.has(finding) || finding.level === "manual")
    .map((finding) =>
      finding.level === "safe" && !safe.has(finding)
        ? { ...finding, level: "review", message: `${finding.message} It goes with another finding that needs review.` }
        : finding,
    );
}

/** The largest part of some findings in which every need is provided. */
export function closedUnderNeeds<Item extends Finding>(findings: readonly Item[]): Set<Item> {
  const providers = new Map<unknown, number>();
  const waiting = new Map<unknown, Item[]>();
  for (const finding of findings) {
    providers.set(finding.provides, (providers.get(finding.provides) ?? 0) + 1);
    for (const need of finding.needs ?? []) entry(waiting, need, () => []).push(finding);
  }
  const kept = new Set(findings);
  const unmet = new Set([...waiting.keys()].filter((need) => !providers.has(need)));
  for (const need of unmet) {
    for (const finding of waiting.get(need) ?? []) {
      if (!kept.delete(finding)) continue;
      providers.set(finding.provides, (providers.get(finding.provides) as number) - 1);
      if (providers.get(finding.provides) === 0) unmet.add(finding.provides);
    }
  }
  return kept;
}

export function problemOf(error: unknown, module: Module, culprit: string): Problem {
  if (!(error instanceof SourceError)) return { line: undefined, message: `${culprit} failed: ${describe(error)}` };
  if (error.text === undefined || error.text === module.text) return { line: error.line, message: error.message };
  return { line: undefined, message: `line ${error.line} of a module that it depends on: ${error.message}` };
}

type Named = Finding & { readonly transform: string };

const asGroup = ({ bundle }: Finding, { name }: Transform): Pick<Finding, "group"> | undefined =>
  bundle ? { group: { ...together(bundle), cause: `${name} ${bundle}` } } : undefined;

function run(transform: Transform, module: Module, options: TransformOptions): Named[] {
  const findings: Named[] = [];
  for (const finding of transform.find(module, options))
    findings.push({ ...checked(finding, module), ...asGroup(finding, transform), transform: transform.name });
  return findings;
}

export interface AnalysisOptions extends TransformOptions {
  readonly level?: readonly Level[] | undefined;
  /** Transforms, or rules as `TRANSFORM/RULE`. */
  readonly only?: readonly string[] | undefined;
  readonly skip?: readonly string[] | undefined;
  /** Give the kept findings in place of the open ones. */
  readonly onlyKept?: boolean | undefined;
}

/** `TRANSFORM/RULE`, or for a rule without a name just its transform. */
export const ruleOf = ({ transform, rule }: Named): string => (rule ? `${transform}/${rule}` : transform);

/** The transforms have been chosen already, so only the names of rules matter here. */
function isWanted(finding: Named, { only = [], skip = [] }: AnalysisOptions): boolean {
  const { transform } = finding;
  const takesSomeRules = !only.includes(transform) && only.some((name) => name.startsWith(`${transform}/`));
  return !skip.includes(ruleOf(finding)) && (!takesSomeRules || only.includes(ruleOf(finding)));
}

/** Groups and evidence can bring the same sentence or place twice. */
function withoutRepeats<Item extends Finding>(finding: Item): Item {
  const sentences = new Set(finding.message.split(/(?<=\.) (?=[A-Z`(])/));
  const places = new Map(
    finding.related?.map((it) => [`${it.module.path} ${lineStart(it.module.text, it.at.start)} ${it.message}`, it]),
  );
  return { ...finding, message: [...sentences].join(" "), related: [...places.values()] };
}

/** The check that code loads names only what no rule has named, as a rule says more and may have an edit. */
function withoutYielding(findings: readonly Named[], namedEarlier: readonly Span[]): Named[] {
  const named = [...namedEarlier, ...findings.filter((it) => !it.yieldsTo).map(({ at }) => at)];
  return findings.filter(({ yieldsTo = [] }) => !yieldsTo.some((span) => named.some((it) => overlaps(it, span))));
}

/** Runs the transforms. One that fails is named, and stops no other. `namedEarlier` is what earlier passes left open. */
export function analyse(
  module: Module,
  transforms: readonly Transform[],
  options: AnalysisOptions,
  keptKeys: readonly string[] = [],
  namedEarlier: readonly Span[] = [],
): Analysis {
  const all: Named[] = [];
  const problems = new Map<string, Problem>();
  for (const transform of transforms) {
    if (!module.isPython && !transform.readsText) continue;
    if (transform.words && !module.mentionsAny(transform.words)) continue;
    try {
      for (const finding of whereStillPython2(run(transform, module, options), module))
        if (!comesLater(finding.since, module.project.loader?.environment)) all.push(finding);
    } catch (error) {
      const problem = problemOf(error, module, `the transform ${transform.name}`);
      problems.set(`${problem.line} ${problem.message}`, problem);
    }
  }
  const findings = withoutYielding(all, namedEarlier);
  const directives = findings.length + problems.size > 0 ? readDirectives(module) : undefined;
  if (!directives || directives.skipsFile)
    return { findings: [], problems: [], waiting: options.keep2 ? 0 : undefined };
  const isKept = (it: Named): boolean =>
    keptKeys.some((key) => key.startsWith(ruleOf(it))) && keptKeys.includes(keptKeyOf(module, ruleOf(it), it.at));
  const kept = new Set(findings.filter(isKept));
  const wanted = findings
    .filter((it) => kept.has(it) === (options.onlyKept ?? false))
    .filter((it) => isWanted(it, options) && !directives.ignores([it.transform, ruleOf(it)], it.at.start))
    .sort((a, b) => a.at.start - b.at.start);
  const later = new Set(options.keep2 ? wanted.filter((it) => waitsForCutover(it, module)) : []);
  const due = withPortedForms(
    wanted.filter((it) => !later.has(it)),
    module,
  );
  const identified = withIds(module, withProviders(withGroupsMerged(due, module)).map(withoutRepeats));
  const counting = identified.filter(({ level }) => options.level?.includes(level) ?? true);
  const idOf = (it: Named): string => `${ruleOf(it)} ${it.at.start} ${it.message}`;
  const shown = new Set(counting.flatMap((it) => (it.members ?? [it]) as Named[]).map(idOf));
  return {
    findings: counting,
    kept: [...kept],
    hidden: findings.filter((it) => !shown.has(idOf(it))),
    problems: [...problems.values()],
    waiting: options.keep2 ? withGroupsMerged([...later], module).length : undefined,
  };
}
