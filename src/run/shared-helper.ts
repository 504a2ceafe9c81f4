import path from "node:path";
import { lineBreakAt } from "../engine/layout.ts";
import { exists, readIfThere, relativePath } from "../files/disk.ts";
import { decode } from "../files/encoding.ts";
import { causeOf } from "../files/errors.ts";
import { ImportPaths } from "../files/import-paths.ts";
import { Module } from "../python/types/module.ts";
import { type FileResult, withdraw } from "./results.ts";

type Wanted = NonNullable<FileResult["sharedHelper"]>;

function homeOf(user: FileResult, { module }: Wanted): string {
  const paths = new ImportPaths(user.root);
  const parts = module.split(".");
  const folders = paths.searchPath(user.file);
  const existing = folders.map((folder) => paths.within(folder, parts)).find(Boolean);
  const top = folders.find((folder) => exists(folder, ...parts.slice(0, -1)));
  if (!existing && !top) throw new Error(`the project has no package ${parts.slice(0, -1).join(".")} for --doc-helper`);
  return existing ?? `${path.join(top as string, ...parts)}.py`;
}

/** The module with the helper added, or nothing if it is there. */
function withHelper(bytes: Uint8Array | undefined, { module: dotted, name, source }: Wanted): Buffer | undefined {
  const { text, encode } = decode(Buffer.from(bytes ?? []));
  const module = Module.alone(text);
  const [binding] = module.scope().bindings(name);
  if (binding?.kind === "def" && ["__doc__", "update"].every((word) => binding.statement.mentions(word)))
    return undefined;
  if (binding) throw new Error(`${dotted} already has another ${name}; choose another module for --doc-helper`);
  const gap = text.trim() === "" ? "" : /[\r\n]$/.test(text) ? "\n\n" : "\n\n\n";
  return encode(text + `${gap}${source}\n`.replaceAll("\n", lineBreakAt(module, 0)));
}

/** Makes or extends the module from which the changed files import their helper. Its result comes first. */
export function withSharedHelpers(results: readonly FileResult[], cwd: string): FileResult[] {
  const byFile = new Map(results.map((result) => [result.file, result]));
  const homes = new Set<FileResult>();
  for (const user of results) {
    if (!user.sharedHelper || !user.change) continue;
    try {
      const file = homeOf(user, user.sharedHelper);
      const home = byFile.get(file) ?? {
        file,
        path: relativePath(cwd, file),
        root: user.root,
        findings: [],
        errors: [],
      };
      const before = home.change ? home.change.before : readIfThere(file);
      const after = withHelper(home.change?.after ?? before, user.sharedHelper);
      if (after) home.change = { ...home.change, file, before, after };
      user.change = { ...user.change, requires: file };
      byFile.set(file, home);
      homes.add(home);
    } catch (error) {
      withdraw(user, causeOf(error));
    }
  }
  return [...homes, ...results.filter((result) => !homes.has(result))];
}
