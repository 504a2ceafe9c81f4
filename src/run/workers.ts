import os from "node:os";
import path from "node:path";
import { statOf } from "../files/disk.ts";
import type { EditedFile } from "../project/disk-project.ts";
import { Passes, type Revisit } from "./passes.ts";
import { oncePerProject } from "./project-causes.ts";
import { type Order, orderFor, packRemaining, Reader } from "./read-ahead.ts";
import type { FileResult, Target } from "./results.ts";
import { type Purpose, Session } from "./session.ts";
import { SharedAnswers, type SharedStore, sharedWords, storeFor } from "./shared-store.ts";
import type { Work } from "./targets.ts";

/**
 * Each thread starts at a place of its own, since neighbours import the same modules. It goes round all the files, and
 * takes those that no other has, so that none waits while another has work left.
 */
interface Job {
  readonly targets: readonly (Target | Revisit)[];
  readonly edited: readonly EditedFile[];
  readonly purpose: Purpose;
  readonly threads: number;
  /** For each target, 1 once a thread has taken it. */
  readonly taken: Int32Array;
  readonly takenCount: Int32Array;
  /** What the threads have worked out about each project. */
  readonly answers: SharedStore;
  readonly answerStates: Int32Array;
}

// A thread must warm up its own copy of the code. That pays only with this much source to share.
const BYTES_FOR_A_THREAD = 12_000_000;

const SHARED_BYTES = 32_000_000;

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
): Part {
  for (const [root, { project }] of job.edited.length > 0 ? sessions : [])
    project.takeEdits(job.edited.filter((it) => it.root === root));
  const shared = new SharedAnswers(job.answers, job.answerStates, [...sessions.keys()]);
  for (const { project } of sessions.values()) {
    project.shared = job.threads > 1 ? shared : undefined;
    project.threads = job.threads;
  }
  const results: Part = new Map();
  for (let step = 0; step < job.targets.length; step++) {
    const index = (first + step) % job.targets.length;
    if (Atomics.exchange(job.taken, index, 1) === 1) continue;
    const target = job.targets[index] as Target;
    const session = sessions.get(target.root) as Session;
    const count = Atomics.add(job.takenCount, 0, 1);
    onProgress?.(count);
    results.set(index, session.migrate(target, job.purpose, session.project.preparedSource(target.file)));
  }
  return results;
}

/** `--all` spends about this many times as long on a file. */
const WEIGHT_OF_ALL = 4;

/** How many threads work beside the main one, and whether they can migrate. */
function extraThreads({ targets, options }: Work): { count: number; canMigrate: boolean } {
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
  /** Missing for a thread that only reads ahead. */
  readonly work: Pick<Work, "options" | "listings"> | undefined;
  readonly order: Order;
}

interface Assignment {
  readonly job: Job;
  /** The index of the target that the thread starts at. */
  readonly first: number;
}

const threads = (): typeof import("node:worker_threads") => require("node:worker_threads");

/** A thread stays for all passes, as it has warmed up its code by the second. */
class Thread {
  private readonly worker: import("node:worker_threads").Worker;
  /** The files of a thread that fails are done again by the main one. */
  private readonly ended: Promise<undefined>;

  constructor(script: "reader.js" | "worker.js", workerData: WorkerData) {
    const resourceLimits = { maxYoungGenerationSizeMb: 48 };
    this.worker = new (threads().Worker)(path.join(__dirname, script), { workerData, resourceLimits });
    this.ended = new Promise((resolve) => {
      for (const event of ["error", "exit"]) this.worker.once(event, () => resolve(undefined));
    });
  }

  takePart(assignment: Assignment): Promise<Part | undefined> {
    this.worker.postMessage(assignment);
    return Promise.race([new Promise<Part>((resolve) => this.worker.once("message", resolve)), this.ended]);
  }

  end(): void {
    this.worker.terminate();
  }
}

function readAheadFor(sessions: ReadonlyMap<string, Session>, order: Order): void {
  const reader = new Reader(order);
  for (const { project } of sessions.values()) {
    project.searchIndex.prepared = () => {
      packRemaining(order);
      return (file) => reader.summaryOf(file);
    };
    project.prepared = (file) => reader.take(file);
  }
}

export function serveAsWorker(): void {
  const { parentPort, workerData } = threads();
  const { work, order } = workerData as WorkerData;
  if (!work) return;
  const sessions = openSessions(work);
  readAheadFor(sessions, order);
  parentPort?.on("message", ({ job, first }: Assignment) => parentPort.postMessage(takePart(job, first, sessions)));
}

/** The results are in the order of the targets, however many threads take part. */
async function runPass(
  pass: Pick<Job, "targets" | "edited" | "purpose">,
  sessions: ReadonlyMap<string, Session>,
  helpers: readonly Thread[],
  onProgress?: (taken: number) => void,
): Promise<FileResult[]> {
  const { targets, purpose } = pass;
  const job: Job = {
    ...pass,
    threads: helpers.length + 1,
    taken: sharedWords(targets.length),
    takenCount: sharedWords(1),
    answers: storeFor([...sessions.keys()], helpers.length > 0 ? SHARED_BYTES : 0),
    answerStates: sharedWords(sessions.size),
  };
  const parts = helpers.map((thread, index) =>
    thread.takePart({ job, first: Math.floor((targets.length * (index + 1)) / (helpers.length + 1)) }),
  );
  const results = takePart(job, 0, sessions, onProgress);
  for (const part of await Promise.all(parts)) for (const [index, result] of part ?? []) results.set(index, result);
  return targets.map(
    (target, index) => results.get(index) ?? (sessions.get(target.root) as Session).migrate(target, purpose),
  );
}

/** Reads the edited files again until nothing changes. With `list`, only what a review accepted is applied. */
export async function withLaterPasses(
  first: readonly FileResult[],
  sessions: ReadonlyMap<string, Session>,
  purpose: "apply" | "list",
  helpers: readonly Thread[] = [],
): Promise<FileResult[]> {
  const passes = new Passes(first);
  for (let pass = passes.next(); pass; pass = passes.next())
    passes.add(await runPass({ ...pass, purpose }, sessions, helpers));
  // The findings of a review had that check already, and it is repeated only where the code has changed since.
  const isDue = purpose === "apply" || first.some(({ change }) => change);
  const last = passes.last(({ root }) => isDue && (sessions.get(root) as Session).checksLoading);
  if (last) passes.add(await runPass({ ...last, purpose }, sessions, helpers));
  return oncePerProject(passes.results);
}

/** Migrates files in memory. */
export async function migrateAll(
  work: Work,
  sessions: ReadonlyMap<string, Session>,
  purpose: Purpose,
  onProgress?: (taken: number) => void,
): Promise<FileResult[]> {
  const { targets, options, listings } = work;
  const { count, canMigrate } = extraThreads(work);
  const order = count > 0 ? orderFor(targets.map(({ file }) => file)) : undefined;
  const workerData = { work: canMigrate ? { options, listings } : undefined, order: order as Order };
  const started = Array.from(
    { length: count },
    (_, index) => new Thread(index === 0 ? "reader.js" : "worker.js", workerData),
  );
  if (order) readAheadFor(sessions, order);
  try {
    const helpers = canMigrate ? started : [];
    const first = await runPass({ targets, edited: [], purpose }, sessions, helpers, onProgress);
    return purpose === "apply" ? await withLaterPasses(first, sessions, purpose, helpers) : oncePerProject(first);
  } finally {
    for (const thread of started) thread.end();
  }
}
