// Turns a notebook's cell into Python and back, as IPython reads it. Lines keep their numbers.

import { scan } from "../python/lexer/scanner.ts";
import { whereReadable } from "../python/lexer/source-error.ts";
import { LINE_MAGIC_MARK } from "../python/syntax/cells.ts";
import { validate } from "../python/syntax/validation.ts";
import { Module } from "../python/types/module.ts";

/** IPython takes these for magics even without the `%`. */
const AUTOMAGIC =
  "cd|ls|ll|pwd|cat|cp|mv|rm|mkdir|man|pip|conda|run|load|load_ext|matplotlib|pylab|env|history|time|timeit|whos?|reset";

/** `%magic`, `!command`, `x = !command`, `name?` and `cd folder`, with any lines that continue them. */
const MAGIC = new RegExp(
  String.raw`^([ \t]*)((?:[%!?]|[\w.,()[\]'" ]+=[ \t]*[%!](?!=)|[^\s#][^#\n]*\?[ \t]*$|(?:${AUTOMAGIC}) +(?!(?:in|is|if|not|and|or)\b)(?:[\w~"']|\.\.|\.?/\w|--?[a-z]\w* +\w))(?:.*\\\n)*.*)`,
  "gm",
);

/** These run the rest of their line as Python, after their options. */
const PYTHON_LINE_MAGIC = /^(%(?:time|timeit|prun)(?: +-[nrp] *\d+| +-[a-z]+)* +)(\S.*)$/;

/** These run the rest of their cell as Python. */
const PYTHON_CELL_MAGIC = /^\s*%%(time|timeit|capture|prun|debug)\b.*\n?/;

export interface PythonCell {
  /** It ends with a line break. */
  readonly text: string;
  /** How many lines of the cell stand above the text. */
  readonly linesAbove: number;
  /** The cell's source for an edited text. */
  restore(text: string): string;
}

/** @throws SourceError */
function checkReadable(text: string): void {
  const module = Module.alone(text);
  for (let index = 0; index < module.outline.count; index++) validate(module.statement(index));
}

const isReadable = (text: string): boolean => whereReadable(() => [checkReadable(text)]).length > 0;

const placeholder = (number: number, magic: string): string =>
  `__magic_${number}__${"\n".repeat(magic.split("\n").length - 1)}`;

/** A line that begins with `%` or `!=` may also continue an expression, or lie in a string. */
function masked(source: string): { text: string; magics: string[] } {
  const magics: string[] = [];
  let text = "";
  let end = 0;
  for (const { 0: whole, 1: space = "", 2: magic = "", index } of source.matchAll(MAGIC)) {
    const before = text + source.slice(end, index);
    if (before.endsWith("\\\n") || whereReadable(() => [scan(before)]).length === 0) continue;
    // A line that opens a string can end in `?` too.
    if (/^[^%!?]/.test(magic) && (isReadable(magic) || /"""|'''/.test(magic))) continue;
    const [, prefix, code] = PYTHON_LINE_MAGIC.exec(magic) ?? [];
    text =
      before +
      space +
      (code && isReadable(code) ? `${code}${LINE_MAGIC_MARK}${prefix}>` : placeholder(magics.push(magic), magic));
    end = index + whole.length;
  }
  return { text: `${text}${source.slice(end)}\n`, magics };
}

function unmasked(text: string, magics: readonly string[]): string {
  const withLineMagics = text
    .replace(/^[ \t]*#<%.*>\n/gm, "")
    .replace(new RegExp(`^([ \\t]*)(.*)${LINE_MAGIC_MARK}(%.*)>$`, "gm"), "$1$3$2");
  return magics
    .reduce((whole, magic, index) => whole.replace(placeholder(index + 1, magic), () => magic), withLineMagics)
    .replace(/\n$/, "");
}

/** Nothing for a cell in another language. @throws SourceError, with the line in the cell. */
export function pythonOf(source: string): PythonCell | undefined {
  const head = PYTHON_CELL_MAGIC.exec(source)?.[0] ?? "";
  const body = source.slice(head.length);
  if (body.trim() === "" || (!head && /^\s*%%/.test(source))) return undefined;
  // IPython takes the first line's indentation from all.
  const indentation = /^[ \t]*(?=\S)/m.exec(body)?.[0] ?? "";
  const isIndented =
    indentation !== "" && body.split("\n").every((line) => line === "" || line.startsWith(indentation));
  const { text, magics } = masked(isIndented ? body.replace(new RegExp(`^${indentation}`, "gm"), "") : body);
  const linesAbove = head.split("\n").length - 1;
  checkReadable("\n".repeat(linesAbove) + text);
  return {
    text,
    linesAbove,
    restore: (edited) => head + unmasked(edited, magics).replace(/^(?=.)/gm, isIndented ? indentation : ""),
  };
}
