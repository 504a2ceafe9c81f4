import fs from "node:fs";
import { contentOf, exists, readIfThere } from "../files/disk.ts";
import { causeOf } from "../files/errors.ts";
import { writeAtomically } from "../files/writing.ts";
import { damage, FORMAT, isObjectValue, statePath, versionOnly, writeStateBytes } from "./format.ts";
import { formerEntries } from "./former-formats.ts";
import { DECLINED, RECORD, type StoreKind } from "./kinds.ts";

/** Where git merges without the attributes, it leaves these around the lines of both sides, which all count. */
const CONFLICT_MARKER = /^(<{7}|={7}|>{7}|\|{7})/;

/** Entries by the path of their source file. Each is a line, and a merge may leave several for one file. */
export class Store<Entry> {
  private readonly entries: Map<string, Entry>;
  /** Whether some come from an earlier format. */
  readonly needsUpgrade: boolean;
  private knownOrphans: string[] | undefined;

  /** @throws UsageError */
  constructor(
    readonly root: string,
    private readonly kind: StoreKind<Entry>,
  ) {
    this.entries = formerEntries(root, kind);
    this.needsUpgrade = this.entries.size > 0;
    for (const [index, line] of this.lines().entries()) {
      if (!line.trim() || CONFLICT_MARKER.test(line)) continue;
      const [key, entry] = this.parsed(line, index + 1);
      const earlier = this.entries.get(key);
      this.entries.set(key, earlier ? kind.merged(entry, earlier) : entry);
    }
  }

  get all(): ReadonlyMap<string, Entry> {
    return this.entries;
  }

  /** The keys whose file no longer exists, as after a rename. */
  get orphans(): readonly string[] {
    this.knownOrphans ??= [...this.entries.keys()].filter((key) => !exists(this.root, key)).sort();
    return this.knownOrphans;
  }

  get(key: string): Entry | undefined {
    return this.entries.get(key);
  }

  clear(): void {
    this.entries.clear();
  }

  /** It reaches the disk with `save`. */
  set(key: string, value: Entry | undefined): void {
    if (value) this.entries.set(key, value);
    else this.entries.delete(key);
  }

  get bytes(): Buffer {
    const lineOf = (file: string): string =>
      `${JSON.stringify({ file, ...this.kind.fieldsOf(this.get(file) as Entry) })}\n`;
    // Without `merge=union`, git merges changes to two lines only if another stands between them.
    return Buffer.from([...this.entries.keys()].sort().map(lineOf).join("\n"));
  }

  /** Only while the lock is held. */
  save(): void {
    const isEmpty = this.entries.size === 0;
    if (!isEmpty && !this.needsUpgrade) markFormat(this.root);
    writeStateBytes(this.file, isEmpty ? undefined : this.bytes);
  }

  get file(): string {
    return statePath(this.root, `${this.kind.name}.jsonl`);
  }

  private lines(): string[] {
    try {
      return (readIfThere(this.file)?.toString() ?? "").split("\n");
    } catch (error) {
      throw damage(this.file, causeOf(error), this.kind.loss);
    }
  }

  private parsed(line: string, number: number): [string, Entry] {
    const { isValid, entryOf, loss } = this.kind;
    let fields: unknown;
    try {
      fields = JSON.parse(line);
    } catch {
      throw damage(this.file, `line ${number} is not JSON`, loss);
    }
    if (!isObjectValue(fields) || typeof fields.file !== "string" || !isValid(entryOf(fields)))
      throw damage(this.file, `line ${number} is not valid`, loss);
    return [fields.file, entryOf(fields) as Entry];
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

const GITATTRIBUTES = `# Made by classport. A merge keeps the lines of both sides, and a pull request folds them.
* linguist-generated gitlab-generated
*.jsonl merge=union
`;

/** Whether the folder is of format 1, which hid itself from git. */
export const needsUpgrade = (root: string): boolean =>
  contentOf(statePath(root, ".gitignore")).toString() === FORMER_GITIGNORE;

function upgrade<Entry>(root: string, kind: StoreKind<Entry>): void {
  const store = new Store(root, kind);
  if (!store.needsUpgrade) return;
  store.save();
  fs.rmSync(statePath(root, kind.name), { recursive: true, force: true });
}

/** Makes the folder one of today's format. Each step can be cut short and repeated. */
export function upgradeState(root: string): void {
  upgrade(root, RECORD);
  upgrade(root, DECLINED);
  if ([RECORD, DECLINED].some(({ formerFile }) => exists(statePath(root, formerFile)))) markFormat(root);
  if (needsUpgrade(root) || !exists(statePath(root, ".gitignore")))
    writeAtomically(statePath(root, ".gitignore"), GITIGNORE);
}

/**
 * An earlier release finds only a newer version in one of format 1's files, and asks to be upgraded. The first stays as
 * format 2 wrote it, so that a branch of that format merges.
 */
const MARKERS = [
  { name: RECORD.formerFile, content: versionOnly(2) },
  { name: DECLINED.formerFile, content: versionOnly(FORMAT) },
];

/** Only once format 1's entries have moved. A project with nothing to remember has nothing to commit. */
export function markFormat(root: string): void {
  for (const { name, content } of MARKERS)
    if (!contentOf(statePath(root, name)).equals(content)) writeAtomically(statePath(root, name), content);
  if (!exists(statePath(root, ".gitattributes"))) writeAtomically(statePath(root, ".gitattributes"), GITATTRIBUTES);
}
