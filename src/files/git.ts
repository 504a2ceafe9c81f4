import path from "node:path";
import { exists, nameFrom, upwards } from "./disk.ts";
import { UsageError } from "./errors.ts";

/** The names that a git command prints, or what it complained of. */
function namesFrom(folder: string, ...args: string[]): string[] | Error {
  const { spawnSync } = require("node:child_process") as typeof import("node:child_process");
  // The monitor is a program that the repository's configuration names.
  const { status, stdout, stderr, error } = spawnSync("git", ["-c", "core.fsmonitor=false", ...args], {
    cwd: folder,
    maxBuffer: 1 << 30,
  });
  if (status !== 0) return error ?? new Error(stderr.toString().trim().split("\n")[0]);
  const names = stdout.toString("latin1").split("\0").filter(Boolean);
  return names.map((name) => path.join(folder, nameFrom(Buffer.from(name, "latin1"))));
}

/** The files below a folder that git tracks or would add; nothing outside a checkout, or without git. */
export function filesOfCheckout(folder: string): string[] | undefined {
  if (!upwards(folder).some((it) => exists(it, ".git"))) return undefined;
  const files = namesFrom(folder, "ls-files", "-co", "--exclude-standard", "-z");
  return files instanceof Error ? undefined : files;
}

/** The files below a folder that differ from a revision, new ones included. @throws UsageError */
export function changedSince(folder: string, revision: string): string[] {
  // Given `main...`, git compares two commits, and leaves out what is not committed yet.
  const revisions = revision.endsWith("...") ? [revision, "HEAD"] : [revision];
  const lists = [
    ...revisions.map((it) =>
      namesFrom(folder, "diff", "--name-only", "--relative", "--no-ext-diff", "-z", "--end-of-options", it, "--"),
    ),
    namesFrom(folder, "ls-files", "-o", "--exclude-standard", "-z"),
  ];
  const failure = lists.findLast((it) => it instanceof Error);
  if (failure) throw new UsageError(`--changed ${revision}: ${failure.message.replace(/^fatal: /, "")}`);
  return (lists as string[][]).flat();
}
