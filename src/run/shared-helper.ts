import path from "node:path";
import { type Helper, piecesOf, plainSource } from "../engine/code.ts";
import { lineBreakAt, startOfCommented } from "../engine/layout.ts";
import { exists, readIfThere, relativePath } from "../files/disk.ts";
import { decode } from "../files/encoding.ts";
import { causeOf } from "../files/errors.ts";
import type { ImportPaths } from "../project/import-paths.ts";
import { Module } from "../python/module.ts";
import type { FileHistory } from "../python/names/project.ts";
import { newSpan, replacementsBetween } from "../python/syntax/position-map.ts";
import type { Statement } from "../python/syntax/statement.ts";
import type { Change } from "../state/journal.ts";
import { type FileResult, type SharedHelper, withdraw } from "./results.ts";
import type { Session } from "./session.ts";

export const asSharedHelper = (helper: Helper): SharedHelper => ({
  module: helper.sharedIn as string,
  name: helper.name,
  source: plainSource(helper, helper.name),
  imports: piecesOf(helper.source(helper.name)).flatMap((it) =>
    typeof it !== "string" && "style" in it ? it.module : [],
  ),
});

function homeOf(user: FileResult, paths: ImportPaths, { module }: SharedHelper): string {
  const parts = module.split(".");
  const folders = paths.searchPath(user.file);
  const existing = folders.map((folder) => paths.within(folder, parts)).find(Boolean);
  const top = folders.find((folder) => exists(folder, ...parts.slice(0, -1)));
  if (!existing && !top) throw new Error(`the project has no package ${parts.slice(0, -1).join(".")} for the helpers`);
  return existing ?? `${path.join(top as string, ...parts)}.py`;
}

function withImport(module: Module, name: string): Module {
  if (module.imports.some((it) => it.module === name && !it.name && !it.alias && !it.statement.parent)) return module;
  const first = module.body.find((it) => !it.isString && it.imports[0]?.module !== "__future__");
  const at = first ? startOfCommented(first) : module.text.length;
  const line = `import ${name}\n${first && first.imports.length === 0 ? "\n\n" : ""}`.replaceAll(
    "\n",
    lineBreakAt(module, 0),
  );
  return Module.alone(module.text.slice(0, at) + line + module.text.slice(at));
}

/** The module with the helper added, or nothing if it is there. */
function withHelper(
  bytes: Uint8Array | undefined,
  { module: dotted, name, source, imports }: SharedHelper,
): Buffer | undefined {
  const { text, encode } = decode(Buffer.from(bytes ?? []));
  const module = Module.alone(text);
  const [binding] = module.scope().bindings(name);
  const signatureOf = ({ parameters }: Statement): string => parameters.map((it) => it.name).join();
  if (binding && signatureOf(binding.statement) === signatureOf(Module.alone(source).statement(0))) return undefined;
  if (binding) throw new Error(`${dotted} already has another ${name}; choose another module for the helpers`);
  const gap = text.trim() === "" ? "" : /[\r\n]$/.test(text) ? "\n\n" : "\n\n\n";
  const extended = Module.alone(text + `${gap}${source}\n`.replaceAll("\n", lineBreakAt(module, 0)));
  return encode(imports.reduce(withImport, extended).text);
}

/** The helper's imports move the module's own findings down. */
function extend(home: FileResult, change: Change): void {
  const [before, after] = [home.change?.after ?? change.before, change.after].map(
    (it) => decode(Buffer.from(it ?? [])).text,
  );
  const step = replacementsBetween(before as string, after as string);
  home.change = change;
  home.positions = [...(home.positions ?? []), step];
  for (const { offsets } of home.findings) offsets.edited = newSpan([step], offsets.edited);
}

/** Makes or extends the modules from which the changed files import their helpers. Their results come first. */
export function withSharedHelpers(
  results: readonly FileResult[],
  sessions: ReadonlyMap<string, Session>,
  cwd: string,
): FileResult[] {
  const byFile = new Map(results.map((result) => [result.file, result]));
  const homes = new Set<FileResult>();
  for (const user of results) {
    for (const helper of user.sharedHelpers ?? []) {
      if (!user.change) continue;
      try {
        const file = homeOf(user, (sessions.get(user.root) as Session).project.paths, helper);
        const home = byFile.get(file) ?? {
          file,
          path: relativePath(cwd, file),
          root: user.root,
          findings: [],
          errors: [],
        };
        const before = home.change ? home.change.before : readIfThere(file);
        const after = withHelper(home.change?.after ?? before, helper);
        if (after)
          extend(home, {
            history: before ? undefined : entryOfMadeFile(user.change),
            ...home.change,
            file,
            before,
            after,
          });
        user.change = { ...user.change, requires: file };
        byFile.set(file, home);
        homes.add(home);
      } catch (error) {
        withdraw(user, causeOf(error));
      }
    }
  }
  return [...homes, ...results.filter((result) => !homes.has(result))];
}
/** A file that classport made is no evidence that the project runs on Python 3. */
const entryOfMadeFile = ({ history }: Change): FileHistory | undefined =>
  history && { from: 2, edits: history.edits ?? "none needed", statements: { open: {} }, classes: {} };
