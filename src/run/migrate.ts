import fs from "node:fs";
import { analyse, describe } from "../engine/analyse.ts";
import { asBuffer } from "../files/disk.ts";
import { lineOf } from "../python/lexer/source-error.ts";
import { Module } from "../python/module.ts";
import { writeChanges } from "../state/journal.ts";
import { rememberLaterIds } from "./declined.ts";
import { passOver } from "./file-pass.ts";
import { keeping, reserveLines } from "./kept.ts";
import type { Options } from "./options.ts";
import { Passes, type Revisit } from "./passes.ts";
import { type Decoder, reportOf } from "./places.ts";
import { chosenTransforms, laterTransforms } from "./registry.ts";
import { decisionsFor } from "./requests.ts";
import { type FileResult, type Report, withdraw } from "./results.ts";
import { ReviewFiles } from "./review-files.ts";
import type { Session } from "./session.ts";
import { withSharedHelpers } from "./shared-helper.ts";
import { findWork } from "./targets.ts";
import { migrateAll, openSessions, withLaterPasses } from "./workers.ts";

/** Writes the changes, a project at a time. A file that cannot be written gets an error, and nothing in it is applied. */
export function writeResults(
  results: readonly FileResult[],
  sessions: ReadonlyMap<string, Session>,
  time?: string,
): void {
  for (const root of new Set(results.map((result) => result.root))) {
    const own = results.filter((result) => result.root === root);
    const changed = own.filter(({ change }) => change);
    const { project } = sessions.get(root) as Session;
    if (changed.some(({ change }) => change?.history)) reserveLines(root, () => project.ownFiles());
    const kept = keeping(root, own);
    const failures = writeChanges(
      root,
      [...changed.flatMap(({ change }) => change ?? []), ...kept],
      {
        unedited: new Map(own.flatMap(({ file, change, history }) => (history && !change ? [[file, history]] : []))),
        atBeginning: (isKnown) => project.firstEntries(isKnown),
      },
      time,
    );
    for (const result of changed) if (failures.has(result.file)) withdraw(result, failures.get(result.file));
    for (const { file } of kept.filter((it) => failures.has(it.file)))
      own[0]?.errors.push({ path: file, line: null, message: `not written: ${failures.get(file)}` });
  }
}

/** Applies what `--apply` asks for to some listed findings. */
export function withRequests(
  listed: readonly FileResult[],
  requests: readonly string[],
  sessions: ReadonlyMap<string, Session>,
  cwd: string,
): Promise<FileResult[]> {
  return withLaterPasses(
    new ReviewFiles(sessions).settle(listed, decisionsFor(requests, listed, cwd)),
    sessions,
    "list",
  );
}

export interface SourceResult extends Report {
  /** With the `safe` findings applied, and with `unsafe` the `review` ones too. */
  readonly output: string;
}

/** A string that is passed in has no encoding of its own. */
const asString: Decoder = (_, bytes) => ({
  text: bytes.toString("utf16le"),
  encode: (text) => Buffer.from(text, "utf16le"),
});

/** Migrates one module that knows no other. Text that is not Python gives an error, and comes back unchanged. */
export function migrateSource(source: string, options: Options & { readonly path?: string } = {}): SourceResult {
  const { path = "<string>" } = options;
  const target = { file: "", path, root: "" };
  const transforms = chosenTransforms(options);
  const bom = source.startsWith("\ufeff") ? "\ufeff" : "";
  const textOfResult = ({ change }: FileResult): string =>
    change ? asString("", asBuffer(change.after)).text : source.slice(bom.length);
  const pass = (module: Module, revisit?: Revisit): FileResult => {
    const open = revisit?.open;
    const file = {
      target,
      module,
      bytes: Buffer.from(module.text, "utf16le"),
      ...analyse(module, open ? laterTransforms(options) : transforms, options, revisit?.keptKeys),
    };
    const selection = { options, isAutomatic: !options.apply, declined: [], open, decode: asString };
    const result = passOver(file, selection);
    const decisions = options.apply && !open && decisionsFor(options.apply, [result], "").get("");
    return decisions ? passOver(file, { ...selection, picks: { decisions, foreign: [] } }) : result;
  };
  try {
    const module = Module.alone(source.slice(bom.length), options.from, options.library);
    const passes = new Passes([pass(module)], asString);
    for (let next = passes.next(); next; next = passes.next()) {
      const [result] = passes.results as [FileResult];
      const edited = Module.alone(textOfResult(result), module.origin, options.library, result.change?.history);
      passes.add(next.targets.map((it) => pass(edited, it)));
    }
    return { output: bom + textOfResult(passes.results[0] as FileResult), ...reportOf(passes.results, asString) };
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
  const { apply: requests } = options;
  const found = await migrateAll(work, sessions, requests ? "review" : write ? "apply" : "list");
  const results = withSharedHelpers(
    requests ? await withRequests(found, requests, sessions, cwd) : found,
    sessions,
    cwd,
  );
  if (write) writeResults(results, sessions);
  else for (const result of results) withdraw(result);
  rememberLaterIds(results);
  return reportOf([...work.failures, ...results]);
}
