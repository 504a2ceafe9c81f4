import { contains, lineStarts, positionIn, type Span } from "../lexer/lines.ts";
import { Outline } from "../lexer/outline.ts";
import type { Structure } from "../lexer/structure.ts";
import { Tokens } from "../lexer/tokens.ts";
import type { Module } from "../module.ts";
import type { Expression } from "./expression.ts";
import { Statement } from "./statement.ts";

/** A file's text, tokens and statements. Making it costs one scan; expressions are parsed when they are asked for. */
export class SyntaxTree {
  readonly scanned: Structure["scanned"];
  readonly tokens: Tokens;
  readonly outline: Outline;
  private statements: (Statement | undefined)[] | undefined;
  private readonly answers = new Map<unknown, unknown>();

  constructor(
    readonly text: string,
    { scanned, statements }: Structure,
  ) {
    this.scanned = scanned;
    this.tokens = new Tokens(text, scanned);
    this.outline = new Outline(this.tokens, statements);
  }

  /** Answers a question about the module once. */
  once<Answer>(this: Module, question: (module: Module) => Answer): Answer {
    let answer = this.answers.get(question);
    if (answer === undefined && !this.answers.has(question)) {
      answer = question(this);
      this.answers.set(question, answer);
    }
    return answer as Answer;
  }

  get body(): Statement[] {
    return this.statementsBetween(0, this.outline.count);
  }

  textOf({ start, end }: Span): string {
    return this.text.slice(start, end);
  }

  /** Both start at 1. A column counts characters. */
  position(this: Module, offset: number): { line: number; column: number } {
    return positionIn(this.text, this.once(allLineStarts), offset);
  }

  spanOf(token: number): Span {
    return this.tokens.span(token);
  }

  statement(index: number): Statement {
    this.statements ??= new Array(this.outline.count);
    // Every tree is a module's.
    this.statements[index] ??= new Statement(this as SyntaxTree as Module, index);
    return this.statements[index];
  }

  statementAt(token: number): Statement {
    return this.statement(Math.max(0, this.outline.holding(token)));
  }

  /** The last statement that begins at or before an offset. */
  statementAround(offset: number): Statement {
    return this.statementAt(this.tokens.at(offset));
  }

  statementsBetween(from: number, to: number): Statement[] {
    const found: Statement[] = [];
    for (let index = from; index < to; index = this.outline.next(index)) found.push(this.statement(index));
    return found;
  }

  /** The smallest expression that holds a token. */
  expressionAt(token: number): Expression | undefined {
    const statement = this.statementAt(token);
    const part = statement.partHolding(token);
    if (!part) return undefined;
    const span = this.spanOf(token);
    let node = statement.expression(part);
    for (let child = childAt(node, span); child; child = childAt(node, span)) node = child;
    return node;
  }

  /** The expression that a span covers exactly, with or without the parentheses that group it. */
  expressionSpanning({ start, end }: Span): Expression | undefined {
    const first = this.tokens.at(start);
    if (start >= end || this.tokens.start(first) !== start) return undefined;
    for (let node = this.expressionAt(this.tokens.insideParentheses(first)); node; node = node.parent) {
      if ((node.start === start && node.end === end) || (node.outer.start === start && node.outer.end === end))
        return node;
    }
    return undefined;
  }
}

/** A binary search, since a table's literal can have thousands of items. */
function childAt({ children }: Expression, span: Span): Expression | undefined {
  let low = 0;
  let high = children.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((children[middle] as Expression).end <= span.start) low = middle + 1;
    else high = middle;
  }
  const child = children[low];
  return child && contains(child, span) ? child : undefined;
}

const allLineStarts = (module: Module): number[] => lineStarts(module.text);
