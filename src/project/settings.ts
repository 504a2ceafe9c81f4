// Reads packaging files into settings that know their places, so that they can be edited. Nothing in them is run.

import { type Edit, erase, removeItem } from "../engine/edits.ts";
import { formatOf } from "../files/project-files.ts";
import { lineEnd, lineStart, nextLineStart, type Span } from "../python/lexer/lines.ts";
import type { Module } from "../python/module.ts";
import { lookup } from "../python/names/lookup.ts";
import type { Expression, StringLiteral, StringPiece } from "../python/syntax/expression.ts";
import { isTarget } from "../python/syntax/expression-queries.ts";

/** One value of a setting, or one item of its list. */
export interface Item {
  readonly text: string;
  readonly at: Span;
  /** Takes it out, with its line or its comma. Missing where that cannot be done. */
  readonly removal?: Edit;
}

export interface Setting {
  readonly section: string;
  /** With `_` for each `-`. */
  readonly key: string;
  readonly at: Span;
  /** All of its lines. */
  readonly lines: Span;
  readonly items: readonly Item[];
}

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
    return item.text ? { ...item, removal: erase(isAlone ? wholeLines(text, item.at) : item.at) } : [];
  });
}

const INI = /^\[(.*)\]|^([^\s#;[=:][^=:\r\n]*?)[ \t]*[=:](.*(?:(?:\r?\n[ \t]*(?:[#;].*)?)*\r?\n[ \t]+[^\s#;].*)*)/gm;

function iniSettings(text: string): Setting[] {
  let section = "";
  return [...text.matchAll(INI)].flatMap(({ 0: whole, 1: header, 2: key = "", 3: value = "", index: start }) => {
    section = header ?? section;
    const end = start + whole.length;
    const lines = wholeLines(text, { start, end });
    const items = linesOf(text, { start: end - value.length, end });
    const [only, other] = items;
    const at = { start, end: start + key.length };
    // An empty list is as good as none. On the key's own line, setuptools also takes `;` to part two items.
    const isSeveral = !value.includes("\n") && value.includes(";");
    const listed = only && !other ? [{ ...only, removal: !isSeveral && erase(lines) }] : items;
    return header === undefined ? { section, key: key.replaceAll("-", "_"), at, lines, items: listed } : [];
  });
}

const TOML_TOKEN = /#.*|"""[\s\S]*?"""|'''[\s\S]*?'''|"(?:[^"\\\n]|\\.)*"|'[^'\n]*'|[[\]{}=\n]|[\w.-]+/g;

const unquoted = (token: string): string => token.replace(/^["']+|["']+$/g, "");

function tomlSettings(text: string): Setting[] {
  const settings: Setting[] = [];
  const tokens = [...text.matchAll(TOML_TOKEN)].filter(([token]) => !token.startsWith("#"));
  let section = "";
  for (let first = 0, next = 0; first < tokens.length; first = next + 1) {
    let depth = 0;
    for (next = first; next < tokens.length && (depth > 0 || tokens[next]?.[0] !== "\n"); next++)
      depth += Number(/^[[{]$/.test(tokens[next]?.[0] ?? "")) - Number(/^[\]}]$/.test(tokens[next]?.[0] ?? ""));
    const own = tokens
      .slice(first, next)
      .map(({ 0: token, index }) => ({ token, start: index, end: index + token.length }));
    const [key, sign, opening] = own;
    if (key?.token === "[") section = own.map(({ token }) => unquoted(token.replace(/^[[\]]$/, ""))).join("");
    if (!key || sign?.token !== "=") continue;
    const isList = opening?.token === "[" && !own.some(({ token }) => token === "{");
    const items = own.slice(2).flatMap(({ token, start, end }) => {
      const content = /^(["'])(?!\1\1)([\s\S]*)\1$/.exec(token)?.[2];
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

function itemsOfString(node: StringLiteral): Item[] {
  const { parent, pieces, content, statement } = node;
  const { text } = statement.module;
  const at = { start: (pieces[0] as StringPiece).content.start, end: (pieces.at(-1) as StringPiece).content.end };
  if (pieces.length === 1 && content.includes("\n")) return linesOf(text, at);
  const isListed = (parent?.kind === "list" || parent?.kind === "tuple") && parent.hasBrackets;
  // A tuple can depend on the comma of the item that goes.
  const goesByLines = parent?.kind === "list" && parent.children.every((it) => standsAlone(text, it.outer));
  const removal = isListed && (goesByLines ? erase(wholeLines(text, node.outer)) : removeItem(node));
  return [{ text: content, at, removal }];
}

/** The strings in a value and in the variables that it names, apart from the keys of dictionaries. */
function stringsBehind(value: Expression, seen = new Set<Expression>()): StringLiteral[] {
  if (seen.has(value)) return [];
  seen.add(value);
  if (value.kind === "string") return [value];
  const assigned =
    value.kind === "name" ? lookup(value).flatMap((it) => (it.kind === "assign" && it.statement.value) || []) : [];
  const parts =
    value.kind === "dict"
      ? value.entries.map((it) => it.value)
      : value.kind === "call"
        ? [value.callee, ...value.args.filter(({ kind }) => kind !== "string")]
        : value.children;
  return [...assigned, ...parts].flatMap((it) => stringsBehind(it, seen));
}

const SCRIPT_OPTIONS = ["python_requires", "install_requires", "setup_requires", "tests_require", "extras_require"];

function scriptSettings(module: Module): Setting[] {
  const settingOf = (key: string, strings: readonly StringLiteral[]): Setting[] =>
    strings.map((it) => ({ section: "", key, at: it, lines: it, items: itemsOfString(it) }));
  return [
    ...SCRIPT_OPTIONS.flatMap((key) =>
      settingOf(key, [...new Set(optionValues(module, key).flatMap((it) => stringsBehind(it)))]),
    ),
    ...settingOf("classifiers", module.stringsWithWord("Programming Language ::")),
  ];
}

function findSettings(module: Module): Setting[] {
  const { text, path: file } = module;
  if (module.isPython) return /(^|[\\/])setup\.py$/.test(file) ? scriptSettings(module) : [];
  const format = formatOf(file);
  const whole = { start: 0, end: text.length };
  if (format === "requirements")
    return [{ section: "", key: "requirements", at: whole, lines: whole, items: linesOf(text, whole) }];
  return format === "ini" ? iniSettings(text) : format === "toml" ? tomlSettings(text) : [];
}

export const settingsIn = (module: Module): readonly Setting[] => module.once(findSettings);
