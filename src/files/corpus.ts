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

// Each is one pass of a regular expression, which is several times quicker than a search for each name.
const SPECIAL_LOOKUP = /[."'][\s\\]*__([a-z]+)__/g;
const THROWING_LINE = /\b(?:raise[^(\n]*|except[^:]{0,300})/g;

function addTo(index: Map<string, Set<string>>, word: string, file: string): void {
  // A slice would keep the whole file's text alive.
  if (!index.get(word)?.add(file)) index.set(Buffer.from(word, "latin1").toString(), new Set([file]));
}

/** A project's text, for the questions that only a search of all of it answers. */
export class Corpus {
  private readonly buffers: Buffer[];
  private readonly contents = new Map<string, Buffer>();
  private readonly found = new Map<string, readonly string[]>();
  private knownIndex: Record<"lookups" | "raised", Map<string, Set<string>>> | undefined;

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

  /** The files that hold some text, in code or not. */
  *holding(text: string): Iterable<string> {
    const known = this.found.get(text);
    if (known) return yield* known;
    const found: string[] = [];
    for (const [index, { files, starts }] of this.volumes.entries()) {
      const bytes = this.buffers[index] as Buffer;
      for (let at = bytes.indexOf(text); at >= 0; ) {
        const number = lastAtMost(starts, at);
        yield found[found.push(files[number] as string) - 1] as string;
        at = bytes.indexOf(text, starts[number + 1]);
      }
    }
    this.found.set(text, found);
  }

  /** The files in which a name may follow a dot or a quote. */
  lookingUp(name: string): Iterable<string> {
    return /^__[a-z]+__$/.test(name) ? (this.index.lookups.get(name.slice(2, -2)) ?? []) : this.holding(name);
  }

  /** The files that may raise or catch another file's class of this name. */
  raising(name: string): Iterable<string> {
    const ownClass = new RegExp(`class ${name}\\b`);
    const isForeign = (file: string): boolean => !ownClass.test(this.contents.get(file)?.toString() ?? "");
    return new Set([
      ...(this.index.raised.get(`.${name}`) ?? []),
      ...[...(this.index.raised.get(name) ?? [])].filter(isForeign),
    ]);
  }

  private get index(): NonNullable<Corpus["knownIndex"]> {
    if (this.knownIndex) return this.knownIndex;
    const index = { lookups: new Map(), raised: new Map() };
    for (const [file, bytes] of this.contents) {
      const text = bytes.toString("latin1");
      for (let match = SPECIAL_LOOKUP.exec(text); match; match = SPECIAL_LOOKUP.exec(text))
        addTo(index.lookups, match[1] as string, file);
      for (const word of new Set(
        text
          .match(THROWING_LINE)
          ?.join(" ")
          .match(/\.?[\w\x80-\xff]+/g),
      ))
        addTo(index.raised, word, file);
    }
    this.knownIndex = index;
    return index;
  }
}
