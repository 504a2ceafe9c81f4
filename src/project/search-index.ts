import { readSource, spareBuffer } from "../files/disk.ts";
import { decodeFile } from "../files/embedded.ts";
import { entry } from "../python/collections.ts";
import { Outline } from "../python/lexer/outline.ts";
import { passingStructureOf } from "../python/lexer/structure.ts";
import { hashWord, mayHold, Tokens } from "../python/lexer/tokens.ts";
import type { Module } from "../python/module.ts";
import { type Scanned, type Trace, traceKey, tracesOf } from "../python/syntax/traces.ts";

/** What is kept of a file once its module has been dropped. It is plain data, so that threads can share the work. */
export interface Summary {
  readonly words: Uint8Array;
  readonly traces: Int32Array;
}

/** The filter is copied, as it would keep all of the module's tokens alive. */
export const summaryOf = (module: Scanned): Summary => ({
  words: module.scanned.filter.slice(),
  traces: tracesOf(module),
});

let spare: Buffer | undefined;

/** It lasts only until the next scan. A file that cannot be read reports that when it is migrated. */
function scannedFile(file: string): Scanned | undefined {
  try {
    spare ??= spareBuffer();
    const { text } = decodeFile(file, readSource(file, spare));
    const { scanned, statements } = passingStructureOf(text);
    const tokens = new Tokens(text, scanned);
    return { scanned, tokens, outline: new Outline(tokens, statements) };
  } catch {
    return undefined;
  }
}

/** Tells which files a question about the whole project has to read. */
export class SearchIndex {
  private readonly summaries = new Map<string, Summary>();
  /** Has all threads finish their summaries, and gives access to those. */
  prepared: (() => (file: string) => Summary | undefined) | undefined;
  private index: Map<number, string[]> | undefined;
  /** The filter of each file that could be read, in the order of the files. */
  private listed: readonly { readonly file: string; readonly words: Uint8Array }[] = [];
  private readonly mentions = new Map<string, string[]>();

  constructor(
    private readonly files: () => readonly string[],
    /** The module, where it is kept or there is room to keep it, so that its file is scanned only once. */
    private readonly cached: (file: string) => Module | undefined,
  ) {}

  /** For a file that has been edited. With no summary it is read from the disk again. */
  replace(file: string, summary: Summary | undefined): void {
    if (summary) this.summaries.set(file, summary);
    else this.summaries.delete(file);
    this.index = undefined;
    this.mentions.clear();
  }

  mayMention(word: string): string[] {
    this.index ??= this.indexTraces();
    return entry(this.mentions, word, () => {
      const hash = hashWord(word);
      return this.listed.filter(({ words }) => mayHold(words, hash)).map(({ file }) => file);
    });
  }

  mayHoldOneOf(file: string, words: readonly string[]): boolean {
    this.index ??= this.indexTraces();
    const filter = this.summaries.get(file)?.words;
    return !filter || words.some((word) => mayHold(filter, hashWord(word)));
  }

  tracing(trace: Trace, word: string): readonly string[] {
    this.index ??= this.indexTraces();
    return this.index.get(traceKey(trace, word)) ?? [];
  }

  private indexTraces(): Map<number, string[]> {
    const prepared = this.prepared?.();
    for (const file of this.files().filter((it) => !this.summaries.has(it))) {
      const ready = prepared?.(file);
      const module = ready ? undefined : (this.cached(file) ?? scannedFile(file));
      if (ready || module) this.summaries.set(file, ready ?? summaryOf(module as Scanned));
    }
    this.listed = this.files().flatMap((file) => {
      const words = this.summaries.get(file)?.words;
      return words ? { file, words } : [];
    });
    const index = new Map<number, string[]>();
    for (const file of this.files())
      for (const key of this.summaries.get(file)?.traces ?? []) if (!index.get(key)?.push(file)) index.set(key, [file]);
    return index;
  }
}
