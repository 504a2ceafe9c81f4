import path from "node:path";
import { exists, isInside, readSource, relativePath } from "../files/disk.ts";
import { decodeFile } from "../files/embedded.ts";
import { STATE_FOLDER } from "../files/root.ts";
import { entry } from "../python/collections.ts";
import { fingerprintOfFile } from "../python/lexer/fingerprint.ts";
import { Module } from "../python/module.ts";
import { type FileHistory, portHasBegun } from "../python/names/project.ts";
import { alone, asHistory } from "../versions/port.ts";
import { looksUnported } from "../versions/python2-code.ts";
import { hasLapsed, isOriginal, isReverted, keepsEdits, wasEdited } from "../versions/reverts.ts";
import { mergedHistory, RECORD, type RecordEntry } from "./kinds.ts";
import { Store } from "./store.ts";

export const PROJECT_KEY = ".";

export function storedModule(file: string): Module | undefined {
  try {
    return Module.alone(decodeFile(file, readSource(file)).text, 2);
  } catch {
    return undefined;
  }
}

/** A record that has lapsed opens as an empty one. */
export function openRecord(root: string): Store<RecordEntry> {
  const record = new Store(root, RECORD);
  if (hasLapsed(record.all, (key) => storedModule(path.join(root, key)))) record.clear();
  return record;
}

/** Gives a file the entry that it had before a run. */
export function takeBack(record: Store<RecordEntry>, key: string, earlier: FileHistory | undefined): void {
  if (earlier || record.get(key)) record.set(key, earlier ?? {});
}

/** Edits by `--keep-2` only prepare for it. */
export const hasPortedFile = (record: Store<RecordEntry>): boolean =>
  [...record.all.values()].some((it) => portHasBegun(asHistory(it)));

/** Once no file has been edited, no port has begun. */
export function saveRecord(record: Store<RecordEntry>): void {
  if (![...record.all.values()].some(wasEdited)) record.clear();
  record.save();
}

/** How well the entry of a file that has gone fits a module: by its code, its edits or its classes, and then by its name. */
function likeness(key: string, history: FileHistory, module: Module): number {
  const copy = module.once(alone);
  const classes = Object.entries(history.classes);
  const agreeing = classes.filter(([name, it]) => copy.classes.some((cls) => cls.key === name && cls.agreesWith(it)));
  const isSame = history.written === module.once(fingerprintOfFile) || isOriginal(history, module);
  const isAlike = keepsEdits(history, module) || 2 * agreeing.length > classes.length;
  return 4 * Number(isSame) + 2 * Number(isAlike) + Number(path.basename(key) === path.basename(module.path));
}

/** The key of the entry that a file left behind when it was renamed. */
function formerKey(store: Store<RecordEntry>, module: Module): string | undefined {
  const scored = store.orphans.map((key) => {
    const history = asHistory(store.get(key));
    return { key, score: history ? likeness(key, history, module) : 0 };
  });
  return scored.filter(({ score }) => score > 0).sort((a, b) => b.score - a.score)[0]?.key;
}

/** The records of a project: in its root, and in any other folder of its repository from which classport was run. */
export class Records {
  private readonly stores = new Map<string, Store<RecordEntry>[]>();

  /** @throws UsageError */
  constructor(
    private readonly root: string,
    private readonly repository: string,
  ) {
    this.storesAbove(root);
  }

  /** A file whose edits are gone, and whose Python 2 is back, has no history. */
  historyOf(module: Module): FileHistory | undefined {
    const isThrownAway = (it: FileHistory): boolean =>
      wasEdited(it) && looksUnported(module.once(alone)) && isReverted(it, module);
    const [first, ...others] = this.storesAbove(path.dirname(module.path))
      .flatMap((store) => asHistory(store.get(this.keyIn(store, module))) ?? [])
      .filter((it) => !isThrownAway(it));
    return first && others.reduce(mergedHistory, first);
  }

  /** The entries of the root's record, by the paths of their files. */
  get entries(): Map<string, RecordEntry> {
    return new Map([...(this.ownStore?.all ?? [])].map(([key, it]) => [path.join(this.root, key), it]));
  }

  private get ownStore(): Store<RecordEntry> | undefined {
    return this.storesAbove(this.root).find(({ root }) => root === this.root);
  }

  /** The key in the root's record that a renamed file's entry still has. */
  staleKeyOf(module: Module): string | undefined {
    const store = this.ownStore;
    const key = store && this.keyIn(store, module);
    return key === relativePath(this.root, module.path) ? undefined : key;
  }

  private keyIn(store: Store<RecordEntry>, module: Module): string {
    const key = relativePath(store.root, module.path);
    return store.get(key) ? key : (formerKey(store, module) ?? key);
  }

  private storesAbove(folder: string): Store<RecordEntry>[] {
    return entry(this.stores, folder, () => {
      if (!isInside(this.repository, folder)) return this.storesAbove(this.root);
      const outer = folder === this.repository ? [] : this.storesAbove(path.dirname(folder));
      return exists(folder, STATE_FOLDER) ? [...outer, openRecord(folder)] : outer;
    });
  }
}
