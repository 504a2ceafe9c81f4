import fs from "node:fs";
import path from "node:path";
import { asBuffer, exists, isInside, readIfThere, relativePath } from "../files/disk.ts";
import { causeOf, UsageError } from "../files/errors.ts";
import { STATE_FOLDER } from "../files/root.ts";
import { checkWritable, rewrite } from "../files/writing.ts";
import type { FileHistory } from "../python/names/project.ts";
import { asHistory } from "../versions/port.ts";
import {
  FORMAT,
  faultOfEntries,
  isJournalEntry,
  type JournalEntry,
  readState,
  statePath,
  writeStateBytes,
} from "./format.ts";
import type { RecordEntry } from "./kinds.ts";
import { whileLocked } from "./lock.ts";
import { hasPortedFile, openRecord, PROJECT_KEY, saveRecord, takeBack } from "./record.ts";
import { markFormat, needsUpgrade, type Store } from "./store.ts";

export interface Change {
  /** The real path, past any link. */
  readonly file: string;
  /** Missing for a file that is made. */
  readonly before: Uint8Array | undefined;
  readonly after: Uint8Array;
  readonly history?: FileHistory | undefined;
  /** Where the record has its entry, if the file was renamed. */
  readonly staleKey?: string | undefined;
  /** A file of the same run that must be written first. */
  readonly requires?: string | undefined;
}

export const hashOf = (bytes: Uint8Array): string =>
  (require("node:crypto") as typeof import("node:crypto")).createHash("sha256").update(bytes).digest("hex");

export const isSame = (a: Uint8Array | undefined, b: Uint8Array | undefined): boolean =>
  a && b ? Buffer.compare(a, b) === 0 : a === b;

function checkUnchanged({ file, before }: Change): void {
  if (!isSame(readIfThere(file), before)) throw new Error("the file changed after it was read");
  if (before) checkWritable(file);
}

/** How many runs `--undo` can go back. */
const UNDO_DEPTH = 20;

/** What one run wrote. */
export interface Run {
  readonly time?: string | undefined;
  readonly wasTried?: boolean;
  /** The earlier entries of the files that it looked at and did not edit. */
  readonly passed?: Record<string, FileHistory | null> | undefined;
  readonly files: Record<string, JournalEntry>;
}

/** Oldest first, which is the one of format 1. */
export function runFiles(root: string): string[] {
  const folder = statePath(root, "local", "undo");
  const names = exists(folder) ? fs.readdirSync(folder).filter((name) => /^\d+\.json$/.test(name)) : [];
  const files = names
    .sort((a, b) => Number.parseInt(a, 10) - Number.parseInt(b, 10))
    .map((name) => path.join(folder, name));
  return [statePath(root, "undo.json"), ...files].filter((file) => exists(file));
}

export const readRun = (file: string): Run =>
  readState<Run>(file, {
    loss: "to give up undoing that run",
    faultOf: ({ files }) => faultOfEntries(files, isJournalEntry),
  }) ?? { files: {} };

/** As `JSON.stringify`, which would search every file's base 64 for characters to escape. */
function journalOf({ files, ...fields }: Run): Buffer {
  const head = JSON.stringify({ version: FORMAT, ...fields }).slice(0, -1);
  const entries = Object.entries(files).map(([key, { before, ...rest }], index) => {
    const copy = before === null ? "null" : `"${before}"`;
    return `${index > 0 ? "," : ""}${JSON.stringify(key)}:{"before":${copy},${JSON.stringify(rest).slice(1)}`;
  });
  return Buffer.concat([`${head},"files":{`, ...entries, "}}"].map((text) => Buffer.from(text)));
}

/**
 * It holds copies of files that others may not be allowed to read. It alone is waited for, which takes longer than all
 * other writing: after a power cut it brings back whatever had not reached the disk.
 */
export const writeRun = (file: string, run: Run | undefined): void =>
  writeStateBytes(file, run && journalOf(run), { mode: 0o600 });

