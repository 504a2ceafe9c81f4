import { readSource, relativePath } from "../files/disk.ts";
import { decodeFile } from "../files/embedded.ts";
import { recordOf } from "../python/classes/classes.ts";
import { entry } from "../python/collections.ts";
import { Module } from "../python/module.ts";
import type { Statement } from "../python/syntax/statement.ts";
import { hasPython2Syntax } from "../python/syntax/version.ts";
import { historyWithoutEdits } from "../state/history.ts";
import type { RecordEntry } from "../state/kinds.ts";
import { alone, fingerprintsIn, PROJECT_KEY, type Records } from "../state/record.ts";
import { FORMS, type Form, fingerprintOfStatement, statementsWithForm } from "../versions/forms.ts";
import type { Listed } from "../versions/statement-version.ts";

// What the record says of a project's port as a whole. Files count as they are on the disk, whatever a pass has made of them.

const SAMPLE_FOR_SYNTAX = 200;

export function storedModule(file: string): Module | undefined {
  try {
    return Module.alone(decodeFile(file, readSource(file)).text, 2);
  } catch {
    return undefined;
  }
}

function hadPython2Syntax(file: string): boolean {
  const module = storedModule(file);
  return module !== undefined && hasPython2Syntax(module);
}

export class Port {
  private knownBeginning: boolean | undefined;
  private knownProgress: boolean | undefined;
  private knownFiles: ReadonlySet<string> | undefined;
  private knownListings: Records["listings"] | undefined;
  private readonly fingerprints = new Map<string, ReadonlySet<string>>();

  constructor(
    private readonly root: string,
    private readonly records: Records,
    private readonly listFiles: () => readonly string[],
    private readonly open: (file: string, text: string) => Module,
  ) {}

  /** Whether some files had Python 2's syntax when it began, or have it now if it has not. */
  get beganAsPython2(): boolean {
    const { beginning } = this.records;
    if (beginning) return beginning.hadPython2Syntax === true;
    const step = Math.ceil(this.files.size / SAMPLE_FOR_SYNTAX);
    this.knownBeginning ??= [...this.files].some((file, index) => index % step === 0 && hadPython2Syntax(file));
    return this.knownBeginning;
  }

  get hasBegun(): boolean {
    this.knownProgress ??= this.records.showPort;
    return this.knownProgress;
  }

  /** The record's lines for a port that begins now. */
  listing(isKnown: (key: string) => boolean): Map<string, RecordEntry> {
    const entries = new Map<string, RecordEntry>([[PROJECT_KEY, { hadPython2Syntax: this.beganAsPython2 }]]);
    for (const file of this.files) {
      const key = relativePath(this.root, file);
      if (!isKnown(key)) entries.set(key, this.entryOf(file));
    }
    return entries;
  }

  /** Whether a module was made after the port began. */
  isOlderThan(module: Module): boolean {
    return this.records.isNewerThanPort(module) && this.files.has(module.path) && !module.once(recordOf);
  }

  hasMovedPython2To(module: Module): boolean {
    const isOld = (form: Form, statement: Statement): boolean => {
      const listed = this.listedElsewhere(module, statement, form);
      return listed?.hasMoved === true && ["python2", "likely"].includes(listed.list);
    };
    return FORMS.some((form) => [...statementsWithForm(module.once(alone), form)].some((it) => isOld(form, it)));
  }

  listedElsewhere(module: Module, statement: Statement, form: Form): Listed | undefined {
    // A file that is as the record first saw it has taken in nothing.
    if (!this.records.beginning || (!module.once(recordOf) && this.records.knows(module))) return undefined;
    this.knownListings ??= this.records.listings;
    const fingerprint = fingerprintOfStatement(statement);
    const listed = this.knownListings.get(`${form} ${fingerprint}`) ?? [];
    const moved = listed.find(({ file }) => !this.fingerprintsOf(file).has(fingerprint));
    const source = moved ?? listed.find(({ list }) => list === "python3") ?? listed[0];
    return source && { list: source.list, hasMoved: moved !== undefined };
  }

  private entryOf(file: string): RecordEntry {
    try {
      return historyWithoutEdits(this.open(file, decodeFile(file, readSource(file)).text)) ?? {};
    } catch {
      // A run that is given this file reports the error.
      return {};
    }
  }

  private get files(): ReadonlySet<string> {
    this.knownFiles ??= new Set(this.listFiles());
    return this.knownFiles;
  }

  private fingerprintsOf(file: string): ReadonlySet<string> {
    return entry(this.fingerprints, file, () => {
      const module = storedModule(file);
      return module ? fingerprintsIn(module) : new Set();
    });
  }
}
