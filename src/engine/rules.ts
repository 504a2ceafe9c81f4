import { hashWord } from "../python/lexer/tokens.ts";
import type { Module } from "../python/module.ts";
import type { Origin } from "../python/names/project.ts";
import type { Finding, TransformOptions } from "./transform.ts";

/** Finds the nodes of a module that a rule is about. */
export type Selector<Node> = (module: Module) => Iterable<Node>;

const NEEDED_WORDS = Symbol("needed words");

type Needing<Node> = Selector<Node> & { [NEEDED_WORDS]?: readonly string[] };

/** Marks a selector that finds nothing unless a module holds one of some words, so that most modules skip its rule. */
export function needing<Node>(words: readonly string[], selector: Needing<Node>): Selector<Node> {
  selector[NEEDED_WORDS] = words;
  return selector;
}

/** What a rule says of a node. Lists nest, and `false` and `undefined` are no finding, so that guards read well. */
export type Verdict = Finding | false | undefined | Iterable<Verdict>;

export interface Rule {
  (module: Module, options: TransformOptions): Verdict;
  /** Of the named rules that it runs. */
  readonly names?: readonly string[];
}

type Check<Node> = (node: Node, options: TransformOptions) => Verdict;

export const namesOfRules = (rules: readonly Rule[]): string[] => [
  ...new Set(rules.flatMap(({ names }) => names ?? [])),
];

/** Gives a rule's name to the findings that have none yet. */
export const named = (name: string, verdict: Verdict): Finding[] =>
  findingsOf(verdict).map((it) => (it.rule ? it : { ...it, rule: name }));

/** A selector and a check of what it finds. With a name, users can choose, skip and ignore it apart from its transform. */
export function rule<Node>(name: string, selector: Selector<Node>, check: Check<Node>): Rule;
export function rule<Node>(selector: Selector<Node>, check: Check<Node>): Rule;
export function rule<Node>(...parts: [string, Selector<Node>, Check<Node>] | [Selector<Node>, Check<Node>]): Rule {
  if (parts.length === 2) return checkingEach(...parts);
  const [name, selector, check] = parts;
  const run = checkingEach(selector, check);
  return Object.assign<Rule, object>(
    (module, options) => {
      const verdict = run(module, options);
      return verdict && named(name, verdict);
    },
    { names: [name] },
  );
}

function checkingEach<Node>(selector: Selector<Node>, check: Check<Node>): Rule {
  const words = (selector as Needing<Node>)[NEEDED_WORDS];
  let hashes: Int32Array | undefined;
  return (module, options) => {
    hashes ??= words && Int32Array.from(words, (word) => hashWord(word));
    if (hashes && !module.tokens.mayHoldOneOf(hashes)) return undefined;
    let findings: Finding[] | undefined;
    for (const node of selector(module)) {
      const verdict = check(node, options);
      if (verdict) findings = findingsOf(verdict, findings);
    }
    return findings;
  };
}

/** Rules that run only on code whose behaviour is that of one version. */
export const fromVersion = (version: Origin, ...rules: Rule[]): Rule =>
  Object.assign<Rule, object>((module, options) => module.origin === version && runRules(rules, module, options), {
    names: namesOfRules(rules),
  });

export function findingsOf(verdict: Verdict, found: Finding[] = []): Finding[] {
  if (!verdict) return found;
  if (Array.isArray(verdict)) for (const part of verdict) findingsOf(part, found);
  else if (typeof verdict === "object" && Symbol.iterator in verdict) findingsOf([...verdict], found);
  else found.push(verdict);
  return found;
}

export function runRules(rules: readonly Rule[], module: Module, options: TransformOptions): Finding[] {
  const found: Finding[] = [];
  for (const each of rules) {
    const verdict = each(module, options);
    if (verdict) findingsOf(verdict, found);
  }
  return found;
}
