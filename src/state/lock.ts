import fs from "node:fs";
import path from "node:path";
import { readIfThere, statOf } from "../files/disk.ts";
import { codeOf } from "../files/errors.ts";
import { STATE_FOLDER } from "../files/root.ts";
import { upgradeState } from "./store.ts";

const PATIENCE_MS = 5000;

/** The process that holds a lock, unless it has ended. */
function holderOf(lock: string): string | undefined {
  const holder = readIfThere(lock)?.toString().trim() ?? "";
  // A lock is empty for a moment after it is made.
  if (!/^[1-9]\d*$/.test(holder)) return Date.now() - (statOf(lock)?.mtimeMs ?? 0) < 1000 ? "unknown" : undefined;
  try {
    process.kill(Number(holder), 0);
    return Number(holder) === process.pid ? undefined : holder;
  } catch (error) {
    return codeOf(error) === "EPERM" ? holder : undefined;
  }
}

function acquire(lock: string): void {
  for (const deadline = Date.now() + PATIENCE_MS; ; ) {
    try {
      fs.writeFileSync(lock, `${process.pid}\n`, { flag: "wx" });
      return;
    } catch (error) {
      if (codeOf(error) !== "EEXIST") throw error;
    }
    const holder = holderOf(lock);
    if (!holder) fs.rmSync(lock, { force: true });
    else if (Date.now() < deadline) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 50);
    else throw new Error(`another classport (process ${holder}) is writing; if none runs, delete ${lock}`);
  }
}

/** Does some work while no other classport writes in the project. */
export function whileLocked<Result>(root: string, work: () => Result): Result {
  const folder = path.join(root, STATE_FOLDER);
  const lock = path.join(folder, "lock");
  fs.mkdirSync(folder, { recursive: true });
  acquire(lock);
  try {
    upgradeState(root);
    return work();
  } finally {
    fs.rmSync(lock, { force: true });
  }
}
