import { MODULE, type Outline } from "../lexer/outline.ts";
import { endsOperand, hashWord, T, type Tokens } from "../lexer/tokens.ts";
import type { Module } from "../module.ts";

// The few things about a module that questions from other modules depend on. They are taken from every file of a
// project, so they come from tokens, and nothing is parsed.

export type Trace =
  /** A special name that is looked up. */
  | "lookup"
  /** A name that is raised or caught. */
  | "thrown"
  /** A name that may be a base. */
  | "base"
  /** A name that is called in an `__iter__`. */
  | "iterated"
  /** An attribute that is assigned on something other than `self`. */
  | "assigned"
  /** A name that a class defines: in its body, or on `self`. */
  | "member"
  /** The module in `from module import *`. */
  | "starred"
  /** A name that is imported from a package by dots alone. */
  | "relative";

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

/** Is traced as `assigned` where the name of the attribute is not written out. */
export const COMPUTED_NAME = "*";

/** optparse and argparse set the options on an object that these are given. */
export const OPTION_PARSERS = ["parse_args", "parse_known_args"];

const SALTS: Record<Trace, number> = {
  lookup: 0,
  thrown: 1,
  base: 2,
  iterated: 3,
  assigned: 4,
  member: 5,
  starred: 6,
  relative: 7,
};

const keyOf = (trace: Trace, hash: number): number => ((hash << 3) | SALTS[trace]) & 0x3fffffff;

/** A hash. Where two words share one, a module is read in vain. */
export const traceKey = (trace: Trace, word: string): number => keyOf(trace, hashWord(word));

/** As much of a module as can be made without its project. */
export type Scanned = Pick<Module, "tokens" | "outline" | "scanned">;

/** Perhaps a few too many: any `.name` that ends a target or stands in a tuple before a statement's last `=`. */
function traceDefinitions(tokens: Tokens, outline: Outline, add: (trace: Trace, token: number) => void): void {
  for (let statement = 0; statement < outline.count; statement++) {
    const first = outline.first(statement);
    const owner = outline.owner(statement);
    if (owner !== MODULE && tokens.kind(outline.first(owner)) === T.Class) {
      if (tokens.kind(first) === T.Def) add("member", first + 1);
      for (let token = first; tokens.kind(token + 1) === T.Assign; token += 2) add("member", token);
    }
    let sign = outline.limit(statement) - 1;
    for (; sign > first; sign--) {
      const kind = tokens.kind(sign);
      if (kind === T.Assign || kind === T.Update || (kind === T.In && tokens.kind(first) === T.For)) break;
      if (kind === T.CloseParen || kind === T.CloseSquare || kind === T.CloseBrace) sign = tokens.partner(sign);
    }
    for (let dot = first + 1; dot < sign; dot++) {
      if (tokens.kind(dot) !== T.Dot) continue;
      const next = tokens.kind(dot + 2);
      const isOnSelf = tokens.is(dot - 1, "self") && tokens.kind(dot - 2) !== T.Dot;
      if (next !== T.Dot && next !== T.OpenParen && next !== T.OpenSquare)
        add(isOnSelf ? "member" : "assigned", dot + 1);
    }
  }
}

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
  for (const word of tokens.occurrences("import")) {
    if (tokens.kind(word + 1) === T.Star) keys.add(keyOf("starred", hash(word - 1)));
    if (tokens.kind(word - 1) === T.Dot || tokens.kind(word - 1) === T.ThirdDot)
      for (let token = word + 1; token < limit(word); token++) keys.add(keyOf("relative", hash(token)));
  }
  traceDefinitions(tokens, outline, (trace, token) => keys.add(keyOf(trace, hash(token))));
  for (const callee of tokens.occurrencesBefore("setattr", T.OpenParen)) {
    const name = tokens.find(T.Comma, callee + 2, limit(callee)) + 1;
    const isWrittenOut = tokens.kind(name) === T.String && tokens.kind(name + 1) === T.Comma;
    if (isWrittenOut) keys.add(keyOf("assigned", hash(name, 1)));
    else if (!tokens.is(callee + 2, "self") || name > callee + 4) keys.add(traceKey("assigned", COMPUTED_NAME));
  }
  const namespaces = [
    ...tokens.occurrences("__dict__").filter((it) => !tokens.is(it - 2, "self")),
    ...tokens.occurrencesBefore("vars", T.OpenParen).map((it) => tokens.partner(it + 1)),
  ];
  const hasArguments = (callee: number, count: number): boolean =>
    tokens.split(T.Comma, callee + 2, tokens.partner(callee + 1)).length >= count;
  const fillsObject =
    tokens.occurrencesBefore("type", T.OpenParen).some((it) => hasArguments(it, 3)) ||
    OPTION_PARSERS.some((word) => tokens.occurrencesBefore(word, T.OpenParen).some((it) => hasArguments(it, 1)));
  if (fillsObject || namespaces.some((it) => tokens.kind(it + 1) === T.OpenSquare || tokens.kind(it + 1) === T.Dot))
    keys.add(traceKey("assigned", COMPUTED_NAME));
  return new Int32Array(keys);
}
