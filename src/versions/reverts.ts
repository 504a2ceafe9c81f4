// Whether the edits to a file have been thrown away, as after a trial.

import { fingerprintOfFile } from "../python/lexer/fingerprint.ts";
import { T } from "../python/lexer/tokens.ts";
import type { Module } from "../python/module.ts";
import type { FileHistory } from "../python/names/project.ts";
import type { Statement } from "../python/syntax/statement.ts";
import type { RecordEntry } from "../state/kinds.ts";
import { allStatements } from "./forms.ts";
import { fingerprintOfCode, plainTokens, shortFingerprint } from "./statement-keys.ts";

const MOST_WITNESSES = 4;

/** Unlike a statement's fingerprint, it tells `print x` from `print(x)`, and sees a class's bases. */
function witnessOf({ module: { tokens }, keyword, limit }: Statement): string {
  return shortFingerprint(
    `${tokens.kind(keyword + 1) === T.OpenParen}${plainTokens(tokens, { from: keyword, to: limit })}`,
  );
}

const witnessesIn = (module: Module): Set<string> => new Set(allStatements(module).map(witnessOf));

/** A few of the statements that some edits replaced, and a few that they wrote. */
export function witnessesOf(before: Module, after: Module): Pick<FileHistory, "replaced" | "wrote"> {
  const onlyIn = (one: Module, other: Module): string =>
    [...one.once(witnessesIn)]
      .filter((it) => !other.once(witnessesIn).has(it))
      .sort()
      .slice(0, MOST_WITNESSES)
      .join(" ");
  return { replaced: onlyIn(before, after), wrote: onlyIn(after, before) };
}

export const isOriginal = ({ original }: FileHistory, module: Module): boolean =>
  original === module.once(fingerprintOfCode) || original === module.once(fingerprintOfFile);

/** The share of some witnesses that a module has. */
function shareOf(witnesses: string | undefined, module: Module): number {
  const all = witnesses?.split(" ") ?? [];
  return all.filter((it) => module.once(witnessesIn).has(it)).length / Math.max(1, all.length);
}

export const keepsEdits = ({ wrote }: FileHistory, module: Module): boolean => shareOf(wrote, module) >= 0.5;

/** People go on working after a trial, so the file need not be as it was. */
export const isReverted = (history: FileHistory, module: Module): boolean =>
  isOriginal(history, module) || (shareOf(history.replaced, module) > 0.5 && shareOf(history.wrote, module) === 0);

export const wasEdited = (entry: RecordEntry): entry is FileHistory =>
  entry.from !== undefined && (!entry.edits || entry.edits === "for both");

/** A record has lapsed once none of its edits is left in the code. `read` gives the file of an entry, if it is there. */
export function hasLapsed(
  entries: ReadonlyMap<string, RecordEntry>,
  read: (key: string) => Module | undefined,
): boolean {
  let revertedCount = 0;
  for (const [key, it] of entries) {
    const module = wasEdited(it) ? read(key) : undefined;
    if (module && !isReverted(it as FileHistory, module)) return false;
    if (module) revertedCount++;
  }
  return revertedCount > 0;
}
