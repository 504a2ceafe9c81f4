import { relativePath } from "../files/disk.ts";
import { causeOf } from "../files/errors.ts";
import { whileLocked } from "../state/lock.ts";
import { DECLINED, markFormat, Store } from "../state/store.ts";
import type { FileResult } from "./results.ts";
import type { Session } from "./session.ts";

/** The findings that were declined in a file. An id does not depend on the path, so it follows a renamed file. */
export function declinedIn(store: Store<readonly string[]>, file: string): readonly string[] {
  return store.get(relativePath(store.root, file)) ?? store.orphans.flatMap((key) => store.get(key) ?? []);
}

function changesTo(
  store: Store<readonly string[]>,
  results: readonly FileResult[],
  session: Session,
): [string, string[]][] {
  const ran = new Set(session.transforms.map(({ name }) => name));
  return results.flatMap(({ file, findings, assumption }) => {
    const key = relativePath(store.root, file);
    const before = store.get(key) ?? [];
    // Decisions on the findings that this run did not show still stand.
    const isUnseen = (id: string): boolean =>
      !ran.has(id.split(":")[0] as string) ||
      (session.options.level !== undefined && !findings.some((it) => it.id === id));
    const ids = [...before.filter(isUnseen), ...findings.filter((it) => it.declined).map(({ id }) => id)].sort();
    return assumption && ids.join() !== before.toSorted().join() ? [[key, ids]] : [];
  });
}

/** Stores what a review declined, so that the next one does not ask again. */
export function rememberDeclined(results: readonly FileResult[], sessions: ReadonlyMap<string, Session>): void {
  for (const [root, session] of sessions) {
    const own = results.filter((result) => result.root === root);
    if (changesTo(new Store(root, DECLINED), own, session).length === 0) continue;
    try {
      whileLocked(root, () => {
        const store = new Store(root, DECLINED);
        markFormat(root);
        for (const [key, ids] of changesTo(store, own, session)) store.set(key, ids.length > 0 ? ids : undefined);
      });
    } catch (error) {
      own[0]?.errors.push({
        path: root,
        line: null,
        message: `the declined findings were not remembered: ${causeOf(error)}`,
      });
    }
  }
}
