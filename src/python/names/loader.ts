// Where Python 3 finds modules. The check that ported code loads asks this; no other answer depends on what is installed.

import type { Module } from "../module.ts";

/** What the interpreter of `--python` says of itself. It is plain data, so that threads can share it. */
export interface Environment {
  /** Such as `3.12`. */
  readonly version: string;
  readonly searchPath: readonly string[];
  /** All that can be imported by one name: also from a zip file, an editable install, or the interpreter itself. */
  readonly topLevel: readonly string[];
}

export interface FoundModule {
  /** Missing for a namespace package. */
  readonly module: Module | undefined;
  /** Where its submodules are. Only a package has any. */
  readonly folders: readonly string[];
  readonly isInstalled: boolean;
}

/** An `opaque` module may be there, and cannot be read: it is compiled, or a build makes it. */
export type Located = FoundModule | "opaque" | "absent";

export interface Loader {
  readonly environment: Environment | undefined;
  /** Whether the project has packaging files, and they do not say that it needs a package in order to run. */
  isOptional(name: string): boolean;
  asFound(module: Module): FoundModule;
  /** A top-level module of the project. */
  inProject(importer: Module, name: string): Located;
  /** A top-level module outside the project. */
  installed(name: string): Located;
  inPackage(parent: Pick<FoundModule, "folders" | "isInstalled">, name: string): Located;
}

const minorOf = (version: string): number => Number(version.split(".")[1] ?? 0);

/** Whether a change of some Python 3 comes after the interpreter that the project will run on. */
export const comesLater = (since: string | undefined, environment: Environment | undefined): boolean =>
  since !== undefined && environment !== undefined && minorOf(since) > minorOf(environment.version);

/** setuptools serves distutils from a folder of its own. */
export const isInstalled = (loader: Loader, name: string): boolean =>
  loader.installed(name) !== "absent" || (name === "distutils" && isInstalled(loader, "setuptools"));
