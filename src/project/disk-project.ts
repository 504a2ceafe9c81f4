import path from "node:path";
import { listPythonFiles } from "../files/discover.ts";
import { asBuffer, exists, isInside, readSource, realPath, relativePath, statOf } from "../files/disk.ts";
import { decodeFile } from "../files/embedded.ts";
import { UsageError } from "../files/errors.ts";
import { formatOf } from "../files/project-files.ts";
import { isPackage, isShared, repositoryOf } from "../files/root.ts";
import { entry } from "../python/collections.ts";
import { whereReadable } from "../python/lexer/source-error.ts";
import { type Structure, structureOf, structureOfPlainText } from "../python/lexer/structure.ts";
import { MEMORY } from "../python/limits.ts";
import type { Module } from "../python/module.ts";
import type { Environment, Loader } from "../python/names/loader.ts";
import type { FileHistory, Origin, Project } from "../python/names/project.ts";
import type { Diagnosis } from "../python/observed/diagnosis.ts";
import type { Trace } from "../python/syntax/traces.ts";
import { usesCompatibilityLayer } from "../python/syntax/version.ts";
import type { SharedAnswers } from "../run/shared-store.ts";
import type { RecordEntry } from "../state/kinds.ts";
import { PROJECT_KEY, Records, storedModule } from "../state/record.ts";
import { NO_EVIDENCE, versionOfMost, versionShownBy } from "../versions/file-version.ts";
import { historyWithoutEdits } from "../versions/history.ts";
import { Port } from "../versions/port.ts";
import { DiskLoader } from "./disk-loader.ts";
import { ImportPaths } from "./import-paths.ts";
import { type Assumption, declaredVersion } from "./metadata.ts";
import { ModuleCache, type ScannedText } from "./module-cache.ts";
import { extensionsOf } from "./packaging.ts";
import { SearchIndex, type Summary } from "./search-index.ts";
import { requirementsOf, settingsFilesOf } from "./side-files.ts";

/** The version that the files had at first also holds for those that no pass has recorded. */
const OUTLIVE_EDITS = ["files", "search index", "vote", "port"];

export type PreparedSource = ScannedText & { readonly bytes: Buffer };

interface ProjectOptions {
  readonly from?: Origin | undefined;
  readonly library?: boolean | undefined;
  readonly sourceRoots?: readonly string[] | undefined;
  readonly isSnippet?: boolean | undefined;
  readonly environment?: Environment | undefined;
}

/** A file as a pass has left it. Nothing is written until the last pass has ended. */
export interface EditedFile {
  readonly file: string;
  readonly root: string;
  readonly bytes: Uint8Array;
  readonly history: FileHistory | undefined;
  readonly summary: Summary | undefined;
}

/** The Python files under a root. A module is read when a question leads to it. */
export class DiskProject implements Project {
  readonly paths: ImportPaths;
  readonly loader: Loader;
  private modules = new ModuleCache(this, (file) => this.scan(file));
  private answers = new Map<string, unknown>();
  private facts = new Map<string, unknown>();
  private readonly edited = new Map<string, EditedFile>();
  /** Files that another thread has read and scanned. */
  prepared: ((file: string) => PreparedSource | undefined) | undefined;

  shared: SharedAnswers | undefined;
  /** The threads that migrate this project, which share the cap on memory. */
  threads = 1;
  diagnoses: readonly Diagnosis[] | undefined;

  readonly isLibrary: boolean | undefined;
  private readonly isSnippet: boolean | undefined;
  private readonly from: Origin | undefined;
  private readonly repository: string;
  private readonly sourceRoots: readonly string[];
  private readonly records: Records;

  /** @throws UsageError */
  constructor(
    readonly root: string,
    { from, library, sourceRoots = [], isSnippet, environment }: ProjectOptions,
  ) {
    const missing = sourceRoots.find((folder) => !statOf(folder)?.isDirectory());
    if (missing) throw new UsageError(`${missing}: this source root is no folder`);
    this.from = from;
    this.isLibrary = library;
    this.isSnippet = isSnippet;
    this.repository = repositoryOf(root);
    this.sourceRoots = sourceRoots.map(realPath);
    this.paths = new ImportPaths(root, this.sourceRoots, () => this.files());
    this.loader = new DiskLoader(this, environment);
    this.records = new Records(root, this.repository);
  }

  /** Reads the module to migrate next. Between two of these is the only time at which modules can be dropped. */
  open(file: string, text: string, structure?: Structure): Module {
    const known = this.modules.get(file);
    if (this.isFull || (known && known.text !== text)) this.dropModules();
    return (
      this.modules.get(file) ?? this.modules.add(file, text, formatOf(file) ? structureOfPlainText(text) : structure)
    );
  }

  private get isFull(): boolean {
    return this.modules.characters * this.threads > MEMORY.cachedCharacters;
  }

