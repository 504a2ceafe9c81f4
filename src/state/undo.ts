import fs from "node:fs";
import path from "node:path";
import { contentOf, exists, native, readIfThere } from "../files/disk.ts";
import { causeOf } from "../files/errors.ts";
import { checkWritable, removeDrafts, rewrite } from "../files/writing.ts";
import { type JournalEntry, statePath, writeStateBytes } from "./format.ts";
import { hashOf, isSame, type Run, readRun, runFiles, writeRun } from "./journal.ts";
import { DECLINED, KEPT, RECORD } from "./kinds.ts";
import { whileLocked } from "./lock.ts";
import { saveRecord, takeBack } from "./record.ts";
import { Store } from "./store.ts";

export interface Undone {
  readonly restored: string[];
  readonly leftAlone: { file: string; cause: string }[];
  /** When the run wrote, unless format 1 kept it. */
  readonly time?: string | undefined;
  /** How many earlier runs can still be undone. */
  readonly earlier: number;
}

function restore(file: string, entry: JournalEntry): boolean {
  removeDrafts(file);
  const now = readIfThere(file);
  const before = entry.before === null ? undefined : Buffer.from(entry.before, "base64");
  if (isSame(now, before)) return false;
  // A power cut can leave a file that was being written empty.
  if (!now || (now.length > 0 && hashOf(now) !== entry.after))
    throw new Error(`it was ${now ? "edited" : "deleted"} after the run`);
  checkWritable(file);
  if (before) rewrite(file, before);
  else fs.rmSync(native(file));
  return true;
}

function undoRun(root: string, file: string, run: Run, earlier: number): Undone {
  const undone: Undone = { restored: [], leftAlone: [], time: run.time, earlier };
  const record = new Store(root, RECORD);
  const left: Run["files"] = {};
  // A file that the run made comes last, since the others may import it.
  for (const [key, entry] of Object.entries(run.files).sort(
    ([, a], [, b]) => +(a.before === null) - +(b.before === null),
  )) {
    const source = path.join(root, key);
    try {
      if (entry.before === null && undone.leftAlone.length > 0) throw new Error("a file that stays may import it");
      if (restore(source, entry)) {
        undone.restored.push(source);
        takeBack(record, key, entry.history);
      }
    } catch (error) {
      undone.leftAlone.push({ file: source, cause: causeOf(error) });
      left[key] = entry;
    }
  }
  // The edits may only be stashed, so the record and the run stay for when they come back.
  if (undone.restored.length === 0 && undone.leftAlone.length === 0) return undone;
  for (const [key, history] of undone.leftAlone.length > 0 ? [] : Object.entries(run.passed ?? {}))
    takeBack(record, key, history ?? undefined);
  if (undone.restored.length > 0) saveRecord(record);
  writeRun(file, undone.leftAlone.length > 0 ? { time: run.time, wasTried: true, files: left } : undefined);
  return undone;
}

/** The rounds of `--test` wrote with one time, and are one run. `files` ends with the journal of the last. */
function undoRounds(root: string, files: readonly string[], run: Run): Undone {
  const [file, before] = [files.at(-1) as string, files.at(-2)];
  const last = undoRun(root, file, run, files.length - 1);
  const earlier = run.time && before ? readRun(before) : undefined;
  if (!earlier || earlier.time !== run.time) return last;
  const rest = undoRounds(root, files.slice(0, -1), earlier);
  const leftAlone = new Map([...last.leftAlone, ...rest.leftAlone].map((it) => [it.file, it]));
  return { ...rest, restored: [...new Set([...last.restored, ...rest.restored])], leftAlone: [...leftAlone.values()] };
}

/** Restores the files of the last run that wrote. Those that are left alone are tried again, and then passed over. */
export function undoLastRun(root: string): Undone {
  const hadRecord = exists(statePath(root, "record.jsonl"));
  const undone = undoLatest(root);
  if (undone.restored.length > 0 && remembersNothing(root)) clearAway(root, hadRecord);
  return undone;
}

const remembersNothing = (root: string): boolean =>
  new Store(root, RECORD).all.size === 0 &&
  [DECLINED, KEPT].every((kind) => [...new Store(root, kind).all.values()].flat().length === 0);

/** Untracked files would stop git from merging a branch that has them. */
function clearAway(root: string, hadRecord: boolean): void {
  const hasLocalState = runFiles(root).length > 0 || contentOf(statePath(root, "local", "review.jsonl")).length > 0;
  if (!hasLocalState) fs.rmSync(statePath(root), { recursive: true, force: true });
  if (!hasLocalState || !hadRecord) return;
  writeStateBytes(statePath(root, "local", ".gitignore"), Buffer.from("*\n"));
  for (const name of fs.readdirSync(statePath(root)).filter((it) => it !== "local" && it !== "undo.json"))
    fs.rmSync(statePath(root, name), { recursive: true });
}

function undoLatest(root: string): Undone {
  let undone: Undone = { restored: [], leftAlone: [], earlier: 0 };
  if (runFiles(root).length === 0) return undone;
  return whileLocked(root, () => {
    const idle: string[] = [];
    const files = runFiles(root);
    for (let count = files.length; count > 0; count = undone.earlier) {
      const run = readRun(files[count - 1] as string);
      undone = undoRounds(root, files.slice(0, count), run);
      if (undone.restored.length + undone.leftAlone.length === 0) idle.push(...files.slice(undone.earlier, count));
      // A later run whose edits are gone cannot come back on top of what is restored now.
      if (undone.restored.length > 0) for (const later of idle) writeRun(later, undefined);
      if (undone.restored.length > 0 || (undone.leftAlone.length > 0 && !run.wasTried)) break;
    }
    return undone;
  });
}
