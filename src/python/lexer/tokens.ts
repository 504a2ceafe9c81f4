import { lastAtMost, type Span } from "./lines.ts";

/** Token kinds. Words that are keywords in only one version (`print`, `async`, `match`) are names. */
export enum T {
  None,
  Name,
  Number,
  String,
  // Each opener is followed by its closer. An f-string is a bracket that holds its fields.
  OpenParen,
  CloseParen,
  OpenSquare,
  CloseSquare,
  OpenBrace,
  CloseBrace,
  OpenBacktick,
  CloseBacktick,
  OpenFormat,
  CloseFormat,
  OpenField,
  CloseField,
  Dot,
  /** The last dot of `...`. The name that follows it, in the next statement, is no attribute. */
  ThirdDot,
  Comma,
  Colon,
  Semicolon,
  Assign,
  Update,
  Walrus,
  Arrow,
  Star,
  DoubleStar,
  At,
  Operator,
  And,
  As,
  Assert,
  Break,
  Class,
  Continue,
  Def,
  Del,
  Elif,
  Else,
  Except,
  Finally,
  For,
  From,
  Global,
  If,
  Import,
  In,
  Is,
  Lambda,
  Not,
  Or,
  Pass,
  Raise,
  Return,
  Try,
  While,
  With,
  Yield,
}

/** In the order of their kinds, from `T.And`. */
export const KEYWORDS: readonly string[] = (
  "and as assert break class continue def del elif else except finally for from global if import in is lambda " +
  "not or pass raise return try while with yield"
).split(" ");

const KEYWORD_KINDS = new Map(KEYWORDS.map((word, index): [string, T] => [word, T.And + index]));

export const isOpener = (kind: T): boolean => kind >= T.OpenParen && kind <= T.OpenField && kind % 2 === 0;
export const endsOperand = (kind: T): boolean =>
  (kind >= T.Name && kind <= T.String) || (kind >= T.CloseParen && kind <= T.CloseField && kind % 2 === 1);
/** Can begin an operand, and cannot continue one: after a name, such a token shows that the name is a keyword. */
export const beginsAtom = (kind: T): boolean =>
  (kind >= T.Name && kind <= T.String) || kind === T.OpenBrace || kind === T.OpenBacktick || kind === T.OpenFormat;

export function hashWord(text: string, start = 0, end = text.length): number {
  let hash = 0;
  for (let at = start; at < end; at++) hash = (Math.imul(hash, 31) + Math.min(text.charCodeAt(at), 255)) | 0;
  return hash;
}

// A Bloom filter with two bits for each word. It never misses one, and passes about one in a thousand that is not there.

const secondHash = (hash: number): number => Math.imul(hash, 0x9e3779b1) >>> 10;

const isSet = (filter: Uint8Array, hash: number): boolean =>
  ((filter[(hash >>> 3) & (filter.length - 1)] as number) & (1 << (hash & 7))) !== 0;

export const mayHold = (filter: Uint8Array, hash: number): boolean =>
  isSet(filter, hash) && isSet(filter, secondHash(hash));

export function addToFilter(filter: Uint8Array, mask: number, hash: number): void {
  const second = secondHash(hash);
  (filter[(hash >>> 3) & mask] as number) |= 1 << (hash & 7);
  (filter[(second >>> 3) & mask] as number) |= 1 << (second & 7);
}

/** Tokens `from` up to, and without, `to`. */
export interface TokenRange {
  readonly from: number;
  readonly to: number;
}

const NO_TOKENS: readonly number[] = [];

/** A file's tokens as parallel arrays, with an index from each word to the places where it stands. */
export interface TokenArrays {
  readonly kinds: Uint8Array;
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  /** For a bracket, its partner. For a word, the previous word in its hash bucket, or -1. */
  readonly links: Int32Array;
  readonly buckets: Int32Array;
  /** Which words the file may hold. */
  readonly filter: Uint8Array;
  readonly isAscii: boolean;
}

export class Tokens {
  private readonly kinds: Uint8Array;
  private readonly starts: Int32Array;
  private readonly ends: Int32Array;
  private readonly links: Int32Array;
  private readonly buckets: Int32Array;
  private readonly filter: Uint8Array;
  private respelled: Map<number, string> | undefined;
  private readonly found = new Map<string, readonly number[]>();

  constructor(
    readonly source: string,
    arrays: TokenArrays,
  ) {
    this.kinds = arrays.kinds;
    this.starts = arrays.starts;
    this.ends = arrays.ends;
    this.links = arrays.links;
    this.buckets = arrays.buckets;
    this.filter = arrays.filter;
    if (!arrays.isAscii) this.normaliseNames();
  }

