import fs from "node:fs";
import path from "node:path";
import { native, statOf } from "./disk.ts";

/** Fixed names, so that what a killed run leaves is found again. */
const beside = (file: string, role: "draft" | "kept"): string | Buffer =>
  native(path.join(path.dirname(file), `.${path.basename(file).slice(0, 200)}.classport-${role}`));

/** Asking first is much quicker than the error. */
function removeIfThere(file: string | Buffer): void {
  if (fs.lstatSync(file, { throwIfNoEntry: false })) fs.rmSync(file, { force: true });
}

export function removeDrafts(file: string): void {
  for (const role of ["draft", "kept"] as const) removeIfThere(beside(file, role));
}

export function checkWritable(file: string): void {
  // The mode says what its owner wants, even where root could write anyway.
  if ((fs.statSync(native(file)).mode & 0o222) === 0) throw new Error("the file is read-only");
  fs.accessSync(native(file), fs.constants.W_OK);
}

function fill(handle: number, content: Uint8Array, old: fs.Stats | undefined, waits: boolean): void {
  try {
    fs.writeFileSync(handle, content);
    const made = fs.fstatSync(handle);
    // A file that is filled again is cut afterwards, since ext4 flushes one that was emptied first.
    if (made.size > content.length) fs.ftruncateSync(handle, content.length);
    if (old && (old.uid !== made.uid || old.gid !== made.gid)) fs.fchownSync(handle, old.uid, old.gid);
    if (old) fs.fchmodSync(handle, old.mode & 0o7777);
    if (waits) fs.fdatasyncSync(handle);
  } finally {
    fs.closeSync(handle);
  }
}

const WAITS_MS = [10, 20, 50, 100, 200, 400, 800];

/** Windows refuses while another program holds the file, as a virus scanner or an editor does for a moment. */
function rename(source: string | Buffer, target: string | Buffer): void {
  for (const wait of process.platform === "win32" ? WAITS_MS : []) {
    if (isDone(() => fs.renameSync(source, target))) return;
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, wait);
  }
  fs.renameSync(source, target);
}

export interface WriteOptions {
  readonly mode?: number;
  /** Whether to wait until the disk has it. */
  readonly waits?: boolean;
}

/** The file is whole at every moment, old or new, and keeps its mode and owner. */
export function writeAtomically(
  file: string,
  content: Uint8Array | string,
  { mode = 0o666, waits = true }: WriteOptions = {},
): void {
  const bytes = typeof content === "string" ? Buffer.from(content) : content;
  const old = statOf(file);
  const draft = beside(file, "draft");
  removeIfThere(draft);
  try {
    fill(fs.openSync(draft, "wx", old ? 0o600 : mode), bytes, old, waits);
    rename(draft, native(file));
  } catch (error) {
    fs.rmSync(draft, { force: true });
    throw error;
  }
}

function isDone(step: () => void): boolean {
  try {
    step();
    return true;
  } catch {
    return false;
  }
}

/** To free a file that was just written, ext4 waits for the disk. Held open, it is freed by the thread that closes it. */
function replaceFresh(source: string | Buffer, target: string | Buffer): void {
  let handle: number | undefined;
  if (process.platform === "linux") isDone(() => (handle = fs.openSync(target, "r")));
  try {
    fs.renameSync(source, target);
  } finally {
    if (handle !== undefined) fs.close(handle, () => undefined);
  }
}

/**
 * Writes a source file atomically, and keeps its extended attributes. Node cannot copy those, so the old inode is kept
 * under another name, filled while a draft stands in for it, and moved back.
 */
export function rewrite(file: string, content: Uint8Array): void {
  const old = statOf(file);
  const kept = beside(file, "kept");
  removeIfThere(kept);
  // Another link to the inode, such as a backup, must keep the old content.
  const isKept = process.platform !== "win32" && old?.nlink === 1 && isDone(() => fs.linkSync(native(file), kept));
  try {
    writeAtomically(file, content, { waits: false });
    if (isKept && isDone(() => fill(fs.openSync(kept, "r+"), content, old, false))) replaceFresh(kept, native(file));
  } finally {
    removeIfThere(kept);
  }
}

export const isWritable = (file: string): boolean => isDone(() => checkWritable(file));
