import path from "node:path";
import { entriesIn, exists } from "../files/disk.ts";
import { faultOfEntries, readState, statePath, UNKNOWN_FORM } from "./format.ts";
import type { StoreKind } from "./kinds.ts";

// Reads the entries that formats 1 and 2 stored. A branch from before the upgrade can bring them back at any time.

/** A link can lead out of the project, and format 2 kept its entry in the folder under this name. */
const STORED_UP = "%2E%2E";

function namesBelow(folder: string, prefix = ""): string[] {
  return (exists(folder, prefix) ? entriesIn(path.join(folder, prefix)) : []).flatMap(({ name, isFolder }) => {
    if (isFolder) return namesBelow(folder, `${prefix}${name}/`);
    return name.endsWith(".json") ? prefix + name : [];
  });
}

/** @throws UsageError */
export function formerEntries<Entry>(
  root: string,
  { name, formerFile, loss, isValid, entryOf }: StoreKind<Entry>,
): Map<string, Entry> {
  if (!formerFile) return new Map();
  const stored = readState<{ files?: Record<string, Entry> }>(statePath(root, formerFile), {
    loss,
    faultOf: ({ version, files }) => version === 1 && faultOfEntries(files, isValid),
  });
  const entries = new Map(Object.entries(stored?.files ?? {}));
  for (const file of namesBelow(statePath(root, name))) {
    const fields = readState<Record<string, unknown>>(statePath(root, name, file), {
      loss,
      faultOf: (it) => !isValid(entryOf(it)) && UNKNOWN_FORM,
    });
    if (fields) entries.set(file.slice(0, -".json".length).replaceAll(STORED_UP, ".."), entryOf(fields) as Entry);
  }
  return entries;
}
