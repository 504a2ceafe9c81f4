// Stores and reopens the findings that a person has kept. The store is written as one more file of the run, so that
// `--undo` takes it back.

import { readIfThere, relativePath } from "../files/disk.ts";
import type { Change } from "../state/journal.ts";
import { KEPT } from "../state/kinds.ts";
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
      store.set(key, left.length > 0 ? left : undefined);
    }
  });
