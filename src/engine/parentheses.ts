import { entry } from "../python/collections.ts";
import { scan } from "../python/lexer/scanner.ts";
import { whereReadable } from "../python/lexer/source-error.ts";
import { isOpener } from "../python/lexer/tokens.ts";
import { Module } from "../python/module.ts";
import type { Expression } from "../python/syntax/expression.ts";
import { isBare, isStarred } from "../python/syntax/expression-queries.ts";
import { needsParentheses, Precedence, precedenceOf, requiredAt } from "../python/syntax/precedence.ts";

// Generated code is text, so what it needs in its new place is found by parsing it.

const MOST_CACHED = 2000;
const cache = new Map<string, Module | undefined>();

function parsed(text: string): Module | undefined {
  if (cache.size > MOST_CACHED) cache.clear();
  return entry(cache, text, () => whereReadable(() => [Module.alone(text, 2)])[0]);
}

/** The expression that some text is, unless it has parentheses all around it or is no expression. */
function bareExpression(text: string): Expression | undefined {
  if (/^[A-Za-z_][\w.]*(\([^()'"]*\))?$/.test(text)) return undefined;
  const statement = parsed(`_(${text}\n)`)?.body[0];
  const [node] = statement ? whereReadable(() => [statement.value]) : [];
  if (node?.kind !== "call" || node.args.some((it) => it.kind === "keyword" || isStarred(it))) return undefined;
  const [only] = node.args;
  if (only?.outer.end === text.trimEnd().length + 2) return isBare(only) ? only : undefined;
  // Several arguments, or one and a comma, are a tuple.
  return only && parsed("a, b")?.body[0]?.value;
}

/** Whether a line break stands outside the text's own brackets and strings. */
function breaksLine(text: string): boolean {
  if (!/[\r\n]/.test(text)) return false;
  return whereReadable(() => [scan(text).lines.length > 2])[0] ?? false;
}

function isInBrackets(node: Expression): boolean {
  const { tokens } = node.statement.module;
  const first = tokens.at(node.start);
  for (let token = node.statement.keyword; token < first; token++) {
    if (!isOpener(tokens.kind(token))) continue;
    if (tokens.partner(token) > first) return true;
    token = tokens.partner(token);
  }
  return false;
}

/** The text that replaces an expression, in parentheses if it would otherwise bind to what stands around it. */
export function fittedTo(place: Expression, text: string): string {
  const node = requiredAt(place) > Precedence.Yield ? bareExpression(text) : undefined;
  return node && needsParentheses(node, place) ? `(${text})` : text;
}

const placeholder = (index: number): string => `_hole${index}_`;

/** Generated code may be whole statements, a header, a decorator, or some arguments. */
const COMPLETIONS: readonly ((text: string) => string)[] = [
  (text) => text,
  (text) => `${text} pass`,
  (text) => `${text}\ndef _(): pass`,
  (text) => `_(_${text})`,
  (text) => `_(${text})`,
];

function placesIn(template: string, holes: readonly number[]): Expression[] {
  for (const complete of COMPLETIONS) {
    const module = parsed(complete(template.trim()));
    const places = module ? whereReadable(() => holes.flatMap((index) => module.names(placeholder(index)))) : [];
    if (places.length === holes.length) return places;
  }
  return [];
}

/** One piece of generated code. An operand is an expression that was copied from the source. */
export interface Written {
  readonly text: string;
  readonly isOperand: boolean;
}

/** Joins pieces, with parentheses around each operand that the code around it would otherwise take apart. */
export function joinedWithParentheses(pieces: readonly Written[], indentation: string): string {
  const texts = pieces.map(({ text }) => text);
  const nodes = pieces.map(({ text, isOperand }) => (isOperand ? bareExpression(text) : undefined));
  const holes = nodes.flatMap((node, index) =>
    node && (precedenceOf(node) < Precedence.Atom || breaksLine(texts[index] as string)) ? index : [],
  );
  if (holes.length === 0) return texts.join("");
  const template = texts.map((text, index) => (holes.includes(index) ? placeholder(index) : text)).join("");
  for (const [at, place] of placesIn(template.replaceAll(`\n${indentation}`, "\n"), holes).entries()) {
    const index = holes[at] as number;
    const text = texts[index] as string;
    const fits = !isBare(place) || !needsParentheses(nodes[index] as Expression, place);
    if (!fits || (breaksLine(text) && !isInBrackets(place))) texts[index] = `(${text})`;
  }
  return texts.join("");
}
