import fs from "node:fs";
import path from "node:path";
import { relativePath, statOf } from "../files/disk.ts";
import { UsageError } from "../files/errors.ts";
import { findRoot } from "../files/root.ts";
import { counted, number, printable } from "../report/terminal.ts";
import { errorLine } from "../report/text.ts";
import { type Undone, undoLastRun } from "../state/undo.ts";
import { stderr } from "./streams.ts";

function rootOf(argument: string, cwd: string): string {
  const stats = statOf(argument);
  if (!stats) throw new UsageError(`${argument}: no such file or folder`);
  const real = fs.realpathSync.native(argument);
  return findRoot(stats.isDirectory() ? real : path.dirname(real), cwd);
}

export function undo(paths: readonly string[], cwd: string): number {
  let status = 0;
  for (const root of new Set(paths.map((argument) => rootOf(argument, cwd)))) {
    const undone = undoLastRun(root);
    const { restored, leftAlone } = undone;
    for (const { file, cause } of leftAlone) {
      stderr.write(
        errorLine({ path: relativePath(cwd, file), line: null, message: `left alone: ${cause}` }, stderr.paint),
      );
      status = 2;
    }
    const isEmpty = restored.length + leftAlone.length === 0;
    stderr.write(isEmpty ? `Nothing to undo in ${printable(root)}.\n` : account(undone, cwd));
  }
  return status;
}

const MOST_LISTED = 10;

function account({ restored, time, earlier }: Undone, cwd: string): string {
  const names = restored.slice(0, MOST_LISTED).map((file) => `  ${printable(relativePath(cwd, file))}\n`);
  const more = restored.length > MOST_LISTED ? `  and ${number(restored.length - MOST_LISTED)} more\n` : "";
  const when = time ? ` from the run of ${printable(time.slice(0, 16).replace("T", " "))} UTC` : "";
  const further = earlier > 0 ? `${counted(earlier, "earlier run")} can be undone the same way.\n` : "";
  return `Restored ${counted(restored.length, "file")}${when}.\n${names.join("")}${more}${further}`;
}
