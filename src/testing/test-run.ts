// One run of the user's tests, with the probe or without it.

import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { readIfThere } from "../files/disk.ts";
import { entry } from "../python/collections.ts";
import type { Frame, Observations } from "../python/observed/causes.ts";
import { observationsIn } from "./causes.ts";
import { type Command, runCommand } from "./command.ts";
import { type BadEnding, badEndingIn } from "./endings.ts";
import { eventsIn, isEmptySuite, isSuite } from "./events.ts";
import { type Passing, verdictOn } from "./verdict.ts";

export interface TestRun extends Observations {
  readonly status: number;
  /** Ctrl-C ended a program that ran no tests. */
  readonly wasInterrupted: boolean;
  readonly hasTests: boolean;
  /** How Python ended, where the status 0 hides that. */
  readonly hiddenEnding: BadEnding | undefined;
  readonly foundNoTests: boolean;
  readonly failures: number;
  readonly passing: Passing;
  /** The last lines that the command wrote. */
  readonly output: readonly string[];
}

/** The tests gave no result. */
export class TestError extends Error {
  constructor(
    message: string,
    readonly isInterrupt = false,
  ) {
    super(message);
  }
}

/** Told the seconds that have passed, and the failures so far. */
export type Progress = (seconds: number, failures: number) => void;

export const INTERRUPTED = 130;

const LINES_KEPT = 8;
const BYTES_KEPT = 4000;
const NOT_FOUND = [126, 127, 9009];

function lastLinesOf(file: string): string[] {
  const handle = fs.openSync(file, "r");
  try {
    const bytes = Buffer.alloc(BYTES_KEPT);
    const length = fs.readSync(handle, bytes, 0, BYTES_KEPT, Math.max(0, fs.fstatSync(handle).size - BYTES_KEPT));
    return bytes
      .toString("utf8", 0, length)
      .split(/\r?\n/)
      .filter((it) => it.trim())
      .slice(-LINES_KEPT);
  } finally {
    fs.closeSync(handle);
  }
}

function checkWatched(events: ReturnType<typeof eventsIn>, status: number, output: readonly string[]): void {
  const versions = events.flatMap((it) => (it.event === "start" ? [it.version] : []));
  const said = output.length > 0 ? ` It ended with: ${output.at(-1)}` : "";
  if (versions.length === 0 && NOT_FOUND.includes(status))
    throw new TestError(`the test command was not found. Give the command that runs your tests in this shell.${said}`);
  if (versions.length === 0)
    throw new TestError(
      `the test command started no Python that could be watched. Leave out -I, -E and -S, keep $PYTHONPATH where you set it, and run the tests without tox or a container.${said}`,
    );
  if (versions.every(([major]) => major === 2))
    throw new TestError("the test command ran Python 2. Give it a Python 3, as in `python3 -m pytest`.");
}

function raiseFinder(): (frame: Frame) => boolean {
  const lines = new Map<string, string[]>();
  const linesOf = (file: string): string[] =>
    readIfThere(file)
      ?.toString("latin1")
      .split(/\r\n?|\n/) ?? [];
  return ({ file, line }) => /(^|:)\s*raise\b/.test(entry(lines, file, () => linesOf(file))[line - 1] ?? "");
}

/** With the project's files, the probe watches it. */
export async function runTests(
  command: Command,
  files: readonly string[] | undefined,
  progress: Progress,
): Promise<TestRun> {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "classport-tests-"));
  const [eventsFile, outputFile] = [path.join(folder, "events"), path.join(folder, "output")];
  const started = Date.now();
  const ticker = setInterval(() => {
    const failures = fs.readFileSync(eventsFile, "latin1").split('"event":"failure"').length - 1;
    progress(Math.round((Date.now() - started) / 1000), failures);
  }, 1000);
  try {
    fs.writeFileSync(eventsFile, "");
    fs.writeFileSync(path.join(folder, "files"), files?.join("\0") ?? "");
    const searchPath = [path.join(__dirname, "probe"), process.env.PYTHONPATH].filter(Boolean).join(path.delimiter);
    const probe = files && { PYTHONPATH: searchPath, CLASSPORT_PROBE: folder };
    // Python would take a cached module for one that is edited within the same second.
    const ending = await runCommand(command, { ...process.env, ...probe, PYTHONDONTWRITEBYTECODE: "1" }, outputFile);
    if (ending === "timeout")
      throw new TestError(
        `the tests were stopped after ${command.timeoutSeconds} s. --test-timeout gives them longer.`,
      );
    const [events, output] = [eventsIn(fs.readFileSync(eventsFile, "latin1")), lastLinesOf(outputFile)];
    const hasTests = isSuite(events);
    // Ctrl-C is how an application ends, but it leaves a suite without a result.
    const wasInterrupted = ending === "interrupted";
    const isApplication = !hasTests && events.some(({ event }) => event === "ran");
    if (ending === "terminated" || (wasInterrupted && !isApplication))
      throw new TestError("the tests were interrupted.", true);
    const status = wasInterrupted ? INTERRUPTED : ending;
    if (files) checkWatched(events, status, output);
    const isRaise = raiseFinder();
    const hiddenEnding = status === 0 ? badEndingIn(events, command.text) : undefined;
    const hidesFailure = hiddenEnding?.mayBeMeant === false;
    const verdict = verdictOn(events, (status === 0 && !hidesFailure) || wasInterrupted, isRaise);
    const failures = Math.max(verdict.failures.length, Number(hidesFailure));
    const observations = observationsIn(events, verdict, isRaise);
    const foundNoTests = isEmptySuite(events) && !observations.unwatched;
    const { passing } = verdict;
    return { ...observations, status, wasInterrupted, hasTests, hiddenEnding, foundNoTests, failures, passing, output };
  } finally {
    clearInterval(ticker);
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

/** How the tests stood at the end of a command. JSON has it as `tests`. */
export interface TestOutcome {
  readonly command: string;
  readonly status: number;
  /** How many runs were watched, with the failures of the first and of the last. */
  readonly runs: number;
  readonly failuresBefore: number;
  readonly failures: number;
  /** How many errors the last watched run logged or printed with their tracebacks, beside its failures. */
  readonly logged: number;
  /** The kinds among those that have no place in the project, each with its message. */
  readonly unplaced: readonly string[];
  /** Only where the status 0 hides another one. Null where Python crashed or was killed. */
  readonly pythonStatus?: number | null | undefined;
  /** unittest or pytest started, and ran no test. */
  readonly foundNoTests: boolean;
  readonly unwatched?: Observations["unwatched"];
  /** Ctrl-C ended the application. */
  readonly interrupted: boolean;
  readonly output: readonly string[];
}
