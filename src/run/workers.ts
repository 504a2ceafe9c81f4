import os from "node:os";
import path from "node:path";
import type { Volume } from "../files/corpus.ts";
import { statOf } from "../files/disk.ts";
import type { Options } from "./options.ts";
import type { FileResult, Target } from "./results.ts";
import { type Purpose, Session } from "./session.ts";

/** Threads take the next file from one counter, so that none waits while another has work left. */
interface Job {
  readonly targets: readonly Target[];
  readonly options: ReadonlyMap<string, Options>;
  readonly purpose: Purpose;
  readonly counter: Int32Array;
  /** The text of each project, by its root. */
  readonly volumes: Map<string, readonly Volume[]>;
}

// A thread must load and warm up its own copy of the code, which pays only with this much source to share.
const BYTES_FOR_A_THREAD = 6_000_000;

export const openSessions = (options: ReadonlyMap<string, Options>): Map<string, Session> =>
  new Map([...options].map(([root, it]) => [root, new Session(root, it)]));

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
  const job: Job = workerData;
  const sessions = openSessions(job.options);
  for (const [root, volumes] of job.volumes) sessions.get(root)?.project.share(volumes);
  parentPort?.postMessage(takePart(job, sessions));
}

/** Migrates files in memory. The results are in the order of the targets, however many threads take part. */
export async function migrateAll(
  targets: readonly Target[],
  sessions: ReadonlyMap<string, Session>,
  purpose: Purpose,
  onProgress?: (taken: number) => void,
): Promise<FileResult[]> {
  const options = new Map([...sessions].map(([root, session]) => [root, session.options]));
  const job: Job = { targets, options, purpose, counter: new Int32Array(new SharedArrayBuffer(4)), volumes: new Map() };
  const count = extraThreads(job);
  if (count > 0) for (const [root, { project }] of sessions) job.volumes.set(root, project.corpus.volumes);
  const threads = Array.from({ length: count }, () => startThread(job));
  const done = new Map([takePart(job, sessions, onProgress), ...(await Promise.all(threads))].flat());
  return targets.map(
    (target, index) => done.get(index) ?? (sessions.get(target.root) as Session).migrate(target, purpose),
  );
}
