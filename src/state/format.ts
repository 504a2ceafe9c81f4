import fs from "node:fs";
import path from "node:path";
import { native, readIfThere } from "../files/disk.ts";
import { causeOf, UsageError } from "../files/errors.ts";
import { STATE_FOLDER } from "../files/root.ts";
import { type WriteOptions, writeAtomically } from "../files/writing.ts";
import { BEFORE_EDITS, type FileHistory } from "../python/names/project.ts";

// The files of `.classport/`, and the checks that they pass before they are used. docs/state.md describes the format.

export const FORMAT = 3;

export interface JournalEntry {
  /** The old bytes in base 64, or null for a file that the run made. */
  readonly before: string | null;
  /** The SHA-256 of what the run wrote. */
  readonly after: string;
  /** The file's record before the run. */
  readonly history?: FileHistory | undefined;
}

export const isObjectValue = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

export const isStrings = (value: unknown): boolean =>
  Array.isArray(value) && value.every((item) => typeof item === "string");

const isClassHistory = (value: unknown): boolean =>
  isObjectValue(value) &&
  [undefined, "classic", "new"].includes(value.style as string) &&
  isStrings(value.added ?? []) &&
  isStrings([value.bases ?? ""]);

const isStatementLists = (value: unknown): boolean =>
  isObjectValue(value) && Object.values(value).every((it) => isObjectValue(it) && isStrings(Object.values(it)));

export const isHistory = (value: unknown): boolean =>
  isObjectValue(value) &&
  (value.from === 2 || value.from === 3) &&
  isObjectValue(value.ported ?? {}) &&
  [undefined, ...BEFORE_EDITS].some((it) => it === value.edits) &&
  isStrings(value.future ?? []) &&
  isStrings([value.replaced ?? "", value.wrote ?? ""]) &&
  isStatementLists(value.statements ?? {}) &&
  isObjectValue(value.classes) &&
  Object.values(value.classes).every(isClassHistory);

export const isJournalEntry = (value: unknown): boolean =>
  isObjectValue(value) &&
  (value.before === null || (typeof value.before === "string" && !/[^\w+/=]/.test(value.before))) &&
  typeof value.after === "string" &&
  (value.history === undefined || isHistory(value.history));

export const statePath = (root: string, ...parts: string[]): string => path.join(root, STATE_FOLDER, ...parts);

/** A kind of file: what makes one valid, and what is lost with it. */
export interface StateKind {
  /** Completes "delete it ...". */
  readonly loss: string;
  /** What is wrong with it, if anything. */
  faultOf(stored: Record<string, unknown>): string | false | undefined;
}

export const UNKNOWN_FORM = "its form is unknown";

/** For a file with an entry for each path. */
export const faultOfEntries = (files: unknown, isValid: (entry: unknown) => boolean): string | undefined => {
  if (!isObjectValue(files)) return UNKNOWN_FORM;
  const wrong = Object.keys(files).find((key) => !isValid(files[key]));
  return wrong && `the entry for ${wrong} is not valid`;
};

export const damage = (file: string, cause: string, loss: string): UsageError =>
  new UsageError(`${file}: damaged (${cause}); restore it, or delete it ${loss}`);

/** @throws UsageError where the file is damaged, or from a newer classport. */
export function readState<Stored>(file: string, { loss, faultOf }: StateKind): Stored | undefined {
  const damaged = (cause: string): UsageError => damage(file, cause, loss);
  let stored: unknown;
  try {
    const content = readIfThere(file);
    if (!content) return undefined;
    stored = JSON.parse(content.toString());
  } catch (error) {
    throw damaged(error instanceof SyntaxError ? "it is not JSON" : causeOf(error));
  }
  if (!isObjectValue(stored) || typeof stored.version !== "number" || stored.version < 1) throw damaged(UNKNOWN_FORM);
  if (stored.version > FORMAT)
    throw new UsageError(`${file}: written by a newer classport (format ${stored.version}); upgrade classport`);
  const fault = faultOf(stored);
  if (fault) throw damaged(fault);
  return stored as Stored;
}

/** With no content, the file is removed. */
export function writeStateBytes(file: string, content: Uint8Array | undefined, options?: WriteOptions): void {
  if (!content) {
    fs.rmSync(native(file), { force: true });
    return;
  }
  fs.mkdirSync(native(path.dirname(file)), { recursive: true });
  writeAtomically(file, content, options);
}

export const versionOnly = (version: number): Buffer => Buffer.from(`{\n  "version": ${version}\n}\n`);
