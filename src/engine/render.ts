import { lastAtMost, type Span } from "../python/lexer/lines.ts";
import { reindent } from "../python/syntax/comments.ts";
import { isBare } from "../python/syntax/expression-queries.ts";
import type { Replacement } from "../python/syntax/position-map.ts";
import type { Statement } from "../python/syntax/statement.ts";
import { piecesOf } from "./code.ts";
import { endOfLines, indentationOf, indentStep, lineBreakAt, usualQuote } from "./layout.ts";
import type { Needs } from "./needs.ts";
import { fittedTo, joinedWithParentheses, type Written } from "./parentheses.ts";
import type { Plan, Splice } from "./plan.ts";
import type { Finding } from "./transform.ts";

export const isEmpty = ({ start, end }: Span): boolean => start === end;
const LINE_BREAK = /[\r\n]/;

const WORD_CHARACTER = /[\w\u0080-\uffff]/;

/** Most edits are a few characters, which the layout around them does not change. */
const isPlainText = (piece: unknown): boolean => typeof piece === "string" && !/[\n\t]/.test(piece);

const sharesSource = (one: Splice, other: Splice): boolean => one.sources.some((it) => other.sources.includes(it));

const firstIf = (one: boolean, other: boolean): number => Number(other) - Number(one);

/** Of the splices that begin at one place, an insertion comes first, then the outermost, then one of whole lines. */
function inTextOrder(a: Splice, b: Splice): number {
  if (a.start !== b.start) return a.start - b.start;
  if (a.end !== b.end) return firstIf(isEmpty(a), isEmpty(b)) || b.end - a.end;
  return firstIf(a.lines !== undefined, b.lines !== undefined) || a.rank - b.rank;
}

/** Writes out a settled plan. A splice inside another shows only where that one copies its text. */
export class Renderer {
  /** The findings that want to change text that an earlier one changes. */
  readonly clashing = new Set<Finding>();
  /** Where the output differs from the source. */
  readonly changed: Replacement[] = [];
  private readonly splices: Splice[];
  private readonly starts: number[];
  private readonly underWay = new Set<Splice>();
  private readonly shown = new Set<Splice>();
  /** For a splice that lies in replaced text, the splice that replaces it. */
  readonly covers = new Map<Splice, Splice>();

  constructor(
    private readonly plan: Plan,
    private readonly needs: Needs,
  ) {
    this.splices = plan.splices.toSorted(inTextOrder);
    this.starts = this.splices.map(({ start }) => start);
  }

  file(): string {
    const { module } = this.plan;
    const output = this.render({ start: 0, end: module.text.length }, (splice) => !this.removedBlock(splice));
    return LINE_BREAK.test(module.text.slice(-1)) || !module.isPython ? output : output.replace(/(\r\n|\r|\n)$/, "");
  }

