import type { Span } from "../python/lexer/lines.ts";
import { whereReadable } from "../python/lexer/source-error.ts";
import { Module } from "../python/module.ts";
import { isLaterClause } from "../python/syntax/functions.ts";
import type { Statement } from "../python/syntax/statement.ts";
import { validate } from "../python/syntax/validation.ts";

/** One `>>>` example of a text. */
export interface DoctestExample {
  /** Its lines of code, prompts included, up to and with the last line break. */
  readonly span: Span;
  readonly indentation: string;
  /** Without its prompts. */
  readonly source: string;
  /** What it is expected to print. */
  readonly output: Span;
}

const EXAMPLE = /^([ \t]*)>>>(?: .*)?(?:\r?\n|$)(?:\1\.\.\.(?: .*)?(?:\r?\n|$(?![\s\S])))*/gm;
const OUTPUT = /(?:(?![ \t]*>>>)[ \t]*\S.*(?:\r?\n|$))*/y;

/** Examples that show a SyntaxError, or are only a sketch, are no code to port. */
function isCode(source: string): boolean {
  const read = (): boolean[] => {
    const module = Module.alone(source, 2);
    for (let index = 0; index < module.outline.count; index++) validate(module.statement(index));
    return [module.outline.count > 0];
  };
  return whereReadable(read)[0] ?? false;
}

export function examplesIn(text: string): DoctestExample[] {
  return [...text.matchAll(EXAMPLE)].flatMap(({ 0: lines, 1: indentation = "", index: start }) => {
    const end = start + lines.length;
    OUTPUT.lastIndex = end;
    const output = { start: end, end: end + (OUTPUT.exec(text)?.[0].length ?? 0) };
    const source = lines
      .replace(/^[ \t]*(>>>|\.\.\.) ?/gm, "")
      .replaceAll("\r", "")
      .replace(/\n?$/, "\n");
    return isCode(source) ? { span: { start, end }, indentation, source, output } : [];
  });
}

/** Puts prompts before some code: `>>>` for each statement at the top, as an example holds only one. */
export function withPrompts(source: string, { indentation, source: before }: DoctestExample): string {
  const module = Module.alone(source, 2);
  const isContinued = (it: Statement): boolean => isLaterClause(it) || it.previous?.kind === "decorator";
  const starts = new Set(module.body.filter((it) => !isContinued(it)).map(({ start }) => start));
  const hadBlankLines = /^\s*$/m.test(before.slice(0, -1));
  return [...source.matchAll(/.*\n/g)]
    .filter(({ 0: line }) => hadBlankLines || line.trim() !== "")
    .map(
      ({ 0: line, index }, number) =>
        `${indentation}${starts.has(index) || number === 0 ? ">>>" : "..."}${line === "\n" ? "" : " "}${line}`,
    )
    .join("");
}

/** In the module that is made of a text file, this begins each line of expected output. */
export const OUTPUT_MARK = "#| ";

export const isDoctestFile = (file: string): boolean => /\.(txt|rst|md|markdown|doctest)$|(^|[\\/])README$/.test(file);

/** Stands for a backslash while the examples of a docstring are ported. */
export const HIDDEN_BACKSLASH = "\ue000";
