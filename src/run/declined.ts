import { relativePath } from "../files/disk.ts";
import { causeOf } from "../files/errors.ts";
import { DECLINED } from "../state/kinds.ts";
import { whileLocked } from "../state/lock.ts";
import { Store } from "../state/store.ts";
import type { Options } from "./options.ts";
import { inOwnFiles } from "./project-causes.ts";
import type { FileResult, TrackedFinding } from "./results.ts";
import type { Session } from "./session.ts";

/** The findings that were declined or kept in a file. An id does not depend on the path, so it follows a renamed file. */
export function storedFor(store: Store<readonly string[]>, file: string): readonly string[] {
  return store.get(relativePath(store.root, file)) ?? store.orphans.flatMap((key) => store.get(key) ?? []);
}

/** An edit beside a declined finding changes its id. The first one is kept for after an undo. */
const declinedIds = (findings: readonly TrackedFinding[]): string[] => [
  ...new Set(findings.filter((it) => it.declined).flatMap(({ id, laterId }) => [id, laterId ?? id])),
];

const showsOnlySome = ({ level, only = [], skip = [] }: Options): boolean =>
  level !== undefined || [...only, ...skip].some((name) => name.includes("/"));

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
      !ran.has(id.split(":")[0] as string) || (showsOnlySome(session.options) && !findings.some((it) => it.id === id));
    const ids = [...before.filter(isUnseen), ...declinedIds(findings)].sort();
    return assumption && ids.join() !== before.toSorted().join() ? [[key, ids]] : [];
  });
}

/** `changesIn` is asked again once the lock is held. */
function storeChanges(
  own: readonly FileResult[],
  root: string,
  changesIn: (store: Store<readonly string[]>) => [string, string[]][],
): void {
  if (changesIn(new Store(root, DECLINED)).length === 0) return;
  try {
    whileLocked(root, () => {
      const declined = new Store(root, DECLINED);
      for (const [key, ids] of changesIn(declined)) declined.set(key, ids);
      declined.save();
    });
  } catch (error) {
    own[0]?.errors.push({
      path: root,
      line: null,
      message: `the declined findings were not remembered: ${causeOf(error)}`,
    });
  }
}

/** Stores what a review declined, so that the next one does not ask again. */
export function rememberDeclined(results: readonly FileResult[], sessions: ReadonlyMap<string, Session>): void {
  for (const [root, session] of sessions) {
    const own = inOwnFiles(results).filter((result) => result.root === root);
    storeChanges(own, root, (store) => changesTo(store, own, session));
  }
}

/** Keeps findings declined where a run without a review has edited the code around them. */
export function rememberLaterIds(results: readonly FileResult[]): void {
  for (const result of inOwnFiles(results).filter(
    ({ change, findings }) => change && findings.some((it) => it.declined),
  )) {
    storeChanges([result], result.root, (store) => {
      const before = storedFor(store, result.file);
      const ids = [...new Set([...before, ...declinedIds(result.findings)])].sort();
      return ids.length > before.length ? [[relativePath(store.root, result.file), ids]] : [];
    });
  }
}
