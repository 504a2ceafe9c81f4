import { highlightTree, tagHighlighter, tags } from "@lezer/highlight";
import { parser } from "@lezer/python";
import { lineStarts, type Span } from "../python/lexer/lines.ts";
import type { Module } from "../python/module.ts";
import { hasCells, withoutMarks } from "../python/syntax/cells.ts";
import { printable } from "../report/terminal.ts";
import { type Row, type Style, widthOf } from "./styled.ts";

const HIGHLIGHTER = tagHighlighter([
  { tag: [tags.keyword, tags.bool, tags.null], class: "magenta" },
  { tag: [tags.string, tags.escape], class: "yellow" },
  { tag: tags.comment, class: "dim" },
  { tag: [tags.number, tags.meta], class: "cyan" },
  { tag: [tags.definition(tags.className), tags.function(tags.definition(tags.variableName))], class: "blue" },
]);

const TAB = 8;
const LONGEST_LINE = 2000;
const LONGEST_PARSE = 20_000;

/** A file's lines, coloured a stretch at a time. */
export class SourceLines {
  readonly lines: string[];
  private readonly starts: number[];
  private readonly styles = new Map<number, Style>();

  constructor(private readonly module: Module) {
    this.starts = lineStarts(module.text);
    this.lines = module.text.split(/\r\n|\r|\n/);
    if (this.lines.at(-1) === "") this.lines.pop();
  }

  /** Parses whole statements, so that a stretch that begins inside a string is still coloured as one. */
  colour(first: number, last: number): void {
    const { module } = this;
    const [from = 0, to = module.text.length] = [this.starts[first], this.starts[last + 1]];
    if (!module.isPython || module.outline.count === 0 || to - from > LONGEST_PARSE) return;
    const start = Math.min(from, module.statementAt(module.tokens.at(from)).start);
    const end = Math.max(to, module.statementAt(module.tokens.at(to - 1)).header.end);
    if (end - start > LONGEST_PARSE) return;
    highlightTree(parser.parse(module.text.slice(start, end)), HIGHLIGHTER, (low, high, style) => {
      for (let at = Math.max(from, start + low); at < Math.min(to, start + high); at++)
        this.styles.set(at, style as Style);
    });
  }

  /** One line, with tabs spread out, and some spans of it in another style. */
  row(line: number, marks: readonly Span[], markStyle: Style): Row {
    const source = this.lines[line] ?? "";
    const text = hasCells(this.module) ? withoutMarks(source) : source;
    const pieces: [string, Style | undefined][] = [];
    let [at, column] = [0, 0];
    for (const character of text.slice(0, LONGEST_LINE)) {
      const shown = character === "\t" ? " ".repeat(TAB - (column % TAB)) : printable(character);
      const isMarked = marks.some(({ start, end }) => start <= at && at < end);
      const style = isMarked ? markStyle : this.styles.get((this.starts[line] as number) + at);
      const last = pieces.at(-1);
      if (last && last[1] === style) last[0] += shown;
      else pieces.push([shown, style]);
      at += character.length;
      column += widthOf(shown);
    }
    return text.length > LONGEST_LINE ? [...pieces, ["…", "dim"]] : pieces;
  }
}
