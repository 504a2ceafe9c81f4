import { readSource, spareBuffer } from "../files/disk.ts";
import { decode } from "../files/encoding.ts";
import type { Summary } from "../files/survey.ts";
import { Outline } from "../python/lexer/outline.ts";
import { type Numbers, pack, packedSize, Unpacker } from "../python/lexer/packing.ts";
import { arraysOf, passingStructureOf, type Structure, unpackStructure } from "../python/lexer/structure.ts";
import { Tokens } from "../python/lexer/tokens.ts";
import { tracesOf } from "../python/syntax/traces.ts";

// One thread reads and scans for all, before it helps to migrate. That has little code to warm up, so it starts at once.
// It packs each file into memory that both threads share, since messages would cost the main one too much.

export interface Source {
  readonly bytes: Buffer;
  readonly text?: string;
  readonly structure?: Structure;
}

export interface Order {
  readonly files: readonly string[];
  /** The next file that no thread has taken, and the bytes of the memory that are used. */
  readonly counters: Int32Array;
  /** Where each file is packed, or -1. */
  readonly offsets: Int32Array;
  readonly memory: SharedArrayBuffer;
}

const [NEXT_FILE, USED_BYTES] = [0, 1];

// Room for about 30 MB of source. A page costs nothing until it is written.
const MEMORY_BYTES = 128_000_000;

/** A buffer arrives from another thread as a plain array. */
export const asBuffer = (bytes: Uint8Array): Buffer => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

const threads = (): typeof import("node:worker_threads") => require("node:worker_threads");

function prepare(file: string, spare: Buffer): Numbers[] | undefined {
  if (!/\.py[wi]?$/.test(file)) return undefined;
  try {
    const bytes = readSource(file, spare);
    const { text, isBytewise } = decode(bytes);
    const structure = passingStructureOf(text);
    const { scanned, statements } = structure;
    const tokens = new Tokens(text, scanned);
    const traces = tracesOf({ scanned, tokens, outline: new Outline(tokens, statements) });
    // With a mark in front, since no text at all stands for one that is just the bytes.
    const wide = Buffer.from(isBytewise ? "" : `\ufeff${text}`, "utf16le");
    return [scanned.filter, traces, bytes, wide, ...arraysOf(structure)];
  } catch {
    // The main thread reads the file itself, and reports the cause.
    return undefined;
  }
}

/** Packs files until none is left. Any thread can help. */
export function packRemaining({ files, counters, offsets, memory }: Order): void {
  const spare = spareBuffer();
  while (Atomics.load(counters, USED_BYTES) < memory.byteLength) {
    const index = Atomics.add(counters, NEXT_FILE, 1);
    if (index >= files.length) return;
    const arrays = prepare(files[index] as string, spare);
    const size = arrays ? packedSize(arrays) : 0;
    const offset = Atomics.add(counters, USED_BYTES, size);
    if (!arrays || offset + size > memory.byteLength) continue;
    pack(arrays, memory, offset);
    Atomics.store(offsets, index, offset);
  }
}

export const serveAsReader = (): void => packRemaining(threads().workerData.order);

const sharedWords = (length: number): Int32Array => new Int32Array(new SharedArrayBuffer(4 * length));

export const orderFor = (files: readonly string[]): Order => ({
  files,
  counters: sharedWords(2),
  offsets: sharedWords(files.length).fill(-1),
  memory: new SharedArrayBuffer(MEMORY_BYTES),
});

/** Takes what has been packed, and never waits for the rest. */
export class Reader {
  private readonly indices: ReadonlyMap<string, number>;

  constructor(private readonly order: Order) {
    this.indices = new Map(order.files.map((file, index) => [file, index]));
  }

  summaryOf(file: string): Summary | undefined {
    const packed = this.packed(file);
    return packed && { words: packed.bytes(), traces: packed.words() };
  }

  take(file: string): Required<Source> | undefined {
    const packed = this.packed(file);
    if (!packed) return undefined;
    // The summary comes first.
    packed.bytes();
    packed.words();
    const bytes = asBuffer(packed.bytes());
    const wide = packed.bytes();
    const text = wide.length > 0 ? asBuffer(wide).toString("utf16le", 2) : bytes.toString("latin1");
    return { bytes, text, structure: unpackStructure(packed) };
  }

  private packed(file: string): Unpacker | undefined {
    const index = this.indices.get(file);
    const offset = index === undefined ? -1 : Atomics.load(this.order.offsets, index);
    return offset < 0 ? undefined : new Unpacker(this.order.memory, offset);
  }
}
