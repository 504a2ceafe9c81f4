import { isUtf8 } from "node:buffer";
import fs from "node:fs";
import path from "node:path";
import { SourceError } from "../python/lexer/source-error.ts";
import { LIMITS } from "../python/limits.ts";
import { codeOf } from "./errors.ts";

const ESCAPED_BYTE = /[\udc80-\udcff]/u;

/** A byte of a name that is not UTF-8 is held as a lone surrogate, as with Python's `surrogateescape`. */
export const nameFrom = (bytes: Buffer): string =>
  isUtf8(bytes)
    ? bytes.toString()
    : bytes.toString("latin1").replace(/[\x80-\xff]/g, (it) => String.fromCharCode(0xdc00 + it.charCodeAt(0)));

export const bytesOfName = (file: string): Buffer =>
  Buffer.concat(
    [...file].map((it) => (ESCAPED_BYTE.test(it) ? Buffer.of(it.charCodeAt(0) - 0xdc00) : Buffer.from(it))),
  );

/** A path as the file system takes it. */
export const native = (file: string): string | Buffer => (ESCAPED_BYTE.test(file) ? bytesOfName(file) : file);

export const realPath = (file: string): string => nameFrom(fs.realpathSync.native(native(file), "buffer"));

export interface FolderEntry {
  readonly name: string;
  readonly isFolder: boolean;
  readonly isFile: boolean;
  readonly isLink: boolean;
}

export function entriesIn(folder: string): FolderEntry[] {
  const plain = fs.readdirSync(native(folder), { withFileTypes: true });
  const isLossy = plain.some(({ name }) => name.includes("\ufffd"));
  const entries: fs.Dirent[] = isLossy
    ? fs.readdirSync(native(folder), { withFileTypes: true, encoding: "latin1" })
    : plain;
  return entries.map((it) => ({
    name: isLossy ? nameFrom(Buffer.from(it.name, "latin1")) : it.name,
    isFolder: it.isDirectory(),
    isFile: it.isFile(),
    isLink: it.isSymbolicLink(),
  }));
}

export function statOf(file: string): fs.Stats | undefined {
  try {
    return fs.statSync(native(file), { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export const exists = (...parts: string[]): boolean => statOf(path.join(...parts)) !== undefined;

export function readIfThere(file: string): Buffer | undefined {
  try {
    // Asking first is much quicker than the error.
    return fs.statSync(native(file), { throwIfNoEntry: false }) && fs.readFileSync(native(file));
  } catch (error) {
    if (codeOf(error) === "ENOENT" || codeOf(error) === "ENOTDIR") return undefined;
    throw error;
  }
}

/** A buffer arrives from another thread as a plain array. */
export const asBuffer = (bytes: Uint8Array): Buffer => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

/** For reading one file after another. Nearly all fit. */
export const spareBuffer = (): Buffer => Buffer.allocUnsafe(1 << 20);

/** Refuses an oversized file before it is in memory. It is read into `spare` if it fits. */
export function readSource(file: string, spare?: Buffer): Buffer {
  const handle = fs.openSync(native(file), "r");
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

export const relativePath = (folder: string, file: string, { sep, relative }: typeof path = path): string => {
  const prefix = folder.endsWith(sep) ? folder : folder + sep;
  return (file.startsWith(prefix) ? file.slice(prefix.length) : relative(folder, file)).replaceAll(sep, "/");
};

/** For a file that only gives hints, and whose absence or failure is no error. */
export function contentOf(file: string, spare?: Buffer): Buffer {
  try {
    return statOf(file) ? readSource(file, spare) : Buffer.alloc(0);
  } catch {
    return Buffer.alloc(0);
  }
}
