import { isAscii } from "node:buffer";
import { LIMITS } from "../limits.ts";
import { errorAt, lineEnd, type TabStops, tabStopsOf } from "./lines.ts";
import { type FormatString, formatTextEnd, isStringPrefix, numberEnd, quoteAt, stringEnd } from "./literals.ts";
import { addToFilter, endsOperand, hashWord, KEYWORDS, T, type TokenArrays } from "./tokens.ts";

export interface Scan extends TokenArrays {
  /** Pairs of a logical line's first token and its indentation in columns. */
  readonly lines: Int32Array;
  readonly hasSemicolons: boolean;
  /** The names after a dot, and the short strings, that begin with two underscores. */
  readonly specialLookups: readonly number[];
  /** Whether there is a token that only this version reads. */
  readonly python2Token: boolean;
  readonly python3Token: boolean;
}

const asciiTable = (entries: Record<string, number>): Uint8Array => {
  const table = new Uint8Array(256);
  for (const [chars, value] of Object.entries(entries)) for (const char of chars) table[char.charCodeAt(0)] = value;
  return table;
};

const LETTER = 1;
const DIGIT = 2;
const WORD = asciiTable({ abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_: LETTER, "0123456789": DIGIT }).fill(
  LETTER,
  128,
);
const PLAIN_PREFIX = asciiTable({ urbURB: 1 });
const PUNCTUATION = asciiTable({
  "(": T.OpenParen,
  ")": T.CloseParen,
  "[": T.OpenSquare,
  "]": T.CloseSquare,
  "{": T.OpenBrace,
  "}": T.CloseBrace,
  "`": T.OpenBacktick,
  ".": T.Dot,
  ",": T.Comma,
  ":": T.Colon,
  ";": T.Semicolon,
  "=": T.Assign,
  "*@+-/%&|^~<>!": T.Operator,
});

const COMMON = PUNCTUATION.map((kind, code) => {
  if (WORD[code] === LETTER) return T.Name;
  return "()[].,:=".includes(String.fromCharCode(code)) ? kind : T.None;
});

// No two keywords share their hash's low ten bits; a test holds that.
const KEYWORD_SLOTS = 1023;
const KEYWORD_KINDS = new Uint8Array(KEYWORD_SLOTS + 1);
const KEYWORD_HASHES = new Int32Array(KEYWORD_SLOTS + 1);
for (const [index, word] of KEYWORDS.entries()) {
  KEYWORD_KINDS[hashWord(word) & KEYWORD_SLOTS] = T.And + index;
  KEYWORD_HASHES[hashWord(word) & KEYWORD_SLOTS] = hashWord(word);
}

const OPERATOR = /\*\*=?|\/\/=?|<<=?|>>=?|<>|->|!=|[-+*/%&|^@<>]=?|~/y;
const OPERATOR_KINDS: Record<string, T> = { "*": T.Star, "**": T.DoubleStar, "@": T.At, "->": T.Arrow };
const PYTHON_2_NUMBER = /[lL]$|^0+[1-9]\d*$/;

const bucketsFor = (length: number): number => 1 << Math.max(8, 28 - Math.clz32(length));

const buffers = (size: number) => ({
  codes: Buffer.alloc(size),
  kinds: new Uint8Array(size),
  starts: new Int32Array(size),
  ends: new Int32Array(size),
  links: new Int32Array(size),
  lines: new Int32Array(size + 2),
  buckets: new Int32Array(bucketsFor(size)),
  filter: new Uint8Array(bucketsFor(size) * 2),
  open: new Int32Array(LIMITS.brackets),
});

/** Reused from file to file. A token is at least one character, so the text's length is room enough. */
let scratch = buffers(0);

/** Splits Python 2 or 3 into tokens and logical lines. */
class Scanner {
  private count = 0;
  /** How many brackets are open. */
  private depth = 0;
  private readonly mask: number;
  private readonly formats: FormatString[] = [];
  private readonly specialLookups: number[] = [];
  private hasSemicolons = false;
  private python2Token = false;
  private python3Token = false;

  private readonly tabStop: TabStops;

