import fs from "node:fs";
import { LIMITS } from "../python/limits.ts";
import { lastAtMost } from "../python/lines.ts";

/** Some files, end to end, with a line break after each. Threads share the memory. */
export interface Volume {
  readonly memory: SharedArrayBuffer;
  readonly files: string[];
  /** Where each file starts, and last where the next one would. */
  readonly starts: number[];
}

const VOLUME_BYTES = LIMITS.fileBytes + 2;

/** The number of bytes, or nothing if they do not fit. */
function readInto(file: string, bytes: Buffer, start: number): number | undefined {
  const handle = fs.openSync(file, "r");
  try {
    const room = bytes.length - start - 1;
    for (let size = 0; size < room; ) {
      const count = fs.readSync(handle, bytes, start + size, room - size, size);
      if (count === 0) return size;
      size += count;
    }
    return undefined;
  } finally {
    fs.closeSync(handle);
  }
}

export function readVolumes(files: readonly string[]): Volume[] {
  const volumes: Volume[] = [];
  let bytes: Buffer = Buffer.alloc(0);
  const add = (file: string): boolean => {
    const volume = volumes.at(-1);
    const start = volume?.starts.at(-1) ?? 0;
    const size = volume && readInto(file, bytes, start);
    if (!volume || size === undefined) return false;
    bytes[start + size] = 10;
    volume.files.push(file);
    volume.starts.push(start + size + 1);
    return true;
  };
  for (const file of files) {
    try {
      if (add(file) || fs.statSync(file).size > LIMITS.fileBytes) continue;
      const memory = new SharedArrayBuffer(VOLUME_BYTES);
      volumes.push({ memory, files: [], starts: [0] });
      bytes = Buffer.from(memory);
      add(file);
    } catch {
      // A file that cannot be read is reported when it is migrated, not when it is searched.
    }
  }
  return volumes;
}

const isWordByte = (byte: number | undefined = 0): boolean =>
  byte === 95 || (byte >= 48 && byte <= 57) || ((byte | 32) >= 97 && (byte | 32) <= 122);

/** Whether a dot or a quote comes before an offset. */
function isLookup(bytes: Buffer, offset: number): boolean {
  let at = offset - 1;
  if (bytes[at] === 34 || bytes[at] === 39) return true;
  while (at > 0 && ((bytes[at] as number) <= 32 || bytes[at] === 92)) at--;
  return bytes[at] === 46;
}

/** A project's text, for the questions that only a search of all of it answers. */
export class Corpus {
  private readonly buffers: Buffer[];
  private readonly contents = new Map<string, Buffer>();
  private readonly found = new Map<string, readonly string[]>();
  private raised: Map<string, Set<string>> | undefined;

  constructor(readonly volumes: readonly Volume[]) {
    this.buffers = volumes.map(({ memory, starts }) => Buffer.from(memory, 0, starts.at(-1)));
    for (const [index, { files, starts }] of volumes.entries()) {
      const bytes = this.buffers[index] as Buffer;
      for (const [at, file] of files.entries())
        this.contents.set(file, bytes.subarray(starts[at], (starts[at + 1] as number) - 1));
    }
  }

  content(file: string): Buffer | undefined {
    return this.contents.get(file);
  }

  /** The files that hold a word, in code or not. */
  holding(word: string): readonly string[] {
    if (!this.found.has(word)) this.found.set(word, [...this.search(word, () => true)]);
    return this.found.get(word) as string[];
  }

  /** The files in which a word follows a dot or a quote. */
  lookingUp(word: string): Iterable<string> {
    return this.search(word, isLookup);
  }

  /** The files in which a word follows `raise` or `except`, before any arguments. */
  raising(word: string): Iterable<string> {
    if (!this.raised) {
      const raised = new Map<string, Set<string>>();
      const note = (bytes: Buffer, at: number, file: string): boolean => {
        const [head = ""] = /^(?:raise[^(\n]*|except[^:]*)/.exec(bytes.toString("latin1", at, at + 200)) ?? [];
        for (const name of head.split(/\W+/)) raised.set(name, (raised.get(name) ?? new Set()).add(file));
        return false;
      };
      for (const keyword of ["raise", "except"]) Array.from(this.search(keyword, note));
      this.raised = raised;
    }
    return this.raised.get(word) ?? [];
  }

  /** Each file once, at the first place where the word passes a test. */
  private *search(word: string, test: (bytes: Buffer, at: number, file: string) => boolean): Iterable<string> {
    // The search is quickest when its first byte is rare, and an underscore is not.
    const skipped = Math.max(0, word.search(/[^_]/));
    const [whole, needle] = [Buffer.from(word), Buffer.from(word.slice(skipped))];
    for (const [index, { files, starts }] of this.volumes.entries()) {
      const bytes = this.buffers[index] as Buffer;
      for (let hit = bytes.indexOf(needle, skipped); hit >= 0; hit = bytes.indexOf(needle, hit + 1)) {
        const at = hit - skipped;
        if (isWordByte(bytes[at - 1]) || isWordByte(bytes[at + whole.length])) continue;
        if (skipped > 0 && bytes.compare(whole, 0, skipped, at, hit) !== 0) continue;
        const number = lastAtMost(starts, at);
        if (!test(bytes, at, files[number] as string)) continue;
        yield files[number] as string;
        hit = (starts[number + 1] as number) - 1;
      }
    }
  }
}
