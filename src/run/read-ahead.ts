import { asBuffer, readSource, spareBuffer } from "../files/disk.ts";
import { decode } from "../files/encoding.ts";
import type { Summary } from "../project/search-index.ts";
import { Outline } from "../python/lexer/outline.ts";
import type { Unpacker } from "../python/lexer/packing.ts";
import { arraysOf, passingStructureOf, type Structure, unpackStructure } from "../python/lexer/structure.ts";
import { Tokens } from "../python/lexer/tokens.ts";
import { tracesOf } from "../python/syntax/traces.ts";
import { putInStore, type SharedStore, sharedWords, storeFor, takeFromStore } from "./shared-store.ts";

// One thread reads and scans for all, before it helps to migrate. That has little code to warm up, so it starts at once.
// It packs each file into memory that both threads share, since messages would cost the main one too much.

export interface Source {
  readonly bytes: Buffer;
  readonly text?: string;
  readonly structure?: Structure;
}

export interface Order {
  readonly files: readonly string[];
  /** The next file that no thread has taken. */
  readonly next: Int32Array;
  readonly summaries: SharedStore;
  readonly sources: SharedStore;
}

// Room for the summaries of about 500 MB of source, and for the text and tokens of the first 20 MB.
const [SUMMARY_BYTES, SOURCE_BYTES] = [128_000_000, 84_000_000];

const threads = (): typeof import("node:worker_threads") => require("node:worker_threads");

function prepare({ files, summaries, sources }: Order, index: number, spare: Buffer): void {
  const bytes = readSource(files[index] as string, spare);
  const { text, isBytewise } = decode(bytes);
  const structure = passingStructureOf(text);
  const { scanned, statements } = structure;
  const tokens = new Tokens(text, scanned);
  putInStore(summaries, index, [
    scanned.filter,
    tracesOf({ scanned, tokens, outline: new Outline(tokens, statements) }),
  ]);
  // With a mark in front, since no text at all stands for one that is just the bytes.
  const wide = Buffer.from(isBytewise ? "" : `\ufeff${text}`, "utf16le");
  putInStore(sources, index, [bytes, wide, ...arraysOf(structure)]);
}

/** Packs files until none is left. Any thread can help. */
export function packRemaining(order: Order): void {
  const spare = spareBuffer();
  for (let index = Atomics.add(order.next, 0, 1); index < order.files.length; index = Atomics.add(order.next, 0, 1)) {
    try {
      if (/\.py[wi]?$/.test(order.files[index] as string)) prepare(order, index, spare);
    } catch {
      // The thread that migrates the file reads it again, and reports the cause.
    }
  }
}

export const serveAsReader = (): void => packRemaining(threads().workerData.order);

export const orderFor = (files: readonly string[]): Order => ({
  files,
  next: sharedWords(1),
  summaries: storeFor(files, SUMMARY_BYTES),
  sources: storeFor(files, SOURCE_BYTES),
});

/** Takes what has been packed, and never waits for the rest. */
export class Reader {
  private readonly indices: ReadonlyMap<string, number>;

  constructor(private readonly order: Order) {
    this.indices = new Map(order.files.map((file, index) => [file, index]));
  }

  summaryOf(file: string): Summary | undefined {
    const packed = this.packed(this.order.summaries, file);
    return packed && { words: packed.bytes(), traces: packed.words() };
  }

  take(file: string): Required<Source> | undefined {
    const packed = this.packed(this.order.sources, file);
    if (!packed) return undefined;
    const bytes = asBuffer(packed.bytes());
    const wide = packed.bytes();
    const text = wide.length > 0 ? asBuffer(wide).toString("utf16le", 2) : bytes.toString("latin1");
    return { bytes, text, structure: unpackStructure(packed) };
  }

  private packed(store: SharedStore, file: string): Unpacker | undefined {
    return takeFromStore(store, this.indices.get(file));
  }
}
