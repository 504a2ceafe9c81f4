import type { Origin } from "../python/names/project.ts";
import type { Module } from "../python/types/module.ts";
import type { Finding, TransformOptions } from "./transform.ts";

/** Finds the nodes of a module that a rule is about. */
export type Selector<Node> = (module: Module) => Iterable<Node>;

/** What a rule says of a node. Lists nest, and `false` and `undefined` are no finding, so that guards read well. */
export type Verdict = Finding | false | undefined | Iterable<Verdict>;

export type Rule = (module: Module, options: TransformOptions) => Verdict;

export const rule =
  <Node>(selector: Selector<Node>, check: (node: Node, options: TransformOptions) => Verdict): Rule =>
  (module, options) => {
    let findings: Finding[] | undefined;
    for (const node of selector(module)) {
      const verdict = check(node, options);
      if (verdict) findings = findingsOf(verdict, findings);
    }
    return findings;
  };

/** Rules that run only on code whose behaviour is that of one version. */
export const fromVersion =
  (version: Origin, ...rules: Rule[]): Rule =>
  (module, options) =>
    module.origin === version && runRules(rules, module, options);

export function findingsOf(verdict: Verdict, found: Finding[] = []): Finding[] {
  if (!verdict) return found;
  if (Array.isArray(verdict)) for (const part of verdict) findingsOf(part, found);
  else if (typeof verdict === "object" && Symbol.iterator in verdict) findingsOf([...verdict], found);
  else found.push(verdict);
  return found;
}

export function runRules(rules: readonly Rule[], module: Module, options: TransformOptions): Finding[] {
  const found: Finding[] = [];
  for (const each of rules) findingsOf(each(module, options), found);
  return found;
}
