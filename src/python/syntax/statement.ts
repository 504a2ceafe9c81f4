import { lastAtMost, lineStart, type Span } from "../lexer/lines.ts";
import { MODULE } from "../lexer/outline.ts";
import { endsOperand, T, type TokenRange } from "../lexer/tokens.ts";
import type { Module } from "../module.ts";
import type { Expression } from "./expression.ts";
import { type Import, readImports } from "./imports.ts";
import { type Parameter, readParameters } from "./parameters.ts";
import { parseArgument, parseExpression, tooDeep } from "./parser.ts";
import { kindOf, type Part, partsOf, type StatementKind } from "./statement-parts.ts";
import { type StatementSyntax, syntaxOf } from "./statement-syntax.ts";

/** A simple statement, a decorator, or one clause with its body. Its expressions are parsed on demand. */
export class Statement implements Span {
  readonly keyword: number;
  /** The token after the statement, or after its header's colon. */
  readonly limit: number;
  readonly isBlock: boolean;
  readonly isDefinition: boolean;
  readonly start: number;
  private knownKind: StatementKind | undefined;
  private knownParts: Part[] | undefined;

  private knownParameters: Parameter[] | undefined;
  private knownImports: Import[] | undefined;
  private knownSyntax: StatementSyntax | undefined;

  constructor(
    readonly module: Module,
    readonly index: number,
  ) {
    const { outline, tokens } = module;
    this.keyword = outline.keyword(index);
    this.limit = outline.limit(index);
    this.isBlock = outline.next(index) > index + 1;
    this.isDefinition = tokens.kind(this.keyword) === T.Class || tokens.kind(this.keyword) === T.Def;
    this.start = tokens.start(outline.first(index));
  }

  get kind(): StatementKind {
    this.knownKind ??= kindOf(this);
    return this.knownKind;
  }

  /** Its typed node. All of its expressions are parsed for this. */
  get syntax(): StatementSyntax {
    this.knownSyntax ??= syntaxOf(this);
    return this.knownSyntax;
  }

  /** Its tokens, the body's included. */
  get range(): TokenRange {
    const { outline } = this.module;
    return { from: outline.first(this.index), to: outline.limit(outline.next(this.index) - 1) };
  }

  get end(): number {
    return this.module.tokens.end(this.range.to - 1);
  }

  /** The statement without its body. */
  get header(): Span {
    return { start: this.start, end: this.module.tokens.end(this.limit - 1) };
  }

  get parent(): Statement | undefined {
    return this.related(this.module.outline.parent(this.index));
  }

  /** The `class` or `def` in whose scope it runs. */
  get owner(): Statement | undefined {
    return this.related(this.module.outline.owner(this.index));
  }

  get body(): Statement[] {
    return this.module.statementsBetween(this.index + 1, this.module.outline.next(this.index));
  }

  /** The statements that run in its body, at any depth, without the bodies of inner classes and functions. */
  get ownStatements(): Statement[] {
    const { module } = this;
    const found: Statement[] = [];
    for (let index = this.index + 1; index < module.outline.next(this.index); ) {
      const statement = module.statement(index);
      found.push(statement);
      index = statement.isDefinition ? module.outline.next(index) : index + 1;
    }
    return found;
  }

  get next(): Statement | undefined {
    const { outline } = this.module;
    const next = outline.next(this.index);
    return next < outline.count && outline.parent(next) === outline.parent(this.index) ? this.related(next) : undefined;
  }

  get previous(): Statement | undefined {
    const { outline } = this.module;
    const parent = outline.parent(this.index);
    let before = this.index - 1;
    while (before > parent && outline.parent(before) !== parent) before = outline.parent(before);
    return before > parent ? this.related(before) : undefined;
  }

  /** The name of a class or function. */
  get name(): string {
    return this.module.tokens.text(this.keyword + 1);
  }

  get nameSpan(): Span {
    return this.module.spanOf(this.keyword + 1);
  }

  /** Outermost first. */
  get decorators(): Statement[] {
    const { outline, tokens } = this.module;
    let first = this.index;
    while (first > 0 && tokens.kind(outline.first(first - 1)) === T.At) first--;
    return this.module.statementsBetween(first, this.index);
  }

  /** The tokens between the parentheses of a class or function header. */
  get parenthesized(): TokenRange | undefined {
    const { tokens } = this.module;
    const open = (this.typeParameters?.to ?? this.keyword + 1) + 1;
    return tokens.kind(open) === T.OpenParen ? { from: open + 1, to: tokens.partner(open) } : undefined;
  }

  get typeParameters(): TokenRange | undefined {
    const { tokens } = this.module;
    const open = this.keyword + 2;
    return tokens.kind(open) === T.OpenSquare ? { from: open + 1, to: tokens.partner(open) } : undefined;
  }

