import fs from "node:fs";
import path from "node:path";
import { entry } from "../collections.ts";

// The table is searched as it lies in its file: as part of the bundle, it took longer to load than a small file takes
// to migrate. Its lines are sorted, and each begins with its section and a colon.

const tables = new Map<string, string>();

/** The rest of the first line of a table that begins with a prefix. */
export function lineAfter(file: string, prefix: string): string | undefined {
  const table = entry(tables, file, () => fs.readFileSync(path.join(__dirname, file), "latin1"));
  // The first line that does not sort before the prefix begins at `low`, or else at the next line after `high`.
  let low = 0;
  let high = table.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    const start = middle === 0 ? 0 : table.indexOf("\n", middle - 1) + 1;
    if (start < high && table.slice(start, start + prefix.length) < prefix) low = table.indexOf("\n", start) + 1;
    else high = middle;
  }
  return table.startsWith(prefix, low)
    ? table.slice(low + prefix.length, table.indexOf("\n", low)).trimEnd()
    : undefined;
}

const knownLines = new Map<string, string | undefined>();

/** The first line of a section that begins with a prefix. */
export function lineStartingWith(section: 2 | 3 | "builtins", prefix: string): string | undefined {
  const key = `${section}:${prefix}`;
  const rest = entry(knownLines, key, () => lineAfter("library-table.txt", key));
  return rest === undefined ? undefined : prefix + rest;
}

let builtinNames: Set<string> | undefined;

export function isBuiltinName(name: string): boolean {
  builtinNames ??= new Set(lineStartingWith("builtins", "")?.split(" "));
  return builtinNames.has(name);
}

export const isLibraryModule = (name: string): boolean =>
  (lineStartingWith(2, `${name}.`) ?? lineStartingWith(3, `${name}.`)) !== undefined;

/** Whether a standard module has a class of this name, on either version. */
export const libraryExports = (module: string, name: string): boolean =>
  ([2, 3] as const).some((version) => ["=", " "].some((end) => lineStartingWith(version, `${module}.${name}${end}`)));
