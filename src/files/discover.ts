import fs from "node:fs";
import path from "node:path";
import ignore from "ignore";
import {
  contentOf,
  entriesIn,
  exists,
  type FolderEntry,
  native,
  readIfThere,
  relativePath,
  statOf,
  upwards,
} from "./disk.ts";
import { causeOf } from "./errors.ts";
import { filesOfCheckout } from "./git.ts";
import { isNotebook, isPythonNotebook } from "./notebook.ts";
import { formatOf, isTestData } from "./project-files.ts";
import { STATE_FOLDER } from "./root.ts";

/** Whether a file or folder is left out; `undefined` where the rule has no opinion. */
export type Rule = (file: string, isFolder: boolean) => boolean | undefined;

const NEVER_ENTERED = new Set([
  STATE_FOLDER,
  ...".git .hg .svn .tox .nox .eggs node_modules site-packages __pycache__ .ipynb_checkpoints".split(" "),
]);

/** Patterns as in `.gitignore`, relative to a folder. */
export function patternRule(folder: string, patterns: string | readonly string[]): Rule {
  const matcher = ignore({ ignorecase: false, allowRelativePaths: true }).add(patterns);
  return (file, isFolder) => {
    const relative = relativePath(folder, file);
    if (relative === "" || relative === ".." || relative.startsWith("../")) return undefined;
    const { ignored, unignored } = matcher.test(isFolder ? `${relative}/` : relative);
    return ignored || (unignored ? false : undefined);
  };
}

function gitRules(folder: string): Rule[] {
  const patterns = statOf(path.join(folder, ".gitignore"))?.isFile() && readIfThere(path.join(folder, ".gitignore"));
  return patterns ? [patternRule(folder, patterns.toString())] : [];
}

/** A folder that is named is wanted, so a `.gitignore` that leaves out all of it does not count. */
function inheritedRules(folder: string, root: string): Rule[] {
  const above = upwards(folder);
  const repository = above.findIndex((it) => exists(it, ".git"));
  return above
    .slice(1, (repository >= 0 ? repository : above.indexOf(root)) + 1)
    .flatMap(gitRules)
    .filter((rule) => !rule(folder, true));
}

/** In a checkout git says which files count. It has none in a folder that it ignores whole, which is wanted all the same. */
function checkoutRule(top: string): Rule | undefined {
  const files = filesOfCheckout(top);
  if (!files?.length) return undefined;
  const folders = new Set([...new Set(files.map((file) => path.dirname(file)))].flatMap(upwards));
  const known = new Set(files);
  return (file, isFolder) => !(isFolder ? folders : known).has(file);
}

function hasPythonShebang(file: string): boolean {
  try {
    const handle = fs.openSync(native(file), "r");
    const head = Buffer.alloc(128);
    fs.readSync(handle, head);
    fs.closeSync(handle);
    return /^#![^\n]*\b(python|pypy|jython)/.test(head.toString("latin1"));
  } catch {
    // Nothing says that a file with no extension is Python, so one that cannot be read is no error.
    return false;
  }
}

const isPython = (file: string, name: string): boolean =>
  // Archives from macOS keep each file's attributes in a `._` file beside it.
  /^(?!\._).*\.py[wi]?$/s.test(name) ||
  (isNotebook(name) && isPythonNotebook(contentOf(file))) ||
  (!name.includes(".") && hasPythonShebang(file));

const isEnvironment = (folder: string, names: readonly string[]): boolean =>
  names.includes("pyvenv.cfg") ||
  names.includes("conda-meta") ||
  (names.includes("bin") && exists(folder, "bin", "activate")) ||
  (names.includes("Scripts") && exists(folder, "Scripts", "activate"));

export interface Listing {
  readonly files: string[];
  /** Those of the files that are symbolic links. */
  readonly links: Set<string>;
  readonly unreadable: { folder: string; cause: string }[];
  /** The Cython files, which are passed over. */
  readonly cython: string[];
  /** The submodules, which are other projects. */
  readonly submodules: string[];
  /** Packaging files and the like, which are not Python. */
  readonly projectFiles: string[];
}

/** The Python files below a folder, sorted. Links to files are listed; links to folders are not followed. */
export function listPythonFiles(top: string, root: string, isExcluded?: Rule): Listing {
  const listing: Listing = {
    files: [],
    links: new Set(),
    unreadable: [],
    cython: [],
    submodules: [],
    projectFiles: [],
  };
  const byGit = checkoutRule(top);
  const listFor = (file: string, name: string): string[] | undefined => {
    if (name.endsWith(".pyx")) return listing.cython;
    if (formatOf(file)) return isTestData(relativePath(root, file)) ? undefined : listing.projectFiles;
    return isPython(file, name) ? listing.files : undefined;
  };
  const walk = (folder: string, inherited: readonly Rule[]): void => {
    let entries: FolderEntry[];
    let rules = inherited;
    try {
      entries = entriesIn(folder).sort((a, b) => (a.name < b.name ? -1 : 1));
      const names = entries.map(({ name }) => name);
      if (folder !== top && isEnvironment(folder, names)) return;
      if (!byGit && names.includes(".gitignore")) rules = [...gitRules(folder), ...inherited];
    } catch (error) {
      listing.unreadable.push({ folder, cause: causeOf(error) });
      return;
    }
    for (const entry of entries) {
      const file = folder.endsWith(path.sep) ? folder + entry.name : folder + path.sep + entry.name;
      const { isFolder } = entry;
      const isFile = entry.isFile || (entry.isLink && statOf(file)?.isFile());
      const list = isFolder || !isFile ? undefined : listFor(file, entry.name);
      if (isFolder ? NEVER_ENTERED.has(entry.name) : !list) continue;
      const verdict = rules.reduce<boolean | undefined>((found, rule) => found ?? rule(file, isFolder), undefined);
      // git lists a submodule as it does a file.
      if (verdict && isFolder && byGit?.(file, false) === false && !isExcluded?.(file, true))
        listing.submodules.push(file);
      if (verdict || isExcluded?.(file, isFolder)) continue;
      if (isFolder) walk(file, rules);
      else list?.push(file);
      if (entry.isLink) listing.links.add(file);
    }
  };
  walk(top, byGit ? [byGit] : inheritedRules(top, root));
  return listing;
}
