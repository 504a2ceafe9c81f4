import { readSource } from "./disk.ts";

const IS_WORD = new Uint8Array(256).map((_, code) => (code >= 128 || /\w/.test(String.fromCharCode(code)) ? 1 : 0));

/** A power of two, with room for the distinct words that a file of this size has. */
const filterBytes = (size: number): number => 2 ** Math.max(6, Math.ceil(Math.log2(size / 24 + 1)));

const hashOf = (word: string): number => Buffer.from(word).reduce((sum, byte) => (Math.imul(sum, 31) + byte) | 0, 0);
const [RAISE, EXCEPT] = [hashOf("raise"), hashOf("except")];
const MIXER = 0x9e3779b1;
const RAISED_MIXER = 0x85ebca6b;

function enter(filter: Uint8Array, mixed: number): void {
  const slot = (mixed >>> 8) & (filter.length - 1);
  filter[slot] = (filter[slot] as number) | bitsOf(mixed);
}

/** A word that follows `raise` or `except` on its line is entered a second time, with another mixer. */
function filterOf(bytes: Uint8Array): Uint8Array {
  const filter = new Uint8Array(filterBytes(bytes.length));
  let isRaised = false;
  for (let at = 0; at < bytes.length; ) {
    if (IS_WORD[bytes[at] as number] === 0) {
      if (bytes[at++] === 10) isRaised = false;
      continue;
    }
    let hash = 0;
    do hash = (Math.imul(hash, 31) + (bytes[at++] as number)) | 0;
    while (at < bytes.length && IS_WORD[bytes[at] as number] === 1);
    enter(filter, Math.imul(hash, MIXER));
    if (isRaised) enter(filter, Math.imul(hash, RAISED_MIXER));
    else isRaised = hash === RAISE || hash === EXCEPT;
  }
  return filter;
}

const bitsOf = (mixed: number): number => (1 << (mixed >>> 29)) | (1 << ((mixed >>> 26) & 7));

/** Which files hold a word. A small Bloom filter for each file keeps the texts out of memory. */
export class WordIndex {
  private readonly filters: Uint8Array[];
  private readonly found = new Map<number, readonly string[]>();

  constructor(private readonly files: readonly string[]) {
    this.filters = files.map((file) => filterOf(contentOf(file)));
  }

  /** May name a file too many, and never one too few. */
  candidates(word: string, isRaised: boolean): readonly string[] {
    const mixed = Math.imul(hashOf(word), isRaised ? RAISED_MIXER : MIXER);
    let files = this.found.get(mixed);
    if (!files) {
      const bits = bitsOf(mixed);
      files = this.files.filter((_, index) => {
        const filter = this.filters[index] as Uint8Array;
        return ((filter[(mixed >>> 8) & (filter.length - 1)] as number) & bits) === bits;
      });
      this.found.set(mixed, files);
    }
    return files;
  }
}

/** A file that cannot be read is reported when it is migrated, not when it is searched. */
export function contentOf(file: string): Buffer {
  try {
    return readSource(file);
  } catch {
    return Buffer.alloc(0);
  }
}
