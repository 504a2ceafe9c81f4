import fs from "node:fs";
import { analyse, describe } from "../engine/analyse.ts";
import { apply, faultsOf } from "../engine/apply.ts";
import { lineOf } from "../python/lexer/source-error.ts";
import { Module } from "../python/types/module.ts";
import { writeChanges } from "../state/journal.ts";
import type { Options } from "./options.ts";
import { chosenTransforms } from "./registry.ts";
import { type FileResult, type Report, reportOf, withdraw } from "./results.ts";
import { isChosen, reported } from "./session.ts";
import { withSharedHelpers } from "./shared-helper.ts";
import { findWork } from "./targets.ts";
import { migrateAll, openSessions } from "./workers.ts";

/** Writes the changes, a project at a time. A file that cannot be written gets an error, and nothing in it is applied. */
export function writeResults(results: readonly FileResult[]): void {
  for (const root of new Set(results.map((result) => result.root))) {
    const changed = results.filter((result) => result.root === root && result.change);
    const failures = writeChanges(
      root,
      changed.flatMap(({ change }) => change ?? []),
    );
    for (const result of changed) if (failures.has(result.file)) withdraw(result, failures.get(result.file));
  }
}

export interface SourceResult extends Report {
  /** With the `safe` findings applied, and with `unsafe` the `review` ones too. */
  readonly output: string;
}

/** Migrates one module that knows no other. Text that is not Python gives an error, and comes back unchanged. */
export function migrateSource(source: string, options: Options & { readonly path?: string } = {}): SourceResult {
  const { path = "<string>" } = options;
  const transforms = chosenTransforms(options);
  const bom = source.startsWith("\ufeff") ? "\ufeff" : "";
  try {
    const module = Module.alone(source.slice(bom.length), options.from, options.library);
    const { findings, problems } = analyse(module, transforms, options);
    const isWhole = problems.every(({ line }) => line === undefined);
    const outcome = apply(module, isWhole ? findings.filter((it) => isChosen(it, options)) : [], options);
    const { result, applied } = outcome;
    return {
      output: bom + result.text,
      findings: findings.map((finding) => reported({ module }, path, finding, false, applied.has(finding))),
      errors: [...problems, ...faultsOf(module, outcome)].map(({ line, message }) => ({
        path,
        line: line ?? null,
        message,
      })),
    };
  } catch (error) {
    return { output: source, findings: [], errors: [{ path, line: lineOf(error), message: describe(error) }] };
  }
}

/** Migrates files and folders as the command does. Nothing is written unless `write` is set. */
export async function migratePaths(
  paths: readonly string[],
  { write = false, ...options }: Options & { readonly write?: boolean } = {},
): Promise<Report> {
  const cwd = fs.realpathSync.native(".");
  const work = findWork(paths, options, cwd);
  const sessions = openSessions(work);
  const results = withSharedHelpers(await migrateAll(work, sessions, write ? "apply" : "list"), sessions, cwd);
  writeResults(results);
  return reportOf([...work.failures, ...results]);
}
