import { counted } from "../report/terminal.ts";
import { errorLine } from "../report/text.ts";
import { KEPT_DECISION } from "../run/file-pass.ts";
import { forgetKept } from "../run/kept.ts";
import { decisionsFor } from "../run/requests.ts";
import { ReviewFiles } from "../run/review-files.ts";
import { findWork } from "../run/targets.ts";
import { migrateAll, openSessions } from "../run/workers.ts";
import type { Arguments } from "./arguments.ts";
import { stderr } from "./streams.ts";

/** `--reopen`: the kept findings that it names count again. They may be of any transform. */
export async function reopen({ paths, options, reopen: requests = [] }: Arguments, cwd: string): Promise<number> {
  const work = findWork(paths, { all: true, ...options, onlyKept: true }, cwd);
  const sessions = openSessions(work);
  const kept = await migrateAll(work, sessions, "review");
  const decisions = decisionsFor(
    requests.map((it) => it + KEPT_DECISION),
    kept,
    cwd,
  );
  // To keep them once more gives their keys.
  const results = new ReviewFiles(sessions).settle(kept, decisions);
  forgetKept(results);
  const errors = results.flatMap((it) => it.errors);
  stderr.write(errors.map((it) => errorLine(it, stderr.paint)).join(""));
  stderr.write(
    `Reopened ${counted(
      [...decisions.values()].reduce((sum, it) => sum + it.size, 0),
      "finding",
    )}.\n`,
  );
  return errors.length > 0 ? 2 : 0;
}
