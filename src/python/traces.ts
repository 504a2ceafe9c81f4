import type { Module } from "./module.ts";
import { endsOperand, T, type Tokens } from "./tokens.ts";

// The few things about a module that questions from other modules depend on. They are taken from every file of a
// project, so they come from tokens, and nothing is parsed.

/** A special name that is looked up; a name that is raised or caught; a name that a class may derive from. */
export type Trace = "lookup" | "thrown" | "base";

/** The name tokens in a range, without those in the arguments of calls. */
export function namesOutsideCalls(tokens: Tokens, from: number, to: number): number[] {
  const names: number[] = [];
  for (let token = from; token < to; token++) {
    const kind = tokens.kind(token);
    if (kind === T.Name) names.push(token);
    else if (kind === T.OpenParen && endsOperand(tokens.kind(token - 1))) token = tokens.partner(token);
  }
  return names;
}

export function findTraces({ tokens, outline, scanned }: Module, note: (trace: Trace, word: string) => void): void {
  const limit = (token: number): number => outline.limit(outline.holding(token));
  for (const token of scanned.specialLookups) {
    const quote = tokens.kind(token) === T.String ? 1 : 0;
    note("lookup", tokens.source.slice(tokens.start(token) + quote, tokens.end(token) - quote));
  }
  const ownClasses = new Set<string>();
  for (const keyword of tokens.occurrences("class")) {
    ownClasses.add(tokens.text(keyword + 1));
    for (let token = keyword + 2, end = limit(keyword); token < end; token++) {
      if (tokens.kind(token) === T.Name) note("base", tokens.text(token));
    }
  }
  for (const token of tokens.occurrences("as"))
    if (tokens.kind(token - 1) === T.Name) note("base", tokens.text(token - 1));
  for (const keyword of [...tokens.occurrences("raise"), ...tokens.occurrences("except")]) {
    for (const token of namesOutsideCalls(tokens, keyword + 1, limit(keyword))) {
      const word = tokens.text(token);
      if (tokens.kind(token - 1) === T.Dot || !ownClasses.has(word)) note("thrown", word);
    }
  }
}
