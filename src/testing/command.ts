// Runs the user's command in a shell, and ends all that it started if it must be stopped.

import fs from "node:fs";
import os from "node:os";

export interface Command {
  readonly text: string;
  readonly cwd: string;
  readonly timeoutSeconds: number;
  /** Whether it reads from the user's terminal, and writes to it. */
  readonly hasTerminal: boolean;
}

/** An exit status, or why there is none. `interrupted` is Ctrl-C, and `terminated` another signal. */
export type Ending = number | "timeout" | "interrupted" | "terminated";

const processes = (): typeof import("node:child_process") => require("node:child_process");

const SIGNALS = ["SIGTERM", "SIGHUP"] as const;

/** How long a program may take to shut down after Ctrl-C. */
const GRACE_MS = 5000;
const POLL_MS = 50;

/** A process and those below it, some of which may have left its group. */
function treeOf(root: number): number[] {
  const { stdout } = processes().spawnSync("ps", ["-A", "-o", "pid=", "-o", "ppid="], { encoding: "utf8" });
  const pairs = (stdout ?? "").split("\n").map((line) => line.trim().split(/\s+/).map(Number));
  const tree = [root];
  for (const parent of tree) tree.push(...pairs.flatMap(([pid, its]) => (its === parent && pid ? pid : [])));
  return tree;
}

/** False where the target has ended already, or leads no group. */
function send(target: number, signal: NodeJS.Signals | 0): boolean {
  try {
    return process.kill(target, signal);
  } catch {
    return false;
  }
}

function endTree(root: number): void {
  if (process.platform === "win32") processes().spawnSync("taskkill", ["/pid", String(root), "/t", "/f"]);
  else for (const target of treeOf(root).flatMap((pid) => [-pid, pid])) send(target, "SIGKILL");
}

/** Ctrl-C in a terminal has reached the program already, if the program shares that terminal. */
async function shutDown(root: number, hasTerminal: boolean, isHurried: () => boolean): Promise<void> {
  let living = treeOf(root);
  if (!hasTerminal) send(-root, "SIGINT");
  for (let waited = 0; waited < GRACE_MS && living.length > 0 && !isHurried(); waited += POLL_MS) {
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    living = living.filter((pid) => send(pid, 0));
  }
  for (const pid of living) endTree(pid);
}

/** Without a terminal the output goes to a file, since a pipe would stay open as long as a server that the tests left behind. */
export async function runCommand(
  { text, cwd, timeoutSeconds, hasTerminal }: Command,
  variables: NodeJS.ProcessEnv,
  outputFile: string,
): Promise<Ending> {
  const output = fs.openSync(outputFile, "w");
  const child = processes().spawn(text, {
    cwd,
    env: variables,
    shell: true,
    detached: process.platform !== "win32" && !hasTerminal,
    // Standard output is for the report.
    stdio: hasTerminal ? [0, 2, 2] : ["ignore", output, output],
  });
  let stopped: Ending | undefined;
  let shutdown: Promise<void> | undefined;
  let isHurried = false;
  const stop = (ending: Ending): void => {
    stopped ??= ending;
    isHurried = true;
    if (child.pid && !shutdown) endTree(child.pid);
  };
  const terminate = (): void => stop("terminated");
  const interrupt = (): void => {
    if (stopped || !child.pid) return stop("interrupted");
    stopped = "interrupted";
    shutdown = shutDown(child.pid, hasTerminal, () => isHurried);
  };
  const timer = setTimeout(() => stop("timeout"), Math.min(timeoutSeconds * 1000, 2 ** 31 - 1));
  process.on("SIGINT", interrupt);
  for (const signal of SIGNALS) process.on(signal, terminate);
  try {
    const status = await new Promise<number>((resolve, reject) => {
      child.once("error", reject);
      child.once("exit", (code, signal) => resolve(code ?? 128 + os.constants.signals[signal ?? "SIGKILL"]));
    });
    await shutdown;
    return stopped ?? status;
  } finally {
    clearTimeout(timer);
    process.off("SIGINT", interrupt);
    for (const signal of SIGNALS) process.off(signal, terminate);
    fs.closeSync(output);
  }
}