  constructor(private readonly text: string) {
    this.tabStop = tabStopsOf(text);
    if (scratch.kinds.length <= text.length) scratch = buffers(Math.max(text.length + 1, 2 * scratch.kinds.length));
    const { codes, buckets, filter } = scratch;
    // Bytes are quicker to read than a string. All that is beyond Latin-1 counts as a letter.
    codes[codes.write(text.replace(/[^\0-\xff]/g, "\xff"), "latin1")] = 0;
    this.mask = bucketsFor(text.length) - 1;
    buckets.fill(-1, 0, this.mask + 1);
    filter.fill(0, 0, (this.mask + 1) * 2);
  }

  run(): Scan {
    const { text } = this;
    const lineCount = this.readLines(text.charCodeAt(0) === 0xfeff ? 1 : 0, !text.includes("\r"));
    const { count, hasSemicolons, specialLookups, python2Token, python3Token } = this;
    if (this.depth > 0) {
      const start = scratch.starts[scratch.open[this.depth - 1] as number] as number;
      throw errorAt(text, start, `this '${text[start]}' is never closed`);
    }
    return {
      kinds: scratch.kinds.subarray(0, count),
      starts: scratch.starts.subarray(0, count),
      ends: scratch.ends.subarray(0, count),
      links: scratch.links.subarray(0, count),
      buckets: scratch.buckets.subarray(0, this.mask + 1),
      filter: scratch.filter.subarray(0, (this.mask + 1) * 2),
      isAscii: isAscii(scratch.codes.subarray(0, text.length)),
      lines: scratch.lines.subarray(0, lineCount),
      specialLookups,
      hasSemicolons,
      python2Token,
      python3Token,
    };
  }

  private readLines(from: number, endsLinesWithFeeds: boolean): number {
    const { text } = this;
    const { codes, lines } = scratch;
    let lineCount = 0;
    let column = 0;
    let lineIsEmpty = true;
    // A line of only a backslash gives its indentation to the statement that follows.
    let continuedColumn = 0;
    for (let at = from; at >= 0 && at < text.length; ) {
      const code = codes[at] as number;
      if (code === 32) {
        const start = at;
        while (codes[++at] === 32);
        column += at - start;
      } else if (code === 10 || code === 13 || code === 12 || code === 9) {
        column = code === 9 ? this.tabStop(column, at) : 0;
        if (code !== 9 && code !== 12 && this.depth === 0) {
          lineIsEmpty = true;
          continuedColumn = 0;
        }
        at++;
      } else if (code === 35) at = endsLinesWithFeeds ? text.indexOf("\n", at) : lineEnd(text, at);
      else if (code === 92) {
        if (lineIsEmpty) continuedColumn ||= column;
        at = this.continuation(at);
      } else {
        if (lineIsEmpty) {
          lines[lineCount++] = this.count;
          lines[lineCount++] = continuedColumn || column;
          lineIsEmpty = false;
        }
        const end = COMMON[code] === T.None ? at : this.commonTokens(at);
        at = end > at ? end : this.otherToken(code, at);
      }
    }
    return lineCount;
  }

  /** Nine tokens in ten are read in this loop. It stops at anything rare, so that V8 compiles it soon, and once. */
  private commonTokens(from: number): number {
    const { codes, kinds, starts, ends, links, buckets, filter, open } = scratch;
    const { mask } = this;
    const isInField = this.formats.length > 0;
    let { count, depth } = this;
    let start = from;
    for (; ; count++) {
      while (codes[start] === 32) start++;
      let code = codes[start] as number;
      let kind = COMMON[code] as T;
      if (kind === T.None) break;
      let end = start + 1;
      const next = codes[end] as number;
      if (kind === T.Name) {
        const isSpecial = code === 95 && next === 95;
        let hash = code;
        for (code = next; WORD[code] !== 0; code = codes[++end] as number) hash = (Math.imul(hash, 31) + code) | 0;
        if ((code === 34 || code === 39) && end - start <= 2 && this.isPrefix(start, end)) break;
        if (KEYWORD_HASHES[hash & KEYWORD_SLOTS] === hash) kind = this.wordKind(hash, start, end);
        if (isSpecial && count > 0 && kinds[count - 1] === T.Dot) this.specialLookups.push(count);
        links[count] = buckets[hash & mask] as number;
        buckets[hash & mask] = count;
        addToFilter(filter, 2 * mask + 1, hash);
      } else if (kind === T.OpenParen || kind === T.OpenSquare) {
        if (depth === open.length) break;
        open[depth++] = count;
      } else if (kind === T.CloseParen || kind === T.CloseSquare) {
        if (depth === 0 || kinds[open[depth - 1] as number] !== kind - 1) break;
        const partner = open[--depth] as number;
        links[partner] = count;
        links[count] = partner;
      } else if (kind === T.Dot ? WORD[next] === DIGIT : kind !== T.Comma && (next === 61 || isInField)) break;
      else if (kind === T.Dot && kinds[count - 1] === T.Dot && kinds[count - 2] === T.Dot) kind = T.ThirdDot;
      kinds[count] = kind;
      starts[count] = start;
      ends[count] = end;
      start = end;
    }
    this.count = count;
    this.depth = depth;
    return start;
  }

