import type { Span } from "../lexer/lines.ts";
import type { StringLiteral } from "./expression.ts";

// Reads the regular expression that a literal holds, as far as Python 2 and 3 differ on it.

/** A character of a literal's value, with the source text that stands for it. */
export interface Character extends Span {
  readonly text: string;
  /** A backslash that is written once in a literal which is not raw, and so stood for itself. */
  readonly isUnescaped?: boolean;
}

/** Stands for whatever an escape such as `\n` gives. */
const SOME_CHARACTER = "\0";

export function charactersOf({ pieces, statement: { module } }: StringLiteral): Character[] {
  return pieces.flatMap(({ prefix, content }) => {
    const isRaw = /r/i.test(prefix);
    // Where Python 2 read `\u20ac` as six characters, the port makes the literal raw first.
    const isUnicode = /u/i.test(prefix) || (prefix === "" && /\\u[\da-f]{4}/i.test(module.textOf(content)));
    const escapes = isUnicode ? "\n'\"abfnrtv0-7xuUN" : "\n'\"abfnrtv0-7x";
    const unit = isRaw ? /[\s\S]/g : new RegExp(`\\\\[\\\\${escapes}]|[\\s\\S]`, "g");
    return [...module.textOf(content).matchAll(unit)].map(({ 0: source, index }) => ({
      start: content.start + index,
      end: content.start + index + source.length,
      text: source.length === 1 || source === "\\\\" ? (source[0] as string) : SOME_CHARACTER,
      isUnescaped: !isRaw && source === "\\",
    }));
  });
}

export interface Escape {
  readonly backslash: Character;
  /** The rest of the value from the escaped character on. */
  readonly rest: string;
  readonly isInSet: boolean;
}

export function escapesIn(literal: StringLiteral): Escape[] {
  const characters = charactersOf(literal);
  const value = characters.map(({ text }) => text).join("");
  const sets = [...value.matchAll(/\\[\s\S]|\[\^?\]?(?:\\[\s\S]|[^\]\\])*\]/g)].filter(([it]) => it.startsWith("["));
  return [...value.matchAll(/\\[\s\S]/g)].map(({ index }) => ({
    backslash: characters[index] as Character,
    rest: value.slice(index + 1, index + 6),
    isInSet: sets.some((it) => it.index < index && index < it.index + it[0].length),
  }));
}

/** What a pattern can match. */
export interface Widths {
  readonly canBeEmpty: boolean;
  readonly canBeLonger: boolean;
}

const TOKEN =
  /\\[\s\S]|\[\^?\]?(?:\\[\s\S]|[^\]\\])*\]|\(\?P=\w+\)|\(\?[a-zA-Z]+\)|\(\?#[^)]*\)|\((?:\?(?:P<\w+>|<?[=!]|:))?|(?:[*+?]|\{\d*,?\d*\})\??|[\s\S]/g;

const ANCHOR = /^(\\[bBAZ]|[$^]|\(\?[a-zA-Z]+\)|\(\?#.*)$/s;
const QUANTIFIER = /^([*+?]|\{\d*,?\d*\})\??$/;
const OPTIONAL = /^([*?]|\{0*[,}])/;

function atom(tokens: string[]): Widths {
  const token = tokens.pop() as string;
  if (ANCHOR.test(token)) return { canBeEmpty: true, canBeLonger: false };
  if (!token.startsWith("(") || token.endsWith(")")) return { canBeEmpty: false, canBeLonger: true };
  const inner = alternatives(tokens);
  tokens.pop();
  return /[=!]$/.test(token) ? { canBeEmpty: true, canBeLonger: false } : inner;
}

function sequence(tokens: string[]): Widths {
  let [canBeEmpty, canBeLonger] = [true, false];
  while (tokens.length > 0 && tokens.at(-1) !== "|" && tokens.at(-1) !== ")") {
    const own = atom(tokens);
    const quantifier = QUANTIFIER.test(tokens.at(-1) ?? "") ? (tokens.pop() as string) : "";
    canBeEmpty &&= own.canBeEmpty || OPTIONAL.test(quantifier);
    canBeLonger ||= own.canBeLonger;
  }
  return { canBeEmpty, canBeLonger };
}

function alternatives(tokens: string[]): Widths {
  const options = [sequence(tokens)];
  while (tokens.at(-1) === "|" && tokens.pop()) options.push(sequence(tokens));
  return { canBeEmpty: options.some((it) => it.canBeEmpty), canBeLonger: options.some((it) => it.canBeLonger) };
}

export const patternIn = (literal: StringLiteral): string =>
  charactersOf(literal)
    .map(({ text }) => text)
    .join("");

export const tokensOfPattern = (pattern: string): string[] => pattern.match(TOKEN) ?? [];

export function widthsOf(pattern: string, isVerbose: boolean): Widths {
  const text = isVerbose ? pattern.replace(/(\\[\s\S]|\[[^\]]*\])|#.*|\s/g, "$1") : pattern;
  return alternatives(tokensOfPattern(text).reverse());
}

export const PATTERN_FUNCTIONS = "compile match search sub subn split findall finditer"
  .split(" ")
  .map((name) => `re.${name}`);
