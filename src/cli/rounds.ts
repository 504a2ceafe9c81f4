// A round reads the files, and writes what is decided. With `--test` the tests run before it, and rounds follow each other.

import { BUDGET } from "../python/limits.ts";
import { counted } from "../report/terminal.ts";
import { testSummary } from "../report/text.ts";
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
import { TestEvidence } from "../testing/evidence.ts";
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
  /** What the repairs so far count on. */
  readonly assumed: Set<string>;
}

interface Round extends Pick<Outcome, "results" | "transforms" | "passedOver"> {
  /** Whether the tests may now show something new. */
  readonly goesOn: boolean;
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

/** After Ctrl-C in the review it gives the number of decisions that are kept; after an error of the tests, nothing. */
async function runRound(
  { args, mode, cwd, time, assumed }: Job,
  tests: Tests | undefined,
): Promise<Round | number | undefined> {
  // Other threads would not know what the tests showed, and could not hand their findings' edits to a review.
  const work = findWork(args.paths, tests || mode === "review" ? { ...args.options, jobs: 1 } : args.options, cwd);
  const sessions = openSessions(work);
  const used =
    sessions.size > 0 ? [...sessions.values()].flatMap((it) => it.transforms) : chosenTransforms(args.options);
  const transforms = [...new Map(used.map((it) => [it.name, it])).values()];
  const ownFiles = (): string[] => [...sessions.values()].flatMap(({ project }) => project.ownFiles());
  const observations = await tests?.watch([...ownFiles(), ...work.targets.map(({ file }) => file)]);
  if (tests?.error) return undefined;
  const evidence = observations && new TestEvidence(observations, work, sessions, assumed);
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
  const results = withSharedHelpers(final, sessions, cwd);
  if (mode === "write" || mode === "review") writeResults(results, sessions, time);
  if (mode === "write") rememberLaterIds(results);
  if (mode === "review") {
    rememberDeclined(results, sessions);
    reviewFiles.forgetDecisions(results.filter(({ errors }) => errors.length === 0));
  }
  const goesOn = decided?.wantsTests ?? (mode === "write" && !requests && (!tests || hasChanges(results)));
  return { results: [...work.failures, ...results], transforms, passedOver: work.passedOver, goesOn };
}

const hasChanges = (results: readonly FileResult[]): boolean => results.some(({ change }) => change);

function sayInterrupted(decisions: number, hasWritten: boolean): void {
  const kept = decisions > 0 ? ` The next review restores ${counted(decisions, "decision")}.` : "";
  stderr.write(`Interrupted; nothing ${hasWritten ? "more " : ""}was written.${kept}\n`);
}

/** All rounds as one. `--write` ports by reading first, as code that Python 3 cannot read shows nothing in a run. */
export async function inRounds(job: Job): Promise<{ round: Round | undefined; isInterrupted?: boolean }> {
  const { mode, tests } = job;
  let all: Round | undefined;
  let isStale = false;
  for (let count = 0; !all || (tests && all.goesOn); count++) {
    const isLast = mode === "write" && count === BUDGET.testRounds;
    const round = await runRound(
      isLast ? { ...job, mode: "check" } : job,
      mode === "write" && !all && !job.args.options.apply ? undefined : tests,
    );
    if (typeof round === "number") sayInterrupted(round, hasChanges(all?.results ?? []));
    if (typeof round !== "object") return { round: all, isInterrupted: round !== undefined };
    all = { ...round, results: all ? asOneRun(all.results, round.results) : round.results };
    isStale = hasChanges(round.results);
  }
  if (mode === "write" || (mode === "review" && isStale)) await tests?.confirm();
  return { round: all };
}
