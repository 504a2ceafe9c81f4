import type { Port } from "../../versions/port.ts";
import type { Module } from "../module.ts";
import type { Diagnosis } from "../observed/diagnosis.ts";
import { type Trace, traceKey, tracesOf } from "../syntax/traces.ts";
import type { Loader } from "./loader.ts";

/** The major version of Python on which code runs today, and whose behaviour is kept. */
export type Origin = 2 | 3;

/** What a class was before classport first changed its file, where the text no longer shows it. */
export interface ClassHistory {
  /** What its header listed after the last edit. The entry counts only while that holds. */
  readonly bases?: string;
  readonly style?: "classic" | "new";
  /** It listed `object`, so a module-level `__metaclass__` never applied to it. */
  readonly listedObject?: boolean;
  /** Members that classport wrote, and that Python 2 never saw. */
  readonly added?: readonly string[];
}

/** By list, then by function: the keys of statements, with spaces between them. Earlier releases had other lists, by form. */
export type StatementLists = Readonly<Record<string, Readonly<Record<string, string>> | undefined>>;

/** How far a file has come, in order: untouched, edited by `--keep-2` alone, or passed by a run that had no safe edit for it. */
export const BEFORE_EDITS = ["none yet", "for both", "none needed"] as const;

/** Until then the file runs on Python 2, and so does what people add to it. */
export const portHasBegun = (history: FileHistory | undefined): boolean =>
  history !== undefined && history.edits !== "none yet" && history.edits !== "for both";

export interface FileHistory {
  readonly from: Origin;
  /** The fingerprint of the file before its first edit. */
  readonly original?: string | undefined;
  /** Format 2 also kept the one after the last edit. */
  readonly written?: string | undefined;
  /** Marks for what edits did to the file as a whole, each with the fingerprint of the file before that. */
  readonly ported?: Readonly<Record<string, string>> | undefined;
  /** Set while no edit has ended its life on Python 2. */
  readonly edits?: (typeof BEFORE_EDITS)[number] | undefined;
  /** What it imported from `__future__`. */
  readonly future?: readonly string[] | undefined;
  /** The statements that are still open. An entry of format 1 or 2 has none, and goes by its marks. */
  readonly statements?: StatementLists | undefined;
  /** The fingerprints of a few statements that its first edits replaced and wrote, which show whether those are still there. */
  readonly replaced?: string | undefined;
  readonly wrote?: string | undefined;
  /** By `SourceClass.key`. */
  readonly classes: Readonly<Record<string, ClassHistory>>;
}

/** What the Python layer needs to know of the world around a module. */
export interface Project {
  /** Whether code outside the project calls, subclasses and imports it. */
  readonly isLibrary?: boolean | undefined;
  /** What a run of the tests showed of the files as they are now. */
  readonly diagnoses?: readonly Diagnosis[] | undefined;
  /** Missing where the code is given as text, with its version, and not found in files that a port may have been through. */
  readonly port?: Port | undefined;
  /** Missing where the code is given as text, so that nothing is known of the modules around it. */
  readonly loader?: Loader;
  /** Whether a module that is written in another language lies beside one, or is built there. */
  hasCompiledNeighbour?(module: Module, name: string): boolean;
  /** In a later pass, the module as the run first read it, without its project. */
  asFirstRead?(module: Module): Module | undefined;

  /** The project's files of settings, apart from those of packaging and testing tools. */
  settingsFiles?(): readonly { readonly name: string; readonly text: string }[];
  /** Whether the project's packaging or requirements name a package. */
  requires?(name: string): boolean;
  /** Whether a folder is the top of the project. */
  isRoot?(folder: string): boolean;
  origin(module: Module): Origin;
  history(module: Module): FileHistory | undefined;
  dottedName(module: Module): string;
  /** The project's module that `import name` means in `importer`; `name` may begin with dots. */
  find(importer: Module, name: string): Module | undefined;
  submodule(parent: Module, name: string): Module | undefined;
  /** The modules whose code holds a name. Those that hold no word of one of the `groups` may be left out. */
  mentioning(name: string, ...groups: (readonly string[])[]): Iterable<Module>;
  /** The same, but quick to find, and only those that use the name in one way. */
  tracing(trace: Trace, name: string): Iterable<Module>;
  /** As `mentioning` and `tracing`, but no file is read until `moduleAt` is asked for it. There may be a few too many. */
  pathsMentioning(name: string, ...groups: (readonly string[])[]): readonly string[];
  pathsTracing(trace: Trace, name: string): readonly string[];
  /** The same module each time, for as long as the answers of `remember` are kept. */
  moduleAt(path: string): Module | undefined;
  /** Keeps an answer until the pass ends or memory runs short. It must not depend on the file that is being migrated. */
  remember<Answer>(question: string, answer: () => Answer): Answer;
  /** A fact that is plain data, and that only one thread works out. */
  sharedFact<Answer>(question: string, answer: () => Answer): Answer;
  /** Keeps an answer for the whole run. It must hold no module or part of one. */
  fact<Answer>(question: string, answer: () => Answer): Answer;
}

/** The project of a module that stands alone. */
export class LoneProject implements Project {
  module: Module | undefined;
  isLibrary: boolean | undefined;

  private readonly answers = new Map<string, unknown>();

  constructor(
    private readonly from: (module: Module) => Origin,
    private readonly past?: FileHistory,
  ) {}

  origin(module: Module): Origin {
    return this.from(module);
  }
  history(): FileHistory | undefined {
    return this.past;
  }
  dottedName(): string {
    return "__main__";
  }
  find(): undefined {
    return undefined;
  }
  submodule(): undefined {
    return undefined;
  }
  mentioning(): Module[] {
    return this.module ? [this.module] : [];
  }
  tracing(): Module[] {
    return this.mentioning();
  }
  pathsMentioning(): string[] {
    return [""];
  }
  pathsTracing(trace: Trace, name: string): string[] {
    return this.module?.once(tracesOf).includes(traceKey(trace, name)) ? [""] : [];
  }
  moduleAt(): Module | undefined {
    return this.module;
  }
  remember<Answer>(question: string, answer: () => Answer): Answer {
    if (!this.answers.has(question)) this.answers.set(question, answer());
    return this.answers.get(question) as Answer;
  }
  sharedFact<Answer>(question: string, answer: () => Answer): Answer {
    return this.remember(question, answer);
  }
  fact<Answer>(question: string, answer: () => Answer): Answer {
    return this.remember(question, answer);
  }
}