  /** For a search that may read the whole project. Its modules are kept only while there is room. */
  private visit(file: string): Module | undefined {
    return this.isFull ? this.modules.peek(file) : this.modules.load(file);
  }

  private dropModules(): void {
    this.modules = new ModuleCache(this, (file) => this.scan(file));
    this.answers = new Map();
  }

  get searchIndex(): SearchIndex {
    return this.fact(
      "search index",
      () =>
        new SearchIndex(
          () => this.files(),
          (file) => (this.isFull ? this.modules.get(file) : this.modules.load(file)),
        ),
    );
  }

  /** From now on these files read as they were edited. */
  takeEdits(files: readonly EditedFile[]): void {
    const { searchIndex } = this;
    this.diagnoses = undefined;

    for (const edited of files) {
      this.edited.set(edited.file, edited);
      if (edited.summary) searchIndex.replace(edited.file, edited.summary);
    }
    this.dropWhatEditsOutdate();
  }

  private dropWhatEditsOutdate(): void {
    this.dropModules();
    this.facts = new Map([...this.facts].filter(([question]) => OUTLIVE_EDITS.includes(question)));
  }

  bytesOf(file: string): Buffer {
    const edited = this.edited.get(file);
    return edited ? asBuffer(edited.bytes) : readSource(file);
  }

  /** The file as another thread has scanned it, unless it has been edited since. */
  preparedSource(file: string): PreparedSource | undefined {
    return this.edited.has(file) ? undefined : this.prepared?.(file);
  }

  /** For when a file has changed on the disk. */
  forget(edited: string): void {
    // What the tests showed of the other files still stands.
    const isStale = ({ place, related, repairs }: Diagnosis): boolean =>
      [place, ...related, ...repairs].some((it) => it.path === edited);
    this.diagnoses = this.diagnoses?.filter((it) => !isStale(it));
    this.prepared = undefined;
    this.shared = undefined;
    this.searchIndex.prepared = undefined;
    this.searchIndex.replace(edited, undefined);
    this.dropWhatEditsOutdate();
  }

  assumption(module: Module): Assumption {
    if (this.from) return { from: this.from, reason: "as asked" };
    const shown = versionShownBy(module, this.wholePort);
    if (shown) return shown;
    const most = (): Assumption => this.fact("vote", () => versionOfMost(this.ownFiles(), (file) => this.visit(file)));
    const declared: Assumption | undefined =
      this.declaredFor(path.dirname(module.path)) ??
      (usesCompatibilityLayer(module) ? { from: 3, reason: "they import six or future" } : undefined);
    if (declared?.from !== 3) return declared ?? most();
    const isDisputed = most().from === 2 && most().reason !== NO_EVIDENCE;
    return isDisputed
      ? { from: 3, reason: `${declared.reason}, though most others are Python 2`, isGuess: true }
      : declared;
  }

  origin(module: Module): Origin {
    return this.assumption(module).from;
  }

  history(module: Module): FileHistory | undefined {
    return this.edited.get(module.path)?.history ?? this.records.historyOf(module);
  }

  asFirstRead({ path: file }: Module): Module | undefined {
    return this.edited.has(file) ? this.remember(`first text of ${file}`, () => storedModule(file)) : undefined;
  }

  get port(): Port | undefined {
    return this.isSnippet ? undefined : this.wholePort;
  }

  get wholePort(): Port {
    return this.fact("port", () => new Port(this.root, this.records.entries, () => this.ownFiles(), storedModule));
  }

  /** The record's lines for the files that have none, for a port that begins now. */
  firstEntries(isKnown: (key: string) => boolean): Map<string, RecordEntry> {
    const entryOf = (file: string): RecordEntry => {
      const stored = storedModule(file);
      return (stored && whereReadable(() => [historyWithoutEdits(this.open(file, stored.text))])[0]) ?? {};
    };
    const missing = this.ownFiles().filter((file) => !isKnown(relativePath(this.root, file)));
    const beginning = { hadPython2Syntax: this.wholePort.beganAsPython2 };
    return new Map<string, RecordEntry>([
      [PROJECT_KEY, beginning],
      ...missing.map((it) => [relativePath(this.root, it), entryOf(it)] as const),
    ]);
  }

  ownFiles(): string[] {
    return this.files().filter((file) => isInside(this.root, file));
  }

  settingsFiles(): readonly { name: string; text: string }[] {
    return this.fact("settings", () => settingsFilesOf(this.root, this.ownFiles()));
  }

  requires(name: string): boolean {
    return this.fact("requirements", () => requirementsOf(this.root)).has(name);
  }

  extensions(): readonly string[] {
    return this.fact("extensions", () => extensionsOf(this.root, this.ownFiles()));
  }

