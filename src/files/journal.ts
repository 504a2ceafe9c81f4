import fs from "node:fs";
import path from "node:path";
import type { FileHistory } from "../python/names/project.ts";
import { checkWritable, draftOf, exists, readIfThere, relativePath, writeAtomically } from "./disk.ts";
import { causeOf, UsageError } from "./errors.ts";
import { STATE_FOLDER } from "./root.ts";
import { type JournalEntry, readState, stateFile, whileLocked, writeState } from "./state.ts";

export interface Change {
  /** The real path, past any link. */
  readonly file: string;
  /** Missing for a file that is made. */
  readonly before: Uint8Array | undefined;
  readonly after: Uint8Array;
  readonly history?: FileHistory | undefined;
  /** A file of the same run that must be written first. */
  readonly requires?: string | undefined;
}

const hashOf = (bytes: Uint8Array): string =>
  (require("node:crypto") as typeof import("node:crypto")).createHash("sha256").update(bytes).digest("hex");

const isSame = (a: Uint8Array | undefined, b: Uint8Array | undefined): boolean =>
  a && b ? Buffer.compare(a, b) === 0 : a === b;

function checkUnchanged({ file, before }: Change): void {
  if (!isSame(readIfThere(file), before)) throw new Error("the file changed after it was read");
  if (before) checkWritable(file);
}

/** The journal and the record go first, so that a run that is cut short can still be undone or continued. */
function writeLocked(root: string, changes: readonly Change[], failures: Map<string, string>): void {
  const succeeds = (change: Change, step: (change: Change) => void): boolean => {
    try {
      if (change.requires && failures.has(change.requires)) throw new Error("the shared helper could not be written");
      step(change);
      return true;
    } catch (error) {
      failures.set(change.file, causeOf(error));
      return false;
    }
  };
  const ready = changes.filter((change) => succeeds(change, checkUnchanged));
  if (ready.length === 0) return;
  const record = readState(root, "classes");
  const earlierJournal = readState(root, "undo");
  const journal = new Map<string, JournalEntry>();
  for (const { file, before, after, history } of ready) {
    const key = relativePath(root, file);
    const old = before ? Buffer.from(before).toString("base64") : null;
    journal.set(key, { before: old, after: hashOf(after), history: record.get(key) });
    if (history) record.set(key, history);
  }
  writeState(root, "classes", record);
  writeState(root, "undo", journal);
  const written = ready.filter((change) =>
    succeeds(change, () => {
      checkUnchanged(change);
      writeAtomically(change.file, change.after);
    }),
  );
  if (written.length === 0) writeState(root, "undo", earlierJournal);
}

/** Writes a project's changes as one run. Returns the files that were not written, each with the cause. */
export function writeChanges(root: string, changes: readonly Change[]): Map<string, string> {
  const failures = new Map<string, string>();
  try {
    if (changes.length > 0) whileLocked(root, () => writeLocked(root, changes, failures));
  } catch (error) {
    if (error instanceof UsageError) throw error;
    const cause = `${path.join(root, STATE_FOLDER)} cannot be written: ${causeOf(error)}`;
    for (const { file } of changes) if (!failures.has(file)) failures.set(file, cause);
  }
  return failures;
}

export interface Undone {
  readonly restored: string[];
  readonly leftAlone: { file: string; cause: string }[];
}

function restore(file: string, entry: JournalEntry): boolean {
  fs.rmSync(draftOf(file), { force: true });
  const now = readIfThere(file);
  const before = entry.before === null ? undefined : Buffer.from(entry.before, "base64");
  if (isSame(now, before)) return false;
  if (!now || hashOf(now) !== entry.after) throw new Error(`it was ${now ? "edited" : "deleted"} after the run`);
  checkWritable(file);
  if (before) writeAtomically(file, before);
  else fs.rmSync(file);
  return true;
}

/** Restores the files of the last run that wrote. Those that are left alone stay in the journal. */
export function undoLastRun(root: string): Undone {
  const undone: Undone = { restored: [], leftAlone: [] };
  if (!exists(stateFile(root, "undo"))) return undone;
  return whileLocked(root, () => {
    const journal = readState(root, "undo");
    const record = readState(root, "classes");
    for (const [key, entry] of [...journal].reverse()) {
      const file = path.join(root, key);
      try {
        if (entry.before === null && undone.leftAlone.length > 0) throw new Error("a file that stays may import it");
        if (restore(file, entry)) undone.restored.push(file);
        journal.delete(key);
        if (entry.history) record.set(key, entry.history);
        else record.delete(key);
      } catch (error) {
        undone.leftAlone.push({ file, cause: causeOf(error) });
      }
    }
    writeState(root, "classes", record);
    writeState(root, "undo", journal);
    return undone;
  });
}
