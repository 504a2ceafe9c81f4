import { fingerprint } from "../python/lexer/fingerprint.ts";
import { entry } from "../python/lexer/maps.ts";
import { SourceError } from "../python/lexer/source-error.ts";
import { qualifiedName } from "../python/types/classes.ts";
import type { Module } from "../python/types/module.ts";
import { withBundlesMerged } from "./bundles.ts";
import { readDirectives } from "./directives.ts";
import { type Finding, LEVELS, type Level, type Transform, type TransformOptions } from "./transform.ts";

export interface Found extends Finding {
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
}

export const describe = (error: unknown): string => (error instanceof Error ? error.message : String(error));

function checked(finding: Finding, { text }: Module): Finding {
  const isPlaced = finding?.at?.start >= 0 && finding.at.end <= text.length;
  if (isPlaced && LEVELS.includes(finding.level) && typeof finding.message === "string") return finding;
  throw new Error("it gave something that is no finding; use safe(), review() or manual()");
}

function identify(module: Module, findings: Named[]): Found[] {
  const seen = new Map<string, number>();
  return findings.map((finding) => {
    const statement = module.statementAt(module.tokens.at(finding.at.start));
    const scope = statement.isDefinition ? statement : statement.owner;
    // A header changes whenever another finding is accepted, so only its name counts.
    const context = statement.isDefinition ? "" : module.textOf(statement.header).slice(0, 400);
    const subject = module.textOf(finding.at).slice(0, 400);
    const key = [finding.transform, finding.level, scope && qualifiedName(scope), subject, context].join("\n");
    seen.set(key, (seen.get(key) ?? 0) + 1);
    return { ...finding, id: `${finding.transform}:${fingerprint(key)}:${seen.get(key)}` };
  });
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

function run(transform: Transform, module: Module, options: TransformOptions): Named[] {
  const findings: Named[] = [];
  for (const finding of transform.find(module, options))
    findings.push({ ...checked(finding, module), transform: transform.name });
  return findings;
}

type AnalysisOptions = TransformOptions & { readonly level?: readonly Level[] | undefined };

/** Runs the transforms. One that fails is named, and stops no other. */
export function analyse(module: Module, transforms: readonly Transform[], options: AnalysisOptions): Analysis {
  const findings: Named[] = [];
  const problems = new Map<string, Problem>();
  for (const transform of transforms) {
    if (transform.words && !module.mentionsAny(transform.words)) continue;
    try {
      for (const finding of run(transform, module, options)) findings.push(finding);
    } catch (error) {
      const problem = problemOf(error, module, `the transform ${transform.name}`);
      problems.set(`${problem.line} ${problem.message}`, problem);
    }
  }
  const directives = findings.length + problems.size > 0 ? readDirectives(module) : undefined;
  if (!directives || directives.skipsFile) return { findings: [], problems: [] };
  const wanted = findings
    .filter(({ transform, at }) => !directives.ignores(transform, at.start))
    .sort((a, b) => a.at.start - b.at.start);
  const counting = identify(module, withProviders(withBundlesMerged(wanted, module))).filter(
    ({ level }) => options.level?.includes(level) ?? true,
  );
  return { findings: counting, problems: [...problems.values()] };
}

/** The findings that some stored ids stand for. An id holds the level, which a later release may have made stricter. */
export function findingsWithIds(module: Module, findings: readonly Found[], ids: readonly string[]): Set<string> {
  const wanted = new Set(ids);
  const matched = new Set(findings.flatMap(({ id }) => (wanted.delete(id) ? id : [])));
  for (const level of wanted.size > 0 ? (["review", "safe"] as const) : []) {
    const stricter = findings.filter((it) => LEVELS.indexOf(it.level) > LEVELS.indexOf(level));
    const former = identify(
      module,
      stricter.map((it) => ({ ...it, level })),
    );
    for (const [index, { id }] of former.entries()) if (wanted.delete(id)) matched.add((stricter[index] as Found).id);
  }
  return matched;
}
