import { lineEnd, lineStart, type Span } from "../python/lexer/lines.ts";
import { commentsIn } from "../python/syntax/comments.ts";
import type { Statement } from "../python/syntax/statement.ts";
import { type Code, joined, piecesOf } from "./code.ts";
import {
  blankLinesAbove,
  blankLinesBelow,
  commentsAbove,
  endOfLines,
  indentationOf,
  lineMates,
  sharesLine,
  startOfCommented,
  startOfLines,
} from "./layout.ts";
import type { Insertion, Plan, Splice } from "./plan.ts";
import type { Finding } from "./transform.ts";

const inOrder = (insertions: Insertion[] | undefined): Insertion[] =>
  (insertions ?? []).toSorted((a, b) => a.rank - b.rank);

const sorted = (insertions: Insertion[] | undefined): Code[] => inOrder(insertions).map(({ code }) => code);

const sourcesOf = (insertions: Insertion[] | undefined): Finding[] =>
  insertions?.flatMap(({ source }) => source ?? []) ?? [];

const opening = (text: Code): unknown => piecesOf(text).find((piece) => piece !== "");

function isDefinition(text: Code): boolean {
  const first = opening(text);
  return typeof first === "string" ? /^(def |class |@.*\n)/.test(first) : "moved" in Object(first);
}

const depthOf = (statement: Statement | undefined): number => (statement ? 1 + depthOf(statement.parent) : 0);

/** Turns the removals and insertions of whole statements into splices. */
export class StatementEdits {
  /** Removed statements that leave a `pass`. */
  private readonly passes = new Set<Statement>();
  private readonly keptComments: Set<number>;

  constructor(private readonly plan: Plan) {
    this.keptComments = new Set(plan.droppedComments);
  }

  settle(): void {
    const { plan } = this;
    for (const statement of plan.after.keys()) if (statement.kind === "pass") plan.remove(statement);
    for (const block of new Set([...plan.removed.keys()].map(({ parent }) => parent))) this.guard(block);
    if (plan.module.isPython) this.rescueComments();
    const touched = new Set([...plan.removed.keys(), ...plan.before.keys(), ...plan.after.keys()]);
    const sharedLines = new Set<Statement>();
    for (const statement of touched) {
      if (sharesLine(statement)) sharedLines.add(lineMates(statement)[0] as Statement);
      else this.editOwnLines(statement);
    }
    for (const first of sharedLines) this.rebuildLine(lineMates(first));
  }

  private lines(statement: Statement, { start, end }: Span, code: Code, more: Partial<Splice> = {}): void {
    const lines = { block: statement.parent, indentation: indentationOf(statement) };
    this.plan.splices.push({ start, end, code, rank: 0, lines, sources: [], ...more });
  }

  private guard(block: Statement | undefined): void {
    const { plan } = this;
    const body = block?.body ?? plan.module.body;
    const survivor = body.find((it) => !plan.removed.has(it) || plan.before.has(it) || plan.after.has(it));
    const [first] = body;
    if (!first || survivor === first) return;
    const hasDocstring = !block || block.isDefinition;
    const isExposed = survivor?.isString && !plan.before.has(survivor) && !plan.removed.has(survivor);
    if (survivor ? hasDocstring && isExposed : block) this.passes.add(first);
  }

  /** Comments inside replaced text go above their statement, unless some edit copies them. */
  private rescueComments(): void {
    const { plan } = this;
    const { module } = plan;
    for (const piece of plan.pieces) {
      if (typeof piece === "string") continue;
      const span = "moved" in piece ? this.linesOf(piece.moved) : "start" in piece ? piece : undefined;
      for (const { start } of span ? commentsIn(module, span) : []) this.keptComments.add(start);
    }
    for (const splice of plan.splices) {
      const statement = module.statementAt(module.tokens.at(splice.start));
      if (plan.removed.has(statement)) continue;
      for (const code of this.lostComments(splice)) plan.insert("before", statement, code, 1);
    }
  }

  private lostComments(span: Span): Span[] {
    const lost = commentsIn(this.plan.module, span).filter(({ start }) => !this.keptComments.has(start));
    for (const { start } of lost) this.keptComments.add(start);
    return lost;
  }

  private linesOf(statement: Statement): Span {
    const above = this.plan.removedFromAbove.has(statement) ? commentsAbove(statement)[0] : undefined;
    return {
      start: above ? lineStart(statement.module.text, above.start) : startOfLines(statement),
      end: endOfLines(statement),
    };
  }

