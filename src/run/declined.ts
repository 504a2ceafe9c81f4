import { relativePath } from "../files/disk.ts";
import { causeOf } from "../files/errors.ts";
import { readState, whileLocked, writeState } from "../files/state.ts";
import type { FileResult } from "./results.ts";
import type { Session } from "./session.ts";

function updated(stored: Map<string, string[]>, results: readonly FileResult[], session: Session): boolean {
  const ran = new Set(session.transforms.map(({ name }) => name));
  let isChanged = false;
  for (const { file, findings, assumption } of results) {
    if (!assumption) continue;
    const key = relativePath(session.root, file);
    const before = stored.get(key) ?? [];
    // Decisions on the findings of transforms that did not run still stand.
    const ids = [
      ...before.filter((id) => !ran.has(id.split(":")[0] as string)),
      ...findings.filter((it) => it.declined).map(({ id }) => id),
    ];
    isChanged ||= ids.join() !== before.join();
    if (ids.length > 0) stored.set(key, ids);
    else stored.delete(key);
  }
  return isChanged;
}

/** Stores what a review declined, so that the next one does not ask again. */
export function rememberDeclined(results: readonly FileResult[], sessions: ReadonlyMap<string, Session>): void {
  for (const [root, session] of sessions) {
    const own = results.filter((result) => result.root === root);
    if (!updated(readState(root, "declined"), own, session)) continue;
    try {
      whileLocked(root, () => {
        const stored = readState(root, "declined");
        updated(stored, own, session);
        writeState(root, "declined", stored);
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
