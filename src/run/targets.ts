import fs from "node:fs";
import path from "node:path";
import { listPythonFiles, patternRule, type Rule } from "../files/discover.ts";
import { contentOf, realPath } from "../files/disk.ts";
import { causeOf } from "../files/errors.ts";
import { changedSince } from "../files/git.ts";
import { isNotebook, isPythonNotebook } from "../files/notebook.ts";
import { findRoot, isShared, repositoryOf } from "../files/root.ts";
import { environmentOf } from "../project/environment.ts";
import { entry } from "../python/collections.ts";
import { type Config, readConfig, withConfig } from "./config.ts";
import type { Options } from "./options.ts";
import type { FileResult, Target } from "./results.ts";

/** The files of a run, and the options of each project that they are in. */
export interface Work {
  readonly targets: Target[];
  readonly options: Map<string, Options>;
  /** The files of each project that was listed whole. */
  readonly listings: Map<string, readonly string[]>;
  readonly failures: FileResult[];
  /** In the folders that were named. */
  readonly passedOver: { readonly cython: Set<string>; readonly submodules: Set<string> };
}

function exclusion(config: Config, given: Options, folders: readonly string[]): Rule | undefined {
  const patterns = given.exclude?.map((pattern) => pattern.replace(/^\.\//, "/")) ?? [];
  const absolute = given.exclude?.filter((pattern) => path.isAbsolute(pattern)) ?? [];
  const rules = [
    ...(config.options.exclude ? [patternRule(config.folder, config.options.exclude)] : []),
    ...(patterns.length > 0 ? [...new Set(folders)].map((folder) => patternRule(folder, patterns)) : []),
    ...(absolute.length > 0 ? [patternRule(path.sep, absolute)] : []),
  ];
  return rules.length > 0 ? (file, isFolder) => rules.some((rule) => rule(file, isFolder)) : undefined;
}

const isOtherLanguage = (file: string): boolean => isNotebook(file) && !isPythonNotebook(contentOf(file));

export function findWork(paths: readonly string[], given: Options, cwd: string): Work {
  const work: Work = {
    targets: [],
    options: new Map(),
    listings: new Map(),
    failures: [],
    passedOver: { cython: new Set(), submodules: new Set() },
  };
  const environment = given.python === undefined ? undefined : environmentOf(given.python);
  const configs = new Map<string, Config>();
  const roots = new Map<string, string>();
  const seen = new Set<string>();
  const changes = new Map<string, Set<string>>();
  const fail = (shown: string, message: string): unknown =>
    work.failures.push({
      file: shown,
      path: shown,
      root: cwd,
      findings: [],
      errors: [{ path: shown, line: null, message }],
    });
  for (const argument of paths) {
    let top: string;
    let stats: fs.Stats;
    try {
      top = fs.realpathSync.native(path.resolve(cwd, argument));
      stats = fs.statSync(top);
      if (!stats.isFile() && !stats.isDirectory()) throw new Error("it is neither a file nor a folder");
    } catch (error) {
      fail(argument, causeOf(error));
      continue;
    }
    const folder = stats.isDirectory() ? top : path.dirname(top);
    const root = roots.get(folder) ?? findRoot(folder, cwd);
    const config = configs.get(root) ?? readConfig(root);
    roots.set(folder, root);
    configs.set(root, config);
    const options = withConfig({ ...given, environment }, config);
    work.options.set(root, options);
    const isExcluded = exclusion(config, given, stats.isDirectory() ? [cwd, root, top] : [cwd, root]);
    const listing = stats.isDirectory()
      ? listPythonFiles(top, root, isExcluded)
      : {
          files: isExcluded?.(top, false) || isOtherLanguage(top) ? [] : [top],
          unreadable: [],
          cython: [],
          submodules: [],
          projectFiles: [],
          links: new Set(),
        };
    for (const file of listing.cython) work.passedOver.cython.add(file);
    for (const folder of listing.submodules) work.passedOver.submodules.add(folder);
    const changed =
      given.changed === undefined
        ? undefined
        : entry(changes, root, () => new Set(changedSince(repositoryOf(root), given.changed as string)));
    if (top === root && !isExcluded && !isShared(root) && repositoryOf(root) === root)
      work.listings.set(root, listing.files);
    const prefix = path.join(argument, "_").slice(0, -1);
    const shown = (file: string): string =>
      file === top
        ? path.normalize(argument)
        : prefix + file.slice(top.endsWith(path.sep) ? top.length : top.length + 1);
    for (const { folder, cause } of listing.unreadable) fail(shown(folder), cause);
    const readsText = options.all || options.drop2 || options.only?.some((it) => it.startsWith("project-files"));
    for (const listed of readsText ? [...listing.files, ...listing.projectFiles] : listing.files) {
      const file = listing.links.has(listed) ? realPath(listed) : listed;
      if (!seen.has(file) && (changed?.has(listed) ?? true)) work.targets.push({ file, path: shown(listed), root });
      seen.add(file);
    }
  }
  return work;
}
