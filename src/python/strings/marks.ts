import type { Span } from "../lexer/lines.ts";

// What the search for groups of bytes says about the places in them. It is plain data, and is kept for the whole run.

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
  /** A string that was decoded, or encoded, and is text on Python 3. */
  | ("no decoding" | "decode if bytes" | "keep text")
  /** A file or a process that must be asked for text. */
  | ("text mode" | "text pipes")
  /** Bytes that are shown as text, or are tested for their type. */
  | ("shown" | "shown binary" | "tested")
  /** Places that need a person: text and bytes, or bytes and what is not known. */
  | ("meeting" | "unknown")
  /** Text was encoded to join the native strings beside it, and nothing shows which type those need to be. */
  | "native or bytes"
  /** Bytes that `__str__` or `__repr__` returns. */
  | "not text"
  /** The value here is bytes, so that nothing is left to encode or to leave undecoded. */
  | "bytes";

export interface Reason {
  readonly path: string;
  readonly span: Span;
  readonly message: string;
}

export interface Mark {
  readonly kind: MarkKind;
  readonly path: string;
  readonly span: Span;
  /** The same for the members of one group. */
  readonly group: string;
  readonly reasons: readonly Reason[];
  /** What needs the bytes, as a message calls it. */
  readonly taker?: string | undefined;
  /** For `argument`: the object whose method takes it, which has to be what it seems. */
  readonly receiver?: Span | undefined;
  /** For `encode`: each character is one byte. */
  readonly isBytewise?: boolean | undefined;
}

/** The mark in the record for a file from which an edit has dropped `ord`. */
export const DROPPED_ORD = "ord";
