import fs from "node:fs";
import path from "node:path";
import { causeOf } from "../files/errors.ts";
import { findRoot } from "../files/root.ts";
import { environmentOf } from "../project/environment.ts";
import { explanationLines, transformList } from "../report/reference.ts";
import { printable } from "../report/terminal.ts";
import { readConfig, withConfig } from "../run/config.ts";
import type { Options } from "../run/options.ts";
import { allTransforms, transformNamed } from "../run/registry.ts";
import type { FileResult } from "../run/results.ts";
import { Session } from "../run/session.ts";
import { withLaterPasses } from "../run/workers.ts";
import { INTERRUPTED } from "../testing/test-run.ts";
import { type Arguments, readArguments } from "./arguments.ts";
import { conclude, type Outcome } from "./output.ts";
import { reopen } from "./reopen.ts";
import { inRounds } from "./rounds.ts";
import { readStandardInput, stderr, stdin, stdout } from "./streams.ts";
import { Tests } from "./tests.ts";
import { undo } from "./undo.ts";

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
  const environment = options.python === undefined ? undefined : environmentOf(options.python);
  const session = new Session(root, optionsHere({ ...options, environment }, cwd));
  const bytes = await readStandardInput();
  const purpose = check || statistics ? "list" : "apply";
  const first = session.migrate({ file: path.join(cwd, "-"), path: "-", root }, purpose, { bytes });
  const [result] = (await withLaterPasses([first], new Map([[root, session]]), purpose)) as [FileResult];
  const mode = statistics ? "statistics" : check ? "check" : diff ? "diff" : "filter";
  const output = mode === "filter" ? (result.change?.after ?? bytes) : undefined;
  return conclude(
    { mode, results: [result], transforms: session.transforms, cwd, output, hasEnvironment: environment !== undefined },
    format,
  );
}

function modeOf({ write, diff, check, statistics, format = "text" }: Arguments): Outcome["mode"] {
  if (statistics) return "statistics";
  if (write || diff) return write ? "write" : "diff";
  if (check || format !== "text") return "check";
  return stdout.isTerminal && stdin.isTerminal && process.env.TERM !== "dumb" ? "review" : "diff";
}

async function migrateFiles(args: Arguments, cwd: string): Promise<number> {
  const mode = modeOf(args);
  const tests =
    args.test === undefined ? undefined : new Tests({ text: args.test, cwd, timeoutSeconds: args.testTimeout });
  const { round, isInterrupted } = await inRounds({
    args,
    mode,
    cwd,
    tests,
    time: new Date().toISOString(),
  });
  const status =
    round &&
    conclude(
      {
        ...round,
        mode,
        cwd,
        tests: tests?.outcome,
        hasTestCommand: tests !== undefined,
        listsKept: args.options.onlyKept,
        hasEnvironment: args.options.python !== undefined,
      },
      args.format,
    );
  if (tests?.error && !tests.error.isInterrupt) throw tests.error;
  if (tests?.error) stderr.write("The tests were interrupted.\n");
  if (isInterrupted || tests?.error || tests?.wasCutShort) return INTERRUPTED;
  // What was kept is settled, so to list it is no failure.
  return args.options.onlyKept && status === 1 ? 0 : (status ?? 0);
}

/** Runs the command, and returns its exit status. */
export async function main(argv: readonly string[]): Promise<number> {
  try {
    const args = readArguments(argv, (text) => stdout.write(text));
    if (!args) return 0;
    const cwd = fs.realpathSync.native(".");
    if (args.list || args.explain !== undefined) return describeTransforms(args, cwd);
    if (args.reopen) return await reopen(args, cwd);
    if (args.undo) return undo(args.paths, cwd);
    return await (args.paths[0] === "-" ? migrateInput : migrateFiles)(args, cwd);
  } catch (error) {
    stderr.write(`classport: error: ${printable(causeOf(error))}\n`);
    return 2;
  }
}
