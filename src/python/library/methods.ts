import { entry } from "../collections.ts";
import { LibraryClass, libraryClass } from "./classes.ts";
import { type Entry, entriesWhere, isMethodRow } from "./table.ts";

// Finds the table's rows for the methods of builtin types and standard classes.

let byName: Map<string, Entry[]> | undefined;

/** The rows of all types that have a member of this name. */
export function methodEntries(name: string): readonly Entry[] {
  if (!byName) {
    byName = new Map();
    for (const it of entriesWhere(isMethodRow)) entry(byName, it.name, () => []).push(it);
  }
  return byName.get(name) ?? [];
}

const unlisted = new Map<string, LibraryClass>();

/** The class of a dotted name. Some, such as that of a hash, cannot be imported, and so are in no generated table. */
export const classNamed = (dotted: string): LibraryClass =>
  libraryClass(dotted.includes(".") ? dotted : `builtins.${dotted}`, 2) ??
  entry(unlisted, dotted, () => new LibraryClass(`${dotted} n`));

export const isOwnerOf = (cls: LibraryClass, { owner }: Pick<Entry, "owner">): boolean => cls === classNamed(owner);

export const isOfBuiltinType = ({ owner }: Entry): boolean => !owner.includes(".");
