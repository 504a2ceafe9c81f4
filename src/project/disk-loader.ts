import path from "node:path";
import { contentOf, exists, readSource, realPath } from "../files/disk.ts";
import { decodeFile } from "../files/embedded.ts";
import { entry } from "../python/collections.ts";
import { structureOf } from "../python/lexer/structure.ts";
import { isStandardModule, removedIn } from "../python/library/changes.ts";
import { Module } from "../python/module.ts";
import type { Environment, FoundModule, Loader, Located } from "../python/names/loader.ts";
import { LoneProject } from "../python/names/project.ts";
import type { DiskProject } from "./disk-project.ts";
import { packagingIn } from "./packaging.ts";

/** These name the modules that a build or each developer makes. */
const BUILD_FILES = ["setup.py", "setup.cfg", "pyproject.toml", "Makefile", ".gitignore"];

const stemOf = (name: string): string => name.split(".")[0] as string;

/** Finds modules on the disk: in a project, and in the environment of `--python`. */
export class DiskLoader implements Loader {
  private readonly installedModules = new Map<string, Module | undefined>();

  constructor(
    private readonly project: DiskProject,
    readonly environment: Environment | undefined,
  ) {}

  isOptional(name: string): boolean {
    const files = this.project.fact("packaging", () => packagingIn(this.project.root));
    return (
      files.length > 0 &&
      !files.some(({ dependencies }) => dependencies.includes(name.toLowerCase().replace(/[_.]/g, "-")))
    );
  }

  asFound(module: Module): FoundModule {
    const isPackage = path.basename(module.path) === "__init__.py";
    return {
      module,
      folders: isPackage ? [path.dirname(module.path)] : [],
      isInstalled: module.project !== this.project,
    };
  }

  inProject(importer: Module, name: string): Located {
    const file = this.project.paths.find(importer.path, name, () => false);
    const module = file && this.project.moduleAt(realPath(file));
    if (file) return module ? this.asFound(module) : "opaque";
    // A neighbour that has the name of a removed module is old-imports' to name.
    if (isStandardModule(name)) return removedIn(name) && this.project.find(importer, name) ? "opaque" : "absent";
    if (!this.environment) return "absent";
    // A script, a test runner or the program itself can put any folder on the search path.
    const liesOutsidePackages = this.namesInProject.get(name);
    if (this.environment.topLevel.includes(name)) return liesOutsidePackages ? "opaque" : "absent";
    return liesOutsidePackages !== undefined || this.isBuilt(name, importer) ? "opaque" : "absent";
  }

  installed(name: string): Located {
    if (!this.environment) return "opaque";
    const found = this.inPackage({ folders: this.environment.searchPath, isInstalled: true }, name);
    return found === "absent" && this.environment.topLevel.includes(name) ? "opaque" : found;
  }

  inPackage({ folders, isInstalled }: Pick<FoundModule, "folders" | "isInstalled">, name: string): Located {
    const { paths } = this.project;
    const portions: string[] = [];
    for (const folder of folders) {
      const source = paths.within(folder, [name]);
      const module = source && (isInstalled ? this.read(source) : this.project.moduleAt(source));
      if (source) return module ? this.asFound(module) : "opaque";
      const alike = [...paths.namesIn(folder)].filter((it) => stemOf(it) === name);
      if (alike.some((it) => /\.(so|pyd|pyc)$/.test(it) || (!isInstalled && it !== name))) return "opaque";
      if (!alike.includes(name)) continue;
      if ([...paths.namesIn(path.join(folder, name))].some((it) => stemOf(it) === "__init__")) return "opaque";
      portions.push(path.join(folder, name));
    }
    if (portions.length > 0) return { module: undefined, folders: portions, isInstalled };
    const isGenerated = name.startsWith("_") || name.includes("_pb2") || this.wordsOfBuild.has(name);
    return !isInstalled && folders.length > 0 && isGenerated ? "opaque" : "absent";
  }

  /** An extension or a file of local settings that is not there yet. */
  private isBuilt(name: string, importer: Module): boolean {
    const beside = [path.dirname(importer.path), this.project.root].flatMap((it) => [
      ...this.project.paths.namesIn(it),
    ]);
    return (
      beside.some(
        (it) => it !== name && stemOf(it) === name && !/\.(txt|md|rst|cfg|conf|ini|toml|yml|yaml|json)$/.test(it),
      ) ||
      this.project.extensions().includes(name) ||
      contentOf(path.join(this.project.root, ".gitignore")).includes(`${name}.py`)
    );
  }

  /** The names of the project's modules and folders, each with whether one of them lies outside a package. */
  private get namesInProject(): ReadonlyMap<string, boolean> {
    return this.project.fact("names of modules", () => {
      const names = new Map<string, boolean>();
      const { root, paths } = this.project;
      for (const file of this.project.files())
        for (let at = file; at !== root && at !== path.dirname(at); at = path.dirname(at)) {
          const name = stemOf(path.basename(at));
          const isModule = at === file || paths.namesIn(at).has("__init__.py");
          names.set(name, names.get(name) || (isModule && !paths.namesIn(path.dirname(at)).has("__init__.py")));
        }
      return names;
    });
  }

  private get wordsOfBuild(): ReadonlySet<string> {
    return this.project.fact("words of the build", () => {
      const files = BUILD_FILES.map((it) => path.join(this.project.root, it)).filter((it) => exists(it));
      return new Set(files.flatMap((it) => contentOf(it).toString().match(/\w+/g) ?? []));
    });
  }

  private read(file: string): Module | undefined {
    return entry(this.installedModules, file, () => {
      try {
        const { text } = decodeFile(file, readSource(file));
        const project = new LoneProject(() => 3);
        project.module = new Module(text, file, project, structureOf(text));
        return project.module;
      } catch {
        // What cannot be read may hold any name.
        return undefined;
      }
    });
  }
}
