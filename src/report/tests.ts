// The summary of a run of the user's tests.

import type { FileResult } from "../run/results.ts";
import type { TestOutcome } from "../testing/test-run.ts";
import { counted, number, printable } from "./terminal.ts";

const WHY_UNWATCHED = {
  displaced:
    "Coverage or a debugger took classport's place, so it saw nothing from then on. Run the tests without that, or on Python 3.12 or newer.",
  elsewhere:
    "classport saw nothing: none of the project's files ran in a Python that it could watch. Run the tests on 3.7 or newer, without tox or a container, and not on an installed copy.",
};

export const haveClearlyPassed = (it: TestOutcome): boolean =>
  it.status === 0 &&
  it.failures + it.logged === 0 &&
  !it.unwatched &&
  it.pythonStatus === undefined &&
  !it.foundNoTests;

function resultOf(outcome: TestOutcome, causes: string): string {
  const { status, failures, logged, interrupted } = outcome;
  if (failures > 0)
    return `The tests have ${counted(failures, "failure")}${causes}${status === 0 ? ", though the command ended with status 0" : ""}.`;
  if (interrupted) return `The program ran until Ctrl-C${logged > 0 ? "" : ", and showed no error"}.`;
  return haveClearlyPassed(outcome) ? "The tests pass." : `The test command ended with status ${status}.`;
}

/** The failures before and after, and the command's own words where no finding accounts for them. */
export function testSummary(outcome: TestOutcome, results: readonly FileResult[]): string {
  const { status, runs, failuresBefore, failures, logged, unwatched, interrupted, output, pythonStatus } = outcome;
  const open = results.flatMap(({ findings }) => findings).filter((it) => !it.applied && it.failures);
  const named = open.reduce((sum, it) => sum + (it.failures ?? 0), 0);
  const causes = `, ${named < failures ? `${number(named)} of them ` : ""}from ${counted(open.length, "cause")}`;
  const were = (count: number): string => (count === 1 ? "was" : "were");
  const sentences = [
    // The findings count the logged errors too.
    resultOf(outcome, open.length > 0 && logged === 0 ? causes : ""),
    pythonStatus === null && "Python crashed or was killed.",
    pythonStatus && `Python ended with status ${pythonStatus}.`,
    outcome.foundNoTests && "No test ran.",
    logged > 0 && `${counted(logged, "error")} ${were(logged)} logged with a traceback.`,
    runs > 1 && failuresBefore > 0 && `At first there ${were(failuresBefore)} ${counted(failuresBefore, "failure")}.`,
  ];
  const hasFailed = failures > 0 || (status !== 0 && !interrupted);
  const quotes = hasFailed && (open.length === 0 || named < failures) && output.length > 0;
  const lines = [
    sentences.filter(Boolean).join(" "),
    ...outcome.unplaced.map((it) => `Outside the project's code: ${printable(it)}`),
    ...(unwatched ? [WHY_UNWATCHED[unwatched]] : []),
    ...(quotes ? ["Its output ends with:", ...output.map((it) => `  ${printable(it)}`)] : []),
  ];
  return lines.map((line) => `${line}\n`).join("");
}
