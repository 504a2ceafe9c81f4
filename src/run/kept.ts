// Stores and reopens the findings that a person has kept. The store is written as one more file of the run, so that
// `--undo` takes it back.

import { exists, readIfThere, relativePath } from "../files/disk.ts";
import type { Change } from "../state/journal.ts";
import { DECLINED, KEPT } from "../state/kinds.ts";
import { whileLocked } from "../state/lock.ts";
import { Store } from "../state/store.ts";
import type { FileResult } from "./results.ts";

function changeOf(root: string, change: (store: Store<readonly string[]>) => void): Change[] {
  const store = new Store(root, KEPT);
  const earlier = store.bytes;
  change(store);
  return earlier.equals(store.bytes) ? [] : [{ file: store.file, before: readIfThere(store.file), after: store.bytes }];
}

/** The key from before an edit stays beside the new one, in case its file cannot be written. */
export const keeping = (root: string, results: readonly FileResult[]): Change[] =>
  changeOf(root, (store) => {
    for (const { file, keptKeys = [] } of results.filter((it) => it.keptKeys?.length)) {
      const key = relativePath(root, file);
      store.set(key, [...new Set([...(store.get(key) ?? []), ...keptKeys])].sort());
    }
  });

/** Forgets the keys that some results have, also under the path that a renamed file had. */
export const reopening = (root: string, results: readonly FileResult[]): Change[] =>
  changeOf(root, (store) => {
    for (const [key, keys] of store.all) {
      const mayOwn = ({ file }: FileResult): boolean => relativePath(root, file) === key || store.orphans.includes(key);
      const gone = results.filter(mayOwn).flatMap(({ keptKeys = [] }) => keptKeys);
      const left = keys.filter((it) => !gone.includes(it));
      store.set(key, left);
    }
  });
/** Without `merge=union`, lines that two branches add at one place conflict. So each file gets its line when the port begins. */
export function reserveLines(root: string, listFiles: () => readonly string[]): void {
  if (exists(new Store(root, KEPT).file)) return;
  try {
    whileLocked(root, () => {
      for (const store of [new Store(root, DECLINED), new Store(root, KEPT)]) {
        for (const key of listFiles().map((file) => relativePath(root, file))) store.set(key, store.get(key) ?? []);
        store.save();
      }
    });
  } catch {
    // The run cannot write its files either, and reports that.
  }
}
