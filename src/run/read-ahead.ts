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

  /** Holds the index of the first file that the reader has neither packed nor passed over. */
  readonly progress: Int32Array;
  /** Where each file is packed, or -1. */
  readonly offsets: Int32Array;
  readonly memory: SharedArrayBuffer;
}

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

export function serveAsReader(): void {
  const { files, progress, offsets, memory } = threads().workerData.order as Order;
  const spare = spareBuffer();
  for (let index = 0, offset = 0; index < files.length; ) {
    const arrays = prepare(files[index] as string, spare);
    if (arrays) {
      const size = packedSize(arrays);
      if (offset + size > memory.byteLength) return;
      pack(arrays, memory, offset);
      offsets[index] = offset;
      offset += size;
    }
    Atomics.store(progress, 0, ++index);
  }
}

const sharedWords = (length: number): Int32Array => new Int32Array(new SharedArrayBuffer(4 * length));

export const orderFor = (files: readonly string[]): Order => ({
  files,
  progress: sharedWords(1),
  offsets: sharedWords(files.length).fill(-1),
  memory: new SharedArrayBuffer(MEMORY_BYTES),
});

/** Takes what the reading thread has packed. */
export class Reader {
  private arrived = 0;
  private readonly offsets = new Map<string, number>();

  constructor(
    private readonly order: Order,
    private readonly onArrival: (index: number, summary: Summary) => void,
  ) {}

  /** Takes note of the files that are ready, and never waits. */
  collect(): void {
    const { files, progress, offsets, memory } = this.order;
    for (const end = Atomics.load(progress, 0); this.arrived < end; this.arrived++) {
      const offset = offsets[this.arrived] ?? -1;
      if (offset < 0) continue;
      const packed = new Unpacker(memory, offset);
      this.onArrival(this.arrived, { words: packed.bytes(), traces: packed.words() });
      this.offsets.set(files[this.arrived] as string, offset);
    }
  }

  take(file: string): Required<Source> | undefined {
    this.collect();
    const offset = this.offsets.get(file);
    if (offset === undefined) return undefined;
    const packed = new Unpacker(this.order.memory, offset);
    // The summary comes first.
    packed.bytes();
    packed.words();
    const bytes = asBuffer(packed.bytes());
    const wide = packed.bytes();
    const text = wide.length > 0 ? asBuffer(wide).toString("utf16le", 2) : bytes.toString("latin1");
    return { bytes, text, structure: unpackStructure(packed) };
  }
}
