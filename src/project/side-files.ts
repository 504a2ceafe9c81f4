import path from "node:path";
import { contentOf, entriesIn, type FolderEntry, relativePath, statOf } from "../files/disk.ts";
import { packagingIn } from "./packaging.ts";

// What the files around the code say. They are only read.

const SETTINGS = /\.(ini|cfg|conf)$/;
const OF_TOOLS = ["setup.cfg", "tox.ini", "pytest.ini", "mypy.ini", "buildout.cfg"];
const LARGEST_SETTINGS = 1 << 20;

function entriesOf(folder: string): FolderEntry[] {
  try {
    return entriesIn(folder).sort((a, b) => (a.name < b.name ? -1 : 1));
  } catch {
    return [];
  }
}

const filesIn = (folder: string, pattern: RegExp): string[] =>
  entriesOf(folder).flatMap(({ name, isFile }) => (isFile && pattern.test(name) ? path.join(folder, name) : []));

/** Those beside the Python files, and in the folders at the top of the project. */
export function settingsFilesOf(root: string, pythonFiles: readonly string[]): { name: string; text: string }[] {
  const top = entriesOf(root).filter(({ name, isFolder }) => isFolder && !name.startsWith("."));
  const folders = new Set([
    root,
    ...top.map(({ name }) => path.join(root, name)),
    ...pythonFiles.map((it) => path.dirname(it)),
  ]);
  return [...folders]
    .flatMap((folder) => filesIn(folder, SETTINGS))
    .filter((file) => !OF_TOOLS.includes(path.basename(file)) && (statOf(file)?.size ?? 0) <= LARGEST_SETTINGS)
    .map((file) => ({ name: relativePath(root, file), text: contentOf(file).toString().replaceAll("\r", "") }));
}

/** The names of the packages that a project depends on, as PyPI compares them. */
export function requirementsOf(root: string): Set<string> {
  const lists = filesIn(root, /^requirements.*\.(txt|in)$/).map((it) => path.basename(it));
  return new Set([...packagingIn(root, lists), ...packagingIn(root)].flatMap(({ dependencies }) => dependencies));
}