  private editOwnLines(statement: Statement): void {
    const { plan } = this;
    const span = this.linesOf(statement);
    const gap = statement.parent ? "\n" : "\n\n";
    for (const [index, insertion] of inOrder(plan.before.get(statement)).entries()) {
      const text = insertion.code;
      const start = isDefinition(text) ? startOfCommented(statement) : span.start;
      this.lines(statement, { start, end: start }, [text, "\n", isDefinition(text) ? gap : ""], {
        rank: 1 + index,
        sources: sourcesOf([insertion]),
      });
    }
    if (plan.removed.has(statement)) this.removeLines(statement, span);
    this.addBelow(statement);
  }

  private addBelow(statement: Statement): void {
    const { plan } = this;
    const end = endOfLines(statement);
    const blanks = statement.parent ? 1 : 2;
    const parts: Code[] = [];
    let wantsGap = statement.isDefinition;
    for (const text of sorted(plan.after.get(statement))) {
      const isFirst = parts.length === 0 && plan.removed.has(statement);
      parts.push((wantsGap || isDefinition(text)) && !isFirst ? "\n".repeat(blanks) : "", text, "\n");
      wantsGap = isDefinition(text);
    }
    if (parts.length === 0) return;
    const missing = wantsGap && statement.next ? blanks - blankLinesBelow(plan.module.text, end).lines : 0;
    this.lines(statement, { start: end, end }, [parts, "\n".repeat(Math.max(0, missing))], {
      rank: -depthOf(statement),
      sources: sourcesOf(plan.after.get(statement)),
    });
  }

  private removeLines(statement: Statement, span: Span): void {
    const left: Code[] = [...this.lostComments(span), ...(this.passes.has(statement) ? ["pass"] : [])];
    this.lines(
      statement,
      span,
      left.map((line) => [line, "\n"]),
      { sources: this.plan.removed.get(statement) ?? [] },
    );
    if (left.length === 0) this.closeGap(statement, span);
  }

  /** Of the blank lines above and below what is removed, one run is dropped. */
  private closeGap(statement: Statement, span: Span): void {
    const { plan } = this;
    const { text } = plan.module;
    const vanishes = (it: Statement | undefined): it is Statement =>
      it !== undefined && plan.removed.has(it) && !this.passes.has(it) && !plan.after.has(it) && !plan.before.has(it);
    if (!vanishes(statement)) return;
    const below = blankLinesBelow(text, span.end);
    const { next, parent } = statement;
    if (vanishes(next) && this.linesOf(next).start === below.end) {
      if (below.lines > 0) this.lines(statement, below, "");
      return;
    }
    let first = statement;
    let above = blankLinesAbove(text, span.start);
    for (let it = first.previous; vanishes(it) && endOfLines(it) === above.start; it = first.previous) {
      first = it;
      above = blankLinesAbove(text, this.linesOf(first).start);
    }
    const opensBlock = !first.previous && (above.lines === 0 ? parent || above.start === 0 : false);
    const gap = next && (opensBlock || below.lines <= above.lines) ? below : above;
    if (gap.lines > 0 && (next || first.previous)) this.lines(statement, gap, "");
  }

  /** Statements after a `:` or `;` stay on their line, unless something must go between them. */
  private rebuildLine(mates: Statement[]): void {
    const { plan } = this;
    const [first, last] = [mates[0], mates.at(-1)] as [Statement, Statement];
    const unfolds = mates.some((mate) => plan.before.has(mate) || plan.after.has(mate));
    const items = mates.flatMap((mate): Code[] => [
      ...sorted(plan.before.get(mate)),
      ...(plan.removed.has(mate) ? (this.passes.has(mate) ? ["pass"] : []) : [{ start: mate.start, end: mate.end }]),
      ...(mate === last ? [] : sorted(plan.after.get(mate))),
    ]);
    const colon = first.indentation === undefined ? first.parent?.header.end : undefined;
    const rest = plan.module.text.slice(last.end, lineEnd(plan.module.text, last.end));
    const end = last.end + (/^[ \t]*;/.exec(rest)?.[0].length ?? 0);
    const sources = mates.flatMap((mate) => [
      ...(plan.removed.get(mate) ?? []),
      ...sourcesOf(plan.before.get(mate)),
      ...sourcesOf(mate === last ? [] : plan.after.get(mate)),
    ]);
    if (colon === undefined && items.length === 0) {
      this.removeLines(last, { start: startOfLines(first), end: endOfLines(last) });
    } else if (colon !== undefined && unfolds) {
      this.lines(
        first,
        { start: colon, end },
        items.map((item) => ["\n", item]),
        { sources },
      );
    } else this.lines(first, { start: first.start, end }, joined(items, unfolds ? "\n" : "; "), { sources });
    this.addBelow(last);
  }
}
