import os from "node:os";
import path from "node:path";
import type { MessagePort } from "node:worker_threads";
import { readSource } from "../files/disk.ts";
import { decode } from "../files/encoding.ts";
import type { Prepared } from "../files/survey.ts";
import { Outline } from "../python/outline.ts";
import { structureOf } from "../python/structure.ts";
import { Tokens } from "../python/tokens.ts";
import { tracesOf } from "../python/traces.ts";

// A thread that only reads and scans has little code to warm up, so it pays in runs too short for a full second one.

export interface Source {
  readonly bytes: Buffer;
  readonly prepared?: Prepared;
}

interface Order {
  readonly files: readonly string[];
  /** Holds the index of the next file that the main thread will take. */
  readonly counter: Int32Array;
  readonly port: MessagePort;
}

interface Delivery {
  readonly index: number;
  readonly bytes: Uint8Array;
  readonly prepared: Prepared;
}

const LEAST_LEAD = 4;
const MOST_LEAD = 64;
const WAIT_MS = 10;
const MOST_WAITS = 1000;

/** A buffer arrives from another thread as a plain array. */
export const asBuffer = (bytes: Uint8Array): Buffer => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

const threads = (): typeof import("node:worker_threads") => require("node:worker_threads");

function prepare(text: string): Prepared {
  const { scanned, statements } = structureOf(text);
  const tokens = new Tokens(text, scanned);
  return { scanned, statements, traces: tracesOf({ scanned, tokens, outline: new Outline(tokens, statements) }) };
}

export function serveAsReader(): void {
  const { files, counter, port } = threads().workerData as Order;
  // The main thread never waits for this one, so this one gives way. Only Linux keeps a priority for each thread.
  if (process.platform === "linux") os.setPriority(os.constants.priority.PRIORITY_LOW);
  for (let index = 0; ; index++) {
    for (let at = Atomics.load(counter, 0), waits = 0; index > at + MOST_LEAD; at = Atomics.load(counter, 0)) {
      // The run may have ended in an error.
      if (waits++ > MOST_WAITS) return;
      Atomics.wait(counter, 0, at, WAIT_MS);
    }
    index = Math.max(index, Atomics.load(counter, 0) + LEAST_LEAD);
    const file = files[index];
    if (file === undefined) return;
    try {
      const bytes = readSource(file);
      const prepared = prepare(decode(bytes).text);
      const { scanned, statements } = prepared;
      const arrays = [scanned.kinds, scanned.buckets, scanned.filter, statements.firsts, bytes];
      const owned = arrays.map(({ buffer }) => buffer as ArrayBuffer);
      // Small files share Node's pool of buffers, which cannot be handed over.
      if (bytes.length < Buffer.poolSize) owned.pop();
      port.postMessage({ index, bytes, prepared } satisfies Delivery, owned);
    } catch {
      // The main thread reads the file itself, and reports the cause.
    }
  }
}

/** Returns a function that gives a file if it is ready. It never waits, and must be asked in rising order. */
export function readAhead(files: readonly string[], counter: Int32Array): (index: number) => Source | undefined {
  const { MessageChannel, Worker, receiveMessageOnPort } = threads();
  const { port1, port2: port } = new MessageChannel();
  const workerData: Order = { files, counter, port };
  const worker = new Worker(path.join(__dirname, "reader.js"), { workerData, transferList: [port] });
  worker.on("error", () => port1.close()).unref();
  let next: Delivery | undefined;
  return (index) => {
    while (!next || next.index < index) {
      next = receiveMessageOnPort(port1)?.message;
      if (!next) return undefined;
    }
    return next.index === index ? { bytes: asBuffer(next.bytes), prepared: next.prepared } : undefined;
  };
}
