import fs from "node:fs";
import path from "node:path";
import { relativePath, statOf } from "../files/disk.ts";
import { UsageError } from "../files/errors.ts";
import { undoLastRun } from "../files/journal.ts";
import { findRoot } from "../files/root.ts";
import { counted, printable } from "../report/terminal.ts";
import { errorLine } from "../report/text.ts";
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
    const { restored, leftAlone } = undoLastRun(root);
    for (const { file, cause } of leftAlone) {
      stderr.write(
        errorLine({ path: relativePath(cwd, file), line: null, message: `left alone: ${cause}` }, stderr.paint),
      );
      status = 2;
    }
    const isEmpty = restored.length + leftAlone.length === 0;
    stderr.write(
      isEmpty ? `Nothing to undo in ${printable(root)}.\n` : `Restored ${counted(restored.length, "file")}.\n`,
    );
  }
  return status;
}