/** The record's lines for the files that a run does not edit. */
export interface Listing {
  /** Those that a whole port has been through, by their paths. */
  readonly unedited: ReadonlyMap<string, FileHistory>;
  /** All others, for when the port begins. */
  atBeginning(isKnown: (key: string) => boolean): ReadonlyMap<string, RecordEntry>;
}

/** A cutover may find that `--keep-2` has left it nothing to edit. */
function endPreparation(record: Store<RecordEntry>, { unedited }: Listing): void {
  const keys = [...unedited.keys()].map((file) => relativePath(record.root, file));
  if (!keys.some((key) => asHistory(record.get(key))?.edits === "for both")) return;
  for (const [file, history] of unedited) record.set(relativePath(record.root, file), history);
  record.save();
}

/** The journal and the record go first, so that a run that is cut short can still be undone or continued. */
function writeLocked(
  root: string,
  changes: readonly Change[],
  listing: Listing,
  time: string,
  failures: Map<string, string>,
): void {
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
  const record = openRecord(root);
  if (ready.length === 0) return endPreparation(record, listing);
  const earlierRuns = runFiles(root);
  const last = earlierRuns.at(-1);
  // A journal that is damaged, or of a newer format, is not built upon.
  const continuesRun = last !== undefined && readRun(last).time === time;
  const files: Run["files"] = {};
  for (const { file, before, after, staleKey } of ready) {
    const key = relativePath(root, file);
    files[key] = {
      before: before ? asBuffer(before).toString("base64") : null,
      after: hashOf(after),
      history: asHistory(record.get(staleKey ?? key)),
    };
  }
  const journal = statePath(root, "local", "undo", `${(Number.parseInt(path.basename(last ?? ""), 10) || 0) + 1}.json`);
  const passedKeys = ready.some(({ history }) => history)
    ? [...listing.unedited.keys()].map((it) => relativePath(root, it))
    : [];
  const passed = Object.fromEntries(passedKeys.map((key) => [key, asHistory(record.get(key)) ?? null]));
  writeRun(journal, { time, passed, files });
  if (ready.some(({ file }) => isInside(statePath(root), file))) markFormat(root);
  const recorded = ready.filter(({ history }) => history);
  if (recorded.length > 0) {
    const isBeginning = !record.get(PROJECT_KEY) || !hasPortedFile(record);
    for (const [file, history] of listing.unedited) record.set(relativePath(root, file), history);
    for (const { file, history } of recorded) record.set(relativePath(root, file), history);
    if (isBeginning) for (const [key, it] of listing.atBeginning((known) => record.all.has(known))) record.set(key, it);
    record.save();
  }
  const write = (change: Change): void => {
    checkUnchanged(change);
    rewrite(change.file, change.after);
  };
  const written = ready.filter((change) => succeeds(change, write));
  const unsettled = recorded.filter(({ file, staleKey }) => staleKey || failures.has(file));
  for (const { file, staleKey } of unsettled) {
    const key = relativePath(root, file);
    if (failures.has(file)) takeBack(record, key, files[key]?.history);
    else record.set(staleKey as string, undefined);
  }
  if (unsettled.length > 0) saveRecord(record);
  const expired = continuesRun ? [] : earlierRuns.slice(0, 1 - UNDO_DEPTH);
  for (const file of written.length === 0 ? [journal] : expired) writeRun(file, undefined);
}

/** Returns the files that were not written, each with the cause. Writes with the same time are undone as one run. */
export function writeChanges(
  root: string,
  changes: readonly Change[],
  listing: Listing = { unedited: new Map(), atBeginning: () => new Map() },
  time = new Date().toISOString(),
): Map<string, string> {
  const failures = new Map<string, string>();
  try {
    if (
      changes.length > 0 ||
      needsUpgrade(root) ||
      (listing.unedited.size > 0 && exists(statePath(root, "record.jsonl")))
    )
      whileLocked(root, () => writeLocked(root, changes, listing, time, failures));
  } catch (error) {
    if (error instanceof UsageError) throw error;
    const cause = `${path.join(root, STATE_FOLDER)} cannot be written: ${causeOf(error)}`;
    for (const { file } of changes) if (!failures.has(file)) failures.set(file, cause);
  }
  return failures;
}
