import os from "node:os";
import path from "node:path";
import { statOf } from "../files/disk.ts";
import type { Options } from "./options.ts";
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

// A thread must warm up its own copy of the code, and search the project for itself. That pays only with this much
// source to share.
const BYTES_FOR_A_THREAD = 12_000_000;

export function openSessions({ options, listings }: Pick<Work, "options"> & Partial<Work>): Map<string, Session> {
  const sessions = new Map([...options].map(([root, it]) => [root, new Session(root, it)]));
  for (const [root, files] of listings ?? []) sessions.get(root)?.project.setFiles(files);
  return sessions;
}

function takePart(
  job: Job,
  sessions: ReadonlyMap<string, Session>,
  onProgress?: (taken: number) => void,
): [number, FileResult][] {
  const done: [number, FileResult][] = [];
  for (;;) {
    const index = Atomics.add(job.counter, 0, 1);
    const target = job.targets[index];
    if (!target) return done;
    onProgress?.(index);
    done.push([index, (sessions.get(target.root) as Session).migrate(target, job.purpose)]);
  }
}

function extraThreads({ targets, options }: Job): number {
  const all = [...options.values()];
  if (targets.length < 16 || all.some(({ transforms }) => transforms?.some((it) => typeof it !== "string"))) return 0;
  const most = all[0]?.jobs ?? Math.min(8, os.availableParallelism());
  const step = Math.ceil(targets.length / 64);
  const sampled = targets
    .filter((_, index) => index % step === 0)
    .reduce((sum, { file }) => sum + (statOf(file)?.size ?? 0), 0);
  return Math.max(0, Math.min(most, Math.floor((sampled * step) / BYTES_FOR_A_THREAD)) - 1);
}

function startThread(job: Job): Promise<[number, FileResult][]> {
  const { Worker } = require("node:worker_threads") as typeof import("node:worker_threads");
  const worker = new Worker(path.join(__dirname, "worker.js"), {
    workerData: job,
    resourceLimits: { maxYoungGenerationSizeMb: 48 },
  });
  return new Promise((resolve) => {
    worker.once("message", resolve);
    // The files of a thread that fails are done again by the main one.
    worker.once("error", () => resolve([]));
    worker.once("exit", () => resolve([]));
  });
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
  const threads = Array.from({ length: extraThreads(job) }, () => startThread(job));
  const done = new Map([takePart(job, sessions, onProgress), ...(await Promise.all(threads))].flat());
  return targets.map(
    (target, index) => done.get(index) ?? (sessions.get(target.root) as Session).migrate(target, purpose),
  );
}
