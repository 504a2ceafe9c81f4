// Runs the user's command in a shell, and ends all that it started if it must be stopped.

import fs from "node:fs";
import os from "node:os";

export interface Command {
  readonly text: string;
  readonly cwd: string;
  readonly timeoutSeconds: number;
}

/** An exit status, or why there is none. */
export type Ending = number | "timeout" | "interrupted";

const processes = (): typeof import("node:child_process") => require("node:child_process");

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** A process and those below it, some of which may have left its group. */
function treeOf(root: number): number[] {
  const { stdout } = processes().spawnSync("ps", ["-A", "-o", "pid=", "-o", "ppid="], { encoding: "utf8" });
  const pairs = (stdout ?? "").split("\n").map((line) => line.trim().split(/\s+/).map(Number));
  const tree = [root];
  for (const parent of tree) tree.push(...pairs.flatMap(([pid, its]) => (its === parent && pid ? pid : [])));
  return tree;
}

function endTree(root: number): void {
  if (process.platform === "win32") {
    processes().spawnSync("taskkill", ["/pid", String(root), "/t", "/f"]);
    return;
  }
  for (const target of treeOf(root).flatMap((pid) => [-pid, pid])) {
    try {
      process.kill(target, "SIGKILL");
    } catch {
      // It leads no group, or has ended already.
    }
  }
}

/** The output goes to a file, since a pipe would stay open as long as a server that the tests left behind. */
export async function runCommand(
  { text, cwd, timeoutSeconds }: Command,
  variables: NodeJS.ProcessEnv,
  outputFile: string,
): Promise<Ending> {
  const output = fs.openSync(outputFile, "w");
  const child = processes().spawn(text, {
    cwd,
    env: variables,
    shell: true,
    detached: process.platform !== "win32",
    stdio: ["ignore", output, output],
  });
  let stopped: Ending | undefined;
  const stop = (ending: Ending): void => {
    stopped ??= ending;
    if (child.pid) endTree(child.pid);
  };
  const interrupt = (): void => stop("interrupted");
  const timer = setTimeout(() => stop("timeout"), Math.min(timeoutSeconds * 1000, 2 ** 31 - 1));
  for (const signal of SIGNALS) process.on(signal, interrupt);
  try {
    const status = await new Promise<number>((resolve, reject) => {
      child.once("error", reject);
      child.once("exit", (code, signal) => resolve(code ?? 128 + os.constants.signals[signal ?? "SIGKILL"]));
    });
    return stopped ?? status;
  } finally {
    clearTimeout(timer);
    for (const signal of SIGNALS) process.off(signal, interrupt);
    fs.closeSync(output);
  }
}
