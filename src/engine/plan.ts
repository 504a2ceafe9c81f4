import type { SourceClass } from "../python/classes/classes.ts";
import { entry } from "../python/collections.ts";
import type { Span } from "../python/lexer/lines.ts";
import type { Module } from "../python/module.ts";
import type { Expression } from "../python/syntax/expression.ts";
import type { Import } from "../python/syntax/imports.ts";
import type { Statement } from "../python/syntax/statement.ts";
import { type Code, type Piece, piecesOf } from "./code.ts";
import type { NewImport } from "./import-groups.ts";
import type { Finding } from "./transform.ts";

/** One change to the text. */
export interface Splice extends Span {
  readonly code: Code;
  /** Orders splices that begin at one place: the lowest comes first, or outermost. */
  readonly rank: number;
  /** Set where it adds or removes statements: the block that they are in. */
  readonly lines?: { readonly block: Statement | undefined; readonly indentation: string };

  /** The findings that asked for it. */
  readonly sources: readonly Finding[];
}

export interface Insertion {
  readonly code: Code;
  readonly rank: number;
  readonly source?: Finding | undefined;
}

export interface HeaderChange {
  readonly removed: Set<Expression>;
  readonly bases: Code[];
  readonly keywords: Code[];
  readonly sources: Finding[];
}

/** All that the accepted findings ask of one file. Commas, blank lines and `pass` are settled once it is complete. */
export class Plan {
  readonly splices: Splice[] = [];
  /** Each with the findings that remove it. */
  readonly removed = new Map<Statement, Finding[]>();
  readonly before = new Map<Statement, Insertion[]>();
  readonly after = new Map<Statement, Insertion[]>();
  readonly headers = new Map<SourceClass, HeaderChange>();
  readonly removedImports = new Map<Import, Finding[]>();
  /** Imports that are wanted as they are written, and not for a name that generated code uses. */
  readonly addedImports: NewImport[] = [];
  /** Items of displays, and for a dictionary their keys. */
  readonly removedItems = new Map<Expression, Finding[]>();
  /** Removed statements that take along the comments above them. */
  readonly removedFromAbove = new Set<Statement>();
  /** The offsets of the comments that go with a removed statement. */
  readonly droppedComments = new Set<number>();
  /** Names whose imports are removed if nothing uses them afterwards, each with whether it may be a re-export. */
  readonly released = new Map<string, boolean>();
  /** Names whose imports move into the functions that still use them afterwards. */
  readonly deferred = new Set<string>();
  /** Tabs are expanded last, since generated lines copy the indentation around them. */
  expandsTabs = false;
  /** The findings whose edits are being added. */
  sources: readonly Finding[] = [];

  constructor(readonly module: Module) {}

  get isEmpty(): boolean {
    const { splices, removed, before, after, headers, removedImports, removedItems } = this;
    return (
      splices.length === 0 &&
      [removed, before, after, headers, removedImports, removedItems].every(({ size }) => size === 0)
    );
  }

  /** All the code that is written in place of, before or after something. */
  get pieces(): Piece[] {
    return piecesOf([this.splices, ...this.before.values(), ...this.after.values()].flat().map(({ code }) => code));
  }

  splice(span: Span | Expression, code: Code, rank = 0): void {
    const { start, end } = span;
    // Its offsets would garble whatever stands at them here.
    if ("statement" in span && span.statement.module.path !== this.module.path)
      throw new Error(`an edit was given code of another file, ${span.statement.module.path}`);
    this.splices.push({ start, end, code, rank, sources: this.sources });
  }

  remove(statement: Statement): void {
    entry(this.removed, statement, () => []).push(...this.sources);
  }

  removeImport(item: Import): void {
    entry(this.removedImports, item, () => []).push(...this.sources);
  }

  insert(side: "before" | "after", statement: Statement, code: Code, rank: number): void {
    entry(this[side], statement, () => []).push({ code, rank, source: this.sources[0] });
  }

  header(cls: SourceClass): HeaderChange {
    const change = entry(this.headers, cls, () => ({
      removed: new Set<Expression>(),
      bases: [],
      keywords: [],
      sources: [],
    }));
    change.sources.push(...this.sources);
    return change;
  }
}