  /** The splices that are not in the output, because another finding replaced or removed the text around them. */
  hidden(): Splice[] {
    return this.splices.filter((splice) => {
      const cover = this.covers.get(splice);
      return !this.shown.has(splice) && !(cover && sharesSource(cover, splice));
    });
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
      if (splice.sources.length > 0 && splice.sources.every((it) => this.clashing.has(it))) continue;
      if (previous && splice.start < at) {
        this.passOver(splice, previous);
        continue;
      }
      const gap = module.text.slice(at, splice.start);
      const lacksLineEnd =
        splice.lines && splice.start === module.text.length && !LINE_BREAK.test((gap || output).slice(-1));
      const text = (lacksLineEnd ? lineBreakAt(module, at) : "") + this.fitted(splice, span);
      const start = output.length + gap.length;
      if (this.underWay.size === 0)
        this.changed.push({
          before: { start: splice.start, end: splice.end },
          after: { start, end: start + text.length },
        });
      output += gap + text;
      at = splice.end;
      previous = splice;
    }
    return output + module.text.slice(at, span.end);
  }

  private passOver(splice: Splice, cover: Splice): void {
    if (splice.end <= cover.end) {
      this.covers.set(splice, cover);
      return;
    }
    const losers = splice.sources.length > 0 ? splice.sources : cover.sources;
    if (losers.length === 0) throw new Error("two edits overlap");
    for (const finding of losers) this.clashing.add(finding);
  }

  /** What a splice writes, kept apart from the code around it. Of a whole copy, the copying splice takes care. */
  private fitted(splice: Splice, within: Span): string {
    const { module } = this.plan;
    const written = this.write(splice);
    const isWholeCopy = this.underWay.size > 0 && splice.start === within.start && splice.end === within.end;
    const node =
      splice.lines || isWholeCopy || !written || !module.isPython ? undefined : module.expressionSpanning(splice);
    if (!node) return written;
    const text = splice.start === node.start && !isBare(node) ? written : fittedTo(node, written);
    const space = (one = "", other = ""): string => (WORD_CHARACTER.test(one) && WORD_CHARACTER.test(other) ? " " : "");
    const before = splice.start > within.start ? space(module.text[splice.start - 1], text[0]) : "";
    return before + text + (splice.end < within.end ? space(text.at(-1), module.text[splice.end]) : "");
  }

  private write(splice: Splice): string {
    const { module } = this.plan;
    const pieces = piecesOf(splice.code);
    this.shown.add(splice);
    if (!splice.lines && pieces.every(isPlainText)) return pieces.join("");
    const statement = module.statementAround(splice.start);
    const indentation = splice.lines?.indentation ?? indentationOf(statement);
    const step = indentStep(module, splice.lines ? splice.lines.block : statement.parent);
    const lineBreak = lineBreakAt(module, Math.max(0, splice.start - (splice.lines ? 2 : 0)));
    const before = module.text[splice.start - 1];
    let opensLine =
      splice.lines !== undefined && (!before || /[\r\n\ufeff]/.test(before) || splice.start === module.text.length);
    const output: Written[] = [];
    const add = (text: string, isOperand = false): void => {
      if (opensLine && text) output.push({ text: indentation, isOperand: false });
      output.push({ text, isOperand });
      opensLine &&= !text;
    };
    // Of the line that is being written, which the lines of a copy must follow.
    let deeper = "";
    let isIndenting = opensLine;
    this.underWay.add(splice);
    for (const piece of pieces) {
      isIndenting &&= typeof piece === "string";
      if (typeof piece === "string") {
        for (const [index, line] of piece.split("\n").entries()) {
          if (index > 0) output.push({ text: lineBreak, isOperand: false });
          opensLine ||= index > 0;
          if (index > 0) [deeper, isIndenting] = ["", true];
          if (isIndenting) deeper += step.repeat(line.search(/[^\t]|$/));
          isIndenting &&= /^\t*$/.test(line);
          add(line.replaceAll("\t", step));
        }
      } else if ("need" in piece) add(this.needs.spelling(piece));
      else if ("quoted" in piece) add(module.once(usualQuote) + piece.quoted + module.once(usualQuote));
      else if ("verbatim" in piece) add(piece.verbatim.replaceAll("\n", lineBreak));
      else if ("moved" in piece) add(this.move(piece.moved, indentation));
      else add(this.copy(piece, indentation + deeper), module.expressionSpanning(piece) !== undefined);
    }
    this.underWay.delete(splice);
    return joinedWithParentheses(output, indentation);
  }

  private copy(span: Span, indentation: string): string {
    const { module } = this.plan;
    const isInside = (splice: Splice): boolean =>
      !isEmpty(splice) || (splice.start > span.start && splice.end < span.end);
    const text = this.render(span, (splice) => !splice.lines && isInside(splice));
    if (!LINE_BREAK.test(text)) return text;
    const from = indentationOf(module.statementAround(span.start));
    return from === indentation ? text : reindent(text, from, indentation);
  }

  private move(statement: Statement, indentation: string): string {
    const span = { start: (statement.decorators[0] ?? statement).start, end: endOfLines(statement) };
    const text = this.render(span, (splice) => !splice.lines || this.removedBlock(splice) === statement);
    return reindent(text.trimEnd(), indentationOf(statement), indentation);
  }
}
