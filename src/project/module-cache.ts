import type { Structure } from "../python/lexer/structure.ts";
import { Module } from "../python/module.ts";
import type { Project } from "../python/names/project.ts";

/** An answer can hold on to any module that was read, cached or not. So all are dropped after this much source. */
const MOST_READ_CHARACTERS = 8_000_000;

/** Tokens take far less room than trees, and are kept for this much. */
const MOST_SCANNED_CHARACTERS = 32_000_000;

/** A module that the searches for this many files have read is likely to be read again. */
const VISITS_TO_BE_KEPT = 3;

export interface ScannedText {
  readonly text: string;
  readonly structure: Structure;
}

/**
 * The modules that have been read. Most are needed for one file only, and a tree that outlives its file is costly to
 * collect. So only the tokens of those are kept.
 */
export class ModuleCache {
  private kept = new Map<string, Module | undefined>();
  private passing = new Map<string, Module | undefined>();
  private scans = new Map<string, { scanned: ScannedText | undefined; visits: number }>();
  private readCharacters = 0;
  private scannedCharacters = 0;

  constructor(
    private readonly project: Project,
    private readonly scan: (file: string) => ScannedText | undefined,
  ) {}

  /** Begins the next file to migrate. Between two of these is the only time at which modules can be dropped. */
  open(file: string, text: string, structure: Structure | undefined): Module {
    const kept = this.kept.get(file);
    if (this.scannedCharacters > MOST_SCANNED_CHARACTERS || (kept && kept.text !== text)) this.clear();
    if (this.isFull) this.dropTrees();
    // V8 links a cleared table to the next, so that all of them would outlive a minor collection.
    this.passing = new Map();
    const module = this.kept.get(file) ?? new Module(text, file, this.project, structure);
    // It may be imported, and then stays.
    if (!this.kept.has(file)) this.readCharacters += text.length;
    this.passing.set(file, module);
    return module;
  }

  get(file: string): Module | undefined {
    return this.kept.get(file) ?? this.passing.get(file);
  }

  /** An imported module is kept, so that all which import it see the same classes. */
  load(file: string): Module | undefined {
    if (!this.kept.has(file)) this.kept.set(file, this.visit(file));
    return this.kept.get(file);
  }

  /** A module that a search reads. */
  visit(file: string): Module | undefined {
    if (this.kept.has(file) || this.passing.has(file)) return this.get(file);
    const known = this.scans.get(file) ?? { scanned: this.scan(file), visits: 0 };
    const { scanned } = known;
    const module = scanned && new Module(scanned.text, file, this.project, scanned.structure);
    if (!this.scans.has(file)) this.scannedCharacters += scanned?.text.length ?? 0;
    if (known.visits++ === 0) this.readCharacters += scanned?.text.length ?? 0;
    if (this.scannedCharacters <= MOST_SCANNED_CHARACTERS) this.scans.set(file, known);
    if (this.isFull) return module;
    (known.visits < VISITS_TO_BE_KEPT ? this.passing : this.kept).set(file, module);
    return module;
  }

  /** A module that the flow reads. Its answers refer to it, so it stays until the next file, however full the cache is. */
  hold(file: string): Module | undefined {
    const module = this.visit(file);
    if (!this.kept.has(file)) this.passing.set(file, module);
    return module;
  }

  clear(): void {
    this.scans = new Map();
    this.scannedCharacters = 0;
    this.dropTrees();
  }

  private dropTrees(): void {
    this.kept = new Map();
    this.passing = new Map();
    for (const known of this.scans.values()) known.visits = 0;
    this.readCharacters = 0;
  }

  private get isFull(): boolean {
    return this.readCharacters > MOST_READ_CHARACTERS;
  }
}
