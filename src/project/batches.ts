import path from "node:path";
import { entry } from "../python/collections.ts";

/** Splits files into batches of neighbours: a whole folder where that is small enough, or else a run of its files. */
export function batchesOf(files: readonly string[], size: number): string[][] {
  const counts = new Map<string, number>();
  const foldersOf = (file: string): string[] => {
    const folder = path.dirname(file);
    return folder === file ? [] : [folder, ...foldersOf(folder)];
  };
  for (const folder of files.flatMap(foldersOf)) counts.set(folder, (counts.get(folder) ?? 0) + 1);
  const byFolder = new Map<string, string[][]>();
  for (const file of files.toSorted()) {
    const folder = foldersOf(file).findLast((it) => (counts.get(it) as number) <= size) ?? path.dirname(file);
    const batches = entry(byFolder, folder, () => []);
    if ((batches.at(-1)?.length ?? size) === size) batches.push([]);
    batches.at(-1)?.push(file);
  }
  return [...byFolder.values()].flat();
}
