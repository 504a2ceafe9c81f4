import { reindent } from "../python/comments.ts";
import { lastAtMost, type Span } from "../python/lines.ts";
import type { Statement } from "../python/statement.ts";
import { piecesOf } from "./code.ts";
import { endOfLines, indentationOf, indentStep, lineBreakAt, usualQuote } from "./layout.ts";
import type { Needs } from "./needs.ts";
import type { Plan, Splice } from "./plan.ts";

/** Two findings want to change the same text. */
export class Conflict extends Error {
  constructor(readonly source: unknown) {
    super("two edits overlap");
  }
}

const isEmpty = ({ start, end }: Span): boolean => start === end;
const LINE_BREAK = /[\r\n]/;

/** Writes out a settled plan. A splice inside another shows only where that one copies its text. */
export class Renderer {
  private readonly splices: Splice[];
  private readonly starts: number[];
  private readonly underWay = new Set<Splice>();

  constructor(
    private readonly plan: Plan,
    private readonly needs: Needs,
  ) {
    this.splices = plan.splices.toSorted(
      (a, b) =>
        a.start - b.start || +isEmpty(b) - +isEmpty(a) || b.end - a.end || +!a.lines - +!b.lines || a.rank - b.rank,
    );
    this.starts = this.splices.map(({ start }) => start);
  }

  file(): string {
    const { module } = this.plan;
    const output = this.render({ start: 0, end: module.text.length }, (splice) => !this.removedBlock(splice));
    return LINE_BREAK.test(module.text.slice(-1)) ? output : output.replace(/(\r\n|\r|\n)$/, "");
  }

  private removedBlock({ lines }: Splice): Statement | undefined {
    let block = lines?.block;
    while (block && !this.plan.removed.has(block)) block = block.parent;
    return block;
  }

  private render(span: Span, shows: (splice: Splice) => boolean): string {
    const { module } = this.plan;
    let output = "";
    let at = span.start;
    let previous: Splice | undefined;
    for (let index = lastAtMost(this.starts, span.start - 1) + 1; index < this.splices.length; index++) {
      const splice = this.splices[index] as Splice;
      if (splice.start > span.end) break;
      if (splice.end > span.end || this.underWay.has(splice) || !shows(splice)) continue;
      if (splice.start < at) {
        const isRival = splice.start === previous?.start && splice.end === at && previous.rank >= 0 && !previous.lines;
        if (splice.end > at || (isRival && splice.source !== previous?.source))
          throw new Conflict(splice.source ?? previous?.source);
        continue;
      }
      output += module.text.slice(at, splice.start);
      const lacksLineEnd = splice.lines && splice.start === module.text.length && !LINE_BREAK.test(output.slice(-1));
      output += (lacksLineEnd ? lineBreakAt(module, at) : "") + this.write(splice);
      at = splice.end;
      previous = splice;
    }
    return output + module.text.slice(at, span.end);
  }

  private write(splice: Splice): string {
    const { module } = this.plan;
    const statement = module.statementAt(module.tokens.at(splice.start));
    const indentation = splice.lines?.indentation ?? indentationOf(statement);
    const step = indentStep(module, splice.lines ? splice.lines.block : statement.parent);
    const lineBreak = lineBreakAt(module, Math.max(0, splice.start - (splice.lines ? 2 : 0)));
    const before = module.text[splice.start - 1];
    let opensLine =
      splice.lines !== undefined && (!before || /[\r\n\ufeff]/.test(before) || splice.start === module.text.length);
    let output = "";
    const add = (text: string): void => {
      output += opensLine && text ? indentation + text : text;
      opensLine &&= !text;
    };
    // Of the line that is being written, which the lines of a copy must follow.
    let deeper = "";
    this.underWay.add(splice);
    for (const piece of piecesOf(splice.code)) {
      if (typeof piece === "string") {
        for (const [index, line] of piece.split("\n").entries()) {
          if (index > 0) output += lineBreak;
          opensLine ||= index > 0;
          if (opensLine) deeper = step.repeat(line.search(/[^\t]|$/));
          add(line.replaceAll("\t", step));
        }
      } else if ("need" in piece) add(this.needs.spelling(piece));
      else if ("quoted" in piece) add(module.once(usualQuote) + piece.quoted + module.once(usualQuote));
      else add("moved" in piece ? this.move(piece.moved, indentation) : this.copy(piece, indentation + deeper));
    }
    this.underWay.delete(splice);
    return output;
  }

  private copy(span: Span, indentation: string): string {
    const { module } = this.plan;
    const isInside = (splice: Splice): boolean =>
      !isEmpty(splice) || (splice.start > span.start && splice.end < span.end);
    const text = this.render(span, (splice) => !splice.lines && isInside(splice));
    if (!LINE_BREAK.test(text)) return text;
    const from = indentationOf(module.statementAt(module.tokens.at(span.start)));
    return from === indentation ? text : reindent(text, from, indentation);
  }

  private move(statement: Statement, indentation: string): string {
    const span = { start: (statement.decorators[0] ?? statement).start, end: endOfLines(statement) };
    const text = this.render(span, (splice) => !splice.lines || this.removedBlock(splice) === statement);
    return reindent(text.trimEnd(), indentationOf(statement), indentation);
  }
}
