import type { Transform } from "../engine/transform.ts";
import { isInside, upwards } from "../files/disk.ts";
import { asUtf8 } from "../files/encoding.ts";
import { repositoryOf } from "../files/root.ts";
import { diffForTerminal, unifiedDiff } from "../report/diff.ts";
import { githubReport, jsonReport, sarifReport } from "../report/formats.ts";
import { printable } from "../report/terminal.ts";
import { errorLine, findingLine, summary } from "../report/text.ts";
import { inGroups } from "../run/registry.ts";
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

/** No tool applies a patch whose paths lead upwards, so those of another project are relative to its root. */
function patchFolder({ results, cwd }: Outcome): string {
  const changed = results.filter(({ change }) => change);
  const holdsAll = (folder: string): boolean => changed.every(({ file }) => isInside(folder, file));
  return [cwd, ...upwards(repositoryOf(changed[0]?.root ?? cwd))].find(holdsAll) ?? cwd;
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
  const changes = mode === "diff" ? results.flatMap(({ change }) => change ?? []) : [];
  const base = patchFolder(outcome);
  if (mode === "diff") for (const result of results) withdraw(result);
  const report = reportOf(results);
  if (format === "text")
    printText(
      outcome,
      changes.map((change) => unifiedDiff(change, base)),
    );
  else if (format === "sarif") stdout.write(sarifReport(report, outcome.transforms));
  else if (format === "github") stdout.write(githubReport(report));
  else {
    const patches = changes.map((it) =>
      unifiedDiff({ ...it, before: it.before && asUtf8(it.before), after: asUtf8(it.after) }, base),
    );
    const diff = mode === "diff" ? Buffer.concat(patches).toString() : undefined;
    stdout.write(jsonReport(report, { diff, output: output && asUtf8(output).toString() }));
  }
  stderr.write(report.errors.map((error) => errorLine(error, stderr.paint)).join(""));
  if (results.length === 0 || results.some(({ assumption }) => assumption))
    stderr.write(summary(results, undoCommand(outcome), inGroups(outcome.transforms)[1].length > 1));
  if (changes.length > 0 && base !== cwd) stderr.write(`The patch applies in ${printable(base)}.\n`);
  if (report.errors.length > 0) return 2;
  return report.findings.some(({ applied }) => !applied) ? 1 : 0;
}
