// What an import or an attribute of a module gives on Python 3. A name is missing only where that is proved.

import path from "node:path";
import type { Binding, Import, Module } from "classport";
import { whereReadable } from "../../../src/python/lexer/source-error.ts";
import {
  isStandardModule,
  python3Has,
  RENAMED_MODULES,
  removedIn,
  starNamesOf,
} from "../../../src/python/library/changes.ts";
import { isBuiltinName } from "../../../src/python/library/class-table.ts";
import { packageWith } from "../../../src/python/library/table.ts";
import { dependsOnPlatform } from "../../../src/python/library/traits.ts";
import type { FoundModule, Loader, Located } from "../../../src/python/names/loader.ts";
import { comesLater, isInstalled } from "../../../src/python/names/loader.ts";
import { assignedValue } from "../../../src/python/names/scope.ts";
import { runsOnlyOn } from "../../../src/python/names/version-tests.ts";
import { isName } from "../../../src/python/syntax/expression-queries.ts";
import { mayMake, mayServe, servesSubmodules } from "./made-names.ts";

/** A module of the project or of the environment. */
interface Readable extends FoundModule {
  readonly kind: "readable";
  readonly dotted: string;
}

export interface Missing {
  readonly kind: "missing";
  readonly dotted: string;
  /** What lacks it. A top-level module has no owner. */
  readonly owner: Owner | undefined;
}

type Owner = Readable | { readonly kind: "standard"; readonly dotted: string };

/** `other` is a value that is no module, or of which nothing is known. */
export type Loaded = Owner | Missing | { readonly kind: "other" };

export const OTHER: Loaded = { kind: "other" };

/** What `import *` does for a name. It `may` give any that is not known to be lacking. */
type Starred = Loaded | "may" | "does not";

/** The table of the standard library was made on Linux, so it lacks these. */
const OF_OTHER_PLATFORMS = "_overlapped _scproxy _winapi _winreg msilib msvcrt nt winreg winsound".split(" ");

export const starImportsOf = (module: Module): Import[] => module.imports.filter(({ name }) => name === "*");

const isNone = (binding: Binding): boolean => isName(assignedValue(binding), "None");

/** Answers one question, and so ends the cycles of imports that it meets. */
export class Imports {
  private readonly underWay: Set<string>;

  constructor(
    private readonly loader: Loader,
    underWay: Iterable<string> = [],
  ) {
    this.underWay = new Set(underWay);
  }

  /** Whether the interpreter in question has lost a standard module, or a name in one. */
  private isRemoved(dotted: string): boolean {
    const version = removedIn(dotted);
    return version !== undefined && !comesLater(version, this.loader.environment) && !dependsOnPlatform(dotted);
  }

  private asLoaded(located: Located, dotted: string, owner?: Owner): Loaded {
    if (located === "absent") return { kind: "missing", dotted, owner };
    return located === "opaque" ? OTHER : { ...located, kind: "readable", dotted };
  }

  private topLevel(importer: Module, name: string): Loaded {
    const { loader } = this;
    const own = loader.asFound(importer).isInstalled ? "absent" : loader.inProject(importer, name);
    if (own !== "absent") return this.asLoaded(own, name);
    if (name === "__main__" || OF_OTHER_PLATFORMS.includes(name)) return OTHER;
    if (isStandardModule(name) && !this.isRemoved(name)) return { kind: "standard", dotted: name };
    if (!isStandardModule(name)) return this.asLoaded(loader.installed(name), name);
    // The table knows what the backport of a removed module holds.
    const hasBackport = loader.environment
      ? isInstalled(loader, name)
      : importer.project.requires?.(packageWith(name) ?? "");
    return hasBackport ? OTHER : this.asLoaded("absent", name);
  }

  private packageAbove(importer: Module, levels: number): Loaded {
    const { isInstalled } = this.loader.asFound(importer);
    const folder = path.join(importer.path, ...Array<string>(levels).fill(".."));
    const located = this.loader.inPackage({ folders: [path.dirname(folder)], isInstalled }, path.basename(folder));
    if (typeof located === "string") return OTHER;
    return this.asLoaded(
      located,
      located.module && !isInstalled ? importer.project.dottedName(located.module) : path.basename(folder),
    );
  }

  private submodule(owner: Owner, name: string): Loaded {
    const dotted = `${owner.dotted}.${name}`;
    if (owner.kind === "standard")
      return this.isRemoved(dotted) ? { kind: "missing", dotted, owner } : { kind: "standard", dotted };
    const found = this.asLoaded(this.loader.inPackage(owner, name), dotted, owner);
    // Other distributions can add to a namespace package, in ways that no folder shows.
    const mayBeAdded = owner.module ? owner.module.once(servesSubmodules) : !owner.isInstalled;
    return found.kind === "missing" && mayBeAdded ? OTHER : found;
  }

