// Reads packaging files into settings that know their places, so that they can be edited. Nothing in them is run.

import path from "node:path";
import { type Edit, erase, removeItem } from "../engine/edits.ts";
import { formatOf } from "../files/project-files.ts";
import { lineEnd, lineStart, nextLineStart, type Span } from "../python/lexer/lines.ts";
import type { Module } from "../python/module.ts";
import { lookup } from "../python/names/lookup.ts";
import type { Expression, StringLiteral, StringPiece } from "../python/syntax/expression.ts";
import { calledWord, isTarget } from "../python/syntax/expression-queries.ts";

/** One value of a setting, or one item of its list. */
export interface Item {
  readonly text: string;
  readonly at: Span;
  /** Takes it out, with its line or its comma. Missing where that cannot be done. */
  readonly removal?: Edit;
  /** Set where the text is only a part of the value, or a template for it. */
  readonly isFragment?: boolean;
}

export interface Setting {
  /** The name of its file, without the folder. */
  readonly file: string;
  readonly section: string;
  /** With `_` for each `-`. */
  readonly key: string;
  readonly at: Span;
  /** All of its lines. */
  readonly lines: Span;
  readonly items: readonly Item[];
}

type Entry = Omit<Setting, "file">;

const wholeLines = (text: string, { start, end }: Span): Span => ({
  start: lineStart(text, start),
  end: nextLineStart(text, end),
});

const trimmed = (start: number, raw: string): Item => {
  const first = start + raw.length - raw.trimStart().length;
  return { text: raw.trim(), at: { start: first, end: first + raw.trim().length } };
};

