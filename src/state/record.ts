import path from "node:path";
import { exists, isInside, relativePath } from "../files/disk.ts";
import { STATE_FOLDER } from "../files/root.ts";
import { fingerprintOfFile } from "../python/lexer/fingerprint.ts";
import { entry } from "../python/lexer/maps.ts";
import type { ClassHistory, FileHistory } from "../python/names/project.ts";
import { Module } from "../python/types/module.ts";
import { CLASSES, Store } from "./store.ts";

/** The share of an entry's classes that a module has, as they were recorded. */
function agreement({ classes }: FileHistory, module: Module): number {
  const agreeing = module.classes.filter(
    (cls) => Object.hasOwn(classes, cls.key) && cls.agreesWith(classes[cls.key] as ClassHistory),
  );
  return agreeing.length / Math.max(1, Object.keys(classes).length);
}

/** The key of the entry that a file left behind when it was renamed. */
function formerKey(store: Store<FileHistory>, module: Module): string | undefined {
  const scored = store.orphans.map((key) => {
    const history = store.get(key) as FileHistory;
    const hasSameName = path.basename(key) === path.basename(module.path);
    if (history.written === module.once(fingerprintOfFile)) return { key, score: 2 + +hasSameName };
    // Without its project, since what the module means depends on the answer.
    const share = Object.keys(history.classes).some((name) => module.mentions(name))
      ? agreement(history, module.once(alone))
      : 0;
    const isMoved = hasSameName && Object.keys(history.classes).length + module.classes.length === 0;
    return { key, score: share > 0.5 || isMoved ? share + +hasSameName / 2 : 0 };
  });
  const [best] = scored.sort((a, b) => b.score - a.score);
  return best && best.score > 0 ? best.key : undefined;
}

const alone = ({ text }: Module): Module => Module.alone(text, 2);

/** The records of a project: in its root, and in any other folder of its repository from which classport was run. */
export class Records {
  private readonly stores = new Map<string, Store<FileHistory>[]>();

  /** @throws UsageError */
  constructor(
    private readonly root: string,
    private readonly repository: string,
  ) {
    this.storesAbove(root);
  }

  /** An entry lapses when the file is again what it was before the first edit. */
  historyOf(module: Module): FileHistory | undefined {
    const found = this.storesAbove(path.dirname(module.path))
      .flatMap((store) => store.get(this.keyIn(store, module)) ?? [])
      .filter(({ original }) => original !== module.once(fingerprintOfFile));
    if (found.length <= 1) return found[0];
    // A run starts from all entries, so the one that knows the most is the latest.
    const isCurrent = ({ written }: FileHistory): number => +(written === module.once(fingerprintOfFile));
    return found.sort((a, b) => isCurrent(b) - isCurrent(a) || JSON.stringify(b).length - JSON.stringify(a).length)[0];
  }

  /** The key in the root's record that a renamed file's entry still has. */
  staleKeyOf(module: Module): string | undefined {
    const store = this.storesAbove(this.root).find(({ root }) => root === this.root);
    const key = store && this.keyIn(store, module);
    return key === relativePath(this.root, module.path) ? undefined : key;
  }

  private keyIn(store: Store<FileHistory>, module: Module): string {
    const key = relativePath(store.root, module.path);
    return store.keys.has(key) ? key : (formerKey(store, module) ?? key);
  }

  private storesAbove(folder: string): Store<FileHistory>[] {
    return entry(this.stores, folder, () => {
      if (!isInside(this.repository, folder)) return this.storesAbove(this.root);
      const outer = folder === this.repository ? [] : this.storesAbove(path.dirname(folder));
      return exists(folder, STATE_FOLDER) ? [...outer, new Store(folder, CLASSES)] : outer;
    });
  }
}
