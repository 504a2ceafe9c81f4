import type { Call, Expression, MethodCall, Selector, StringLiteral, Verdict } from "classport";
import { insert, replace } from "../../../src/engine/edits.ts";
import { destinationsOf, entriesCalledBy, makerOf, makersOf, nearbyTypeOf } from "../../../src/python/flow/queries.ts";
import { splitDotted } from "../../../src/python/library/changes.ts";
import { meaning } from "../../../src/python/names/values.ts";
import { runsOnlyOn } from "../../../src/python/names/version-tests.ts";
import { argumentFor, methodCallOn } from "../../../src/python/syntax/expression-queries.ts";
import { placeAt } from "../../../src/python/syntax/place.ts";
import {
  charactersOf,
  type Escape,
  escapesIn,
  patternIn,
  tokensOfPattern,
  widthsOf,
} from "../../../src/python/syntax/regular-expressions.ts";
import { literalsMatching } from "../../../src/python/syntax/walk.ts";

// Regular expressions that Python 3 refuses, or matches differently.

const MEANT_SO = "The edit keeps what Python 2 made of it; check that no other meaning was wanted.";

/** The literals of its own module that a string is put together from. */
function literalsBehind(node: Expression, seen = new Set<Expression>()): StringLiteral[] {
  if (seen.has(node)) return [];
  seen.add(node);
  if (node.kind === "string") return [node];
  const parts =
    node.kind === "binary" && ["+", "%"].includes(node.operator)
      ? node.operator === "+"
        ? node.children
        : [node.left]
      : makersOf(nearbyTypeOf(node)).filter((it) => it.statement.module === node.statement.module);
  return parts.flatMap((it) => literalsBehind(it, seen));
}

function isUnknownEscape({ rest, isInSet }: Escape): boolean {
  // What only Python 3 takes for a character was meant as one.
  if (/^(u[\da-fA-F]{4}|U[\da-fA-F]{4}|N\{)/.test(rest)) return false;
  return /^[a-zA-Z]/.test(rest) && !(isInSet ? /^[abdDfnrsStvwWx]/ : /^[aAbBdDfnrsStvwWxZ]/).test(rest);
}

export function unknownEscapes(call: Call): Verdict {
  const pattern = argumentFor(call, 0, "pattern");
  const literals = pattern && !runsOnlyOn(call) ? literalsBehind(pattern) : [];
  return literals
    .flatMap(escapesIn)
    .filter(isUnknownEscape)
    .map(({ backslash, rest }) => ({
      at: backslash,
      message: `Python 2 read \`\\${rest[0]}\` in a pattern as \`${rest[0]}\`, and Python 3 refuses it.`,
      edit: replace(backslash, ""),
      needs: [MEANT_SO],
    }));
}

/** Patterns often stand in tables, far from the call that compiles them. Nothing else has such an escape. */
export const literalsWithLargeOctal: Selector<StringLiteral> = (module) =>
  /\\[4-7][0-7]{2}/.test(module.text) ? literalsMatching(module, "string", /\[[^\]]*\\[4-7][0-7]{2}[^\]]*\]/) : [];

export function largeOctal(literal: StringLiteral): Verdict {
  return escapesIn(literal)
    .filter(({ rest, isInSet }) => isInSet && /^[4-7][0-7]{2}/.test(rest))
    .map(({ backslash: { end }, rest }) => ({
      at: { start: end, end: end + 3 },
      message: "In a pattern Python 2 cut an octal escape down to one byte, and Python 3 refuses one above `\\377`.",
      edit: replace({ start: end, end: end + 1 }, String(Number(rest[0]) - 4)),
      needs: [MEANT_SO],
    }));
}

/** The calls of a method of the pattern that a call compiles, or the call itself if it is that function. */
function usesAs(call: Call, names: readonly string[]): Call[] {
  const name = splitDotted(meaning(call.callee) ?? "")[1];
  if (name !== "compile") return names.includes(name) ? [call] : [];
  return destinationsOf(call)
    .nodes.flatMap((it) => methodCallOn(it) ?? [])
    .filter(({ callee }) => names.includes(callee.name));
}

const isFunctionOfRe = (call: Call): boolean => meaning(call.callee)?.startsWith("re.") ?? false;

const replacementOf = (call: Call): Expression | undefined => argumentFor(call, isFunctionOfRe(call) ? 1 : 0, "repl");

const isUnknownInReplacement = ({ rest }: Escape): boolean => /^[a-zA-Z]/.test(rest) && !/^[abfgnrtv]/.test(rest);

export function escapesInReplacement(call: MethodCall | Call): Verdict {
  const replacement = runsOnlyOn(call) ? undefined : replacementOf(call);
  const escapes = replacement ? literalsBehind(replacement).flatMap(escapesIn).filter(isUnknownInReplacement) : [];
  if (escapes.length === 0 || !entriesCalledBy(call).some(({ owner }) => owner === "re" || owner === "re.Pattern"))
    return undefined;
  return escapes.map(({ backslash, rest }) => {
    const message = `Python 2 kept \`\\${rest[0]}\` in a replacement as it is, and Python 3 refuses it.`;
    // old-syntax makes such a literal raw first.
    if (backslash.isUnescaped) return { at: backslash, message: `${message} Double the backslash in a raw literal.` };
    return {
      at: backslash,
      message,
      edit: insert(backslash.start, call.statement.module.textOf(backslash)),
      needs: [MEANT_SO],
    };
  });
}

/** Whether an empty match can directly follow a longer one, which Python 2 did not replace. */
function replacesTwice(use: Call, pattern: string): boolean {
  const replacement = replacementOf(use);
  const isLimited = argumentFor(use, isFunctionOfRe(use) ? 3 : 2, "count") !== undefined;
  const addsNothing = replacement?.kind !== "string" || /^(\\+\d|\\+g<\w+>)*$/.test(replacement.content);
  return !isLimited && !addsNothing && !/^(\(\?\w+\))?\(*(\^|\\A)/.test(pattern);
}

export function emptyMatches(call: Call): Verdict {
  const given = argumentFor(call, 0, "pattern");
  const literal = given && makerOf(given);
  if (literal?.kind !== "string") return undefined;
  const pattern = patternIn(literal);
  const isVerbose = /^\s*\(\?\w*x/.test(pattern) || ["VERBOSE", "X"].some((it) => call.statement.mentions(it));
  const { canBeEmpty, canBeLonger } = widthsOf(pattern, isVerbose);
  if (!canBeEmpty) return undefined;
  const [split] = usesAs(call, ["split"]);
  if (!split) {
    const use = canBeLonger ? usesAs(call, ["sub", "subn"]).find((it) => replacesTwice(it, pattern)) : undefined;
    const message =
      "This pattern can match nothing. Python 3 replaces that right after another match too, and Python 2 did not.";
    return use && { at: call.callee, message, related: [use !== call && placeAt(use, "replaces with it")] };
  }
  const message = "This pattern can match nothing. Python 2 never split there, and Python 3 does.";
  const last = charactersOf(literal).at(-1);
  const isOneRepeat =
    split === call && literal === given && tokensOfPattern(pattern).length === 2 && last?.text === "*";
  if (isOneRepeat)
    return {
      at: call.callee,
      message,
      edit: replace(last, "+"),
      needs: ["The edit makes it match at least one character; check that this is what was meant."],
    };
  return {
    at: call.callee,
    message: `${message} Make it match at least one character.`,
    related: [split !== call && placeAt(split, "splits with it")],
  };
}
