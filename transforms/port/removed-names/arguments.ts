import type { Call, Expression, Module, Span, StringLiteral, Verdict } from "classport";
import type { Choice } from "../../../src/engine/choices.ts";
import { code, quoted } from "../../../src/engine/code.ts";
import { insert, replace } from "../../../src/engine/edits.ts";
import { destinationsOf, entriesCalledBy, makersOf, nearbyTypeOf, typeOf } from "../../../src/python/flow/queries.ts";
import { isDefinedInProject } from "../../../src/python/flow/search.ts";
import { meaning } from "../../../src/python/names/values.ts";
import { runsOnlyOn } from "../../../src/python/names/version-tests.ts";
import { consumerOf } from "../../../src/python/strings/consumers.ts";
import { markOn } from "../../../src/python/strings/module-marks.ts";
import {
  argumentFor,
  calledWord,
  descendants,
  isStarred,
  textOf,
} from "../../../src/python/syntax/expression-queries.ts";
import { placeAt } from "../../../src/python/syntax/place.ts";
import { PATTERN_FUNCTIONS } from "../../../src/python/syntax/regular-expressions.ts";
import { literalsMatching } from "../../../src/python/syntax/walk.ts";

// Arguments that the standard library no longer takes.

const TEMPORARY_FILES = ["tempfile.TemporaryFile", "tempfile.NamedTemporaryFile"];

export const OPENERS = [
  ...[
    "builtins.open",
    "builtins.file",
    "io.open",
    "os.fdopen",
    "os.popen",
    "codecs.open",
    "gzip.open",
    "gzip.GzipFile",
  ],
  ...[...TEMPORARY_FILES, "tempfile.SpooledTemporaryFile"],
];

/** Python 3 takes each letter once, one way of opening, and either text or bytes. */
const isRefused = (letters: string): boolean => /[^rwaxbtU+]|(.).*\1|[rwax].*[rwax]|b.*t|t.*b/.test(letters);

/** What Python 2 took a mode for that Python 3 refuses, by the function that gets it. */
function acceptedMode(call: Call, letters: string): string | undefined {
  const [first] = letters;
  const [binary, update] = ["b", "+"].map((it) => (letters.includes(it) ? it : ""));
  if (calledWord(call) === "makefile")
    return /^[rwb]*$/.test(letters) ? undefined : `${update ? "rw" : first === "r" ? "r" : "w"}${binary}`;
  if (!first || !"rwa".includes(first) || letters.includes("\\")) return undefined;
  if (meaning(call.callee) === "os.popen") return letters === first ? undefined : first;
  return isRefused(letters) ? `${first === "w" && letters.includes("x") ? "x" : first}${binary}${update}` : undefined;
}

/** Python 2 handed a mode to C, which went by its first letter and passed over what it did not know. */
function refusedMode(call: Call, mode: Expression | undefined): Verdict {
  if (mode?.kind !== "string" || runsOnlyOn(mode) === 2) return undefined;
  const letters = mode.content;
  const as = (summary: string, text: string): Choice => ({
    summary,
    edit: replace(mode, textOf(mode).replace(letters, text)),
  });
  const binary = letters.includes("b") ? "b" : "";
  const accepted = acceptedMode(call, letters);
  if (accepted) {
    const same = as("open it as Python 2 did", accepted);
    const mayMeanBoth = /^[rwa][bt]?[rwa][bt]?$/.test(letters) && calledWord(call) !== "makefile";
    const choices = { same, both: mayMeanBoth && as("read and write", `${accepted}+`) };
    const message = `Python 3 refuses the mode \`${letters}\`. Python 2 took it for \`${accepted}\`.`;
    // Every Python 3 refuses it, and not only those that have lost `U`.
    return { at: mode, message, edit: same.edit, needs: ["Check that no more was meant."], choices, since: undefined };
  }
  // Python 2 too refused `U` for writing.
  if (!letters.includes("U") || /^U?[wa]/.test(letters)) return undefined;
  const text = letters.includes("r") ? letters.replace("U", "") : letters.replace("U", "r");
  const message = "The mode `U` was removed in Python 3.11";
  if (!binary)
    return {
      at: mode,
      message: `${message}; text files translate line ends anyway.`,
      edit: as("", text).edit,
      needs: [],
    };
  const choices = {
    text: as("text, with line ends translated", text.replace("b", "")),
    bytes: as("bytes, with line ends as they are", text),
  };
  return {
    at: mode,
    message: `${message}, and a binary file keeps its line ends. Look at what is read from this one.`,
    choices,
  };
}

export function universalNewlines(call: Call): Verdict {
  const isOfSocket = calledWord(call) === "makefile";
  if (isOfSocket && isDefinedInProject(call.statement.module, "makefile") && entriesCalledBy(call).length === 0)
    return undefined;
  const mode = argumentFor(call, isOfSocket || TEMPORARY_FILES.includes(meaning(call.callee) ?? "") ? 0 : 1, "mode");
  const own = mode
    ? makersOf(nearbyTypeOf(mode)).filter(({ statement }) => statement.module === call.statement.module)
    : [];
  return own.map((it) => refusedMode(call, it));
}

