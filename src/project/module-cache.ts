import type { Structure } from "../python/lexer/structure.ts";
import { Module } from "../python/module.ts";
import type { Project } from "../python/names/project.ts";

export interface ScannedText {
  readonly text: string;
  readonly structure: Structure;
}

/** The modules that have been read. Answers refer to their nodes, so modules and answers are only ever dropped together. */
export class ModuleCache {
  private readonly modules = new Map<string, Module | undefined>();
  /** Of all the source that is kept. */
  characters = 0;

  constructor(
    private readonly project: Project,
    private readonly scan: (file: string) => ScannedText | undefined,
  ) {}

  get(file: string): Module | undefined {
    return this.modules.get(file);
  }

  add(file: string, text: string, structure: Structure | undefined): Module {
    const module = new Module(text, file, this.project, structure);
    this.modules.set(file, module);
    this.characters += text.length;
    return module;
  }

  /** The module is kept, so that all who ask see the same classes and nodes. */
  load(file: string): Module | undefined {
    if (this.modules.has(file)) return this.modules.get(file);
    const scanned = this.scan(file);
    if (scanned) return this.add(file, scanned.text, scanned.structure);
    this.modules.set(file, undefined);
    return undefined;
  }

  /** As `load`, but a module that is not there yet is not kept. */
  peek(file: string): Module | undefined {
    if (this.modules.has(file)) return this.modules.get(file);
    const scanned = this.scan(file);
    return scanned && new Module(scanned.text, file, this.project, scanned.structure);
  }
}