  get parameters(): readonly Parameter[] {
    if (!this.knownParameters) {
      const list = this.kind === "def" ? this.parenthesized : undefined;
      this.knownParameters = list ? readParameters(this.module.tokens, list) : [];
    }
    return this.knownParameters;
  }

  get imports(): readonly Import[] {
    this.knownImports ??= this.kind === "import" || this.kind === "from" ? readImports(this) : [];
    return this.knownImports;
  }

  /** What it assigns, returns, raises, catches, tests, iterates or evaluates. */
  get value(): Expression | undefined {
    const part = this.parts.find(({ role }) => role === "value");
    return part && this.expression(part);
  }

  /** What the value calls, if it is a call. After a plain dotted name, the arguments are not even parsed. */
  get callee(): Expression | undefined {
    const { tokens } = this.module;
    const part = this.parts.find(({ role }) => role === "value");
    if (!part || tokens.kind(part.to - 1) !== T.CloseParen) return undefined;
    let to = part.from + 1;
    while (tokens.kind(to) === T.Dot) to += 2;
    if (tokens.kind(part.from) === T.Name && to === tokens.partner(part.to - 1))
      return parseExpression(this, { from: part.from, to });
    return this.value?.kind === "call" ? this.value.callee : undefined;
  }

  get targets(): Expression[] {
    return this.withRole("target");
  }

  /** The bases and keywords of a class. */
  get arguments(): Expression[] {
    return this.withRole("argument");
  }

  get expressions(): Expression[] {
    return this.parts.map((part) => this.expression(part));
  }

  /** Whether it is a plain string, which is a docstring where it comes first. */
  get isString(): boolean {
    const { tokens } = this.module;
    let lead = this.keyword;
    while (tokens.kind(lead) === T.OpenParen) lead++;
    if (tokens.kind(lead) !== T.String || this.kind !== "expression") return false;
    return this.value?.kind === "string" && (this.value.form === "text" || this.value.form === "bytes");
  }

  /** Its header without spaces, comments and grouping parentheses, for a quick test that no layout can fool. */
  get compactText(): string {
    const { tokens } = this.module;
    const groups = (open: number): boolean => open === this.keyword || !endsOperand(tokens.kind(open - 1));
    let text = "";
    for (let token = this.keyword; token < this.limit; token++) {
      const kind = tokens.kind(token);
      if (kind === T.OpenParen ? groups(token) : kind === T.CloseParen && groups(tokens.partner(token))) continue;
      text += tokens.text(token);
    }
    return text;
  }

  /** The white space before it, where it begins a line. */
  get indentation(): string | undefined {
    const { text } = this.module;
    const before = text.slice(lineStart(text, this.start), this.start);
    const continued = /\\(\r\n|\r|\n)$/.test(
      text.slice(Math.max(0, this.start - before.length - 3), this.start - before.length),
    );
    const first = this.module.outline.first(this.index);
    const joined = continued && first > 0 && !text.slice(this.module.tokens.end(first - 1), this.start).includes("#");
    return /^[ \t\f\ufeff]*$/.test(before) && !joined ? before.replace(/^.*[\f\ufeff]/, "") : undefined;
  }

  get parts(): readonly Part[] {
    this.knownParts ??= partsOf(this);
    return this.knownParts;
  }

  partHolding(token: number): Part | undefined {
    const { parts } = this;
    for (let index = 0; index < parts.length; index++) {
      const part = parts[index] as Part;
      if (part.from <= token && token < part.to) return part;
    }
    return undefined;
  }

  expression(part: Part): Expression {
    try {
      part.parsed ??= (part.role === "argument" ? parseArgument : parseExpression)(this, part);
      return part.parsed;
    } catch (error) {
      // Long chains inside deep calls can each be within their limit, and exhaust the stack together.
      throw error instanceof RangeError ? tooDeep(this) : error;
    }
  }

  assignsTo(root: Expression): boolean {
    return this.partHolding(this.module.tokens.at(root.start))?.role === "target";
  }

  /** Whether a name or keyword stands anywhere in it or its body. */
  mentions(word: string): boolean {
    const all = this.module.tokens.occurrences(word);
    if (all.length === 0) return false;
    const { from, to } = this.range;
    return (all[lastAtMost(all, to - 1)] ?? -1) >= from;
  }

  /** The same without its body. */
  headerMentions(word: string): boolean {
    const all = this.module.tokens.occurrences(word);
    return (all[lastAtMost(all, this.limit - 1)] ?? -1) >= this.keyword;
  }

  private withRole(wanted: Part["role"]): Expression[] {
    return this.parts.filter(({ role }) => role === wanted).map((part) => this.expression(part));
  }

  private related(index: number): Statement | undefined {
    // A finding in a file of nothing but comments stands in a statement that is not there.
    return index === MODULE || this.module.outline.count === 0 ? undefined : this.module.statement(index);
  }
}
