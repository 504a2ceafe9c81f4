import type { Transform } from "../engine/transform.ts";
import { diffForTerminal, unifiedDiff } from "../report/diff.ts";
import { githubReport, jsonReport, sarifReport } from "../report/formats.ts";
import { printable } from "../report/terminal.ts";
import { errorLine, findingLine, summary } from "../report/text.ts";
import { type FileResult, reportOf, withdraw } from "../run/results.ts";
import type { Arguments } from "./arguments.ts";
import { stderr, stdout } from "./streams.ts";

export interface Outcome {
  readonly mode: "check" | "diff" | "write" | "review" | "filter";
  readonly results: readonly FileResult[];
  readonly transforms: readonly Transform[];
  readonly cwd: string;
  /** What standard input became. */
  readonly output?: Uint8Array | undefined;
}

function undoCommand({ results, cwd, mode }: Outcome): string | undefined {
  const roots = [...new Set(results.flatMap(({ root, change }) => (change ? root : [])))];
  const paths = roots.length === 1 && roots[0] === cwd ? [] : roots;
  return mode === "filter" ? undefined : ["classport --undo", ...paths].join(" ");
}

function printText({ mode, results, output }: Outcome, patches: readonly Buffer[]): void {
  if (output)
    stdout.write(stdout.isTerminal ? Buffer.from(output).toString().split(/\r?\n/).map(printable).join("\n") : output);
  for (const patch of patches) stdout.write(stdout.isTerminal ? diffForTerminal(patch, stdout.paint) : patch);
  const stream = mode === "diff" || mode === "filter" ? stderr : stdout;
  const left = mode === "review" ? [] : reportOf(results).findings.filter(({ applied }) => !applied);
  const { paint } = stream;
  stream.write(left.map((finding) => findingLine(finding, paint)).join(""));
}

/** Prints the report, the errors and the summary, and returns the exit status. */
export function conclude(outcome: Outcome, format: Arguments["format"] = "text"): number {
  const { mode, results, cwd, output } = outcome;
  const patches = mode === "diff" ? results.flatMap(({ change }) => (change ? unifiedDiff(change, cwd) : [])) : [];
  if (mode === "diff") for (const result of results) withdraw(result);
  const report = reportOf(results);
  if (format === "text") printText(outcome, patches);
  else if (format === "sarif") stdout.write(sarifReport(report, outcome.transforms));
  else if (format === "github") stdout.write(githubReport(report));
  else {
    const diff = mode === "diff" ? Buffer.concat(patches).toString() : undefined;
    stdout.write(jsonReport(report, { diff, output: output && Buffer.from(output).toString() }));
  }
  stderr.write(report.errors.map((error) => errorLine(error, stderr.paint)).join(""));
  if (results.length === 0 || results.some(({ assumption }) => assumption))
    stderr.write(summary(results, undoCommand(outcome)));
  if (report.errors.length > 0) return 2;
  return report.findings.some(({ applied }) => !applied) ? 1 : 0;
}
