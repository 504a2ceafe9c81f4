import os from "node:os";
import path from "node:path";
import { exists, isInside, realPath, upwards } from "./disk.ts";

export const STATE_FOLDER = ".classport";

export const isPackage = (folder: string): boolean => exists(folder, "__init__.py");

let sharedFolders: string[] | undefined;

/** Folders that hold many unrelated things, so that a marker in one says nothing of what lies below. */
export function isShared(folder: string): boolean {
  sharedFolders ??= [os.tmpdir(), os.homedir()].map((it) => (exists(it) ? realPath(it) : it));
  return sharedFolders.includes(folder) || folder === path.dirname(folder);
}

const isMarked = (folder: string): boolean =>
  [STATE_FOLDER, "pyproject.toml", ".git", ".hg"].some((marker) => exists(folder, marker)) ||
  // os.py marks a standard library. numpy's way puts a setup.py into every package.
  (["setup.py", "setup.cfg", "os.py"].some((marker) => exists(folder, marker)) && !isPackage(folder));

/** The folder from which a folder's modules are imported. */
const abovePackages = (folder: string): string => upwards(folder).find((it) => !isPackage(it)) ?? folder;

/** The root of the project that a folder is in. */
export function findRoot(folder: string, cwd: string): string {
  const lowest = abovePackages(folder);
  const marked = upwards(folder).find((it) => (it === lowest || !isShared(it)) && isMarked(it));
  if (marked) return marked;
  // An `__init__.py` often lies in a project's own folder, and does not make the folder above a project.
  const isAtTop = path.dirname(cwd) === lowest && isInside(cwd, folder);
  return (isAtTop || isInside(cwd, lowest)) && !isShared(cwd) ? cwd : lowest;
}

/** The checkout that holds a project, which may hold others too; or else the project itself. */
export const repositoryOf = (root: string): string =>
  upwards(root).find((it) => (it === root || !isShared(it)) && (exists(it, ".git") || exists(it, ".hg"))) ?? root;
