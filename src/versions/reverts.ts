// Whether the edits to a file have been thrown away, as after a trial.

import { fingerprintOfFile } from "../python/lexer/fingerprint.ts";
import type { TokenRange } from "../python/lexer/tokens.ts";
import { T, type Tokens } from "../python/lexer/tokens.ts";
import type { Module } from "../python/module.ts";
import type { FileHistory } from "../python/names/project.ts";
import type { RecordEntry } from "../state/kinds.ts";
import { fingerprintOfCode, plainTokens, shortFingerprint } from "./statement-keys.ts";

const MOST_WITNESSES = 4;

/** Unlike a statement's fingerprint, it tells `print x` from `print(x)`, and sees a class's bases. */
function witnessOf(tokens: Tokens, range: TokenRange): string {
  return shortFingerprint(`${tokens.kind(range.from + 1) === T.OpenParen}${plainTokens(tokens, range)}`);
}

const headersIn = ({ outline }: Module): TokenRange[] =>
  Array.from({ length: outline.count }, (_, index) => ({ from: outline.keyword(index), to: outline.limit(index) }));

const witnessesIn = (module: Module): Set<string> =>
  new Set(module.once(headersIn).map((it) => witnessOf(module.tokens, it)));

/** The witnesses that one module has and another lacks. Only statements whose text differs are worth a fingerprint. */
function onlyIn(one: Module, other: Module): string {
  const textOf = (module: Module, { from, to }: TokenRange): string => module.textOf(module.tokens.span(from, to - 1));
  const texts = new Set(other.once(headersIn).map((it) => textOf(other, it)));
  const differing = one.once(headersIn).filter((it) => !texts.has(textOf(one, it)));
  const firstWords = new Map(differing.map((it) => [witnessOf(one.tokens, it), one.tokens.text(it.from)]));
  const found: string[] = [];
  for (const [witness, word] of [...firstWords].sort()) {
    const isSame = (it: TokenRange): boolean =>
      other.tokens.is(it.from, word) && witnessOf(other.tokens, it) === witness;
    if (!other.once(headersIn).some(isSame) && found.push(witness) === MOST_WITNESSES) break;
  }
  return found.join(" ");
}

/** A few of the statements that some edits replaced, and a few that they wrote. */
export function witnessesOf(before: Module, after: Module): Pick<FileHistory, "replaced" | "wrote"> {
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
