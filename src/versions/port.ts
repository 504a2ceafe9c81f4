import path from "node:path";
import { recordOf } from "../python/classes/classes.ts";
import { entry, groupedBy } from "../python/collections.ts";
import { Module } from "../python/module.ts";
import { type FileHistory, portHasBegun } from "../python/names/project.ts";
import { hasPython2Syntax, hasPython3Syntax } from "../python/syntax/version.ts";
import type { RecordEntry } from "../state/kinds.ts";
import { allStatements, FORMS } from "./forms.ts";
import { looksUnported, python2Statements } from "./python2-code.ts";
import { isReverted } from "./reverts.ts";
import { hasKey, type Key, keyOf, keysWithForm, partsOf, scopeNameOf } from "./statement-keys.ts";
import { openIn, type StatementVersion } from "./statement-version.ts";
// What the record says of a project's port as a whole. Files count as they are on the disk, whatever a pass has made of them.

/** Whether a file's version or the record decides for its statements. In an `unclear` file, each is a question. */
export type Standing = "untouched" | "ported" | "unclear";

const SAMPLE_SIZE = 200;
const MOST_NEIGHBOURS = 12;

export class Port {
  private knownBeginning: boolean | undefined;
  private knownProgress: boolean | undefined;
  private knownItems: Map<string, { file: string; key: Key; version: StatementVersion }[]> | undefined;
  private readonly standings = new WeakMap<Module, Standing>();
  private readonly neighbourhoods = new Map<string, Standing>();
  private readonly modules = new Map<string, Module | undefined>();

  /** `entries` are by the paths of their files, and the project's own by its root. */
  constructor(
    private readonly root: string,
    private readonly entries: ReadonlyMap<string, RecordEntry>,
    private readonly listFiles: () => readonly string[],
    private readonly read: (file: string) => Module | undefined,
  ) {}

  /** Whether one file in fifty had code that the safe edits would have ported when it began, or have it now if it has not. */
  get beganAsPython2(): boolean {
    const beginning = this.entries.get(this.root);
    if (beginning && !beginning.from) return beginning.hadPython2Syntax === true;
    if (this.knownBeginning !== undefined) return this.knownBeginning;
    const files = this.listFiles();
    const sample = files.filter((_, index) => index % Math.ceil(files.length / SAMPLE_SIZE) === 0);
    let missing = Math.ceil(sample.length / 50);
    this.knownBeginning = sample.some((file) => this.isUnported(file) && --missing === 0);
    return this.knownBeginning;
  }

  /** Edits by `--keep-2` only prepare for it. */
  get hasBegun(): boolean {
    this.knownProgress ??= [...this.entries.values()].some((it) => portHasBegun(asHistory(it)));
    return this.knownProgress;
  }

  /** Whether a file was made after the port began. */
  isNew(module: Module): boolean {
    const { path: file } = module;
    return (
      this.hasBegun &&
      this.entries.has(this.root) &&
      file.startsWith(this.root + path.sep) &&
      !this.entries.has(file) &&
      !module.once(recordOf)
    );
  }

  standingOf(module: Module): Standing {
    if (!this.standings.has(module)) this.standings.set(module, this.findStanding(module));
    return this.standings.get(module) as Standing;
  }

  private findStanding(module: Module): Standing {
    const history = module.once(recordOf);
    if (history) {
      // It may have been reverted, or its one edit changed back on purpose.
      if (!portHasBegun(history)) return "untouched";
      return history.edits === undefined && isReverted(history, module) ? "unclear" : "ported";
    }
    if (!this.isNew(module)) return "untouched";
    // A stray `print` does not make Python 2 of a file with Python 3's syntax.
    if (hasPython2Syntax(module)) return hasPython3Syntax(module) ? "ported" : "untouched";
    const beside = this.standingBeside(path.dirname(module.path));
    return beside === "ported" && module.once(alone).once(python2Statements).length > 0 ? "unclear" : beside;
  }

  /** A new file is like the files of its folder, or of the nearest one above that had any. */
  private standingBeside(folder: string): Standing {
    return entry(this.neighbourhoods, folder, () => {
      const inside = [...this.entries].filter(([file, it]) => it.from && file.startsWith(folder + path.sep));
      if (inside.length === 0) return folder === this.root ? "ported" : this.standingBeside(path.dirname(folder));
      const direct = inside.filter(([file]) => path.dirname(file) === folder);
      const neighbours = direct.length > 0 ? direct : inside;
      const sample = neighbours.filter((_, index) => index % Math.ceil(neighbours.length / MOST_NEIGHBOURS) === 0);
      const ported = sample.filter(([file, it]) => portHasBegun(asHistory(it)) && !this.isUnported(file));
      return ported.length === sample.length ? "ported" : ported.length === 0 ? "untouched" : "unclear";
    });
  }

  /** The version of a statement that was open in another file or function, and has gone from there. */
  versionOfMoved(key: Key): StatementVersion | undefined {
    this.knownItems ??= groupedBy(
      [...this.entries].flatMap(([file, it]) =>
        [...openIn(asHistory(it))].map(([key, version]) => ({ file, key, version })),
      ),
      (it) => indexKeyOf(it.key),
    );
    const gone = this.knownItems.get(indexKeyOf(key))?.filter((it) => {
      const former = entry(this.modules, it.file, () => this.read(it.file));
      return !former || !hasKey(former, it.key);
    });
    // In a function of another name, it may only happen to read the same.
    return gone?.find((it) => it.key === key)?.version ?? (gone?.length ? "doubted" : undefined);
  }

  hasTakenOpenStatements(module: Module): boolean {
    const keys = FORMS.flatMap((form) => [...keysWithForm(module.once(alone), form).values()]);
    const inFunctions = allStatements(module.once(alone)).flatMap((it) => [
      keyOf(it, "class"),
      keyOf(it, "other"),
      `${scopeNameOf(it)} python-2`,
    ]);
    return [...keys, ...inFunctions].some((it) => this.versionOfMoved(it));
  }

  private isUnported(file: string): boolean {
    const module = this.read(file);
    return module !== undefined && looksUnported(module);
  }
}

/** A statement is found by its text, and a whole function by its name. */
const indexKeyOf = (key: Key): string => (key.includes(":") ? partsOf(key).item : key);

/** A module without its project, for where what the module means depends on the answer. */
export const alone = ({ text }: Module): Module => Module.alone(text, 2);

export const asHistory = (entry: RecordEntry | undefined): FileHistory | undefined => (entry?.from ? entry : undefined);
