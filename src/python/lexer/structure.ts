import type { OutlineArrays } from "./outline.ts";
import { outlineOf } from "./outliner.ts";
import { type Numbers, pack, packedSize, Unpacker } from "./packing.ts";
import { type Scan, scan } from "./scanner.ts";

/** All that is worked out for every file. */
export interface Structure {
  readonly scanned: Omit<Scan, "lines">;
  readonly statements: OutlineArrays;
  /** The text is not Python. */
  readonly isPlainText?: boolean;
}

/** It lasts only until the next scan, unless it is packed. */
export function passingStructureOf(text: string): Structure {
  const scanned = scan(text);
  return { scanned, statements: outlineOf(text, scanned) };
}

export const arraysOf = ({ scanned, statements }: Structure): Numbers[] => [
  Uint8Array.of(+scanned.hasSemicolons, +scanned.python2Token, +scanned.python3Token, +scanned.isAscii),
  scanned.kinds,
  scanned.starts,
  scanned.ends,
  scanned.links,
  scanned.buckets,
  scanned.filter,

  new Int32Array(scanned.specialLookups),
  statements.firsts,
  statements.limits,
  statements.parents,
  statements.nexts,
  statements.owners,
];

export function unpackStructure(packed: Unpacker): Structure {
  const signs = packed.bytes();
  return {
    scanned: {
      kinds: packed.bytes(),
      starts: packed.words(),
      ends: packed.words(),
      links: packed.words(),
      buckets: packed.words(),
      filter: packed.bytes(),

      specialLookups: Array.from(packed.words()),
      hasSemicolons: signs[0] === 1,
      python2Token: signs[1] === 1,
      python3Token: signs[2] === 1,
      isAscii: signs[3] === 1,
    },
    statements: {
      firsts: packed.words(),
      limits: packed.words(),
      parents: packed.words(),
      nexts: packed.words(),
      owners: packed.words(),
    },
  };
}

/** @throws SourceError where strings, brackets or indentation do not add up. */
export function structureOf(text: string): Structure {
  const arrays = arraysOf(passingStructureOf(text));
  const memory = new ArrayBuffer(packedSize(arrays));
  pack(arrays, memory);
  return unpackStructure(new Unpacker(memory));
}

/** For a file that is not Python: each line is one statement of one token, and a `#` after a space opens a comment. */
export function structureOfPlainText(text: string): Structure {
  const standIn = text.replace(/[^\r\n]+/g, (line) => {
    const code = line.replace(/(^|\s)#[\s\S]*/, "").trimEnd();
    return "x".repeat(code.length).padEnd(line.length);
  });
  return { ...structureOf(standIn), isPlainText: true };
}