  /** The module that an import names. */
  module(importer: Module, name: string): Loaded {
    const levels = name.search(/[^.]|$/);
    const parts = name.slice(levels).split(".").filter(Boolean);
    let found = levels > 0 ? this.packageAbove(importer, levels) : this.topLevel(importer, parts.shift() as string);
    for (const part of parts) {
      if (found.kind === "missing" || found.kind === "other") return found;
      found = this.submodule(found, part);
    }
    return found;
  }

  /** What an import gives, or the first part of it that is missing. */
  imported({ statement, module: source, name, alias }: Import): Loaded {
    const module = this.module(statement.module, source);
    if (module.kind === "missing" || name === "*") return module;
    if (name) return this.member(module, name);
    return alias ? module : this.topLevel(statement.module, source.split(".")[0] as string);
  }

  member(owner: Loaded, name: string): Loaded {
    if (owner.kind === "missing" || owner.kind === "other" || name.startsWith("__")) return OTHER;
    if (owner.kind === "standard" || !owner.module) return this.submodule(owner, name);
    const bound = this.global(owner.module, name);
    if (typeof bound !== "string") return bound;
    const inner = this.submodule(owner, name);
    if (inner.kind !== "missing") return inner;
    return bound === "may" || mayMake(owner.module, name) || mayServe(owner.module, name) ? OTHER : inner;
  }

  /** What a module's own statements give a name. */
  global(module: Module, name: string): Starred {
    const key = `${module.path} ${name}`;
    if (this.underWay.size === this.underWay.add(key).size) return "does not";
    const [found = "may"] = whereReadable((): Starred[] => {
      const bindings = module
        .scope()
        .bindings(name)
        .filter((it) => runsOnlyOn(it.statement) !== 2);
      return [bindings.length > 0 ? this.valueOf(bindings) : this.starred(module, name)];
    });
    return found;
  }

  /** The module that some bindings leave in a name. An import that fails is named itself, or has a fallback. */
  valueOf(bindings: readonly Binding[]): Loaded {
    const live = bindings.filter((it) => runsOnlyOn(it.statement) !== 2 && !isNone(it));
    const values = live
      .map((it) => ({
        binding: it,
        value: it.import ? new Imports(this.loader, this.underWay).imported(it.import) : OTHER,
      }))
      .filter(({ value }) => value.kind !== "missing");
    const [first, ...others] = values;
    if (!first || first.value.kind === "other") return OTHER;
    const { dotted } = first.value;
    const changesNothing = ({ binding, value }: typeof first): boolean =>
      ("dotted" in value && value.dotted === dotted) ||
      (binding.statement.parent?.kind === "except" &&
        binding.statement.parent.previous === first.binding.statement.parent);
    return others.every(changesNothing) ? first.value : OTHER;
  }

  private starred(module: Module, name: string): Starred {
    const answers = module.once(starImportsOf).map((item): Starred => {
      const source = runsOnlyOn(item.statement) === 2 ? undefined : this.imported(item);
      if (source?.kind === "standard") return this.starredFromLibrary(source, name);
      if (source?.kind !== "readable" || !source.module) return source ? "may" : "does not";
      const found = this.global(source.module, name);
      if (found !== "does not") return found;
      return mayMake(source.module, name) || source.module.strings(name).length > 0 ? "may" : found;
    });
    return answers.findLast((it) => typeof it !== "string") ?? (answers.includes("may") ? "may" : "does not");
  }

  /** The table lacks what only some platforms and versions have. Those have no name of a module, or of Python 2 alone. */
  private starredFromLibrary(source: Owner, name: string): Starred {
    const formers = [...RENAMED_MODULES].filter(([, homes]) => homes.includes(source.dotted));
    // The successors of renamed modules list their exports, and no longer pass on the modules that they import.
    const isPassedOn = isStandardModule(name) && formers.length > 0;
    if (python3Has(source.dotted, name) && !isPassedOn)
      return isStandardModule(name) ? OTHER : this.submodule(source, name);
    const wasGiven = formers.some(([former]) => starNamesOf(former)?.includes(name));
    return wasGiven || this.isRemoved(`${source.dotted}.${name}`) || isOfPython2Library(name) ? "does not" : "may";
  }
}

/** A builtin of Python 2 that is gone, or a standard module. */
export const isOfPython2Library = (name: string): boolean =>
  isStandardModule(name) || (isBuiltinName(name) && !isPython3Builtin(name));

const LATER_BUILTINS =
  "aiter anext BaseExceptionGroup EncodingWarning ExceptionGroup PythonFinalizationError ImportCycleError frozendict sentinel";

/** Windows, IPython and the `site` module add these. */
const ADDED_BUILTINS = "WindowsError get_ipython copyright credits exit help license quit";

const FURTHER_BUILTINS = new Set(`${LATER_BUILTINS} ${ADDED_BUILTINS}`.split(" "));
export const isPython3Builtin = (name: string): boolean =>
  (isBuiltinName(name) && python3Has("builtins", name)) || FURTHER_BUILTINS.has(name);