  private isPrefix(start: number, end: number): boolean {
    return (
      (end === start + 1 && PLAIN_PREFIX[scratch.codes[start] as number] === 1) ||
      isStringPrefix(this.text.slice(start, end))
    );
  }

  private wordKind(hash: number, start: number, end: number): T {
    const kind = KEYWORD_KINDS[hash & KEYWORD_SLOTS] as T;
    const word = kind === T.None ? "" : (KEYWORDS[kind - T.And] as string);
    for (let at = 0; at < word.length; at++) if (scratch.codes[start + at] !== word.charCodeAt(at)) return T.Name;
    return word.length === end - start ? kind : T.Name;
  }

  private add(kind: T, start: number, end: number): number {
    const token = this.count++;
    scratch.kinds[token] = kind;
    scratch.starts[token] = start;
    scratch.ends[token] = end;
    return end;
  }

  private innermost(): T {
    return this.depth === 0 ? T.None : (scratch.kinds[scratch.open[this.depth - 1] as number] as T);
  }

  private opener(kind: T, start: number, end: number): number {
    if (this.depth === LIMITS.brackets) {
      throw errorAt(this.text, start, `brackets are nested more than ${LIMITS.brackets} deep`);
    }
    scratch.open[this.depth++] = this.count;
    return this.add(kind, start, end);
  }

  private closer(kind: T, start: number, end: number): number {
    if (this.innermost() !== kind - 1) throw this.mismatch(start);
    const partner = scratch.open[--this.depth] as number;
    scratch.links[partner] = this.count;
    scratch.links[this.count] = partner;
    return this.add(kind, start, end);
  }

  private mismatch(at: number): Error {
    const { text } = this;
    const partner = scratch.open[this.depth - 1];
    if (partner === undefined) return errorAt(text, at, `this '${text[at]}' closes nothing`);
    const start = scratch.starts[partner] as number;
    const { line } = errorAt(text, start, "");
    return errorAt(text, at, `this '${text[at]}' does not close the '${text[start]}' of line ${line}`);
  }

  private continuation(at: number): number {
    const next = this.text.charCodeAt(at + 1);
    if (next !== 10 && next !== 13) throw errorAt(this.text, at, "a backslash outside a string must end its line");
    return at + (next === 13 && this.text.charCodeAt(at + 2) === 10 ? 3 : 2);
  }