  hasCompiledNeighbour(module: Module, name: string): boolean {
    const folder = path.dirname(module.path);
    const isCompiled = (file: string): boolean => file.startsWith(`${name}.`) && /\.(so|pyd|pyx)$/.test(file);
    const dotted = this.paths.dottedName(path.join(folder, `${name}.py`));
    return [...this.paths.namesIn(folder)].some(isCompiled) || this.extensions().includes(dotted);
  }

  isRoot(folder: string): boolean {
    return folder === this.root || exists(folder, "setup.py");
  }

  staleKeyOf(module: Module): string | undefined {
    return this.records.staleKeyOf(module);
  }

  dottedName(module: Module): string {
    return this.fact(`name ${module.path}`, () => this.paths.dottedName(module.path));
  }

  find(importer: Module, name: string): Module | undefined {
    const triesSiblings = (): boolean =>
      importer.origin === 2 &&
      !importer.hasFuture("absolute_import") &&
      !importer.hasPorted(`import ${name.split(".")[0]}`);
    const file = memo(importer.once(importedFiles), name, () => {
      const found = this.paths.find(importer.path, name, triesSiblings);
      return found && this.fact(`real ${found}`, () => real(found));
    });
    return file === undefined ? undefined : this.modules.load(file);
  }

  submodule(parent: Module, name: string): Module | undefined {
    return path.basename(parent.path) === "__init__.py" ? this.find(parent, `.${name}`) : undefined;
  }

  *mentioning(name: string, ...groups: (readonly string[])[]): Iterable<Module> {
    for (const file of this.pathsMentioning(name, ...groups)) {
      const module = this.visit(file);
      if (module?.mentions(name)) yield module;
    }
  }

  pathsMentioning(name: string, ...groups: (readonly string[])[]): readonly string[] {
    const { searchIndex } = this;
    const files = searchIndex.mayMention(name);
    return groups.length === 0
      ? files
      : files.filter((file) => groups.every((words) => searchIndex.mayHoldOneOf(file, words)));
  }

  pathsTracing(trace: Trace, name: string): readonly string[] {
    return this.searchIndex.tracing(trace, name);
  }

  moduleAt(file: string): Module | undefined {
    return this.modules.load(file);
  }

  *tracing(trace: Trace, name: string): Iterable<Module> {
    for (const file of this.searchIndex.tracing(trace, name)) {
      const module = this.visit(file);
      if (module) yield module;
    }
  }

  /** Spares a second walk, where the caller has listed the whole project. */
  setFiles(files: readonly string[]): void {
    this.facts.set("files", files);
  }

  remember<Answer>(question: string, answer: () => Answer): Answer {
    return memo(this.answers, question, answer);
  }

  sharedFact<Answer>(question: string, answer: () => Answer): Answer {
    return this.fact(question, () => (this.shared ? this.shared.answerFor(this.root, answer) : answer()));
  }

  /** Works with none of the answers that `remember` has kept, and keeps none. */
  afresh<Result>(work: () => Result): Result {
    const { answers } = this;
    this.answers = new Map();
    try {
      return work();
    } finally {
      this.answers = answers;
    }
  }

  fact<Answer>(question: string, answer: () => Answer): Answer {
    return memo(this.facts, question, answer);
  }

  files(): readonly string[] {
    // Of a home or temporary folder, only the packages belong with the files beside them.
    const isStranger = (file: string, isFolder: boolean): boolean => isFolder && !isPackage(file);
    return this.fact("files", () => {
      const outside = this.sourceRoots.filter((folder) => !isInside(this.repository, folder));
      return [this.repository, ...outside].flatMap(
        (top) => listPythonFiles(top, top, isShared(top) ? isStranger : undefined).files,
      );
    });
  }

  /** What the nearest packaging files say, as a repository can hold several projects. */
  private declaredFor(folder: string): Assumption | undefined {
    return this.fact(`declared in ${folder}`, () => {
      if (!isInside(this.root, folder)) return this.declaredFor(this.root);
      if (folder === this.root) return declaredVersion(folder);
      return (isPackage(folder) ? undefined : declaredVersion(folder)) ?? this.declaredFor(path.dirname(folder));
    });
  }

  /** What a module that cannot be read would have answered is unknown. */
  private scan(file: string): ScannedText | undefined {
    try {
      const prepared = this.preparedSource(file);
      if (prepared) return prepared;
      const { text } = decodeFile(file, this.bytesOf(file));
      return { text, structure: structureOf(text) };
    } catch {
      return undefined;
    }
  }
}

const importedFiles = (): Map<string, unknown> => new Map();

function real(file: string): string | undefined {
  try {
    return realPath(file);
  } catch {
    return undefined;
  }
}

function memo<Answer>(answers: Map<string, unknown>, question: string, answer: () => Answer): Answer {
  return entry(answers, question, answer) as Answer;
}
