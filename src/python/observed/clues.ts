// Which strings of a failing expression were bytes, and which had to be.

import { fileBehind } from "../flow/containers.ts";
import { isOfType } from "../flow/type.ts";
import { soleBinding } from "../names/lookup.ts";
import { isBuiltin } from "../names/values.ts";
import { consumerOf } from "../strings/consumers.ts";
import { isNativeLiteral, kindOfString, stringsAt } from "../strings/makers.ts";
import type { Expression } from "../syntax/expression.ts";
import { descendants, innerScopes, textOf } from "../syntax/expression-queries.ts";
import type { Failure, Sighting } from "./causes.ts";
import { firstSourceOf, operandsOf, wasNeverGiven } from "./sources.ts";

/** What one failure shows. */
export interface Clues {
  /** These held bytes. */
  readonly bytes: readonly Expression[];
  /** These held text where bytes were wanted. */
  readonly text: readonly Expression[];
}

const MIXES_STRINGS = /(\bbyte.*\bstr(ing)?\b|\bstr(ing)?\b.*\bbyte|must be encoded|must be a bytes)/i;
const REFUSES_BYTES = /(not|got) ['"]?bytes|bytes found|string pattern on a bytes/;
const ITEM_AS_STRING = /between bytes and int|'int' object has no attribute/;
const ORD_OF_NUMBER = /^ord\(\) expected string of length 1, but int found/;

const isOnly = (type: string, sighting: Sighting | undefined): boolean => sighting?.strings.join() === type;

/** The string that `ord` was given an item of. */
function stringBehindOrd(failure: Failure): Expression[] {
  const calls = failure.node ? descendants(failure.node).filter((it) => it.kind === "call") : [];
  const mapped = calls.find(({ callee, args }) => isBuiltin(callee, "map") && isBuiltin(args[0], "ord"))?.args[1];
  const item = calls.find(({ callee }) => isBuiltin(callee, "ord"))?.args[0];
  if (mapped || !item) return mapped ? [mapped] : [];
  const source = firstSourceOf(item, failure);
  if (source.kind === "subscript") return [source.object];
  const clauses = innerScopes(source).flatMap((it) => (it.kind === "comprehension" ? it.clauses : []));
  const loop = soleBinding(source)?.statement.syntax;
  const { iterable } =
    [...clauses, ...(loop?.kind === "for" ? [loop] : [])].find((it) => textOf(it.target) === textOf(source)) ?? {};
  return iterable ? [iterable] : [];
}

function typeOfOperand(node: Expression, { seen }: Failure): "bytes" | "text" | "other" | "unknown" {
  const sighting = seen.get(node);
  if (sighting) return isOnly("bytes", sighting) ? "bytes" : isOnly("str", sighting) ? "text" : "other";
  const strings = stringsAt({ node, path: [] });
  const kinds = new Set(
    strings.map((it) =>
      kindOfString(it) === "unknown" || fileBehind(it) ? "unknown" : isOfType(it, "bytes") ? "bytes" : "text",
    ),
  );
  return kinds.size > 1 ? "unknown" : ([...kinds][0] ?? "other");
}

const isPaired = (node: Expression): boolean =>
  ["joined", "compared"].includes(consumerOf({ node, path: [] })?.kind ?? "");

/** The native literals in a display, at any depth. Keys are mostly names. */
function literalsIn(node: Expression): Expression[] {
  if (node.kind === "dict") return node.entries.flatMap(({ value }) => literalsIn(value));
  if (["list", "tuple", "set"].includes(node.kind)) return node.children.flatMap(literalsIn);
  return isNativeLiteral(node) ? [node] : [];
}

const takesBytes = (node: Expression): boolean =>
  ["binary", "encoded"].includes(consumerOf({ node, path: [] })?.kind ?? "");

/** The expressions that make the strings of an operand, which can be a container. */
function stringsOf(operand: Expression, failure: Failure): Expression[] {
  const source = firstSourceOf(operand, failure);
  const literals = failure.seen.get(operand)?.type === "str" ? [] : literalsIn(source);
  return literals.length > 0 ? literals : [operand, source];
}

/** An operand that the probe could not read has the type that the others and Python's message leave for it. */
function ofMixedStrings(failure: Failure): Clues {
  const ofType = (type: string): Expression[] =>
    operandsOf(failure).filter((it) => typeOfOperand(it, failure) === type);
  const [bytes, text, unknown] = [ofType("bytes"), ofType("text"), ofType("unknown")];
  const isString = (it: Expression): boolean => (failure.seen.get(it)?.type ?? "bytes") === "bytes";
  const bytesAmong = (candidates: readonly Expression[]): readonly Expression[] =>
    bytes.length === 0 && candidates.length === 1 ? candidates : bytes.filter(isString);
  const makers = (operands: readonly Expression[]): Expression[] => operands.flatMap((it) => stringsOf(it, failure));
  const paired = text.filter(isPaired);
  if (paired.length > 0) return { bytes: bytesAmong(unknown.filter(isPaired)), text: makers(paired) };
  if (REFUSES_BYTES.test(failure.message)) return { bytes: bytesAmong(unknown), text: [] };
  const given = [...text, ...unknown].filter((it) => it.parent?.kind !== "attribute");
  return { bytes: bytesAmong([]), text: makers(given.length === 1 ? given : given.filter(takesBytes)) };
}

function readClues(failure: Failure): Clues | undefined {
  const { error, message, seen } = failure;
  if (ORD_OF_NUMBER.test(message))
    return { bytes: stringBehindOrd(failure).filter((it) => (seen.get(it)?.type ?? "bytes") === "bytes"), text: [] };
  if (ITEM_AS_STRING.test(message))
    return { bytes: [...seen].flatMap(([node, { type }]) => (type === "bytes" ? node : [])), text: [] };
  // Bytes that are shown may be wanted as text, or the text around them as bytes.
  if (message.startsWith("str()")) return undefined;
  // That of `struct` is called `error`.
  const isAboutTypes = ["TypeError", "BytesWarning", "error"].includes(error);
  return isAboutTypes && MIXES_STRINGS.test(message) ? ofMixedStrings(failure) : undefined;
}

/** Nothing, where other calls brought text to the same place: no one type would suit both. */
export function cluesOf(failure: Failure): Clues | undefined {
  const clues = readClues(failure);
  return clues?.bytes.every((it) => wasNeverGiven("str", it, failure)) ? clues : undefined;
}
