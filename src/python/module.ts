import { SourceClass } from "./classes.ts";
import { type Attribute, type Expression, isTarget, type Name, type StringLiteral } from "./expression.ts";
import type { Import } from "./imports.ts";
import { contains, lastAtMost, lineStarts, type Span } from "./lines.ts";
import { MODULE, Outline } from "./outline.ts";
import { LoneProject, type Origin, type Project } from "./project.ts";
import type { Scan } from "./scanner.ts";
import { Scope } from "./scope.ts";
import { Statement } from "./statement.ts";
import { type Structure, structureOf } from "./structure.ts";
import { T, type TokenRange, Tokens } from "./tokens.ts";
import { namesOutsideCalls } from "./traces.ts";
import { versionOfSyntax } from "./version.ts";

/** One Python file. Making it costs one scan; everything else is worked out when it is asked for. */
export class Module {
  readonly scanned: Scan;
  readonly tokens: Tokens;
  readonly outline: Outline;
  private statements: (Statement | undefined)[] | undefined;
  private readonly scopes = new Map<Statement | undefined, Scope>();
  private readonly answers = new Map<unknown, unknown>();
  private readonly knownClasses = new Map<Statement, SourceClass>();
  private knownOrigin: Origin | undefined;

  /** @throws SourceError where strings, brackets or indentation do not add up. */
  constructor(
    readonly text: string,
    readonly path: string,
    readonly project: Project,
    { scanned, statements }: Structure = structureOf(text),
  ) {
    this.scanned = scanned;
    this.tokens = new Tokens(text, scanned);
    this.outline = new Outline(this.tokens, statements);
  }

  /** A module that knows no other file. */
  static alone(text: string, from?: Origin): Module {
    const project = new LoneProject((module) => from ?? versionOfSyntax(module) ?? 2);
    project.module = new Module(text, "", project);
    return project.module;
  }

  get origin(): Origin {
    this.knownOrigin ??= this.project.origin(this);
    return this.knownOrigin;
  }

