import path from "node:path";
import { fingerprintOfFile } from "../python/lexer/fingerprint.ts";
import { entry } from "../python/lexer/maps.ts";
import type { ClassHistory, FileHistory } from "../python/names/project.ts";
import { Module } from "../python/types/module.ts";
import { exists, isInside, relativePath } from "./disk.ts";
import { STATE_FOLDER } from "./root.ts";
import { CLASSES, Shelf } from "./shelf.ts";

/** The share of an entry's classes that a module has, as they were recorded. */
function agreement({ classes }: FileHistory, module: Module): number {
  const agreeing = module.classes.filter(
    (cls) => Object.hasOwn(classes, cls.key) && cls.agreesWith(classes[cls.key] as ClassHistory),
  );
  return agreeing.length / Math.max(1, Object.keys(classes).length);
}

/** The key of the entry that a file left behind when it was renamed. */
function formerKey(shelf: Shelf<FileHistory>, module: Module): string | undefined {
  const scored = shelf.orphans.map((key) => {
    const history = shelf.get(key) as FileHistory;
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
  private readonly shelves = new Map<string, Shelf<FileHistory>[]>();

  /** @throws UsageError */
  constructor(
    private readonly root: string,
    private readonly repository: string,
  ) {
    this.shelvesAbove(root);
  }

  /** An entry lapses when the file is again what it was before the first edit. */
  historyOf(module: Module): FileHistory | undefined {
    const found = this.shelvesAbove(path.dirname(module.path))
      .flatMap((shelf) => shelf.get(this.keyIn(shelf, module)) ?? [])
      .filter(({ original }) => original !== module.once(fingerprintOfFile));
    if (found.length <= 1) return found[0];
    // A run starts from all entries, so the one that knows the most is the latest.
    const isCurrent = ({ written }: FileHistory): number => +(written === module.once(fingerprintOfFile));
    return found.sort((a, b) => isCurrent(b) - isCurrent(a) || JSON.stringify(b).length - JSON.stringify(a).length)[0];
  }

  /** The key in the root's record that a renamed file's entry still has. */
  staleKeyOf(module: Module): string | undefined {
    const shelf = this.shelvesAbove(this.root).find(({ root }) => root === this.root);
    const key = shelf && this.keyIn(shelf, module);
    return key === relativePath(this.root, module.path) ? undefined : key;
  }

  private keyIn(shelf: Shelf<FileHistory>, module: Module): string {
    const key = relativePath(shelf.root, module.path);
    return shelf.keys.has(key) ? key : (formerKey(shelf, module) ?? key);
  }

  private shelvesAbove(folder: string): Shelf<FileHistory>[] {
    return entry(this.shelves, folder, () => {
      if (!isInside(this.repository, folder)) return this.shelvesAbove(this.root);
      const outer = folder === this.repository ? [] : this.shelvesAbove(path.dirname(folder));
      return exists(folder, STATE_FOLDER) ? [...outer, new Shelf(folder, CLASSES)] : outer;
    });
  }
}
