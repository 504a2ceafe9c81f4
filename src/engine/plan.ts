import type { SourceClass } from "../python/classes.ts";
import type { Expression } from "../python/expression.ts";
import type { Import } from "../python/imports.ts";
import type { Span } from "../python/lines.ts";
import type { Module } from "../python/module.ts";
import type { Statement } from "../python/statement.ts";
import type { Code } from "./code.ts";

/** One change to the text. */
export interface Splice extends Span {
  readonly code: Code;
  /** Orders splices that begin at one place: the lowest comes first, or outermost. */
  readonly rank: number;
  /** Set where it adds or removes statements: the block that they are in. */
  readonly lines?: { readonly block: Statement | undefined; readonly indentation: string };
  /** The finding that asked for it. */
  readonly source?: unknown;
}

export interface Insertion {
  readonly code: Code;
  readonly rank: number;
}

export interface HeaderChange {
  readonly removed: Set<Expression>;
  readonly bases: Code[];
  readonly keywords: Code[];
}

export function entry<Key, Value>(map: Map<Key, Value>, key: Key, make: () => NoInfer<Value>): Value {
  if (!map.has(key)) map.set(key, make());
  return map.get(key) as Value;
}

/** All that the accepted findings ask of one file. Commas, blank lines and `pass` are settled once it is complete. */
export class Plan {
  readonly splices: Splice[] = [];
  readonly removed = new Set<Statement>();
  readonly before = new Map<Statement, Insertion[]>();
  readonly after = new Map<Statement, Insertion[]>();
  readonly headers = new Map<SourceClass, HeaderChange>();
  readonly removedImports = new Set<Import>();
  /** Names whose imports go if nothing uses them afterwards. */
  readonly released = new Set<string>();
  source: unknown;

  constructor(readonly module: Module) {}

  splice({ start, end }: Span, code: Code, rank = 0): void {
    this.splices.push({ start, end, code, rank, source: this.source });
  }

  header(cls: SourceClass): HeaderChange {
    return entry(this.headers, cls, () => ({ removed: new Set(), bases: [], keywords: [] }));
  }
}
