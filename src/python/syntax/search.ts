import { contains, type Span } from "../lexer/lines.ts";
import { MODULE } from "../lexer/outline.ts";
import { T, type TokenRange } from "../lexer/tokens.ts";
import type { Module } from "../module.ts";
import type { Attribute, Expression, Name, StringLiteral } from "./expression.ts";
import { isTarget } from "./expression-queries.ts";
import type { Statement } from "./statement.ts";
import { namesOutsideCalls } from "./traces.ts";
import { SyntaxTree } from "./tree.ts";

/** Finds nodes through the scanner's index of words, so that only the statements that hold one are parsed. */
export class SearchableTree extends SyntaxTree {
  /** The attributes in it whose names begin with two underscores. */
  get specialAttributes(): Set<string> {
    const { tokens } = this;
    return new Set(
      this.scanned.specialLookups.filter((token) => tokens.kind(token) === T.Name).map((token) => tokens.text(token)),
    );
  }

  /** What stands between the quotes of each string that holds no white space. Nothing is parsed for this. */
  get shortStrings(): string[] {
    const { tokens } = this;
    return tokens.ofKind(T.String).flatMap((token) => /^\w*["']+([^\s"']+)["']+$/.exec(tokens.text(token))?.[1] ?? []);
  }

  /** As `strings`, but quick, for a text that begins with two underscores. */
  specialStrings(this: Module, content: string, within?: Span): StringLiteral[] {
    const candidates = this.once(specialTexts).get(content);
    if (!candidates) return [];
    const nodes = candidates
      .filter((token) => !within || contains(within, this.spanOf(token)))
      .map((token) => this.expressionAt(token));
    return nodes.filter((node): node is StringLiteral => node?.kind === "string" && node.content === content);
  }

  specialStringsAmong(this: Module, contents: ReadonlySet<string>): StringLiteral[] {
    return [...this.once(specialTexts).keys()].flatMap((it) => (contents.has(it) ? this.specialStrings(it) : []));
  }

  /** The statements that hold `name(...)`, perhaps only with a number of arguments. None of them is parsed yet. */
  statementsCalling(id: string, count?: number): Statement[] {
    const { tokens } = this;
    const hasCount = (open: number): boolean =>
      count === undefined || tokens.split(T.Comma, open + 1, tokens.partner(open)).length === count;
    const callees = tokens.occurrencesBefore(id, T.OpenParen).filter((token) => hasCount(tokens.after(token)));
    return [...new Set(callees.map((token) => this.statementAt(token)))];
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

  /** In a notebook the import can stand anywhere, and counts from there on. `at` asks for one place. */
  hasFuture(feature: string, at?: Span): boolean {
    const imports = this.mentions("__future__") ? this.statementsWith(feature) : [];
    return imports.some(({ imports: [item], start }) => item?.module === "__future__" && start <= (at?.start ?? start));
  }

  mentions(word: string): boolean {
    return this.tokens.occurrences(word).length > 0;
  }

  /** Also in a string, for a word that begins with two underscores. */
  mentionsAny(this: Module, words: readonly string[]): boolean {
    const quoted = this.once(specialTexts);
    for (const word of words) if (this.mentions(word) || quoted.has(word)) return true;
    return false;
  }

  /** The statements whose header or own text holds a word. */
  statementsWith(word: string, within?: Statement): Statement[] {
    const found: Statement[] = [];
    for (const token of this.occurrences(word, within)) {
      const statement = this.statementAt(token);
      if (statement !== found.at(-1)) found.push(statement);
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

  /** Every `owner.name`, where `owner` is the word before the dot. */
  attributesOf(owner: string, name: string, within?: Statement): Attribute[] {
    const { tokens } = this;
    const found = this.occurrences(name, within).filter(
      (token) => tokens.kind(token - 1) === T.Dot && tokens.is(token - 2, owner),
    );
    return found
      .map((token) => this.expressionAt(token))
      .filter((node): node is Attribute => node?.kind === "attribute");
  }

  /** Where a variable of this name is assigned to or deleted. */
  assignedNames(id: string): Name[] {
    const targets = this.tokens
      .occurrences(id)
      .filter((token) => this.statementAt(token).partHolding(token)?.role === "target");
    return targets
      .map((token) => this.expressionAt(token))
      .filter((node): node is Name => node?.kind === "name" && isTarget(node));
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
      if (isInClass && found.at(-1)?.index !== index) found.push(this.statement(index));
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

function specialTexts({ tokens, scanned, text }: Module): Map<string, number[]> {
  const byContent = new Map<string, number[]>();
  for (const token of scanned.specialLookups) {
    if (tokens.kind(token) !== T.String) continue;
    const content = text.slice(tokens.start(token) + 1, tokens.end(token) - 1);
    if (!byContent.get(content)?.push(token)) byContent.set(content, [token]);
  }
  return byContent;
}
