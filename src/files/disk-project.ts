import fs from "node:fs";
import path from "node:path";
import type { Structure } from "../python/lexer/structure.ts";
import type { FileHistory, Origin, Project } from "../python/names/project.ts";
import type { Trace } from "../python/syntax/traces.ts";
import { usesCompatibilityLayer, versionOfSyntax } from "../python/syntax/version.ts";
import { Module } from "../python/types/module.ts";
import { listPythonFiles } from "./discover.ts";
import { isInside, readSource, relativePath, upwards } from "./disk.ts";
import { decode } from "./encoding.ts";
import { ImportPaths } from "./import-paths.ts";
import { type Assumption, declaredVersion } from "./metadata.ts";
import { isPackage, isShared } from "./root.ts";
import { readState } from "./state.ts";
import { Survey } from "./survey.ts";

const MOST_VISITED_CHARACTERS = 6_000_000;
const MOST_CACHED_CHARACTERS = 24_000_000;
const VOTERS = 24;

/** The Python files under a root. A module is read when a question leads to it. */
export class DiskProject implements Project {
  readonly paths: ImportPaths;
  private modules = new Map<string, Module | undefined>();
  private answers = new Map<string, unknown>();
  private facts = new Map<string, unknown>();
  private cachedCharacters = 0;
  /** The module that is being migrated, which is cached only if another one imports it. */
  private current: Module | undefined;
  /** Files that another thread has read and scanned. */
  prepared: ((file: string) => { text: string; structure: Structure } | undefined) | undefined;

  constructor(
    readonly root: string,
    private readonly from: Origin | undefined,
  ) {
    this.paths = new ImportPaths(root);
  }

  /** Reads the module to migrate next. Between two of these is the only time at which the cache can be emptied. */
  open(file: string, text: string, structure?: Structure): Module {
    if (this.cachedCharacters > MOST_CACHED_CHARACTERS) this.forgetModules();
    const cached = this.modules.get(file);
    if (cached && cached.text !== text) this.forgetModules();
    this.current = cached?.text === text ? cached : new Module(text, file, this, structure);

    return this.current;
  }

  get survey(): Survey {
    return this.fact(
      "survey",
      () =>
        new Survey(
          () => this.files(),
          (file) => this.cached(file),
        ),
    );
  }

  /** For when files have changed on the disk. */
  forget(): void {
    this.prepared = undefined;
    this.forgetModules();
    this.facts = new Map();
  }

  assumption(module: Module): Assumption {
    if (this.from) return { from: this.from, reason: "as asked" };
    const recorded = this.history(module)?.from;
    if (recorded) return { from: recorded, reason: "as recorded" };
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
    const file = memo(importer.once(importedFiles), name, () => {
      const found = this.paths.find(importer.path, name, triesSiblings);
      return found && this.fact(`real ${found}`, () => real(found));
    });
    return file === undefined ? undefined : this.load(file);
  }

  submodule(parent: Module, name: string): Module | undefined {
    return path.basename(parent.path) === "__init__.py" ? this.find(parent, `.${name}`) : undefined;
  }

  *mentioning(name: string): Iterable<Module> {
    for (const file of this.survey.mayMention(name)) {
      const module = this.visit(file);
      if (module?.mentions(name)) yield module;
    }
  }

  countMentioning(name: string): number {
    return this.survey.mayMention(name).length;
  }

  *tracing(trace: Trace, name: string): Iterable<Module> {
    for (const file of this.survey.tracing(trace, name)) {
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

  fact<Answer>(question: string, answer: () => Answer): Answer {
    return memo(this.facts, question, answer);
  }

  private cached(file: string): Module | undefined {
    return this.current?.path === file ? this.current : this.modules.get(file);
  }

  /** A module that is read for a search is kept while there is room, as the next search may need it too. */
  private visit(file: string): Module | undefined {
    return this.cachedCharacters < MOST_VISITED_CHARACTERS ? this.load(file) : (this.cached(file) ?? this.read(file));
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
    if (votes[3] > votes[2]) return { from: 3, reason: "like the rest of the project" };
    return { from: 2, reason: votes[2] > 0 ? "like the rest of the project" : "nothing shows Python 3" };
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
      const { text, structure } = this.prepared?.(file) ?? { text: decode(readSource(file)).text };
      return new Module(text, file, this, structure);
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

const importedFiles = (): Map<string, unknown> => new Map();

function real(file: string): string | undefined {
  try {
    return fs.realpathSync.native(file);
  } catch {
    return undefined;
  }
}

function memo<Answer>(answers: Map<string, unknown>, question: string, answer: () => Answer): Answer {
  if (!answers.has(question)) answers.set(question, answer());
  return answers.get(question) as Answer;
}
