import path from "node:path";
import { entriesIn, upwards } from "../files/disk.ts";
import { entry } from "../python/collections.ts";
import { isStandardModule } from "../python/library/changes.ts";
import { isLibraryModule } from "../python/library/class-table.ts";

/** Finds the file that an import means, as Python would with the usual folders on its path. */
export class ImportPaths {
  private readonly listings = new Map<string, ReadonlySet<string>>();
  private readonly found = new Map<string, string | undefined>();
  private readonly tops = new Map<string, string>();
  private readonly sourceFolders: string[];

  private knownSiblings: string[] | undefined;

  /** `files` lists the repository, whose other projects an import can mean too. */
  constructor(
    private readonly root: string,
    sourceRoots: readonly string[] = [],
    private readonly files: () => readonly string[] = () => [],
  ) {
    this.sourceFolders = [...sourceRoots, ...foldersOfProject(root)];
  }

  /** The source folders of the repository's projects, each of which has a packaging file or a `src`. */
  private get siblingFolders(): string[] {
    const isProject = (folder: string): boolean =>
      !this.holds(folder, "__init__.py") &&
      ["setup.py", "setup.cfg", "pyproject.toml", "src"].some((it) => this.holds(folder, it));
    this.knownSiblings ??= [...new Set(this.files().map((file) => this.topOf(file)))].filter((top) =>
      [top, path.dirname(top)].some((folder) => isProject(folder) && foldersOfProject(folder).includes(top)),
    );
    return this.knownSiblings;
  }

  /** The folder above a file's packages. */
  topOf(file: string): string {
    const here = path.dirname(file);
    if (!this.tops.has(here))
      this.tops.set(here, upwards(here).find((folder) => !this.holds(folder, "__init__.py")) ?? this.root);
    return this.tops.get(here) as string;
  }

  dottedName(file: string): string {
    const parts = path
      .relative(this.topOf(file), file)
      .replace(/\.py[wi]?$/, "")
      .split(path.sep);
    return (parts.at(-1) === "__init__" ? parts.slice(0, -1) : parts).join(".");
  }

  searchPath(importer: string): string[] {
    return [...new Set([this.topOf(importer), ...this.sourceFolders])];
  }

  /** `triesSiblings` says whether Python 2's implicit relative imports apply. */
  find(importer: string, name: string, triesSiblings: () => boolean): string | undefined {
    const dots = name.search(/[^.]|$/);
    const parts = name.slice(dots).split(".").filter(Boolean);
    const here = path.dirname(importer);
    if (dots > 0) return this.within(dots === 1 ? here : path.join(here, ...Array<string>(dots - 1).fill("..")), parts);
    const sibling = this.holds(here, "__init__.py") ? this.within(here, parts) : undefined;
    if (sibling && sibling !== importer && triesSiblings()) return sibling;
    for (const folder of this.searchPath(importer)) {
      // In a copy of the standard library, `abc.ABCMeta` is still the one that the table describes.
      if (this.holds(folder, "os.py") && isLibraryModule(name)) continue;
      const found = this.within(folder, parts);
      if (found && (found !== importer || !isLibraryModule(name))) return found;
    }
    if (isStandardModule(name)) return undefined;
    const [found, other] = this.siblingFolders.flatMap((folder) => this.within(folder, parts) ?? []);
    return other ? undefined : found;
  }

  within(top: string, parts: readonly string[]): string | undefined {
    return entry(this.found, `${top}\0${parts.join(".")}`, () => this.search(top, parts));
  }

  private search(top: string, parts: readonly string[]): string | undefined {
    let folder = top;
    for (const part of parts.slice(0, -1)) {
      if (!this.holds(folder, part)) return undefined;
      folder = path.join(folder, part);
    }
    const last = parts.at(-1);
    const inner = last === undefined ? folder : this.holds(folder, last) && path.join(folder, last);
    if (inner && this.holds(inner, "__init__.py")) return path.join(inner, "__init__.py");
    return this.holds(folder, `${last}.py`) ? path.join(folder, `${last}.py`) : undefined;
  }

  namesIn(folder: string): ReadonlySet<string> {
    return entry(this.listings, folder, () => new Set(listing(folder)));
  }

  private holds(folder: string, name: string): boolean {
    return this.namesIn(folder).has(name);
  }
}

const foldersOfProject = (root: string): string[] => [root, path.join(root, "src"), path.join(root, "lib")];

function listing(folder: string): string[] {
  try {
    return entriesIn(folder).map(({ name }) => name);
  } catch {
    return [];
  }
}
