import fs from "node:fs";
import path from "node:path";
import { LIMITS } from "../python/lexer/limits.ts";
import { SourceError } from "../python/lexer/source-error.ts";
import { codeOf } from "./errors.ts";

export function statOf(file: string): fs.Stats | undefined {
  try {
    return fs.statSync(file, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export const exists = (...parts: string[]): boolean => statOf(path.join(...parts)) !== undefined;

export function readIfThere(file: string): Buffer | undefined {
  try {
    // Asking first is much quicker than the error.
    return fs.statSync(file, { throwIfNoEntry: false }) && fs.readFileSync(file);
  } catch (error) {
    if (codeOf(error) === "ENOENT" || codeOf(error) === "ENOTDIR") return undefined;
    throw error;
  }
}

/** For reading one file after another. Nearly all fit. */
export const spareBuffer = (): Buffer => Buffer.allocUnsafe(1 << 20);

/** Refuses an oversized file before it is in memory. It is read into `spare` if it fits. */
export function readSource(file: string, spare?: Buffer): Buffer {
  const handle = fs.openSync(file, "r");
  try {
    const { size } = fs.fstatSync(handle);
    if (size > LIMITS.fileBytes) throw new SourceError(`the file is larger than ${LIMITS.fileBytes >> 20} MB`);
    const bytes = spare && size <= spare.length ? spare : Buffer.allocUnsafe(size);
    let filled = 0;
    for (let count = -1; count !== 0 && filled < size; filled += count)
      count = fs.readSync(handle, bytes, filled, size - filled, filled);
    return bytes.subarray(0, filled);
  } finally {
    fs.closeSync(handle);
  }
}

/** A folder and those above it, nearest first. */
export function upwards(folder: string): string[] {
  const parent = path.dirname(folder);
  return parent === folder ? [folder] : [folder, ...upwards(parent)];
}

export const isInside = (folder: string, file: string): boolean =>
  file === folder || file.startsWith(folder.endsWith(path.sep) ? folder : folder + path.sep);

export const relativePath = (folder: string, file: string): string =>
  (isInside(folder, file) && folder.length > 1
    ? file.slice(folder.length + 1)
    : path.relative(folder, file)
  ).replaceAll(path.sep, "/");

/** One name for each file, so that what a killed run leaves is found again. */
export const draftOf = (file: string): string =>
  path.join(path.dirname(file), `.${path.basename(file).slice(0, 200)}.classport-draft`);

export function checkWritable(file: string): void {
  // The mode says what its owner wants, even where root could write anyway.
  if ((fs.statSync(file).mode & 0o222) === 0) throw new Error("the file is read-only");
  fs.accessSync(file, fs.constants.W_OK);
}

/** The file is whole at every moment, old or new, and keeps its mode and owner. */
export function writeAtomically(file: string, content: Uint8Array | string, mode = 0o666): void {
  const old = statOf(file);
  const draft = draftOf(file);
  fs.rmSync(draft, { force: true });
  try {
    const handle = fs.openSync(draft, "wx", old ? 0o600 : mode);
    try {
      fs.writeFileSync(handle, content);
      const made = fs.fstatSync(handle);
      if (old && (old.uid !== made.uid || old.gid !== made.gid)) fs.fchownSync(handle, old.uid, old.gid);
      if (old) fs.fchmodSync(handle, old.mode & 0o7777);
      fs.fdatasyncSync(handle);
    } finally {
      fs.closeSync(handle);
    }
    fs.renameSync(draft, file);
  } catch (error) {
    fs.rmSync(draft, { force: true });
    throw error;
  }
}

/** For a file that only gives hints, and whose absence or failure is no error. */
export function contentOf(file: string, spare?: Buffer): Buffer {
  try {
    return statOf(file) ? readSource(file, spare) : Buffer.alloc(0);
  } catch {
    return Buffer.alloc(0);
  }
}
