import fs from "node:fs";
import path from "node:path";
import { causeOf } from "../files/errors.ts";
import { findRoot } from "../files/root.ts";
import { explanationLines, transformList } from "../report/reference.ts";
import { counted, printable } from "../report/terminal.ts";
import { readConfig, withConfig } from "../run/config.ts";
import { rememberDeclined, rememberLaterIds } from "../run/declined.ts";
import { writeResults } from "../run/migrate.ts";
import type { Options } from "../run/options.ts";
import { allTransforms, chosenTransforms, transformNamed } from "../run/registry.ts";
import type { FileResult } from "../run/results.ts";
import { ReviewFiles } from "../run/review-files.ts";
import { Session } from "../run/session.ts";
import { withSharedHelpers } from "../run/shared-helper.ts";
import { findWork } from "../run/targets.ts";
import { migrateAll, openSessions, withLaterPasses } from "../run/workers.ts";
import { type Arguments, readArguments } from "./arguments.ts";
import { conclude, type Outcome } from "./output.ts";
import { progressBar } from "./progress.ts";
import { runReview } from "./review.ts";
import { readStandardInput, stderr, stdin, stdout } from "./streams.ts";
import { tuneForLargeRun } from "./tuning.ts";
import { undo } from "./undo.ts";

const INTERRUPTED = 130;
const LARGE_RUN = 50;

const optionsHere = (given: Options, cwd: string): Options => withConfig(given, readConfig(findRoot(cwd, cwd)));

function describeTransforms({ options, explain }: Arguments, cwd: string): number {
  const all = allTransforms(optionsHere(options, cwd));
  stdout.write(
    explain === undefined
      ? transformList(all)
      : `${explanationLines(transformNamed(all, explain), 80, explain).join("\n")}\n`,
  );
  return 0;
}

async function migrateInput({ options, check, diff, statistics, format }: Arguments, cwd: string): Promise<number> {
  const root = findRoot(cwd, cwd);
  const session = new Session(root, optionsHere(options, cwd));
  const bytes = await readStandardInput();
  const purpose = check || statistics ? "list" : "apply";
  const first = session.migrate({ file: path.join(cwd, "-"), path: "-", root }, purpose, { bytes });
  const [result] = (await withLaterPasses([first], new Map([[root, session]]), purpose)) as [FileResult];
  const mode = statistics ? "statistics" : check ? "check" : diff ? "diff" : "filter";
  const output = mode === "filter" ? (result.change?.after ?? bytes) : undefined;
  return conclude({ mode, results: [result], transforms: session.transforms, cwd, output }, format);
}

function modeOf({ write, diff, check, statistics, format = "text" }: Arguments): Outcome["mode"] {
  if (statistics) return "statistics";
  if (write || diff) return write ? "write" : "diff";
  if (check || format !== "text") return "check";
  return stdout.isTerminal && stdin.isTerminal && process.env.TERM !== "dumb" ? "review" : "diff";
}

async function migrateFiles(args: Arguments, cwd: string): Promise<number> {
  const mode = modeOf(args);
  const work = findWork(args.paths, args.options, cwd);
  const sessions = openSessions(work);
  const used =
    sessions.size > 0 ? [...sessions.values()].flatMap((it) => it.transforms) : chosenTransforms(args.options);
  const transforms = [...new Map(used.map((it) => [it.name, it])).values()];
  const progress = progressBar(work.targets.length);
  if (work.targets.length > LARGE_RUN) tuneForLargeRun(work.targets.length);
  const found = await migrateAll(
    work,
    sessions,
    mode === "review" ? mode : mode === "check" || mode === "statistics" ? "list" : "apply",
    progress.update,
  );
  progress.clear();
  const reviewFiles = new ReviewFiles(sessions);
  const decided = mode === "review" ? await runReview(found, reviewFiles, transforms) : found;
  if (typeof decided === "number") {
    stderr.write(
      `Interrupted; nothing was written.${decided > 0 ? ` The next review restores ${counted(decided, "decision")}.` : ""}\n`,
    );
    return INTERRUPTED;
  }
  const final = mode === "review" ? await withLaterPasses(decided, sessions, "list") : decided;
  const results = withSharedHelpers(final, sessions, cwd);
  if (mode === "write" || mode === "review") writeResults(results, sessions);
  if (mode === "write") rememberLaterIds(results);
  if (mode === "review") {
    rememberDeclined(results, sessions);
    reviewFiles.forgetDecisions(results.filter(({ errors }) => errors.length === 0));
  }
  const { passedOver } = work;
  return conclude(
    { mode, results: [...work.failures, ...results], transforms, cwd, passedOver: passedOver.size },
    args.format,
  );
}

/** Runs the command, and returns its exit status. */
export async function main(argv: readonly string[]): Promise<number> {
  try {
    const args = readArguments(argv, (text) => stdout.write(text));
    if (!args) return 0;
    const cwd = fs.realpathSync.native(".");
    if (args.list || args.explain !== undefined) return describeTransforms(args, cwd);
    if (args.undo) return undo(args.paths, cwd);
    return await (args.paths[0] === "-" ? migrateInput : migrateFiles)(args, cwd);
  } catch (error) {
    stderr.write(`classport: error: ${printable(causeOf(error))}\n`);
    return 2;
  }
}
