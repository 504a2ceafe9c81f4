import path from "node:path";
import { exists, nameFrom, upwards } from "./disk.ts";
import { UsageError } from "./errors.ts";

/** What a git command prints, or what it complained of. */
function outputOf(folder: string, ...args: string[]): string | Error {
  const { spawnSync } = require("node:child_process") as typeof import("node:child_process");
  // The monitor is a program that the repository's configuration names.
  const { status, stdout, stderr, error } = spawnSync("git", ["-c", "core.fsmonitor=false", ...args], {
    cwd: folder,
    maxBuffer: 1 << 30,
  });
  return status === 0 ? stdout.toString("latin1") : (error ?? new Error(stderr.toString().trim().split("\n")[0]));
}

function namesFrom(folder: string, ...args: string[]): string[] | Error {
  const output = outputOf(folder, ...args);
  if (output instanceof Error) return output;
  return output
    .split("\0")
    .filter(Boolean)
    .map((name) => path.join(folder, nameFrom(Buffer.from(name, "latin1"))));
}

/** The files below a folder that git tracks or would add; nothing outside a checkout, or without git. */
export function filesOfCheckout(folder: string): string[] | undefined {
  if (!upwards(folder).some((it) => exists(it, ".git"))) return undefined;
  const files = namesFrom(folder, "ls-files", "-co", "--exclude-standard", "-z");
  return files instanceof Error ? undefined : files;
}

/** A shallow clone has only one branch, unless the others are asked for. */
const FETCH_MORE =
  "This clone is shallow. Give actions/checkout `fetch-depth: 0`, or run: " +
  'git fetch --unshallow origin "+refs/heads/*:refs/remotes/origin/*"';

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
  if (!failure) return (lists as string[][]).flat();
  const cause = `--changed ${revision}: ${failure.message.replace(/^fatal: /, "")}`;
  const isShallow = outputOf(folder, "rev-parse", "--is-shallow-repository") === "true\n";
  throw new UsageError(isShallow ? `${cause}. ${FETCH_MORE}` : cause);
}
