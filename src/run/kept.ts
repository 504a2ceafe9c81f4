// Stores and reopens the findings that a person has kept.

import { relativePath } from "../files/disk.ts";
import { groupedBy } from "../python/collections.ts";
import { KEPT } from "../state/kinds.ts";
import { storeChanges } from "./declined.ts";
import type { FileResult } from "./results.ts";

/** The key from before an edit stays beside the new one, for after an undo. */
export function rememberKept(results: readonly FileResult[]): void {
  const keeping = results.filter(({ keptKeys }) => keptKeys?.length);
  for (const [root, own] of groupedBy(keeping, (it) => it.root))
    storeChanges(KEPT, own, root, (store) =>
      own.flatMap(({ file, keptKeys = [] }): [string, string[]][] => {
        const key = relativePath(root, file);
        const keys = [...new Set([...(store.get(key) ?? []), ...keptKeys])].sort();
        return keys.length > (store.get(key)?.length ?? 0) ? [[key, keys]] : [];
      }),
    );
}

/** Forgets the keys that some results have, also under the path that a renamed file had. */
export function forgetKept(results: readonly FileResult[]): void {
  for (const [root, own] of groupedBy(results, (it) => it.root))
    storeChanges(KEPT, own, root, (store) =>
      [...store.all].flatMap(([key, keys]): [string, string[]][] => {
        const mayOwn = ({ file }: FileResult): boolean =>
          relativePath(root, file) === key || store.orphans.includes(key);
        const gone = own.filter(mayOwn).flatMap(({ keptKeys = [] }) => keptKeys);
        return keys.some((it) => gone.includes(it)) ? [[key, keys.filter((it) => !gone.includes(it))]] : [];
      }),
    );
}
