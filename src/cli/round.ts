// A round reads the files, and writes what is decided. With `--test` the tests run before it.

import { testSummary } from "../report/tests.ts";
import { rememberDeclined, rememberLaterIds } from "../run/declined.ts";
import { withRequests, writeResults } from "../run/migrate.ts";
import { asOneRun } from "../run/passes.ts";
import { chosenTransforms } from "../run/registry.ts";
import type { FileResult } from "../run/results.ts";
import { ReviewFiles } from "../run/review-files.ts";
import type { Session } from "../run/session.ts";
import { withSharedHelpers } from "../run/shared-helper.ts";
import { findWork, type Work } from "../run/targets.ts";
import { migrateAll, openSessions, withLaterPasses } from "../run/workers.ts";
import { type Memory, TestEvidence } from "../testing/evidence.ts";
import { withoutGenerated } from "../testing/generated.ts";
import { prepareTakeBack } from "../testing/take-back.ts";
import type { TestRun } from "../testing/test-run.ts";
import type { Arguments } from "./arguments.ts";
import type { Outcome } from "./output.ts";
import { progressBar } from "./progress.ts";
import { runReview } from "./review.ts";
import type { Tests } from "./tests.ts";
import { tuneV8 } from "./tuning.ts";

export interface Job {
  readonly args: Arguments;
  readonly mode: Outcome["mode"];
  readonly cwd: string;
  readonly tests: Tests | undefined;
  /** All rounds are undone at once, as they write with this time. */
  readonly time: string;
}

/** What a round builds on. */
interface Basis extends Memory {
  readonly run?: TestRun | undefined;
  /** The rounds so far, as one. */
  readonly earlier?: Round | undefined;
}

export const NO_MEMORY: Memory = { assumed: new Set(), takenBack: new Map() };

export interface Round extends Pick<Outcome, "results" | "transforms" | "passedOver">, Pick<Memory, "assumed"> {
  /** The user has asked the review for another run of the tests. */
  readonly wantsTests: boolean;
  /** The keys of the repairs that `--unsafe` applies, by their groups. */
  readonly repairs: readonly (readonly string[])[];
  /** Restores the files that the round wrote. */
  readonly takeBack?: (() => void) | undefined;
}

async function found(work: Work, sessions: ReadonlyMap<string, Session>, mode: Outcome["mode"]): Promise<FileResult[]> {
  const progress = progressBar(work.targets.length);
  tuneV8(
    work.targets.length,
    [...work.options.values()].some(({ all }) => all),
  );
  const purpose = mode === "review" ? mode : mode === "check" || mode === "statistics" ? "list" : "apply";
  const results = await migrateAll(work, sessions, purpose, progress.update);
  progress.clear();
  return results;
}

export async function watch({ args, cwd, tests }: Job, purpose?: string): Promise<TestRun | undefined> {
  if (!tests) return undefined;
  const work = findWork(args.paths, args.options, cwd);
  const ownFiles = [...openSessions(work).values()].flatMap(({ project }) => project.ownFiles());
  return tests.watch([...ownFiles, ...work.targets.map(({ file }) => file)], purpose);
}

/** After Ctrl-C in the review it gives the number of decisions that are kept. */
export async function runRound({ args, mode, cwd, time, tests }: Job, basis: Basis): Promise<Round | number> {
  const { run, earlier } = basis;
  // Other threads would not know what the tests showed, and could not hand their findings' edits to a review.
  const work = findWork(args.paths, run || mode === "review" ? { ...args.options, jobs: 1 } : args.options, cwd);
  const sessions = openSessions(work);
  const used =
    sessions.size > 0 ? [...sessions.values()].flatMap((it) => it.transforms) : chosenTransforms(args.options);
  const transforms = [...new Map(used.map((it) => [it.name, it])).values()];
  const evidence = run && new TestEvidence(run, work, sessions, basis);
  const withEvidence = (results: readonly FileResult[]): readonly FileResult[] => evidence?.addTo(results) ?? results;
  const { apply: requests } = args.options;
  const listed = withEvidence(await found(work, sessions, requests ? "review" : mode));
  const reviewFiles = new ReviewFiles(sessions, tests?.outcome && testSummary(tests.outcome, listed).split("\n")[0]);
  const decided = mode === "review" ? await runReview(listed, reviewFiles, transforms) : undefined;
  if (typeof decided === "number") return decided;
  const final = decided
    ? await withLaterPasses(withEvidence(decided.results), sessions, "list")
    : requests
      ? await withRequests(listed, requests, sessions, cwd)
      : listed;
  const repairsByItself = mode === "write" && run && earlier;
  const results = withSharedHelpers(repairsByItself ? withoutGenerated(final, earlier.results) : final, sessions, cwd);
  const takeBack = repairsByItself && prepareTakeBack(results, time);
  if (mode === "write" || mode === "review") writeResults(results, sessions, time);
  if (mode === "write") rememberLaterIds(results);
  if (mode === "review") {
    rememberDeclined(results, sessions);
    reviewFiles.forgetDecisions(results.filter(({ errors }) => errors.length === 0));
  }
  return {
    results: [...work.failures, ...results],
    transforms,
    passedOver: work.passedOver,
    wantsTests: decided?.wantsTests ?? false,
    assumed: evidence?.assumed ?? basis.assumed,
    repairs: [...(evidence?.repairs.values() ?? [])],
    takeBack: takeBack || undefined,
  };
}

export const joined = (earlier: Round | undefined, round: Round): Round =>
  earlier ? { ...round, results: asOneRun(earlier.results, round.results) } : round;

export const hasChanges = (results: readonly FileResult[]): boolean => results.some(({ change }) => change);
