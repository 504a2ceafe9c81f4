import { readSource, relativePath } from "../files/disk.ts";
import { decodeFile } from "../files/embedded.ts";
import { entry } from "../python/lexer/maps.ts";
import type { Statement } from "../python/syntax/statement.ts";
import { hasPython2Syntax } from "../python/syntax/version.ts";
import { recordOf } from "../python/types/classes.ts";
import { FORMS, type Form, fingerprintOfStatement, statementsWithForm } from "../python/types/forms.ts";
import { Module } from "../python/types/module.ts";
import { hasPython2Code } from "../python/types/python2-code.ts";
import type { List } from "../python/types/statement-version.ts";
import type { Untouched } from "../state/kinds.ts";
import { alone, fingerprintsIn, PROJECT_KEY, type Records } from "../state/record.ts";

// What the record says of a project's port as a whole. Files count as they are on the disk, whatever a pass has made of them.

const SAMPLE_FOR_SYNTAX = 200;

function storedModule(file: string): Module | undefined {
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
  private knownFiles: ReadonlySet<string> | undefined;
  private knownListings: Records["listings"] | undefined;
  private readonly fingerprints = new Map<string, ReadonlySet<string>>();

  constructor(
    private readonly root: string,
    private readonly records: Records,
    private readonly listFiles: () => readonly string[],
  ) {}

  /** Whether some files had Python 2's syntax when it began, or have it now if it has not. */
  get beganAsPython2(): boolean {
    const { beginning } = this.records;
    if (beginning) return beginning.hadPython2Syntax === true;
    const step = Math.ceil(this.files.size / SAMPLE_FOR_SYNTAX);
    this.knownBeginning ??= [...this.files].some((file, index) => index % step === 0 && hadPython2Syntax(file));
    return this.knownBeginning;
  }

  /** The record's lines for a port that begins now. */
  listing(): Map<string, Untouched> {
    const files = [...this.files].map((file): [string, Untouched] => [relativePath(this.root, file), {}]);
    return new Map([...files, [PROJECT_KEY, { hadPython2Syntax: this.beganAsPython2 }]]);
  }

  /** Whether a module was made after the port began, and has no Python 2-only code. */
  isOlderThan(module: Module): boolean {
    const isUnlisted = this.records.isNewerThanPort(module.path) && this.files.has(module.path);
    return isUnlisted && !module.once(recordOf) && !hasPython2Code(module.once(alone));
  }

  hasMovedPython2To(module: Module): boolean {
    const isOld = (form: Form, statement: Statement): boolean =>
      ["python2", "likely"].includes(this.listOfMoved(form, fingerprintOfStatement(statement)) ?? "");
    return FORMS.some((form) => [...statementsWithForm(module.once(alone), form)].some((it) => isOld(form, it)));
  }

  listOfMoved(form: Form, fingerprint: string): List | undefined {
    this.knownListings ??= this.records.listings;
    const listed = this.knownListings.get(`${form} ${fingerprint}`);
    return listed?.find(({ file }) => !this.fingerprintsOf(file).has(fingerprint))?.list;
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
