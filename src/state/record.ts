import path from "node:path";
import { exists, isInside, relativePath } from "../files/disk.ts";
import { STATE_FOLDER } from "../files/root.ts";
import { entry } from "../python/collections.ts";
import { fingerprintOfFile } from "../python/lexer/fingerprint.ts";
import { Module } from "../python/module.ts";
import { type ClassHistory, type FileHistory, type Origin, portHasBegun } from "../python/names/project.ts";
import { fingerprintOfCode, fingerprintOfStatement } from "../versions/forms.ts";
import { type List, listsIn } from "../versions/statement-version.ts";
import { type BareEntry, mergedHistory, RECORD, type RecordEntry } from "./kinds.ts";
import { Store } from "./store.ts";

/** The share of an entry's classes that a module has, as they were recorded. */
function agreement({ classes }: FileHistory, module: Module): number {
  const agreeing = module.classes.filter(
    (cls) => Object.hasOwn(classes, cls.key) && cls.agreesWith(classes[cls.key] as ClassHistory),
  );
  return agreeing.length / Math.max(1, Object.keys(classes).length);
}

export const PROJECT_KEY = ".";

export const asHistory = (entry: RecordEntry | undefined): FileHistory | undefined => (entry?.from ? entry : undefined);

/** Gives a file the entry that it had before a run. */
export function takeBack(record: Store<RecordEntry>, key: string, earlier: FileHistory | undefined): void {
  if (earlier || record.get(key)) record.set(key, earlier ?? {});
}

/** Edits by `--keep-2` only prepare for it. */
export const hasPortedFile = (record: Store<RecordEntry>): boolean =>
  [...record.all.values()].some((it) => portHasBegun(asHistory(it)));

/** Once no file has been edited, no port has begun. */
export function saveRecord(record: Store<RecordEntry>): void {
  const isEdited = (it: RecordEntry): boolean => it.from !== undefined && (!it.edits || it.edits === "for both");
  if (![...record.all.values()].some(isEdited)) for (const key of [...record.all.keys()]) record.set(key, undefined);
  record.save();
}

export function fingerprintsIn(module: Module): Set<string> {
  const { count } = module.outline;
  return new Set(Array.from({ length: count }, (_, index) => fingerprintOfStatement(module.statement(index))));
}

/** The share of an entry's statements that a module has. */
function overlap(history: FileHistory, module: Module): number {
  const listed = [...listsIn(history)].filter(([, list]) => list !== "former").map(([key]) => key.split(" ")[1]);
  return listed.filter((it) => module.once(fingerprintsIn).has(it as string)).length / Math.max(1, listed.length);
}

function shareOf(history: FileHistory, module: Module): number {
  if (history.statements) return overlap(history, module);
  return Object.keys(history.classes).some((name) => module.mentions(name))
    ? agreement(history, module.once(alone))
    : 0;
}

const isOriginal = ({ original, statements }: FileHistory, module: Module): boolean =>
  original === module.once(fingerprintOfFile) || (!!statements && original === module.once(fingerprintOfCode));

/** The key of the entry that a file left behind when it was renamed. */
function formerKey(store: Store<RecordEntry>, module: Module): string | undefined {
  const scored = store.orphans.map((key) => {
    const history = asHistory(store.get(key));
    const bonus = path.basename(key) === path.basename(module.path) ? 0.5 : 0;
    if (!history) return { key, score: 0 };
    if (history.written === module.once(fingerprintOfFile) || isOriginal(history, module))
      return { key, score: 2 + bonus };
    const share = shareOf(history, module);
    const isMoved = bonus > 0 && Object.keys(history.classes).length + module.classes.length === 0;
    return { key, score: share > 0.5 || isMoved ? share + bonus : 0 };
  });
  const [best] = scored.sort((a, b) => b.score - a.score);
  return best && best.score > 0 ? best.key : undefined;
}

/** A module without its project, for where what the module means depends on the answer. */
export const alone = ({ text }: Module): Module => Module.alone(text, 2);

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

  /** An entry lapses when the file is again what it was before the first edit. */
  historyOf(module: Module): FileHistory | undefined {
    const [first, ...others] = this.storesAbove(path.dirname(module.path))
      .flatMap((store) => asHistory(store.get(this.keyIn(store, module))) ?? [])
      .filter((it) => !isOriginal(it, module));
    return first && others.reduce(mergedHistory, first);
  }

  /** What an earlier run took a file for that it left as it was. */
  originOf(module: Module): Origin | undefined {
    const entry = asHistory(this.ownStore?.get(relativePath(this.root, module.path)));
    return entry?.edits ? entry.from : undefined;
  }

  /** Nothing, where no port has begun, or it began with an earlier format. */
  get beginning(): BareEntry | undefined {
    const entry = this.ownStore?.get(PROJECT_KEY);
    return entry?.from ? undefined : entry;
  }

  get showPort(): boolean {
    return this.ownStore !== undefined && hasPortedFile(this.ownStore);
  }

  /** Whether the root's record has a line for a file, under its name or a former one. */
  knows(module: Module): boolean {
    const store = this.ownStore;
    return store?.get(this.keyIn(store, module)) !== undefined;
  }

  /** Whether a file was made after the port began. It may as well be an unported one under a new name, if one is gone. */
  isNewerThanPort(module: Module): boolean {
    const store = this.ownStore;
    if (!store || !this.beginning || !isInside(this.root, module.path) || this.knows(module)) return false;
    return hasPortedFile(store) && store.orphans.every((key) => asHistory(store.get(key))?.edits !== "none yet");
  }

  /** The files for which the root's record lists a statement, by its form and fingerprint. */
  get listings(): Map<string, { file: string; list: List }[]> {
    const found = new Map<string, { file: string; list: List }[]>();
    for (const [key, it] of this.ownStore?.all ?? [])
      for (const [statement, list] of listsIn(asHistory(it)))
        if (list !== "former") entry(found, statement, () => []).push({ file: path.join(this.root, key), list });
    return found;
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
      return exists(folder, STATE_FOLDER) ? [...outer, new Store(folder, RECORD)] : outer;
    });
  }
}
