import { counted, printable } from "../report/terminal.ts";
import type { Command } from "../testing/command.ts";
import { runTests, TestError, type TestOutcome, type TestRun } from "../testing/test-run.ts";
import { stderr, stdin } from "./streams.ts";

/** The runs of the user's tests in one command, with their progress on stderr. */
export class Tests {
  /** Why they gave no result. No further run follows. */
  error: TestError | undefined;
  /** The watched run that shows the files as they are now. */
  current: TestRun | undefined;
  private readonly watched: TestRun[] = [];
  private plain: TestRun | undefined;

  constructor(private readonly command: Omit<Command, "hasTerminal">) {}

  get outcome(): TestOutcome | undefined {
    const [first, last] = [this.watched[0], this.current];
    if (!first || !last || this.error) return undefined;
    const { status, output } = this.plain ?? last;
    // Failures that go away with the probe were its fault. But some commands end with 0 whatever fails.
    const isProbesFault = status === 0 && last.status !== 0;
    return {
      command: this.command.text,
      status,
      runs: this.watched.length,
      failuresBefore: first.failures,
      failures: isProbesFault ? 0 : last.failures,
      logged: loggedIn(last),
      unplaced: unplacedIn(last),
      pythonStatus: status === 0 ? last.hiddenEnding?.status : undefined,
      foundNoTests: last.foundNoTests,
      unwatched: last.unwatched,
      interrupted: last.wasInterrupted,
      output,
    };
  }

  /** Ctrl-C came before the program had shown anything, so it may have been meant for classport. */
  get wasCutShort(): boolean {
    return this.current?.wasInterrupted === true && this.current.causes.length === 0;
  }

  /** Nobody wants to use an application once more, only to confirm a verdict. */
  get isApplication(): boolean {
    return this.hasTerminal || this.current?.wasInterrupted === true;
  }

  /** A command may need the terminal, until it turns out to run tests. */
  private get hasTerminal(): boolean {
    return stdin.isTerminal && stderr.isTerminal && !this.watched.some(({ hasTests }) => hasTests);
  }

  async watch(files: readonly string[], purpose?: string): Promise<TestRun | undefined> {
    const count = this.watched.length + 1;
    const run = await this.run(`Running the tests${purpose ?? (count > 1 ? `, round ${count}` : "")}`, files);
    if (run) this.watched.push(run);
    this.current = run;
    return run;
  }

  /** The last exit status comes from a run that the probe cannot have changed. */
  async confirm(): Promise<void> {
    this.plain = await this.run("Running the tests unwatched", undefined);
  }

  private async run(title: string, files: readonly string[] | undefined): Promise<TestRun | undefined> {
    const { hasTerminal } = this;
    const show = (text: string): void => stderr.write(stderr.isTerminal && !hasTerminal ? `\r\x1b[K${text}` : "");
    const withCount = (failures: number): string => (failures > 0 ? `, ${counted(failures, "failure")}` : "");
    const started = Date.now();
    show(`${title}…`);
    if (hasTerminal)
      stderr.write(
        `Watching ${printable(this.command.text)}. If it is an application, use it, and then press Ctrl-C.\n`,
      );
    try {
      const run = await runTests({ ...this.command, hasTerminal }, files, (seconds, failures) =>
        show(`${title}: ${seconds} s${withCount(failures)}`),
      );
      const hasPassed = run.status === 0 && run.failures === 0 && !run.hiddenEnding && !run.foundNoTests;
      const result = run.wasInterrupted ? "ended by Ctrl-C" : hasPassed ? "passed" : `status ${run.status}`;
      if (hasTerminal && run.wasInterrupted) stderr.write("\n");
      show("");
      stderr.write(`${title}: ${Math.round((Date.now() - started) / 1000)} s, ${result}${withCount(run.failures)}.\n`);
      return run;
    } catch (error) {
      show("");
      if (!(error instanceof TestError)) throw error;
      this.error = error;
      return undefined;
    }
  }
}

const unplacedIn = ({ causes }: TestRun): string[] =>
  causes.flatMap(({ isLogged, example: { frames, error, message } }) =>
    isLogged && frames.length === 0 ? `${error}${message && ": "}${message}` : [],
  );

const loggedIn = ({ causes }: TestRun): number => causes.reduce((sum, it) => sum + (it.isLogged ? it.failures : 0), 0);
