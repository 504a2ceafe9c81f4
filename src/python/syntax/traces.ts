import { endsOperand, hashWord, T, type Tokens } from "../lexer/tokens.ts";
import type { Module } from "../types/module.ts";

// The few things about a module that questions from other modules depend on. They are taken from every file of a
// project, so they come from tokens, and nothing is parsed.

/** A special name that is looked up; or a name that is raised or caught, may be a base, or is called in an `__iter__`. */
export type Trace = "lookup" | "thrown" | "base" | "iterated";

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

const SALTS: Record<Trace, number> = { lookup: 0, thrown: 1, base: 2, iterated: 3 };

const keyOf = (trace: Trace, hash: number): number => ((hash << 2) | SALTS[trace]) & 0x3fffffff;

/** A hash. Where two words share one, a module is read in vain. */
export const traceKey = (trace: Trace, word: string): number => keyOf(trace, hashWord(word));

/** As much of a module as can be made without its project. */
export type Scanned = Pick<Module, "tokens" | "outline" | "scanned">;

export function tracesOf({ tokens, outline, scanned }: Scanned): Int32Array {
  const keys = new Set<number>();
  const hash = (token: number, quote = 0): number =>
    hashWord(tokens.source, tokens.start(token) + quote, tokens.end(token) - quote);
  const limit = (token: number): number => outline.limit(outline.holding(token));
  for (const token of scanned.specialLookups)
    keys.add(keyOf("lookup", hash(token, tokens.kind(token) === T.String ? 1 : 0)));
  const ownClasses = new Set<string>();
  for (const keyword of tokens.occurrences("class")) {
    ownClasses.add(tokens.text(keyword + 1));
    for (let token = keyword + 2, end = limit(keyword); token < end; token++) {
      if (tokens.kind(token) === T.Name) keys.add(keyOf("base", hash(token)));
    }
  }
  for (const token of tokens.occurrences("as"))
    if (tokens.kind(token - 1) === T.Name) keys.add(keyOf("base", hash(token - 1)));
  for (const keyword of [...tokens.occurrences("raise"), ...tokens.occurrences("except")]) {
    for (const token of namesOutsideCalls(tokens, keyword + 1, limit(keyword))) {
      if (tokens.kind(token - 1) === T.Dot || !ownClasses.has(tokens.text(token)))
        keys.add(keyOf("thrown", hash(token)));
    }
  }
  for (const name of tokens.occurrences("__iter__")) {
    const end = tokens.kind(name - 1) === T.Def ? outline.limit(outline.next(outline.holding(name)) - 1) : name;
    for (let token = name + 1; token < end; token++)
      if (tokens.kind(token) === T.Name && tokens.kind(token + 1) === T.OpenParen)
        keys.add(keyOf("iterated", hash(token)));
  }
  return new Int32Array(keys);
}
