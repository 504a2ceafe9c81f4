import { isAscii, isUtf8 } from "node:buffer";
import { ENCODING_DECLARATION, errorAt } from "../python/lexer/lines.ts";
import { SourceError, whereReadable } from "../python/lexer/source-error.ts";
import { LIMITS } from "../python/limits.ts";
import codecTable from "./codec-table.json";

/** A file's text, and the way back to bytes that leaves unedited bytes as they were. */
export interface Decoded {
  readonly text: string;
  /** Set where each byte is simply its character. */
  readonly isBytewise?: boolean;
  /** The cells of a notebook that are not Python, and so are missing from the text. */
  readonly unread?: readonly UnreadCell[];
  encode(text: string): Buffer;
  /** Where a place in the text lies in the file, if that holds more than the text. */
  locate?(position: Position): Position;
}

export interface UnreadCell {
  readonly cell: number;
  readonly line: number;
  readonly message: string;
}

export interface Position {
  /** In a notebook, the line in its cell. */
  readonly line: number;
  readonly column: number;
  /** Counts all of a notebook's cells, from 1. */
  readonly cell?: number | undefined;
  /** The line of the notebook's JSON. */
  readonly fileLine?: number | undefined;
}

const BOM = Buffer.from([0xef, 0xbb, 0xbf]);

const NOT_ASCII_BASED = /^(utf_(7|16|32)|cp(037|273|424|500|875|1026|1140)$|rot_13|punycode|unicode_internal)|_codec$/;

