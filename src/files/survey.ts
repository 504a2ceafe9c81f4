import { mayHold } from "../python/lexer/tokens.ts";
import { type Scanned, type Trace, traceKey, tracesOf } from "../python/syntax/traces.ts";
import type { Module } from "../python/types/module.ts";
import { contentOf, spareBuffer } from "./disk.ts";

/** What is kept of a file once its module is gone. It is plain data, so that threads can share the work. */
export interface Summary {
  readonly words: Uint8Array;
  readonly traces: Int32Array;
}

/** The filter is copied, as it would keep all of the module's tokens alive. */
export const summaryOf = (module: Scanned): Summary => ({
  words: module.scanned.filter.slice(),
  traces: tracesOf(module),
});

const isLetter = (byte = 0): boolean => byte === 95 || ((byte | 32) >= 97 && (byte | 32) <= 122);

let spare: Buffer | undefined;

/** Spares a scan: whether a word stands in a file, and not only within longer ones. */
export function mayName(file: string, word: string): boolean {
  spare ??= spareBuffer();
  const bytes = contentOf(file, spare);
  const wanted = Buffer.from(word);
  for (let at = bytes.indexOf(wanted); at >= 0; at = bytes.indexOf(wanted, at + 1))
    if (!isLetter(bytes[at - 1]) && !isLetter(bytes[at + wanted.length])) return true;
  return false;
}

/** That no file leaves this trace of a word. */
export interface Guess {
  readonly trace: Trace;
  readonly word: string;
}

/** Tells which files a question about the whole project has to read. */
export class Survey {
  readonly summaries = new Map<string, Summary>();
  private index: Map<number, string[]> | undefined;

  constructor(
    private readonly files: () => readonly string[],
    private readonly read: (file: string) => Module | undefined,
  ) {}

  mayMention(word: string): string[] {
    const test = mayHold(word);
    return this.files().filter((file) => {
      const summary = this.summaries.get(file);
      return !summary || test(summary.words);
    });
  }

  tracing(trace: Trace, word: string): readonly string[] {
    this.index ??= this.indexTraces();
    return this.index.get(traceKey(trace, word)) ?? [];
  }

  confirms({ trace, word }: Guess): boolean {
    return this.tracing(trace, word).length === 0;
  }

  private indexTraces(): Map<number, string[]> {
    const index = new Map<number, string[]>();
    for (const file of this.files()) {
      const module = this.summaries.has(file) ? undefined : this.read(file);
      if (module) this.summaries.set(file, summaryOf(module));
      for (const key of this.summaries.get(file)?.traces ?? []) if (!index.get(key)?.push(file)) index.set(key, [file]);
    }
    return index;
  }
}
