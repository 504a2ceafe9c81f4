import path from "node:path";
import { LOADING } from "../../transforms/index.ts";
import type { Transform } from "../engine/transform.ts";
import { exists, isInside, relativePath, upwards } from "../files/disk.ts";
import { asUtf8 } from "../files/encoding.ts";
import { repositoryOf } from "../files/root.ts";
import { diffForTerminal, unifiedDiff } from "../report/diff.ts";
import { beyondSarif, githubReport, jsonReport, sarifReport } from "../report/formats.ts";
import { markdownReport } from "../report/markdown.ts";
import { findingSnippet, QuotedFiles } from "../report/snippets.ts";
import { statisticsOf, statisticsText } from "../report/statistics.ts";
import { counted, printable } from "../report/terminal.ts";
import { testSummary } from "../report/tests.ts";
import { errorLine, findingLine, keepsPython2, summary, waitingIn } from "../report/text.ts";
import { reportOf, whatIsLeft, whatWasApplied } from "../run/places.ts";
import { inGroups } from "../run/registry.ts";
import { type FileResult, type Report, withdraw } from "../run/results.ts";
import type { Work } from "../run/targets.ts";
import type { TestOutcome } from "../testing/test-run.ts";
import type { Arguments } from "./arguments.ts";
import { stderr, stdout } from "./streams.ts";

export interface Outcome {
  readonly mode: "check" | "statistics" | "diff" | "write" | "review" | "filter";
  readonly results: readonly FileResult[];
  readonly transforms: readonly Transform[];
  readonly cwd: string;
  readonly hasEnvironment?: boolean;
  readonly passedOver?: Work["passedOver"];
  readonly listsKept?: boolean | undefined;
  readonly hasTestCommand?: boolean;
  readonly tests?: TestOutcome | undefined;
  /** What standard input became. */
  readonly output?: Uint8Array | undefined;
}

function undoCommand({ results, cwd, mode }: Outcome): string | undefined {
  const roots = [...new Set(results.flatMap(({ root, change }) => (change ? root : [])))];
  const paths = roots.length === 1 && roots[0] === cwd ? [] : roots;
  return mode === "filter" ? undefined : ["classport --undo", ...paths].join(" ");
}

/** No tool applies a patch whose paths lead upwards, so those of another project are relative to its root. */
function patchFolder({ results, cwd }: Outcome): string {
  const changed = results.filter(({ change }) => change);
  const holdsAll = (folder: string): boolean => changed.every(({ file }) => isInside(folder, file));
  return [cwd, ...upwards(repositoryOf(changed[0]?.root ?? cwd))].find(holdsAll) ?? cwd;
}

/** Outside a repository, paths stay as they were given. */
function fromRepository({ results, cwd }: Outcome): (shown: string) => string {
  const repository = repositoryOf(results[0]?.root ?? cwd);
  return (shown) => {
    const file = path.resolve(cwd, shown);
    return exists(repository, ".git") && isInside(repository, file) ? relativePath(repository, file) : shown;
  };
}

function printText({ mode, output }: Outcome, { findings }: Report, patches: readonly Buffer[]): void {
  if (output)
    stdout.write(stdout.isTerminal ? Buffer.from(output).toString().split(/\r?\n/).map(printable).join("\n") : output);
  for (const patch of patches) stdout.write(stdout.isTerminal ? diffForTerminal(patch, stdout.paint) : patch);
  const stream = mode === "diff" || mode === "filter" ? stderr : stdout;
  const left = mode === "review" ? [] : findings;
  const { paint } = stream;
  const files = mode === "check" && stream.isTerminal ? new QuotedFiles() : undefined;
  const width = files ? Math.min(process.stdout.columns || 80, 120) : 0;
  if (mode === "statistics") stream.write(statisticsText(statisticsOf(left)));
  else
    stream.write(left.map((it) => (files ? findingSnippet(it, files, width, paint) : findingLine(it, paint))).join(""));
}

/** Prints the report, the errors and the summary, and returns the exit status. */
export function conclude(outcome: Outcome, format: Arguments["format"] = "text"): number {
  const { mode, results, cwd, output, tests } = outcome;
  const changes = mode === "diff" ? results.flatMap(({ change }) => change ?? []) : [];
  const base = patchFolder(outcome);
  if (mode === "diff") for (const result of results) withdraw(result);
  const report = format === "json" ? reportOf(results) : whatIsLeft(results);
  if (format === "text")
    printText(
      outcome,
      report,
      changes.map((change) => unifiedDiff(change, base)),
    );
  else if (format === "sarif") stdout.write(sarifReport(report, outcome.transforms, fromRepository(outcome)));
  else if (format === "github") stdout.write(githubReport(report, fromRepository(outcome)));
  else if (format === "markdown")
    stdout.write(
      markdownReport(
        { ...report, applied: whatWasApplied(results), waiting: waitingIn(results), tests },
        fromRepository(outcome),
      ),
    );
  else {
    const patches = changes.map((it) =>
      unifiedDiff({ ...it, before: it.before && asUtf8(it.before), after: asUtf8(it.after) }, base),
    );
    const diff = mode === "diff" ? Buffer.concat(patches).toString() : undefined;
    const statistics = mode === "statistics" ? statisticsOf(report.findings) : undefined;
    const waiting = keepsPython2(results) ? waitingIn(results) : undefined;
    stdout.write(jsonReport(report, { statistics, diff, output: output && asUtf8(output).toString(), tests, waiting }));
  }
  stderr.write(report.errors.map((error) => errorLine(error, stderr.paint)).join(""));
  if (results.length === 0 || results.some(({ assumption }) => assumption))
    stderr.write(
      summary(results, {
        undoCommand: undoCommand(outcome),
        ranAll: inGroups(outcome.transforms).all.length > 1,
        ranTests: outcome.hasTestCommand ?? false,
        listsKept: outcome.listsKept ?? false,
        isSurvey: mode === "statistics",
        isInconclusive: tests?.unwatched !== undefined,
        checksLoading: outcome.transforms.includes(LOADING),
        hasEnvironment: outcome.hasEnvironment ?? false,
      }),
    );
  if (tests) stderr.write(testSummary(tests, results));
  const { cython, submodules } = outcome.passedOver ?? {};
  if (cython?.size) stderr.write(`Passed over ${counted(cython.size, "Cython file")}, which classport cannot read.\n`);
  if (submodules?.size)
    stderr.write(`Passed over ${counted(submodules.size, "submodule")}; name one to port it too.\n`);
  const unlisted = format === "sarif" && beyondSarif(report);
  if (unlisted) stderr.write(`${unlisted}\n`);
  if (changes.length > 0 && base !== cwd) stderr.write(`The patch applies in ${printable(base)}.\n`);
  if (report.errors.length > 0) return 2;
  const haveFailed =
    tests && (tests.status !== 0 || tests.failures > 0 || tests.unplaced.length > 0 || tests.foundNoTests);
  return report.findings.some(({ applied }) => !applied) || haveFailed ? 1 : 0;
}
