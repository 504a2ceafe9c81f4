import { errorAt } from "./lines.ts";

const BACKSLASH = 92;
const NUMBER =
  /0[xX][\da-fA-F_]+[lL]?|0[oObB][\d_]+[lL]?|(?:\d[\d_]*\.?[\d_]*|\.\d[\d_]*)(?:[eE][+-]?\d[\d_]*)?[jJlL]?/y;
const STRING_PREFIX = /^(?:[rubft]|[ubft]r|r[bft])$/i;

export const isStringPrefix = (word: string): boolean => STRING_PREFIX.test(word);

export function numberEnd(text: string, start: number): number {
  NUMBER.lastIndex = start;
  NUMBER.test(text);
  return NUMBER.lastIndex;
}

export function quoteAt(text: string, at: number): string {
  if (text.charCodeAt(at) === 34) return text.startsWith('"""', at) ? '"""' : '"';
  return text.startsWith("'''", at) ? "'''" : "'";
}

const unclosedString = (text: string, start: number): Error => errorAt(text, start, "this string is never closed");

/** The end of the plain string whose opening quote is at `open`. */
export function stringEnd(text: string, open: number): number {
  const quote = text.charCodeAt(open);
  if (text.charCodeAt(open + 1) === quote && text.charCodeAt(open + 2) === quote) return tripleEnd(text, open);
  for (let at = open + 1; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === quote) return at + 1;
    if (code === BACKSLASH) at += text.charCodeAt(at + 1) === 13 && text.charCodeAt(at + 2) === 10 ? 2 : 1;
    else if (code === 10 || code === 13) break;
  }
  throw unclosedString(text, open);
}

function tripleEnd(text: string, open: number): number {
  const quote = quoteAt(text, open);
  for (let at = text.indexOf(quote, open + 3); at >= 0; at = text.indexOf(quote, at + 1)) {
    let escapes = 0;
    while (text.charCodeAt(at - 1 - escapes) === BACKSLASH) escapes++;
    if (escapes % 2 === 0) return at + 3;
  }
  throw unclosedString(text, open);
}

export interface FormatString {
  readonly start: number;
  readonly quote: string;
  readonly raw: boolean;
  /** How many format specifications, which hold text and further fields, are open. */
  openSpecs: number;
}

/** Skips an f-string's text, to the `{` of its next field or to its closing quote. */
export function formatTextEnd(text: string, from: number, string: FormatString): number {
  for (let at = from; at < text.length; at++) {
    const char = text[at];
    if (text.startsWith(string.quote, at)) return at;
    if (char === "\\") {
      if (!string.raw && text.startsWith("N{", at + 1)) at = Math.max(at, text.indexOf("}", at));
      else if (text.startsWith("\r\n", at + 1)) at += 2;
      else if (text[at + 1] !== "{" && text[at + 1] !== "}") at++;
    } else if (char === "{") {
      if (string.openSpecs > 0 || text[at + 1] !== "{") return at;
      at++;
    } else if (char === "}") {
      string.openSpecs = Math.max(0, string.openSpecs - 1);
    } else if ((char === "\n" || char === "\r") && string.quote.length === 1 && string.openSpecs === 0) {
      break;
    }
  }
  throw unclosedString(text, string.start);
}