  private otherToken(code: number, at: number): number {
    const { text } = this;
    const next = scratch.codes[at + 1] as number;
    if (this.formats.length > 0 && this.innermost() === T.OpenField && this.endsField(at)) return this.closeField(at);
    const kind = PUNCTUATION[code] as T;
    switch (kind) {
      case T.OpenParen:
      case T.OpenSquare:
      case T.OpenBrace:
        return this.opener(kind, at, at + 1);
      case T.CloseParen:
      case T.CloseSquare:
      case T.CloseBrace:
        return this.closer(kind, at, at + 1);
      case T.Dot:
        return this.number(at);
      case T.Assign:
        return next === 61 ? this.add(T.Operator, at, at + 2) : this.add(kind, at, at + 1);
      case T.Colon:
        if (next !== 61) return this.add(kind, at, at + 1);
        this.python3Token = true;
        return this.add(T.Walrus, at, at + 2);
      case T.None:
        if (code === 34 || code === 39) {
          if (next === 95 && scratch.codes[at + 2] === 95) this.specialLookups.push(this.count);
          return this.add(T.String, at, stringEnd(text, at));
        }
        if (WORD[code] === LETTER) return this.prefixedString(at, WORD[next] === LETTER ? at + 2 : at + 1);
        return WORD[code] === DIGIT ? this.number(at) : this.operator(at);
      default:
        // Most operators are one character with a space or an operand after it.
        return PUNCTUATION[next] !== T.Operator &&
          next !== 61 &&
          code !== 42 &&
          code !== 64 &&
          code !== 33 &&
          kind === T.Operator
          ? this.add(kind, at, at + 1)
          : this.operator(at);
    }
  }

  private number(start: number): number {
    const { codes } = scratch;
    let end = start;
    while (WORD[codes[end] as number] === DIGIT) end++;
    const isPlain = WORD[codes[end] as number] === 0 && codes[end] !== 46 && (codes[start] !== 48 || end === start + 1);
    if (!isPlain) {
      end = numberEnd(this.text, start);
      const number = this.text.slice(start, end);
      if (PYTHON_2_NUMBER.test(number)) this.python2Token = true;
      else if (number.includes("_")) this.python3Token = true;
    }
    return this.add(T.Number, start, end);
  }

  private operator(at: number): number {
    const { text } = this;
    if (text[at] === ";") {
      this.hasSemicolons = true;
      return this.add(T.Semicolon, at, at + 1);
    }
    if (text[at] === "`") {
      this.python2Token = true;
      const closes = this.innermost() === T.OpenBacktick && endsOperand(scratch.kinds[this.count - 1] as T);
      return closes ? this.closer(T.CloseBacktick, at, at + 1) : this.opener(T.OpenBacktick, at, at + 1);
    }
    OPERATOR.lastIndex = at;
    if (!OPERATOR.test(text)) throw errorAt(text, at, `the character '${text[at]}' is not Python`);
    const operator = text.slice(at, OPERATOR.lastIndex);
    if (operator === "<>") this.python2Token = true;
    else if (operator === "->") this.python3Token = true;
    const updates = operator.endsWith("=") && operator !== "<=" && operator !== ">=" && operator !== "!=";
    return this.add(updates ? T.Update : (OPERATOR_KINDS[operator] ?? T.Operator), at, OPERATOR.lastIndex);
  }

  private prefixedString(start: number, open: number): number {
    if (open === start + 1 && PLAIN_PREFIX[scratch.codes[start] as number])
      return this.add(T.String, start, stringEnd(this.text, open));
    const prefix = this.text.slice(start, open).toLowerCase();
    const hasFields = /[ft]/.test(prefix);
    if (prefix === "ur") this.python2Token = true;
    else if (prefix === "rb" || hasFields) this.python3Token = true;
    if (!hasFields) return this.add(T.String, start, stringEnd(this.text, open));
    const quote = quoteAt(this.text, open);
    this.formats.push({ start, quote, raw: prefix.includes("r"), openSpecs: 0 });
    return this.formatText(this.opener(T.OpenFormat, start, open + quote.length));
  }

  private formatText(from: number): number {
    const string = this.formats.at(-1) as FormatString;
    const at = formatTextEnd(this.text, from, string);
    if (this.text[at] === "{") return this.opener(T.OpenField, at, at + 1);
    this.formats.pop();
    return this.closer(T.CloseFormat, at, at + string.quote.length);
  }

  private endsField(at: number): boolean {
    const char = this.text[at];
    return char === "}" || char === ":" || (char === "!" && this.text[at + 1] !== "=");
  }

  private closeField(at: number): number {
    if (this.text[at] !== "}") (this.formats.at(-1) as FormatString).openSpecs++;
    return this.formatText(this.closer(T.CloseField, at, at + 1));
  }
}

/** The arrays are reused by the next scan. */
export const scan = (text: string): Scan => new Scanner(text).run();
