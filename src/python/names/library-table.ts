import fs from "node:fs";
import path from "node:path";

// The table is searched as it lies in its file: as part of the bundle, it took longer to load than a small file takes
// to migrate. Its lines are sorted, and each begins with its section and a colon.

let table: string | undefined;

/** The first line of a section that begins with a prefix. */
export function lineStartingWith(section: 2 | 3 | "builtins", prefix: string): string | undefined {
  table ??= fs.readFileSync(path.join(__dirname, "library-table.txt"), "latin1");
  const wanted = `${section}:${prefix}`;
  let low = 0;
  let high = table.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    const start = table.lastIndexOf("\n", middle - 1) + 1;
    if (table.slice(start, start + wanted.length) < wanted) low = table.indexOf("\n", middle) + 1;
    else high = start;
  }
  if (!table.startsWith(wanted, low)) return undefined;
  return table.slice(low + wanted.length - prefix.length, table.indexOf("\n", low)).trimEnd();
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