function standsAlone(text: string, { start, end }: Span): boolean {
  const [before, after] = [text.slice(lineStart(text, start), start), text.slice(end, lineEnd(text, end))];
  return before.trim() === "" && /^\s*,?\s*(#.*)?$/.test(after);
}

/** For an item of a list in TOML. The last one takes the comma before it, unless its neighbour has done so. */
function removalFromList(text: string, { start, end }: Span): Edit {
  if (standsAlone(text, { start, end })) return erase(wholeLines(text, { start, end }));
  const following = /^[ \t]*,[ \t]*/.exec(text.slice(end, lineEnd(text, end)))?.[0].length ?? 0;
  const preceding = following > 0 ? 0 : (/,[ \t]*$/.exec(text.slice(lineStart(text, start), start))?.[0].length ?? 0);
  return (plan) => {
    const isTaken = plan.splices.some((it) => it.end === start);
    plan.splice({ start: isTaken ? start : start - preceding, end: end + following }, "");
  };
}

/** One item for each line, without its comment. */
function linesOf(text: string, { start, end }: Span): Item[] {
  return [...text.slice(start, end).matchAll(/(?:[^\r\n]*\\\r?\n)*[^\r\n]+/g)].flatMap(({ 0: line, index }) => {
    const item = trimmed(start + index, line.replace(/^\s*;.*|(^|\s)#.*/, ""));
    const isAlone =
      text.slice(lineStart(text, item.at.start), item.at.start).trim() === "" && lineEnd(text, item.at.end) <= end;
    const rest = { start: start + index, end: start + index + line.length };
    return item.text ? { ...item, removal: erase(isAlone ? wholeLines(text, item.at) : rest) } : [];
  });
}

const INI = /^\[(.*)\]|^([^\s#;[=:][^=:\r\n]*?)[ \t]*[=:](.*(?:(?:\r?\n[ \t]*(?:[#;].*)?)*\r?\n[ \t]+[^\s#;].*)*)/gm;

function iniSettings(text: string): Entry[] {
  let section = "";
  return [...text.matchAll(INI)].flatMap(({ 0: whole, 1: header, 2: key = "", 3: value = "", index: start }) => {
    section = header ?? section;
    const end = start + whole.length;
    const lines = wholeLines(text, { start, end });
    const items = linesOf(text, { start: end - value.length, end });
    const at = { start, end: start + key.length };
    return header === undefined ? { section, key: key.replaceAll("-", "_"), at, lines, items } : [];
  });
}

const TOML_TOKEN = /#.*|"""[\s\S]*?"""|'''[\s\S]*?'''|"(?:[^"\\\n]|\\.)*"|'[^'\n]*'|[[\]{}=\n]|[\w.-]+/g;

const nesting = (token: string): number => Number(["[", "{"].includes(token)) - Number(["]", "}"].includes(token));

const unquoted = (token: string): string => token.replace(/^["']+|["']+$/g, "");

function tomlSettings(text: string): Entry[] {
  const settings: Entry[] = [];
  const tokens = [...text.matchAll(TOML_TOKEN)].filter(([token]) => !token.startsWith("#"));
  let section = "";
  for (let first = 0, next = 0; first < tokens.length; first = next + 1) {
    let depth = 0;
    for (next = first; next < tokens.length && (depth > 0 || tokens[next]?.[0] !== "\n"); next++)
      depth += nesting(tokens[next]?.[0] ?? "");
    const own = tokens
      .slice(first, next)
      .map(({ 0: token, index }) => ({ token, start: index, end: index + token.length }));
    const [key, sign, opening] = own;
    if (key?.token === "[") section = own.map(({ token }) => unquoted(token.replace(/^[[\]]$/, ""))).join("");
    if (!key || sign?.token !== "=") continue;
    const isList = opening?.token === "[";
    const items = own.slice(2).flatMap(({ token, start, end }) => {
      depth += nesting(token);
      // The strings of an inline table or of an inner list are no items of the setting.
      const content = depth === Number(isList) ? /^(["'])(?!\1\1)([\s\S]*)\1$/.exec(token)?.[2] : undefined;
      const removal = isList ? removalFromList(text, { start, end }) : undefined;
      return content === undefined ? [] : { text: content, at: { start: start + 1, end: end - 1 }, removal };
    });
    const lines = wholeLines(text, { start: key.start, end: own.at(-1)?.end ?? key.end });
    settings.push({
      section,
      key: unquoted(key.token).replaceAll("-", "_"),
      at: { start: key.start, end: key.end },
      lines,
      items,
    });
  }
  return settings;
}

/** The values that a script gives an option of `setup()`: as a keyword, or as an entry of a dictionary. */
export function optionValues(module: Module, option: string): Expression[] {
  const entries = module.strings(option).flatMap((key) => {
    if (key.parent?.kind === "dict") return key.parent.entries.find((it) => it.key === key)?.value ?? [];
    return key.parent?.kind === "subscript" && isTarget(key.parent) ? (key.statement.value ?? []) : [];
  });
  return [...module.keywords(option).flatMap(({ children }) => children), ...entries];
}

/** Whether a string is added to another, formatted, or joined. */
function isInComputedString({ parent }: StringLiteral): boolean {
  if (parent?.kind === "binary" || parent?.kind === "attribute") return true;
  const call = parent?.parent;
  return call?.kind === "call" && calledWord(call) === "join";
}

/** The parts of an expression that its value is made of, unlike a test, a key or a file's name. */
function ingredientsOf(value: Expression): readonly Expression[] {
  switch (value.kind) {
    case "name":
      return lookup(value).flatMap((it) => (it.kind === "assign" && it.statement.value) || []);
    case "dict":
      return value.entries.map((it) => it.value);
    case "call":
      return [value.callee, ...value.args.filter(({ kind }) => kind !== "string")];
    case "conditional":
      return value.branches;
    case "subscript":
      // A position would mean another item once an earlier one has gone.
      return value.indices.every(({ kind }) => kind === "string") ? [value.object] : [];
    case "binary":
      return ["+", "%", "|", "and", "or"].includes(value.operator) ? value.children : [];
    default:
      return value.children;
  }
}

function itemsOfString(node: StringLiteral): Item[] {
  const { parent, pieces, content, statement } = node;
  const { text } = statement.module;
  const at = { start: (pieces[0] as StringPiece).content.start, end: (pieces.at(-1) as StringPiece).content.end };
  if (pieces.length === 1 && content.includes("\n")) return linesOf(text, at);
  const isFragment = node.form === "format" || isInComputedString(node);
  const isListed = (parent?.kind === "list" || parent?.kind === "tuple") && parent.hasBrackets;
  // A tuple can depend on the comma of the item that goes.
  const goesByLines = parent?.kind === "list" && parent.children.every((it) => standsAlone(text, it.outer));
  const removal = isListed && (goesByLines ? erase(wholeLines(text, node.outer)) : removeItem(node));
  return [{ text: content, at, removal, isFragment }];
}

/** The strings in a value, and in the variables that it names. */
function stringsBehind(value: Expression, seen = new Set<Expression>()): StringLiteral[] {
  if (seen.has(value)) return [];
  seen.add(value);
  return value.kind === "string" ? [value] : ingredientsOf(value).flatMap((it) => stringsBehind(it, seen));
}

const SCRIPT_OPTIONS = ["python_requires", "install_requires", "setup_requires", "tests_require", "extras_require"];

function scriptSettings(module: Module): Entry[] {
  const settingOf = (key: string, strings: readonly StringLiteral[]): Entry[] =>
    strings.map((it) => ({ section: "", key, at: it, lines: it, items: itemsOfString(it) }));
  return [
    ...SCRIPT_OPTIONS.flatMap((key) =>
      settingOf(key, [...new Set(optionValues(module, key).flatMap((it) => stringsBehind(it)))]),
    ),
    ...settingOf("classifiers", module.stringsWithWord("Programming Language ::")),
  ];
}

function entriesIn(module: Module): Entry[] {
  const { text, path: file } = module;
  if (module.isPython) return /(^|[\\/])setup\.py$/.test(file) ? scriptSettings(module) : [];
  const format = formatOf(file);
  const whole = { start: 0, end: text.length };
  if (format === "requirements")
    return [{ section: "", key: "requirements", at: whole, lines: whole, items: linesOf(text, whole) }];
  return format === "ini" ? iniSettings(text) : format === "toml" ? tomlSettings(text) : [];
}

const findSettings = (module: Module): Setting[] =>
  entriesIn(module).map((it) => ({ ...it, file: path.basename(module.path) }));

export const settingsIn = (module: Module): readonly Setting[] => module.once(findSettings);