  /** Python 3 compares names after NFKC, so `ﬁle` is `file`. */
  private normaliseNames(): void {
    for (const { index } of this.source.matchAll(/[^\0-\x7f]+/g)) {
      const token = this.at(index);
      if (this.kind(token) !== T.Name || index >= this.end(token) || this.respelled?.has(token)) continue;
      const written = this.text(token);
      const word = written.normalize("NFKC");
      if (word === written) continue;
      this.found.set(
        word,
        [...this.occurrences(word), token].sort((a, b) => a - b),
      );
      this.respelled = (this.respelled ?? new Map()).set(token, word);
    }
  }

  get count(): number {
    return this.kinds.length;
  }

  kind(token: number): T {
    return token >= 0 && token < this.kinds.length ? (this.kinds[token] as T) : T.None;
  }

  start(token: number): number {
    return this.starts[token] as number;
  }

  end(token: number): number {
    return this.ends[token] as number;
  }

  partner(token: number): number {
    return this.links[token] as number;
  }

  text(token: number): string {
    return this.respelled?.get(token) ?? this.source.slice(this.start(token), this.end(token));
  }

  /** From one token to another, both included. */
  span(first: number, last = first): Span {
    return { start: this.start(first), end: this.end(last) };
  }

  is(token: number, text: string): boolean {
    const start = this.start(token);
    if (this.end(token) - start !== text.length) return false;
    for (let at = 0; at < text.length; at++)
      if (this.source.charCodeAt(start + at) !== text.charCodeAt(at)) return false;
    return true;
  }

  /** The last token that starts at or before an offset. */
  at(offset: number): number {
    return lastAtMost(this.starts, offset);
  }

  /** Every token that is this name or keyword, in order. */
  occurrences(word: string): readonly number[] {
    const known = this.found.get(word);
    if (known) return known;
    const hash = hashWord(word);
    if (!mayHold(this.filter, hash)) return NO_TOKENS;
    const found: number[] = [];
    let token = this.buckets[hash & (this.buckets.length - 1)] as number;
    // A keyword is told by its kind, which spares a look at the text.
    const kind = KEYWORD_KINDS.get(word);
    for (; token >= 0; token = this.links[token] as number)
      if (kind ? this.kinds[token] === kind : this.is(token, word)) found.push(token);
    this.found.set(word, found.reverse());
    return found;
  }

  /** A quick test, by their hashes, that never misses one of some words. */
  mayHoldOneOf(hashes: Int32Array): boolean {
    for (let at = 0; at < hashes.length; at++) if (mayHold(this.filter, hashes[at] as number)) return true;
    return this.respelled !== undefined;
  }

  /** Every token of one kind, in order. */
  ofKind(kind: T): number[] {
    const { kinds } = this;
    const found: number[] = [];
    for (let token = kinds.indexOf(kind); token >= 0; token = kinds.indexOf(kind, token + 1)) found.push(token);
    return found;
  }

  /** The first token from this one on that opens no parenthesis. */
  insideParentheses(token: number): number {
    let inner = token;
    while (this.kind(inner) === T.OpenParen) inner++;
    return inner;
  }

  /** The token after another, past any parentheses that hold only that one. */
  after(token: number): number {
    let step = 1;
    while (this.kind(token + step) === T.CloseParen && this.partner(token + step) === token - step) step++;
    return token + step;
  }

  /** Those that a token of one kind follows, which is quick even for a word such as `self`. */
  occurrencesBefore(word: string, next: T): number[] {
    const found: number[] = [];
    let token = this.buckets[hashWord(word) & (this.buckets.length - 1)] as number;
    for (; token >= 0; token = this.links[token] as number)
      if (this.kind(this.after(token)) === next && this.is(token, word)) found.push(token);
    return found.reverse();
  }

  occurrencesIn(word: string, { from, to }: TokenRange): readonly number[] {
    const all = this.occurrences(word);
    return all.length === 0 ? all : all.slice(lastAtMost(all, from - 1) + 1, lastAtMost(all, to - 1) + 1);
  }

  /** The first token of a kind that is outside brackets and lambda parameters, or `to`. */
  find(kind: T, from: number, to: number): number {
    let lambdas = 0;
    for (let token = from; token < to; token++) {
      const here = this.kinds[token] as T;
      if (here === kind && lambdas === 0) return token;
      if (here === T.Lambda) lambdas++;
      else if (here === T.Colon && lambdas > 0) lambdas--;
      else if (isOpener(here)) token = this.partner(token);
    }
    return to;
  }

  /** The ranges between separators; a trailing separator adds none. */
  split(separator: T, from: number, to: number): TokenRange[] {
    const ranges: TokenRange[] = [];
    for (let start = from; start < to; ) {
      const end = this.find(separator, start, to);
      ranges.push({ from: start, to: end });
      start = end + 1;
    }
    return ranges;
  }
}