/** The literals that a pattern is made of, in order, where the first of them begins it. */
function leadingLiterals(node: Expression): StringLiteral[] {
  if (node.kind === "string") return [node];
  const start = node.kind === "binary" && ["+", "%"].includes(node.operator) ? leadingLiterals(node.left) : [];
  return start.length > 0 && node.kind === "binary" && node.operator === "+"
    ? [...start, ...leadingLiterals(node.right)]
    : start;
}

/** The whole of each text that holds flags. Patterns often stand in tables, far from the call that compiles them. */
export function textsWithFlags(module: Module): Iterable<Expression> {
  const whole = (node: Expression): Expression =>
    node.parent?.kind === "binary" &&
    (node.parent.operator === "+" || (node.parent.operator === "%" && node.parent.left === node))
      ? whole(node.parent)
      : node;
  const literals = module.text.includes("(?") ? literalsMatching(module, "string", /\(\?[aiLmsux]+\)/) : [];
  return new Set(literals.filter(({ statement }) => !statement.isString).map(whole));
}

/** A constant that begins with flags, and is later put behind other text. */
function flagsOfFragment(fragment: Expression, group: Span & { readonly flags: string }): Verdict {
  const isInside = (node: Expression): boolean => {
    const whole = node.parent?.kind === "tuple" ? node.parent.parent : node.parent;
    if (whole?.kind !== "binary" || !["+", "%"].includes(whole.operator)) return false;
    return whole.left !== node || isInside(whole);
  };
  const use = destinationsOf(fragment).nodes.slice(1).find(isInside);
  if (!use) return undefined;
  const message = "This ends up inside a pattern, and since Python 3.11 flags must stand at its start.";
  const finding =
    group.flags === "u"
      ? { at: group, message, edit: replace(group, ""), needs: ["Patterns of text have this one anyway."] }
      : { at: group, message: `${message} Write (?${group.flags}:...), or pass the flag.` };
  return { ...finding, related: [placeAt(use, "joins it to another pattern")] };
}

export function lateFlags(pattern: Expression): Verdict {
  const pieces = leadingLiterals(pattern).flatMap((it) => it.pieces);
  const start = pieces[0]?.content.start;
  const message = "Since Python 3.11 a pattern's flags must stand at its start.";
  if (start === undefined) return { at: pattern, message };
  const { module } = pattern.statement;
  const groups = pieces.flatMap(({ content }) =>
    // Escapes and character classes are matched only to be passed over.
    [...module.textOf(content).matchAll(/\\.|\[\^?\]?[^\]]*\]|\(\?([aiLmsux]+)\)/g)].flatMap(
      ({ 0: text, 1: flags, index }) =>
        flags ? { start: content.start + index, end: content.start + index + text.length, flags } : [],
    ),
  );
  const late = groups.find((it) => it.start > start);
  if (!late) return groups[0] && flagsOfFragment(pattern, groups[0]);
  const flags = [...new Set(groups.flatMap((it) => [...it.flags]))].join("");
  const { nodes, lostAt } = destinationsOf(pattern);
  const isCompiled = ({ parent }: Expression): boolean =>
    parent?.kind === "call" && PATTERN_FUNCTIONS.includes(meaning(parent.callee) ?? "");
  const isPlainText = (use: Expression): boolean =>
    consumerOf({ node: use, path: [] })?.kind === "compared" && !isCompiled(use);
  const uses = nodes.filter(({ parent }) => parent);
  if (!lostAt && uses.length > 0 && uses.every(isPlainText)) return undefined;
  const reason =
    (lostAt || uses.length === 0 || !uses.every(isCompiled)) && "Check that this is a whole pattern, and nothing else.";
  return {
    at: late,
    message,
    edit: [insert(start, `(?${flags})`), groups.map((it) => replace(it, ""))],
    needs: [reason],
  };
}

export function localeFlag({ args: [pattern, ...rest] }: Call): Verdict {
  const flag = rest.flatMap(descendants).find((it) => ["re.L", "re.LOCALE"].includes(meaning(it) ?? ""));
  if (!flag || !pattern || typeOf(pattern).seemsToBe("bytes") || markOn(pattern, "literal")) return undefined;
  const { parent } = flag;
  const edit =
    parent?.kind === "binary" ? replace(parent, parent.left === flag ? parent.right : parent.left) : replace(flag, "0");
  return {
    at: flag,
    message: "Python 3 refuses re.LOCALE for a text pattern, which matches the letters of all languages anyway.",
    edit,
    needs: ["Check that the pattern is text."],
  };
}

export function defaultDigest(call: Call): Verdict {
  const last = call.args.at(-1);
  return (
    last &&
    !argumentFor(call, 2, "digestmod") &&
    !call.args.some(isStarred) && {
      at: call.callee,
      message: "Since Python 3.8 hmac.new() needs its digest, which was MD5.",
      edit: insert(last.outer.end, code`, digestmod=${quoted("md5")}`),
      needs: [],
    }
  );
}
