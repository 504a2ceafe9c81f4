import { counted } from "../report/terminal.ts";
import { errorLine } from "../report/text.ts";
import { KEPT_DECISION } from "../run/file-pass.ts";
import { reopening } from "../run/kept.ts";
import { decisionsFor } from "../run/requests.ts";
import { ReviewFiles } from "../run/review-files.ts";
import { findWork } from "../run/targets.ts";
import { migrateAll, openSessions } from "../run/workers.ts";
import { writeChanges } from "../state/journal.ts";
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
    true,
  );
  // To keep them once more gives their keys.
  const results = new ReviewFiles(sessions).settle(kept, decisions);
  const failures = [...sessions.keys()].flatMap((root) => [...writeChanges(root, reopening(root, results))]);
  for (const [path, message] of failures) stderr.write(errorLine({ path, line: null, message }, stderr.paint));
  if (failures.length > 0) return 2;
  const count = [...decisions.values()].reduce((sum, it) => sum + it.size, 0);
  stderr.write(`Reopened ${counted(count, "finding")}.\n`);
  return 0;
}
