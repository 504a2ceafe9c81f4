import os from "node:os";
import path from "node:path";
import { statOf } from "../files/disk.ts";
import { type Order, orderFor, packRemaining, Reader, sharedWords } from "./read-ahead.ts";
import type { FileResult, Target } from "./results.ts";
import { type Purpose, Session } from "./session.ts";
import type { Work } from "./targets.ts";

/**
 * Each thread starts at a place of its own, since neighbours import the same modules. It goes round all the files, and
 * takes those that no other has, so that none waits while another has work left.
 */
interface Job extends Pick<Work, "targets" | "options" | "listings"> {
  readonly purpose: Purpose;
  /** For each target, 1 once a thread has taken it. */
  readonly taken: Int32Array;
  readonly takenCount: Int32Array;
}

// A thread must warm up its own copy of the code. That pays only with this much source to share.
const BYTES_FOR_A_THREAD = 12_000_000;

const BYTES_FOR_A_READER = 5_000_000;
// Each costs memory, and the last files are done by one.
const DEFAULT_THREADS = 4;

export function openSessions({ options, listings }: Pick<Work, "options" | "listings">): Map<string, Session> {
  const sessions = new Map([...options].map(([root, it]) => [root, new Session(root, it)]));
  for (const [root, files] of listings) sessions.get(root)?.project.setFiles(files);
  return sessions;
}

/** What a thread did, by the index of the target. */
type Part = Map<number, FileResult>;

function takePart(
  job: Job,
  first: number,
  sessions: ReadonlyMap<string, Session>,
  onProgress?: (taken: number) => void,
  reader?: Reader,
): Part {
  const results: Part = new Map();
  for (let step = 0; step < job.targets.length; step++) {
    const index = (first + step) % job.targets.length;
    if (Atomics.exchange(job.taken, index, 1) === 1) continue;
    const target = job.targets[index] as Target;
    const count = Atomics.add(job.takenCount, 0, 1);
    onProgress?.(count);
    results.set(index, (sessions.get(target.root) as Session).migrate(target, job.purpose, reader?.take(target.file)));
  }
  return results;
}

/** `--all` spends about this many times as long on a file. */
const WEIGHT_OF_ALL = 4;

/** How many threads work beside the main one, and whether they can migrate. */
function extraThreads({ targets, options }: Job): { count: number; canMigrate: boolean } {
  const all = [...options.values()];
  const most = targets.length < 16 ? 1 : (all[0]?.jobs ?? Math.min(DEFAULT_THREADS, os.availableParallelism()));
  const step = Math.ceil(targets.length / 64);
  const sample = most > 1 ? targets.filter((_, index) => index % step === 0) : [];
  const work =
    step * sample.reduce((sum, { file }) => sum + (statOf(file)?.size ?? 0), 0) * (all[0]?.all ? WEIGHT_OF_ALL : 1);
  // A transform that was given as an object cannot be sent to a thread.
  const canMigrate = all.every(({ transforms = [] }) => transforms.every((it) => typeof it === "string"));
  const wanted =
    work < BYTES_FOR_A_READER ? 0 : canMigrate ? Math.max(1, Math.floor(work / BYTES_FOR_A_THREAD) - 1) : 1;
  return { count: Math.min(most - 1, wanted), canMigrate };
}

interface WorkerData {
  readonly job: Job | undefined;
  /** The index of the target that it starts at. */
  readonly first: number;
  readonly order: Order;
}

function startThread(script: "reader.js" | "worker.js", workerData: WorkerData): Promise<Part | undefined> {
  const { Worker } = require("node:worker_threads") as typeof import("node:worker_threads");
  const worker = new Worker(path.join(__dirname, script), {
    workerData,
    resourceLimits: { maxYoungGenerationSizeMb: 48 },
  });
  return new Promise((resolve) => {
    worker.once("message", resolve);
    // The files of a thread that fails are done again by the main one.
    worker.once("error", () => resolve(undefined));
    worker.once("exit", () => resolve(undefined));
  });
}

function readerFor(order: Order, sessions: ReadonlyMap<string, Session>): Reader {
  const reader = new Reader(order);
  for (const { project } of sessions.values()) {
    project.searchIndex.prepared = () => {
      packRemaining(order);
      return (file) => reader.summaryOf(file);
    };
    project.prepared = (file) => reader.take(file);
  }
  return reader;
}

export function serveAsWorker(): void {
  const { parentPort, workerData } = require("node:worker_threads") as typeof import("node:worker_threads");
  const { job, first, order } = workerData as WorkerData;
  if (!job) return;
  const sessions = openSessions(job);
  parentPort?.postMessage(takePart(job, first, sessions, undefined, readerFor(order, sessions)));
}

/** Migrates files in memory. The results are in the order of the targets, however many threads take part. */
export async function migrateAll(
  { targets, options, listings }: Work,
  sessions: ReadonlyMap<string, Session>,
  purpose: Purpose,
  onProgress?: (taken: number) => void,
): Promise<FileResult[]> {
  const job: Job = {
    targets,
    options,
    listings,
    purpose,
    taken: sharedWords(targets.length),
    takenCount: sharedWords(1),
  };
  const { count, canMigrate } = extraThreads(job);
  const order = count > 0 ? orderFor(targets.map(({ file }) => file)) : undefined;
  const threads = Array.from({ length: count }, (_, index) =>
    startThread(index === 0 ? "reader.js" : "worker.js", {
      job: canMigrate ? job : undefined,
      first: Math.floor((targets.length * (index + 1)) / (count + 1)),
      order: order as Order,
    }),
  );
  const results = takePart(job, 0, sessions, onProgress, order && readerFor(order, sessions));
  for (const part of await Promise.all(threads)) for (const [index, result] of part ?? []) results.set(index, result);
  return targets.map(
    (target, index) => results.get(index) ?? (sessions.get(target.root) as Session).migrate(target, purpose),
  );
}
