import type { Observations } from "../python/observed/causes.ts";
import { counted } from "../report/terminal.ts";
import type { Command } from "../testing/command.ts";
import { runTests, TestError, type TestOutcome, type TestRun } from "../testing/test-run.ts";
import { stderr } from "./streams.ts";

/** The runs of the user's tests in one command, with their progress on stderr. */
export class Tests {
  /** Why they gave no result. No further run follows. */
  error: TestError | undefined;
  private readonly watched: TestRun[] = [];
  private plain: TestRun | undefined;

  constructor(private readonly command: Command) {}

  get outcome(): TestOutcome | undefined {
    const [first, last] = [this.watched[0], this.watched.at(-1)];
    if (!first || !last || this.error) return undefined;
    const { status, output } = this.plain ?? last;
    return {
      command: this.command.text,
      status,
      runs: this.watched.length,
      failuresBefore: failuresIn(first),
      failures: status === 0 ? 0 : failuresIn(last),
      output,
    };
  }

  async watch(files: readonly string[]): Promise<Observations | undefined> {
    const count = this.watched.length + 1;
    const run = await this.run(`Running the tests${count > 1 ? `, round ${count}` : ""}`, files);
    if (run) this.watched.push(run);
    return run;
  }

  /** The last verdict comes from a run that the probe cannot have changed. */
  async confirm(): Promise<void> {
    this.plain = await this.run("Running the tests unwatched", undefined);
  }

  private async run(title: string, files: readonly string[] | undefined): Promise<TestRun | undefined> {
    const show = (text: string): void => stderr.write(stderr.isTerminal ? `\r\x1b[K${text}` : "");
    const withCount = (failures: number): string => (failures > 0 ? `, ${counted(failures, "failure")}` : "");
    const started = Date.now();
    show(`${title}…`);
    try {
      const run = await runTests(this.command, files, (seconds, failures) =>
        show(`${title}: ${seconds} s${withCount(failures)}`),
      );
      const result = run.status === 0 ? "passed" : `status ${run.status}${withCount(failuresIn(run))}`;
      show("");
      stderr.write(`${title}: ${Math.round((Date.now() - started) / 1000)} s, ${result}.\n`);
      return run;
    } catch (error) {
      show("");
      if (!(error instanceof TestError)) throw error;
      this.error = error;
      return undefined;
    }
  }
}

const failuresIn = ({ causes }: TestRun): number => causes.reduce((sum, it) => sum + it.failures, 0);