  /** Answers a question about the module once. */
  once<Answer>(question: (module: Module) => Answer): Answer {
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

  /** All classes, nested ones too, in source order. */
  get classes(): readonly SourceClass[] {
    return this.once(allClasses);
  }

  get imports(): readonly Import[] {
    return this.once(allImports);
  }

  /** The attributes in it whose names begin with two underscores. */
  get specialAttributes(): Set<string> {
    const { tokens } = this;
    return new Set(
      this.scanned.specialLookups.filter((token) => tokens.kind(token) === T.Name).map((token) => tokens.text(token)),
    );
  }

  /** As `strings`, but quick, for a text that begins with two underscores. */
  specialStrings(content: string, within?: Span): StringLiteral[] {
    const candidates = this.once(specialTexts).get(content);
    if (!candidates) return [];
    const nodes = candidates
      .filter((token) => !within || contains(within, this.spanOf(token)))
      .map((token) => this.expressionAt(token));
    return nodes.filter((node): node is StringLiteral => node?.kind === "string" && node.content === content);
  }

  /** The statements that hold `name[...]`, none of them parsed yet. */
  statementsWithSubscript(id: string): Statement[] {
    const { tokens } = this;
    return tokens
      .occurrencesBefore(id, T.OpenSquare)
      .filter((token) => tokens.kind(token - 1) !== T.Dot)
      .map((token) => this.statementAt(token));
  }

  /** The statements that hold `name(...)`, none of them parsed yet. */
  statementsCalling(id: string): Statement[] {
    return [...new Set(this.tokens.occurrencesBefore(id, T.OpenParen).map((token) => this.statementAt(token)))];
  }

  /** The literals with one of these texts that stand between the parentheses after a word, at any depth. */
  stringsPassedTo(word: string, contents: readonly string[]): StringLiteral[] {
    const { tokens } = this;
    const found = new Set<StringLiteral>();
    for (const callee of tokens.occurrencesBefore(word, T.OpenParen)) {
      const open = tokens.after(callee);
      for (let token = open + 1, close = tokens.partner(open); token < close; token++) {
        const text = tokens.kind(token) === T.String ? tokens.text(token) : undefined;
        const node = text && contents.some((it) => text.includes(it)) ? this.expressionAt(token) : undefined;
        if (node?.kind === "string" && contents.includes(node.content)) found.add(node);
      }
    }
    return [...found];
  }

  hasFuture(feature: string): boolean {
    return this.statementsWith(feature).some(({ imports }) => imports[0]?.module === "__future__");
  }

  mentions(word: string): boolean {
    return this.tokens.occurrences(word).length > 0;
  }

  /** Also in a string, for a word that begins with two underscores. */
  mentionsAny(words: readonly string[]): boolean {
    const quoted = this.once(specialTexts);
    for (const word of words) if (this.mentions(word) || quoted.has(word)) return true;
    return false;
  }

  /** The statements whose header or own text holds a word. */
  statementsWith(word: string, within?: Statement): Statement[] {
    const found: Statement[] = [];
    for (const token of this.occurrences(word, within)) {
      const statement = this.statementAt(token);
      if (statement !== found[found.length - 1]) found.push(statement);
    }
    return found;
  }

  /** Where a variable of this name is read, assigned or deleted, whatever it means there. */
  names(id: string, within?: Statement): Name[] {
    const found: Name[] = [];
    for (const token of this.occurrences(id, within)) {
      const node = this.tokens.kind(token - 1) === T.Dot ? undefined : this.expressionAt(token);
      if (node?.kind === "name") found.push(node);
    }
    return found;
  }

  /** Every `something.name`. */
  attributes(name: string, within?: Statement): Attribute[] {
    const found: Attribute[] = [];
    for (const token of this.occurrences(name, within)) {
      const node = this.tokens.kind(token - 1) === T.Dot ? this.expressionAt(token) : undefined;
      if (node?.kind === "attribute") found.push(node);
    }
    return found;
  }

  /** Every `something.name` that is assigned to. Most other uses are told apart without being parsed. */
  assignedAttributes(name: string, within?: Statement): Attribute[] {
    const found: Attribute[] = [];
    for (const token of this.occurrences(name, within)) {
      const next = this.tokens.kind(token + 1);
      if (this.tokens.kind(token - 1) !== T.Dot || next === T.Dot || next === T.Operator) continue;
      const node = this.statementAt(token).partHolding(token)?.role === "target" ? this.expressionAt(token) : undefined;
      if (node?.kind === "attribute" && isTarget(node)) found.push(node);
    }
    return found;
  }

  /** The statements that hold a word and stand directly in a class body. */
  statementsInClassBodies(word: string): Statement[] {
    const { outline, tokens } = this;
    const found: Statement[] = [];
    for (const token of tokens.occurrences(word)) {
      const index = tokens.kind(token - 1) === T.Dot ? MODULE : outline.holding(token);
      const owner = index === MODULE ? MODULE : outline.owner(index);
      const isInClass = owner !== MODULE && tokens.kind(outline.first(owner)) === T.Class;
      if (isInClass && found[found.length - 1]?.index !== index) found.push(this.statement(index));
    }
    return found;
  }

  /** The statements that hold `.name`, none of them parsed yet. */
  statementsWithAttribute(name: string): Statement[] {
    const { tokens } = this;
    return tokens
      .occurrences(name)
      .filter((token) => tokens.kind(token - 1) === T.Dot)
      .map((token) => this.statementAt(token));
  }

  /** The string literals that hold just this text. */
  strings(content: string, within?: Span): StringLiteral[] {
    return this.stringsAround(content, content.length + 3, within).filter((node) => node.content === content);
  }

  /** The string literals in whose text a word stands, perhaps within a longer one. */
  stringsWithWord(word: string): StringLiteral[] {
    return [...new Set(this.stringsAround(word, Number.POSITIVE_INFINITY))];
  }

  /** Every `name=value` in a call. */
  keywords(name: string): Expression[] {
    const found = this.tokens.occurrencesBefore(name, T.Assign).map((token) => this.expressionAt(token));
    return found.filter((node): node is Expression => node?.kind === "keyword");
  }

  /** The names in some tokens, without those in the arguments of calls. */
  wordsOutsideCalls({ from, to }: TokenRange): string[] {
    return namesOutsideCalls(this.tokens, from, to).map((token) => this.tokens.text(token));
  }

  textOf({ start, end }: Span): string {
    return this.text.slice(start, end);
  }

  /** Both start at 1. A column counts characters. */
  position(offset: number): { line: number; column: number } {
    const starts = this.once(allLineStarts);
    const line = lastAtMost(starts, offset);
    return { line: line + 1, column: [...this.text.slice(starts[line], offset)].length + 1 };
  }

  spanOf(token: number): Span {
    return { start: this.tokens.start(token), end: this.tokens.end(token) };
  }

  statement(index: number): Statement {
    this.statements ??= new Array(this.outline.count);
    let statement = this.statements[index];
    if (!statement) {
      statement = new Statement(this, index);
      this.statements[index] = statement;
    }
    return statement;
  }

  statementAt(token: number): Statement {
    return this.statement(Math.max(0, this.outline.holding(token)));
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

  /** The scope of a class or function, or with no argument the module's. */
  scope(definition?: Statement): Scope {
    let scope = this.scopes.get(definition);
    if (!scope) {
      scope = new Scope(this, definition);
      this.scopes.set(definition, scope);
    }
    return scope;
  }

  classOf(definition: Statement): SourceClass {
    let found = this.knownClasses.get(definition);
    if (!found) {
      found = new SourceClass(definition);
      this.knownClasses.set(definition, found);
    }
    return found;
  }

  private stringsAround(content: string, longest: number, within?: Span): StringLiteral[] {
    const { tokens } = this;
    const offset = within?.start ?? 0;
    const text = within ? this.textOf(within) : this.text;
    const found: StringLiteral[] = [];
    for (let at = text.indexOf(content); at >= 0; at = text.indexOf(content, at + content.length)) {
      const token = tokens.at(offset + at);
      const fits = tokens.kind(token) === T.String && tokens.end(token) - tokens.start(token) <= longest;
      const node = fits && offset + at < tokens.end(token) ? this.expressionAt(token) : undefined;
      if (node?.kind === "string") found.push(node);
    }
    return found;
  }

  private occurrences(word: string, within?: Statement): readonly number[] {
    return within ? this.tokens.occurrencesIn(word, within.range) : this.tokens.occurrences(word);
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

function specialTexts({ tokens, scanned, text }: Module): Map<string, number[]> {
  const byContent = new Map<string, number[]>();
  for (const token of scanned.specialLookups) {
    if (tokens.kind(token) !== T.String) continue;
    const content = text.slice(tokens.start(token) + 1, tokens.end(token) - 1);
    if (!byContent.get(content)?.push(token)) byContent.set(content, [token]);
  }
  return byContent;
}

const allLineStarts = (module: Module): number[] => lineStarts(module.text);

const allClasses = (module: Module): SourceClass[] =>
  module
    .statementsWith("class")
    .filter((statement) => statement.kind === "class")
    .map((statement) => module.classOf(statement));

const allImports = (module: Module): Import[] => module.statementsWith("import").flatMap(({ imports }) => imports);
