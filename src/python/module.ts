import { recordOf, SourceClass } from "./classes/classes.ts";
import { concatMap } from "./collections.ts";
import { fingerprintOfFile } from "./lexer/fingerprint.ts";
import type { Span } from "./lexer/lines.ts";
import { type Structure, structureOf } from "./lexer/structure.ts";
import { type FileHistory, LoneProject, type Origin, type Project } from "./names/project.ts";
import { Scope } from "./names/scope.ts";
import type { Import } from "./syntax/imports.ts";
import { SearchableTree } from "./syntax/search.ts";
import type { Statement } from "./syntax/statement.ts";
import { versionOfSyntax } from "./syntax/version.ts";

/** One Python file in its project: its tree, with the scopes and classes that give it meaning. */
export class Module extends SearchableTree {
  private readonly scopes = new Map<Statement | undefined, Scope>();
  private readonly knownClasses = new Map<Statement, SourceClass>();
  /** @internal False for a packaging file, of which only the text and the lines mean anything. */
  readonly isPython: boolean;
  private knownOrigin: Origin | undefined;

  /** @throws SourceError where strings, brackets or indentation do not add up. */
  constructor(
    text: string,
    readonly path: string,
    readonly project: Project,
    structure: Structure = structureOf(text),
  ) {
    super(text, structure);
    this.isPython = !structure.isPlainText;
  }

  /** A module that knows no other file. */
  static alone(text: string, from?: Origin, isLibrary = false, history?: FileHistory): Module {
    const project = new LoneProject((module) => from ?? versionOfSyntax(module) ?? 2, history);
    project.isLibrary = isLibrary;
    project.module = new Module(text, "", project);
    return project.module;
  }

  get origin(): Origin {
    this.knownOrigin ??= this.isPython ? this.project.origin(this) : 3;
    return this.knownOrigin;
  }

  /** The import counts on once it is gone, since the code still means what it did. */
  override hasFuture(feature: string, at?: Span): boolean {
    if (super.hasFuture(feature)) return super.hasFuture(feature, at);
    return this.once(recordOf)?.future?.includes(feature) ?? false;
  }

  /** Whether an earlier run left a mark for the file. See `Finding.ports`. */
  hasPorted(what: string): boolean {
    const ported = this.once(recordOf)?.ported;
    return ported !== undefined && Object.hasOwn(ported, what) && ported[what] !== this.once(fingerprintOfFile);
  }

  /** All classes, nested ones too, in source order. */
  get classes(): readonly SourceClass[] {
    return this.once(allClasses);
  }

  get imports(): readonly Import[] {
    return this.once(allImports);
  }

  /** The scope of a class or function, or with no argument the module's. */
  scope(definition?: Statement): Scope {
    let scope = this.scopes.get(definition);
    if (!scope) {
      scope = new Scope(this, definition);
      this.scopes.set(definition, scope);
    }
    return scope;
  }

  classOf(definition: Statement): SourceClass {
    let found = this.knownClasses.get(definition);
    if (!found) {
      found = new SourceClass(definition);
      this.knownClasses.set(definition, found);
    }
    return found;
  }
}

const allClasses = (module: Module): SourceClass[] =>
  module
    .statementsWith("class")
    .filter((statement) => statement.kind === "class")
    .map((statement) => module.classOf(statement));

const allImports = (module: Module): Import[] => concatMap(module.statementsWith("import"), ({ imports }) => imports);
