// What is to be done at the places where text and bytes differ.

import { groupedBy } from "../collections.ts";
import type { Span } from "../lexer/lines.ts";
import type { Module } from "../module.ts";
import type { Expression } from "../syntax/expression.ts";
import type { Place } from "../syntax/place.ts";

export type MarkKind =
  /** Members of a group that are converted: a literal, `chr()`, the mode of a file, a StringIO. */
  | ("literal" | "chr" | "binary mode" | "buffer")
  /** What fills `%s` in a format of bytes, and is no string. */
  | "number"
  /** Uses of its items, which are numbers on Python 3. */
  | ("ord" | "mapped ord" | "either ord" | "slice" | "byte loop")
  /** A comparison with an empty literal, of what is always bytes or of either type. */
  | ("empty bytes" | "empty")
  /** A literal that goes straight to something that takes only bytes. */
  | "argument"
  /** Text where bytes are needed. */
  | ("encode" | "encode if text")
  /** A string that was decoded, and is text on Python 3. */
  | ("no decoding" | "decode if bytes")
  /** A source that is to give text: a call, a file that is opened, a stream that is wrapped, or a process. */
  | ("keep text" | "text mode" | "text stream" | "text pipes")
  /** Bytes that are shown as text, are tested for their type, or that `__str__` returns. */
  | ("shown" | "shown binary" | "tested" | "not text")
  /** A place that gets both text and bytes. */
  | "meeting"
  /** The value here is bytes, so that nothing is left to encode or to leave undecoded. */
  | "bytes";

export interface Mark {
  readonly kind: MarkKind;
  readonly node: Expression;
  /** The same for the members of one group. */
  readonly group: string;
  /** The places that show why. */
  readonly places: readonly Place[];
  /** What needs the bytes, as a message calls it. */
  readonly consumer?: string | undefined;
  /** For `argument`: the object whose method takes it, which has to be what it seems. */
  readonly receiver?: Expression | undefined;
  /** For `encode`: each character is one byte. */
  readonly isBytewise?: boolean | undefined;
}

/** A place as plain data, which outlives its module. */
export interface Reason {
  readonly path: string;
  readonly span: Span;
  readonly message: string;
}

export const asReason = ({ module, at: { start, end }, message }: Place): Reason => ({
  path: module.path,
  span: { start, end },
  message,
});

export const placesOf = (own: Module, reasons: readonly Reason[]): Place[] =>
  reasons.flatMap(({ path, span, message }) => {
    const module = path === own.path ? own : own.project.moduleAt(path);
    return module ? { module, at: span, message } : [];
  });

/** These need a person, or show that bytes come where text is meant. */
export const isConflict = ({ kind }: Mark): boolean => ["meeting", "shown binary", "not text"].includes(kind);

/** Of the marks that one expression has, the first of each of these lists wins over the rest of it. */
const PRECEDENCE: readonly (readonly MarkKind[])[] = [
  ["argument", "literal"],
  ["encode if text", "bytes", "encode"],
  ["encode if text", "encode", "meeting"],
  ["decode if bytes", "bytes", "no decoding"],
  ["slice", "either ord", "ord"],
  ["empty", "empty bytes"],
  ["shown binary", "shown"],
];

/** One mark of each kind for each expression, without those that another overrules. */
export function prevailing(marks: readonly Mark[]): Mark[] {
  return [...groupedBy(marks, ({ node }) => node).values()].flatMap((own) => {
    const byKind = new Map(own.toReversed().map((it) => [it.kind, it]));
    const isOverruled = (kind: MarkKind): boolean =>
      PRECEDENCE.some((kinds) => kinds.slice(0, Math.max(0, kinds.indexOf(kind))).some((it) => byKind.has(it)));
    return [...byKind.values()].filter(({ kind }) => !isOverruled(kind));
  });
}

/** The mark in the record for a file from which an edit has dropped `ord`. */
export const DROPPED_ORD = "ord";
