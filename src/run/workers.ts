import os from "node:os";
import path from "node:path";
import { statOf } from "../files/disk.ts";
import type { Options } from "./options.ts";
import { Reader } from "./read-ahead.ts";
import type { FileResult, Target } from "./results.ts";
import { type Purpose, Session } from "./session.ts";
import type { Work } from "./targets.ts";

/** Threads take the next file from one counter, so that none waits while another has work left. */
interface Job {
  readonly targets: readonly Target[];
  readonly options: ReadonlyMap<string, Options>;
  readonly purpose: Purpose;
  readonly counter: Int32Array;
}

// A thread must warm up its own copy of the code. That pays only with this much source to share.
const BYTES_FOR_A_THREAD = 12_000_000;
const BYTES_FOR_A_READER = 5_000_000;
// Each costs memory, and the last files are done by one.
const DEFAULT_THREADS = 4;

export function openSessions({ options, listings }: Pick<Work, "options"> & Partial<Work>): Map<string, Session> {
  const sessions = new Map([...options].map(([root, it]) => [root, new Session(root, it)]));
  for (const [root, files] of listings ?? []) sessions.get(root)?.project.setFiles(files);
  return sessions;
}

/** What a thread did, by the index of the target. */
type Part = Map<number, FileResult>;

function takePart(
  job: Job,
  sessions: ReadonlyMap<string, Session>,
  onProgress?: (taken: number) => void,
  reader?: Reader,
): Part {
  const results: Part = new Map();
  for (;;) {
    const index = Atomics.add(job.counter, 0, 1);
    const target = job.targets[index];
    if (!target) return results;
    onProgress?.(index);
    results.set(index, (sessions.get(target.root) as Session).migrate(target, job.purpose, reader?.take(target.file)));
  }
}

/** The threads beside the main one: some that migrate, or else one that reads ahead. */
function extraThreads({ targets, options }: Job): { migrators: number; hasReader: boolean } {
  const all = [...options.values()];
  const most = targets.length < 16 ? 1 : (all[0]?.jobs ?? Math.min(DEFAULT_THREADS, os.availableParallelism()));
  const step = Math.ceil(targets.length / 64);
  const sample = most > 1 ? targets.filter((_, index) => index % step === 0) : [];
  const bytes = step * sample.reduce((sum, { file }) => sum + (statOf(file)?.size ?? 0), 0);
  // A transform that was given as an object cannot be sent to a thread.
  const isSendable = all.every(({ transforms = [] }) => transforms.every((it) => typeof it === "string"));
  const migrators = isSendable ? Math.max(0, Math.min(most, Math.floor(bytes / BYTES_FOR_A_THREAD)) - 1) : 0;
  return { migrators, hasReader: migrators === 0 && bytes >= BYTES_FOR_A_READER };
}

function startThread(job: Job): Promise<Part | undefined> {
  const { Worker } = require("node:worker_threads") as typeof import("node:worker_threads");
  const worker = new Worker(path.join(__dirname, "worker.js"), {
    workerData: job,
    resourceLimits: { maxYoungGenerationSizeMb: 24 },
  });
  return new Promise((resolve) => {
    worker.once("message", resolve);
    // The files of a thread that fails are done again by the main one.
    worker.once("error", () => resolve(undefined));
    worker.once("exit", () => resolve(undefined));
  });
}

function startReader({ targets }: Job, sessions: ReadonlyMap<string, Session>): Reader {
  const files = targets.map(({ file }) => file);
  const reader = new Reader(files, (index, summary) => {
    const { file, root } = targets[index] as Target;
    sessions.get(root)?.project.survey.summaries.set(file, summary);
  });
  for (const { project } of sessions.values()) {
    project.survey.helper = () => reader.collect();
    project.prepared = (file) => reader.take(file);
  }
  return reader;
}

export function serveAsWorker(): void {
  const { parentPort, workerData } = require("node:worker_threads") as typeof import("node:worker_threads");
  parentPort?.postMessage(takePart(workerData, openSessions(workerData)));
}

/** Migrates files in memory. The results are in the order of the targets, however many threads take part. */
export async function migrateAll(
  targets: readonly Target[],
  sessions: ReadonlyMap<string, Session>,
  purpose: Purpose,
  onProgress?: (taken: number) => void,
): Promise<FileResult[]> {
  const options = new Map([...sessions].map(([root, session]) => [root, session.options]));
  const job: Job = { targets, options, purpose, counter: new Int32Array(new SharedArrayBuffer(4)) };
  const { migrators, hasReader } = extraThreads(job);
  const threads = Array.from({ length: migrators }, () => startThread(job));
  const results = takePart(job, sessions, onProgress, hasReader ? startReader(job, sessions) : undefined);
  for (const part of await Promise.all(threads)) for (const [index, result] of part ?? []) results.set(index, result);
  return targets.map(
    (target, index) => results.get(index) ?? (sessions.get(target.root) as Session).migrate(target, purpose),
  );
}
