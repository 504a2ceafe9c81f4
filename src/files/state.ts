import fs from "node:fs";
import path from "node:path";
import type { FileHistory } from "../python/names/project.ts";
import { exists, readIfThere, statOf, writeAtomically } from "./disk.ts";
import { causeOf, codeOf, UsageError } from "./errors.ts";
import { STATE_FOLDER } from "./root.ts";

// What classport keeps in `.classport/`. docs/state.md describes the format.

const VERSION = 1;

export interface JournalEntry {
  /** The old bytes in base 64, or null for a file that the run made. */
  readonly before: string | null;
  /** The SHA-256 of what the run wrote. */
  readonly after: string;
  readonly history?: FileHistory | undefined;
}

interface Entries {
  classes: FileHistory;
  declined: string[];
  undo: JournalEntry;
}

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);
const isStrings = (value: unknown): boolean => Array.isArray(value) && value.every((item) => typeof item === "string");

const isClassHistory = (value: unknown): boolean =>
  isRecord(value) && [undefined, "classic", "new"].includes(value.style as string) && isStrings(value.added ?? []);

const isHistory = (value: unknown): boolean =>
  isRecord(value) &&
  (value.from === 2 || value.from === 3) &&
  isRecord(value.classes) &&
  Object.values(value.classes).every(isClassHistory);

const CHECKS: Record<keyof Entries, (value: unknown) => boolean> = {
  classes: isHistory,
  declined: isStrings,
  undo: (value) =>
    isRecord(value) &&
    (value.before === null || typeof value.before === "string") &&
    typeof value.after === "string" &&
    (value.history === undefined || isHistory(value.history)),
};

const LOSSES: Record<keyof Entries, string> = {
  classes: "to forget which classes were new-style",
  declined: "to forget the declined findings",
  undo: "to give up undoing the last run",
};

export const stateFile = (root: string, name: keyof Entries): string => path.join(root, STATE_FOLDER, `${name}.json`);

/** By path from the root. @throws UsageError where the file is damaged, or from a newer classport. */
export function readState<Name extends keyof Entries>(root: string, name: Name): Map<string, Entries[Name]> {
  const file = stateFile(root, name);
  const damaged = (cause: string): UsageError =>
    new UsageError(`${file}: damaged (${cause}); restore it, or delete it ${LOSSES[name]}`);
  let stored: unknown;
  try {
    const content = readIfThere(file);
    if (!content) return new Map();
    stored = JSON.parse(content.toString());
  } catch (error) {
    throw damaged(error instanceof SyntaxError ? "it is not JSON" : causeOf(error));
  }
  if (isRecord(stored) && typeof stored.version === "number" && stored.version > VERSION) {
    throw new UsageError(`${file}: written by a newer classport (format ${stored.version}); upgrade classport`);
  }
  if (!isRecord(stored) || stored.version !== VERSION || !isRecord(stored.files)) throw damaged("its form is unknown");
  const entries = Object.entries(stored.files);
  const wrong = entries.find(([, value]) => !CHECKS[name](value));
  if (wrong) throw damaged(`the entry for ${wrong[0]} is not valid`);
  return new Map(entries as [string, Entries[Name]][]);
}

export function writeState<Name extends keyof Entries>(
  root: string,
  name: Name,
  files: Map<string, Entries[Name]>,
): void {
  const file = stateFile(root, name);
  // The journal holds copies of files that others may not be allowed to read.
  const mode = name === "undo" ? 0o600 : 0o666;
  if (files.size === 0) fs.rmSync(file, { force: true });
  else writeAtomically(file, `${JSON.stringify({ version: VERSION, files: Object.fromEntries(files) })}\n`, mode);
}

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
    if (!exists(folder, ".gitignore")) writeAtomically(path.join(folder, ".gitignore"), "# Made by classport.\n*\n");
    return work();
  } finally {
    fs.rmSync(lock, { force: true });
  }
}
