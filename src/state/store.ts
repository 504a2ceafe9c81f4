import fs from "node:fs";
import path from "node:path";
import { contentOf, entriesIn, exists } from "../files/disk.ts";
import { STATE_FOLDER } from "../files/root.ts";
import { writeAtomically } from "../files/writing.ts";
import { entry } from "../python/lexer/maps.ts";
import type { FileHistory } from "../python/names/project.ts";
import { faultOfEntries, isHistory, isStrings, readState, statePath, UNKNOWN_FORM, writeState } from "./format.ts";

/** One kind of thing that `.classport/` keeps for each source file. */
export interface StoreKind<Entry> {
  readonly folder: string;
  /** The one file in which format 1 kept all entries. */
  readonly formerFile: string;
  readonly loss: string;
  isValid(entry: unknown): boolean;
  entryOf(stored: Record<string, unknown>): unknown;
  fieldsOf(entry: Entry): object;
}

export const CLASSES: StoreKind<FileHistory> = {
  folder: "record",
  formerFile: "classes.json",
  loss: "to forget which classes were new-style",
  isValid: (entry) => isHistory(entry),
  entryOf: ({ version: _, ...entry }) => entry,
  fieldsOf: ({ from, original, written, ported = {}, classes }) => ({
    from,
    original,
    written,
    ported: Object.keys(ported).length > 0 ? ported : undefined,
    classes,
  }),
};

export const DECLINED: StoreKind<readonly string[]> = {
  folder: "declined",
  formerFile: "declined.json",
  loss: "to forget the declined findings",
  isValid: (entry) => isStrings(entry),
  entryOf: (stored) => stored.findings,
  fieldsOf: (findings) => ({ findings }),
};

// A link can lead out of the project, and its entry must still lie in the folder.
const [UP, STORED_UP] = [/(?<=^|\/)\.\.(?=\/)/g, "%2E%2E"];

/** Entries by the path of their source file. Each is a file of its own, so that branches merge without conflict. */
export class Store<Entry> {
  private readonly former: Map<string, Entry>;
  private readonly known = new Map<string, Entry | undefined>();
  private knownKeys: Set<string> | undefined;
  private knownOrphans: string[] | undefined;

  /** @throws UsageError */
  constructor(
    readonly root: string,
    private readonly kind: StoreKind<Entry>,
  ) {
    const stored = readState<{ files?: Record<string, Entry> }>(statePath(root, kind.formerFile), {
      loss: kind.loss,
      faultOf: ({ version, files }) => version === 1 && faultOfEntries(files, kind.isValid),
    });
    this.former = new Map(Object.entries(stored?.files ?? {}));
  }

  get keys(): ReadonlySet<string> {
    this.knownKeys ??= new Set([...this.keysBelow(""), ...this.former.keys()]);
    return this.knownKeys;
  }

  /** The keys whose file no longer exists, as after a rename. */
  get orphans(): readonly string[] {
    this.knownOrphans ??= [...this.keys].filter((key) => !exists(this.root, key)).sort();
    return this.knownOrphans;
  }

  get(key: string): Entry | undefined {
    const { loss, isValid, entryOf } = this.kind;
    if (!this.keys.has(key)) return undefined;
    return entry(this.known, key, () => {
      const stored = readState<Record<string, unknown>>(this.fileOf(key), {
        loss,
        faultOf: (it) => !isValid(entryOf(it)) && UNKNOWN_FORM,
      });
      return stored ? (entryOf(stored) as Entry) : this.former.get(key);
    });
  }

  /** Only while the lock is held. */
  set(key: string, value: Entry | undefined): void {
    // The journal has reached the disk, and can bring an entry back.
    writeState(this.fileOf(key), value && this.kind.fieldsOf(value), { waits: this.former.size > 0 });
    this.known.set(key, value);
  }

  /** Gives each entry of format 1 its own file, and says whether there were any. */
  upgrade(): boolean {
    for (const key of this.former.keys()) this.set(key, this.get(key));
    return this.former.size > 0;
  }

  private fileOf(key: string): string {
    return statePath(this.root, this.kind.folder, `${key.replace(UP, STORED_UP)}.json`);
  }

  private keysBelow(prefix: string): string[] {
    const folder = statePath(this.root, this.kind.folder, prefix);
    return (exists(folder) ? entriesIn(folder) : []).flatMap(({ name, isFolder }) => {
      if (isFolder) return this.keysBelow(`${prefix}${name}/`);
      return name.endsWith(".json") ? (prefix + name.slice(0, -".json".length)).replaceAll(STORED_UP, "..") : [];
    });
  }
}

const FORMER_GITIGNORE = "# Made by classport.\n*\n";

const GITIGNORE = `# Made by classport. Commit this folder: it remembers what the edits erased.
!*
/local/
/lock
/undo.json
*.classport-*
`;

/** Whether the folder is of format 1, which hid itself from git. */
export const needsUpgrade = (root: string): boolean =>
  contentOf(statePath(root, ".gitignore")).toString() === FORMER_GITIGNORE;

/** Makes the folder one of format 2. Each step can be cut short and repeated. */
export function upgradeState(root: string): void {
  const marker = statePath(root, CLASSES.formerFile);
  // A release that reads format 1 finds only the version there, and asks to be upgraded.
  const wasUsed = new Store(root, CLASSES).upgrade();
  if (wasUsed) writeState(marker, {});
  new Store(root, DECLINED).upgrade();
  fs.rmSync(statePath(root, DECLINED.formerFile), { force: true });
  if (needsUpgrade(root) || !exists(statePath(root, ".gitignore")))
    writeAtomically(path.join(root, STATE_FOLDER, ".gitignore"), GITIGNORE);
}

/** Called before the first entry is written. A project with nothing to remember has nothing to commit. */
export function markFormat(root: string): void {
  if (!exists(statePath(root, CLASSES.formerFile))) writeState(statePath(root, CLASSES.formerFile), {});
}
