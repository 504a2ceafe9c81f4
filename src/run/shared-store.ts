import { asBuffer } from "../files/disk.ts";
import { type Numbers, pack, packedSize, Unpacker } from "../python/lexer/packing.ts";

/** Memory that all threads see, with a place for each file. A page costs nothing until it is written. */
export interface SharedStore {
  readonly memory: SharedArrayBuffer;
  readonly usedBytes: Int32Array;
  /** Where each file is packed, or -1. */
  readonly offsets: Int32Array;
}

export const sharedWords = (length: number): Int32Array => new Int32Array(new SharedArrayBuffer(4 * length));

export const storeFor = (files: readonly unknown[], bytes: number): SharedStore => ({
  memory: new SharedArrayBuffer(bytes),
  usedBytes: sharedWords(1),
  offsets: sharedWords(files.length).fill(-1),
});

/** A store that is full takes nothing, and those who look there do the work again. */
export function putInStore(
  { memory, usedBytes, offsets }: SharedStore,
  index: number,
  arrays: readonly Numbers[],
): void {
  if (Atomics.load(usedBytes, 0) > memory.byteLength) return;
  const size = packedSize(arrays);
  const offset = Atomics.add(usedBytes, 0, size);
  if (offset + size > memory.byteLength) return;
  pack(arrays, memory, offset);
  Atomics.store(offsets, index, offset);
}

export function takeFromStore({ memory, offsets }: SharedStore, index: number | undefined): Unpacker | undefined {
  const offset = index === undefined ? -1 : Atomics.load(offsets, index);
  return offset < 0 ? undefined : new Unpacker(memory, offset);
}

const [FREE, CLAIMED, DONE] = [0, 1, 2];

/** A thread that has died is not waited for any longer than this. */
const LONGEST_WAIT_MS = 20_000;

/** One answer for each project, as JSON, so that only one thread works it out. */
export class SharedAnswers {
  private readonly indices: ReadonlyMap<string, number>;

  constructor(
    private readonly store: SharedStore,
    private readonly states: Int32Array,
    roots: readonly string[],
  ) {
    this.indices = new Map(roots.map((root, index) => [root, index]));
  }

  answerFor<Answer>(root: string, workOut: () => Answer): Answer {
    const index = this.indices.get(root);
    if (index === undefined) return workOut();
    if (Atomics.compareExchange(this.states, index, FREE, CLAIMED) !== FREE) {
      Atomics.wait(this.states, index, CLAIMED, LONGEST_WAIT_MS);
      const packed = takeFromStore(this.store, index);
      return packed ? JSON.parse(asBuffer(packed.bytes()).toString()) : workOut();
    }
    try {
      const answer = workOut();
      putInStore(this.store, index, [Buffer.from(JSON.stringify(answer))]);
      return answer;
    } finally {
      Atomics.store(this.states, index, DONE);
      Atomics.notify(this.states, index);
    }
  }
}
