// Turns a notebook's cell into Python and back, as IPython reads it. Lines keep their numbers.

import { scan } from "../python/lexer/scanner.ts";
import { whereReadable } from "../python/lexer/source-error.ts";
import { Module } from "../python/module.ts";
import { HIDDEN, MAGIC } from "../python/syntax/cells.ts";
import { validate } from "../python/syntax/validation.ts";

/** IPython takes these for magics even without the `%`. */
const AUTOMAGIC =
  "cd|ls|ll|pwd|cat|cp|mv|rm|mkdir|man|pip|conda|run|load|load_ext|matplotlib|pylab|env|history|time|timeit|whos?|reset";

/** `%magic`, `!command`, `x = !command`, `name?` and `cd folder`, with any lines that continue them. */
const MAGIC_LINE = new RegExp(
  String.raw`^([ \t]*)((?:[%!?]|[\w.,()[\]'" ]+=[ \t]*[%!](?!=)|[^\s#][^#\n]*\?[ \t]*$|(?:${AUTOMAGIC}) +(?!(?:in|is|if|not|and|or)\b)(?:[\w~"']|\.\.|\.?/\w|--?[a-z]\w* +\w))(?:.*\\\n)*.*)`,
  "gm",
);

/** These run the rest of their line as Python, after their options. Their result can be assigned. */
const PYTHON_LINE_MAGIC = /^([\w.]+ *= *)?(%?(?:time|timeit|prun)(?: +-[nrp] *\d+| +-[a-z]+)* +)(\S.*)$/;

/** IPython strips the prompts from code that was pasted with them. */
const PROMPT = /^(?:>>>|\.\.\.|In \[\d+\]:| *\.{3,}:)(?: |$)/;

/** These run the rest of their cell as Python. */
const PYTHON_CELL_MAGIC = /^\s*%%(time|timeit|capture|prun|debug)\b.*\n?/;

export interface PythonCell {
  /** It ends with a line break. */
  readonly text: string;
  /** How many lines of the cell stand above the text. */
  readonly linesAbove: number;
  /** Whether later cells see the names that it binds. */
  readonly keepsNames: boolean;
  /** The cell's source for an edited text. */
  restore(text: string): string;
}

/** @throws SourceError */
function checkReadable(text: string): void {
  const module = Module.alone(text);
  for (let index = 0; index < module.outline.count; index++) validate(module.statement(index));
}

export const isReadable = (text: string): boolean => whereReadable(() => [checkReadable(text)]).length > 0;

function maskOf(magic: string): string {
  const [, target = "", prefix, code] = PYTHON_LINE_MAGIC.exec(magic) ?? [];
  if (code && isReadable(target + code)) return `${target}${code}  ${HIDDEN}${target && "="}${prefix}>`;
  return `${MAGIC}  ${asComments(magic)}`;
}

/** Names in it still count as uses. */
export const asComments = (text: string): string =>
  text
    .split("\n")
    .map((line) => `${HIDDEN}${line}>`)
    .join("\n");

/** A line that begins with `%` or `!=` may also continue an expression, or lie in a string. */
function masked(source: string): string {
  let text = "";
  let end = 0;
  for (const { 0: whole, 1: space = "", 2: magic = "", index } of source.matchAll(MAGIC_LINE)) {
    const before = text + source.slice(end, index);
    if (before.endsWith("\\\n") || whereReadable(() => [scan(before)]).length === 0) continue;
    // A line that opens a string can end in `?` too.
    if (/^[^%!?]/.test(magic) && (isReadable(magic) || /"""|'''/.test(magic))) continue;
    text = before + space + maskOf(magic);
    end = index + whole.length;
  }
  return `${text}${source.slice(end)}\n`;
}

const TIMER = "%?(?:time|timeit|prun) .*";

const inEachLine = (pattern: string): RegExp => new RegExp(pattern, "gm");

/** A magic whose statement an edit has removed goes too. */
const unmasked = (text: string): string =>
  text
    .replace(inEachLine(`^[ \\t]*${HIDDEN}=?${TIMER}>\\n`), "")
    .replace(inEachLine(`(?:^|${MAGIC}  )${HIDDEN}(.*)>$`), "$1")
    .replace(inEachLine(`^(.*?= *)(.*)  ${HIDDEN}=(${TIMER})>$`), "$1$3$2")
    .replace(inEachLine(`^([ \\t]*)(.*)  ${HIDDEN}(${TIMER})>$`), "$1$3$2")
    .replace(/\n$/, "");

/** What IPython takes from the start of each line: a prompt, or the indentation of the first. */
function marginsOf(lines: readonly string[]): string[] {
  const first = lines.find((it) => it.trim() !== "") ?? "";
  if (PROMPT.test(first)) return lines.map((it) => PROMPT.exec(it)?.[0] ?? "");
  const indentation = /^[ \t]*/.exec(first)?.[0] ?? "";
  const isShared = lines.every((it) => it === "" || it.startsWith(indentation));
  return lines.map((it) => (isShared && it !== "" ? indentation : ""));
}

/** Lines that have come or gone leave no way to tell whose prompt is whose, and the cell runs as well without. */
function withMargins(text: string, margins: readonly string[]): string {
  const lines = text.split("\n");
  const indentation = margins.find((it) => it !== "" && it.trim() === "") ?? "";
  return lines
    .map(
      (line, index) => (lines.length === margins.length && !indentation ? margins[index] : line && indentation) + line,
    )
    .join("\n");
}

/** Nothing for a cell in another language. @throws SourceError, with the line in the cell. */
export function pythonOf(source: string): PythonCell | undefined {
  const head = PYTHON_CELL_MAGIC.exec(source)?.[0] ?? "";
  const body = source.slice(head.length);
  if (body.trim() === "" || (!head && /^\s*%%/.test(source))) return undefined;
  const lines = body.split("\n");
  const margins = marginsOf(lines);
  const text = masked(lines.map((line, index) => line.slice(margins[index]?.length)).join("\n"));
  const linesAbove = head.split("\n").length - 1;
  checkReadable("\n".repeat(linesAbove) + text);
  return {
    text,
    linesAbove,
    keepsNames: !/^\s*%%timeit/.test(head),
    restore: (edited) => head + withMargins(unmasked(edited), margins),
  };
}
