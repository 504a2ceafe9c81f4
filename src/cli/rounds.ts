// A round reads the files, and writes what is decided. With `--test` the tests run before it, and rounds follow each other.

import { BUDGET } from "../python/limits.ts";
import { counted, printable } from "../report/terminal.ts";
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
import { harmIn, harmlessAmong, prepareTakeBack } from "../testing/take-back.ts";
import type { TestRun } from "../testing/test-run.ts";
import { lostBetween } from "../testing/verdict.ts";
import type { Arguments } from "./arguments.ts";
import type { Outcome } from "./output.ts";
import { progressBar } from "./progress.ts";
import { runReview } from "./review.ts";
import { stderr } from "./streams.ts";
import type { Tests } from "./tests.ts";
import { tuneV8 } from "./tuning.ts";

interface Job {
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

const NO_MEMORY: Memory = { assumed: new Set(), takenBack: new Map() };

interface Round extends Pick<Outcome, "results" | "transforms" | "passedOver">, Pick<Memory, "assumed"> {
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

async function watch({ args, cwd, tests }: Job, purpose?: string): Promise<TestRun | undefined> {
  if (!tests) return undefined;
  const work = findWork(args.paths, args.options, cwd);
  const ownFiles = [...openSessions(work).values()].flatMap(({ project }) => project.ownFiles());
  return tests.watch([...ownFiles, ...work.targets.map(({ file }) => file)], purpose);
}

/** After Ctrl-C in the review it gives the number of decisions that are kept. */
async function runRound({ args, mode, cwd, time, tests }: Job, basis: Basis): Promise<Round | number> {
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

const joined = (earlier: Round | undefined, round: Round): Round =>
  earlier ? { ...round, results: asOneRun(earlier.results, round.results) } : round;

const hasChanges = (results: readonly FileResult[]): boolean => results.some(({ change }) => change);

function sayInterrupted(decisions: number, hasWritten: boolean): void {
  const kept = decisions > 0 ? ` The next review restores ${counted(decisions, "decision")}.` : "";
  stderr.write(`Interrupted; nothing ${hasWritten ? "more " : ""}was written.${kept}\n`);
}

/** A round that wrote, with the run and the rounds before it. */
interface Step {
  readonly run: TestRun;
  readonly earlier: Round;
  readonly round: Round;
}

/** Tries parts of a step's repairs, on the files as they were before it. Returns those with which the tests still pass. */
function harmlessIn(
  job: Job,
  step: Step,
  lost: readonly string[],
  takenBack: Memory["takenBack"],
): Promise<Round["repairs"]> {
  const { run, earlier, round } = step;
  return harmlessAmong(round.repairs, async (tried) => {
    const others = round.repairs.filter((it) => !tried.includes(it)).flat();
    const withheld = new Map([...takenBack, ...others.map((key) => [key, lost[0] as string] as const)]);
    const trial = (await runRound(job, { run, earlier, assumed: earlier.assumed, takenBack: withheld })) as Round;
    const result = await watch(job, ` with ${tried.length} of ${round.repairs.length} repairs`);
    trial.takeBack?.();
    if (!result || result.wasInterrupted) return undefined;
    return !lostBetween(run.passing, result.passing).some((it) => lost.includes(it));
  });
}

/**
 * Ports by reading first, as code that Python 3 cannot read shows nothing in a run. A right repair can lose tests until
 * the next one is made, so the losses are looked at only when the rounds have come to an end.
 */
async function repairInRounds(job: Job, tests: Tests): Promise<Round> {
  let all = (await runRound(job, NO_MEMORY)) as Round;
  const steps: Step[] = [];
  const takenBack = new Map<string, string>();
  let searches = 0;
  let mayWrite = true;
  let run = await watch(job);
  while (run) {
    const mode = mayWrite && steps.length < BUDGET.testRounds - 1 ? "write" : "check";
    const earlier = all;
    const round = (await runRound({ ...job, mode }, { run, earlier, assumed: earlier.assumed, takenBack })) as Round;
    all = joined(earlier, round);
    if (run.wasInterrupted || !mayWrite) break;
    if (hasChanges(round.results)) {
      steps.push({ run, earlier, round });
      run = await watch(job);
      if (run || tests.error?.isInterrupt) continue;
    }
    const harm = harmIn(
      steps.map((it) => it.run),
      run,
    );
    if (!harm) break;
    mayWrite = run !== undefined && searches++ < BUDGET.testSearches;
    const undone = steps.splice(mayWrite ? harm.lastPassing : harm.lastWhole);
    for (const it of undone.toReversed()) it.round.takeBack?.();
    const step = undone[0] as Step;
    stderr.write(`After the repairs ${printable(harm.lost[0] as string)} no longer passed, so they are taken back.\n`);
    const harmless = mayWrite ? await harmlessIn(job, step, harm.lost, takenBack) : [];
    for (const key of step.round.repairs.filter((it) => !harmless.includes(it)).flat())
      takenBack.set(key, harm.lost[0] as string);
    mayWrite &&= !tests.error && !tests.current?.wasInterrupted;
    all = step.earlier;
    run = tests.current = step.run;
  }
  if (hasChanges(all.results) && !tests.error && !tests.isApplication) await tests.confirm();
  return all;
}

/** All rounds as one. */
export async function inRounds(job: Job): Promise<{ round: Round | undefined; isInterrupted?: boolean }> {
  const { mode, tests, args } = job;
  if (tests && mode === "write" && !args.options.apply) return { round: await repairInRounds(job, tests) };
  let all: Round | undefined;
  let isStale = false;
  while (!all || (tests && all.wantsTests)) {
    const run = await watch(job);
    if (tests?.error) return { round: all };
    const round = await runRound(job, { ...NO_MEMORY, ...(all && { assumed: all.assumed }), run });
    if (typeof round === "number") {
      sayInterrupted(round, hasChanges(all?.results ?? []));
      return { round: all, isInterrupted: true };
    }
    all = joined(all, round);
    isStale = (mode === "write" || mode === "review") && hasChanges(round.results);
  }
  if (isStale && !tests?.isApplication) await watch(job);
  return { round: all };
}
