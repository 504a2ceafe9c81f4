import type { Span } from "../lexer/lines.ts";
import type { Module } from "../module.ts";
import type { MarkKind } from "../strings/marks.ts";

/** An edit that what was observed decides. test-failures makes it. */
export interface Repair {
  readonly kind: MarkKind | "decode" | "floor" | "forwarder" | "next" | "order" | "none" | "none in rows";
  readonly path: string;
  readonly span: Span;
  /** Repairs with the same text here are one decision in each file. */
  readonly group: string;
  /** For `decode`: how the source is made to give text. */
  readonly conversion?: MarkKind | undefined;
  /** The special method that a forwarder is for. */
  readonly hook?: string | undefined;
  /** Why the edit is only offered as a choice. */
  readonly doubt?: string | undefined;
}

export function repairAt(kind: Repair["kind"], { path }: Module, { start, end }: Span, hook?: string): Repair {
  return { kind, path, span: { start, end }, group: `${kind} ${path} ${start}`, hook };
}
