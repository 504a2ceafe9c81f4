import os from "node:os";
import path from "node:path";
import type { MessagePort } from "node:worker_threads";
import { readSource } from "../files/disk.ts";
import { decode } from "../files/encoding.ts";
import { type Prepared, type Summary, summaryOf } from "../files/survey.ts";
import { Outline } from "../python/outline.ts";
import { structureOf } from "../python/structure.ts";
import { Tokens } from "../python/tokens.ts";

// A thread that only reads and scans has little code to warm up, so it pays in runs too short for a full second one.

export interface Source {
  readonly bytes: Buffer;
  readonly text?: string;
  readonly prepared?: Prepared;
}

interface Order {
  readonly files: readonly string[];
  /** Holds the index of the next file that the main thread will take. */
  readonly counter: Int32Array;
  readonly port: MessagePort;
}

interface Parcel {
  readonly index: number;
  readonly bytes: Uint8Array;
  /** Left out where each byte is its character. */
  readonly text: string | undefined;
  readonly prepared: Prepared;
}

type Delivery = Parcel | "finished";

const LEAST_LEAD = 4;
// What is read waits in memory for its turn.
const MOST_BYTES = 24_000_000;

/** A buffer arrives from another thread as a plain array. */
export const asBuffer = (bytes: Uint8Array): Buffer => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

const threads = (): typeof import("node:worker_threads") => require("node:worker_threads");

function prepare(text: string): Prepared {
  const { scanned, statements } = structureOf(text);
  const tokens = new Tokens(text, scanned);
  return { scanned, statements, summary: summaryOf({ scanned, tokens, outline: new Outline(tokens, statements) }) };
}

export function serveAsReader(): void {
  const { files, counter, port } = threads().workerData as Order;
  // The main thread never waits for this one, so this one gives way. Only Linux keeps a priority for each thread.
  if (process.platform === "linux") os.setPriority(os.constants.priority.PRIORITY_LOW);
  for (let index = 0, room = MOST_BYTES; room > 0; index++) {
    index = Math.max(index, Atomics.load(counter, 0) + LEAST_LEAD);
    const file = files[index];
    if (file === undefined) {
      port.postMessage("finished" satisfies Delivery);
      return;
    }
    try {
      const bytes = readSource(file);
      room -= bytes.length;
      const { text } = decode(bytes);
      const prepared = prepare(text);
      const { scanned, statements } = prepared;
      const arrays = [scanned.kinds, scanned.buckets, scanned.filter, statements.firsts, bytes];
      const owned = arrays.map(({ buffer }) => buffer as ArrayBuffer);
      // Small files share Node's pool of buffers, which cannot be handed over.
      if (bytes.length < Buffer.poolSize) owned.pop();
      const isPlain = text.length === bytes.length && !/[^\0-\x7f]/.test(text);
      port.postMessage({ index, bytes, text: isPlain ? undefined : text, prepared } satisfies Delivery, owned);
    } catch {
      // The main thread reads the file itself, and reports the cause.
    }
  }
}

export class Reader {
  /** Whether every file that the main thread has yet to take has arrived, or cannot be read. */
  hasFinished = false;
  private readonly waiting = new Map<number, Parcel>();
  private readonly threads = threads();
  private readonly port: MessagePort;

  constructor(
    files: readonly string[],
    counter: Int32Array,
    private readonly onArrival: (index: number, summary: Summary) => void,
  ) {
    const { MessageChannel, Worker } = this.threads;
    const { port1, port2: port } = new MessageChannel();
    this.port = port1;
    const workerData: Order = { files, counter, port };
    const worker = new Worker(path.join(__dirname, "reader.js"), { workerData, transferList: [port] });
    // Without it, the main thread reads for itself.
    worker.on("error", () => port1.close()).unref();
  }

  /** Gives a file if it is ready, and never waits. */
  take(index: number): Source | undefined {
    while (!this.hasFinished) {
      const delivery: Delivery | undefined = this.threads.receiveMessageOnPort(this.port)?.message;
      if (!delivery) break;
      if (delivery === "finished") this.hasFinished = true;
      else if (delivery.index >= index) {
        this.waiting.set(delivery.index, delivery);
        this.onArrival(delivery.index, delivery.prepared.summary);
      }
    }
    const parcel = this.waiting.get(index);
    if (!parcel) return undefined;
    this.waiting.delete(index);
    const bytes = asBuffer(parcel.bytes);
    return { bytes, text: parcel.text ?? bytes.toString("latin1"), prepared: parcel.prepared };
  }
}
