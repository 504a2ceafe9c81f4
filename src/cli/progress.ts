import { number } from "../report/terminal.ts";
import { stderr } from "./streams.ts";

const WIDTH = 24;
const PAUSE_MS = 80;

/** A bar on stderr, for a run that is long enough to wonder about. */
export function progressBar(total: number): { update(done: number): void; clear(): void } {
  let due = Date.now() + 2 * PAUSE_MS;
  let isShown = false;
  return {
    update(done) {
      if (Date.now() < due || !stderr.isTerminal) return;
      due = Date.now() + PAUSE_MS;
      isShown = true;
      const bar = "█".repeat(Math.round((WIDTH * done) / total)).padEnd(WIDTH, "░");
      stderr.write(`\rReading ${bar} ${number(done)} of ${number(total)} files`);
    },
    clear() {
      if (isShown) stderr.write("\r\x1b[K");
    },
  };
}