/** What makes one character. A trail byte can look like `\` or a quote, and must not be read as one. */
function characterPattern(codec: string): RegExp {
  if (codec === "utf_8")
    return /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;
  if (/^(shift_jis|cp932)/.test(codec)) return /[\x81-\x9f\xe0-\xfc][\x40-\xfc]|[\x80-\xff]/g;
  if (codec === "gb18030") return /[\x81-\xfe](?:\d[\x81-\xfe]\d|[\x40-\xfe])|[\x80-\xff]/g;
  if (/^(gb|big5|cp949|cp950|johab|euc)/.test(codec)) return /[\x81-\xfe][\x31-\xfe]|[\x80-\xff]/g;
  // biome-ignore lint/suspicious/noControlCharactersInRegex: these encodings shift with control characters
  if (codec.startsWith("iso2022")) return /\x1b(?:\$\(?[@-Z]|\(I)[^\x1b\n]*|\x0e[^\x0f\n]*|[\x80-\xff]/g;
  return codec === "hz" ? /~\{(?:[!-}][!-~])*~\}|[\x80-\xff]/g : /[\x80-\xff]/g;
}

const plain = (bytes: Buffer, encoding: "utf8" | "latin1"): Decoded => ({
  text: bytes.toString(encoding),
  encode: (text) => Buffer.from(text, encoding),
});

/** For a file that is not Python. Whatever its bytes are, they come back as they were. */
export const decodeAsItIs = (bytes: Buffer): Decoded => plain(bytes, isUtf8(bytes) ? "utf8" : "latin1");

const ESCAPE_BASE = 0xdc00;
const shifted = (text: string, by: number): string =>
  text.replace(/[\s\S]/g, (char) => String.fromCharCode(char.charCodeAt(0) + by));

/** Bytes that would not come back as they were become lone surrogates, as with Python's `surrogateescape`. */
function withCodec(bytes: Buffer, codec: string): Decoded {
  const iconv = require("iconv-lite") as typeof import("iconv-lite");
  const isKnown: boolean = iconv.encodingExists(codec);
  const toBytes = (text: string): Buffer =>
    isKnown && !isAscii(Buffer.from(text)) ? iconv.encode(text, codec) : Buffer.from(text, "latin1");
  const text = bytes.toString("latin1").replace(characterPattern(codec), (unit) => {
    const raw = Buffer.from(unit, "latin1");
    const character = isKnown ? iconv.decode(raw, codec) : "";
    return character && toBytes(character).equals(raw) ? character : shifted(unit, ESCAPE_BASE);
  });
  const encode = (edited: string): Buffer =>
    Buffer.concat(
      edited
        .split(/([\udc00-\udcff]+)/u)
        .map((part, index) => (index % 2 ? Buffer.from(shifted(part, -ESCAPE_BASE), "latin1") : toBytes(part))),
    );
  return { text, encode };
}

function declaredCodec(bytes: Buffer): string | undefined {
  const head = bytes.toString("latin1", 0, 1024);
  const match = head.includes("coding") ? ENCODING_DECLARATION.exec(head) : null;
  if (!match) return undefined;
  const name = (match[1] as string).toLowerCase().replaceAll("-", "_");
  if (/^utf_?8(_|$)/.test(name)) return "utf_8";
  if (/^(latin_1|iso_8859_1|iso_latin_1)(_|$)/.test(name)) return "latin_1";
  const codecs: Record<string, string> = codecTable;
  const codec = [name, name.replaceAll(".", "_")]
    .filter((key) => Object.hasOwn(codecs, key))
    .map((key) => codecs[key])[0];
  if (codec && !NOT_ASCII_BASED.test(codec)) return codec;
  const cause = codec ? "is not based on ASCII" : "is unknown to Python";
  throw errorAt(head, match[0].length - 1, `the declared encoding ${match[1]} ${cause}`);
}

/** @throws SourceError for bytes that Python would not read. */
export function decode(bytes: Buffer): Decoded {
  if (bytes.length > LIMITS.fileBytes) throw new SourceError(`the file is larger than ${LIMITS.fileBytes >> 20} MB`);
  if (bytes.length >= 2 && [0xfeff, 0xfffe].includes(bytes.readUInt16BE())) {
    throw new SourceError("the file is UTF-16, which Python cannot read; save it as UTF-8", 1);
  }
  const zero = bytes.indexOf(0);
  if (zero >= 0) throw errorAt(bytes.toString("latin1"), zero, "the file holds a zero byte, so it is binary or UTF-16");
  if (bytes.subarray(0, 3).equals(BOM)) {
    const rest = bytes.subarray(3);
    const { text, encode } = plain(rest, isUtf8(rest) ? "utf8" : "latin1");
    return { text, encode: (edited) => Buffer.concat([BOM, encode(edited)]) };
  }
  const codec = declaredCodec(bytes);
  if (!codec || (codec === "utf_8" && isUtf8(bytes))) {
    // Latin-1 reads ASCII fastest, and what is added to an ASCII file is written as UTF-8.
    return isAscii(bytes)
      ? { text: bytes.toString("latin1"), isBytewise: true, encode: (text) => Buffer.from(text) }
      : plain(bytes, isUtf8(bytes) ? "utf8" : "latin1");
  }
  const isPlain = codec === "latin_1" || (isAscii(bytes) && !/^(iso2022|hz)/.test(codec));
  return isPlain ? plain(bytes, "latin1") : withCodec(bytes, codec);
}

/** The same text in UTF-8, for a report that holds characters and not bytes. */
export function asUtf8(bytes: Uint8Array): Buffer {
  const buffer = Buffer.from(bytes);
  const [text = buffer.toString("latin1")] = whereReadable(() => [decode(buffer).text]);
  return Buffer.from(buffer.subarray(0, 3).equals(BOM) ? `\ufeff${text}` : text);
}
/** The bytes of some text in a file that declares an encoding. */
export function bytesIn(encoding: string | undefined, text: string): Buffer {
  const codec = encoding && declaredCodec(Buffer.from(`# coding: ${encoding}`));
  return !codec || codec === "latin_1"
    ? Buffer.from(text, codec ? "latin1" : "utf8")
    : withCodec(Buffer.alloc(0), codec).encode(text);
}
