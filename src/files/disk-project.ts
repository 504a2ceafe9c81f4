import fs from "node:fs";
import path from "node:path";
import { Module } from "../python/module.ts";
import type { FileHistory, Origin, Project } from "../python/project.ts";
import { usesCompatibilityLayer, versionOfSyntax } from "../python/version.ts";
import { Corpus, readVolumes, type Volume } from "./corpus.ts";
import { listPythonFiles } from "./discover.ts";
import { isInside, readSource, relativePath, upwards } from "./disk.ts";
import { decode } from "./encoding.ts";
import { ImportPaths } from "./import-paths.ts";
import { type Assumption, declaredVersion } from "./metadata.ts";
import { isPackage, isShared } from "./root.ts";
import { readState } from "./state.ts";

const MOST_CACHED_CHARACTERS = 12_000_000;
const VOTERS = 24;

/** The Python files under a root. A module is read when a question leads to it. */
export class DiskProject implements Project {
  readonly paths: ImportPaths;
  private modules = new Map<string, Module | undefined>();
  private answers = new Map<string, unknown>();
  private facts = new Map<string, unknown>();
  private cachedCharacters = 0;
  private knownCorpus: Corpus | undefined;
  /** The module that is being migrated, which is cached only if another one imports it. */
  private current: Module | undefined;

  constructor(
    readonly root: string,
    private readonly from: Origin | undefined,
  ) {
    this.paths = new ImportPaths(root);
  }

  /** Reads the module to migrate next. Between two of these is the only time at which the cache can be emptied. */
  open(file: string, text: string): Module {
    if (this.cachedCharacters > MOST_CACHED_CHARACTERS) this.forgetModules();
    const cached = this.modules.get(file);
    if (cached && cached.text !== text) this.forgetModules();
    this.current = cached?.text === text ? cached : new Module(text, file, this);
    return this.current;
  }

  /** For when files have changed on the disk. */
  forget(): void {
    this.forgetModules();
    this.facts = new Map();
    this.knownCorpus = undefined;
  }

  assumption(module: Module): Assumption {
    if (this.from) return { from: this.from, reason: "as asked" };
    const recorded = this.history(module)?.from;
    if (recorded) return { from: recorded, reason: "an earlier run recorded it" };
    const from = versionOfSyntax(module);
    if (from) return { from, reason: "by their syntax" };
    const declared = this.fact("declared version", () => declaredVersion(this.root));
    if (declared) return declared;
    if (usesCompatibilityLayer(module)) return { from: 3, reason: "they import six or future" };
    return this.fact("vote", () => this.vote());
  }

  origin(module: Module): Origin {
    return this.assumption(module).from;
  }

  history({ path: file }: Module): FileHistory | undefined {
    const folder = path.dirname(file);
    const records = this.fact(`records above ${folder}`, () =>
      upwards(folder)
        .filter((it) => isInside(this.root, it) && it !== this.root)
        .concat(this.root)
        .map((it) => ({ folder: it, files: this.fact(`record ${it}`, () => readState(it, "classes")) }))
        .filter(({ files }) => files.size > 0),
    );
    return records.map(({ folder, files }) => files.get(relativePath(folder, file))).findLast(Boolean);
  }

  dottedName(module: Module): string {
    return this.fact(`name ${module.path}`, () => this.paths.dottedName(module.path));
  }

  find(importer: Module, name: string): Module | undefined {
    const triesSiblings = (): boolean => importer.origin === 2 && !importer.hasFuture("absolute_import");
    const file = this.fact(`import ${name} ${importer.path}`, () =>
      real(this.paths.find(importer.path, name, triesSiblings)),
    );
    return file === undefined ? undefined : this.load(file);
  }

  submodule(parent: Module, name: string): Module | undefined {
    return path.basename(parent.path) === "__init__.py" ? this.find(parent, `.${name}`) : undefined;
  }

  *mentioning(text: string, ...others: string[]): Iterable<Module> {
    const { corpus } = this;
    for (const file of corpus.holding(text)) {
      if (others.every((other) => corpus.content(file)?.includes(other))) yield* this.modulesOf([file]);
    }
  }

  lookingUp(name: string): Iterable<Module> {
    return this.modulesOf(this.corpus.lookingUp(name));
  }

  raising(word: string): Iterable<Module> {
    return this.modulesOf(this.corpus.raising(word));
  }

  /** All of the project's text. It is read only when a question needs it, or threads share it. */
  get corpus(): Corpus {
    this.knownCorpus ??= new Corpus(readVolumes(this.files()));
    return this.knownCorpus;
  }

  share(volumes: readonly Volume[]): void {
    this.knownCorpus = new Corpus(volumes);
  }

  bytesOf(file: string): Buffer {
    return this.knownCorpus?.content(file) ?? readSource(file);
  }

  remember<Answer>(question: string, answer: () => Answer): Answer {
    return memo(this.answers, question, answer);
  }

  fact<Answer>(question: string, answer: () => Answer): Answer {
    return memo(this.facts, question, answer);
  }

  private *modulesOf(files: Iterable<string>): Iterable<Module> {
    for (const file of files) {
      const module = (this.current?.path === file ? this.current : this.modules.get(file)) ?? this.read(file);
      if (module) yield module;
    }
  }

  private files(): readonly string[] {
    // Of a home or temporary folder, only the packages belong with the files beside them.
    const isStranger = (file: string, isFolder: boolean): boolean => isFolder && !isPackage(file);
    return this.fact(
      "files",
      () => listPythonFiles(this.root, this.root, isShared(this.root) ? isStranger : undefined).files,
    );
  }

  /** An even sample of the files decides, so that the answer is quick and the same for any command line. */
  private vote(): Assumption {
    const files = this.files();
    const step = Math.max(1, files.length / VOTERS);
    const votes = { 2: 0, 3: 0 };
    for (let round = 0; round < Math.ceil(step) && round < 8 && votes[2] + votes[3] === 0; round++) {
      for (let at = round; at < files.length; at += step) {
        const module = this.read(files[Math.floor(at)] as string);
        const from =
          module && (this.history(module)?.from ?? versionOfSyntax(module) ?? (usesCompatibilityLayer(module) && 3));
        if (from) votes[from]++;
      }
    }
    if (votes[3] > votes[2]) return { from: 3, reason: "the project's other files run on Python 3" };
    return { from: 2, reason: votes[2] > 0 ? "the project's other files are Python 2" : "nothing shows Python 3" };
  }

  private load(file: string): Module | undefined {
    if (!this.modules.has(file)) {
      const module = this.current?.path === file ? this.current : this.read(file);
      this.cachedCharacters += module?.text.length ?? 0;
      this.modules.set(file, module);
    }
    return this.modules.get(file);
  }

  /** What a module that cannot be read would have answered is unknown. */
  private read(file: string): Module | undefined {
    try {
      return new Module(decode(this.bytesOf(file)).text, file, this);
    } catch {
      return undefined;
    }
  }

  private forgetModules(): void {
    this.modules = new Map();
    this.answers = new Map();
    this.cachedCharacters = 0;
  }
}

function real(file: string | undefined): string | undefined {
  try {
    return file && fs.realpathSync.native(file);
  } catch {
    return undefined;
  }
}

function memo<Answer>(answers: Map<string, unknown>, question: string, answer: () => Answer): Answer {
  if (!answers.has(question)) answers.set(question, answer());
  return answers.get(question) as Answer;
}
