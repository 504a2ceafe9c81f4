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

/** One answer for each file, as JSON, which a thread takes from another that has worked it out already. */
export class SharedAnswers {
  private readonly indices: ReadonlyMap<string, number>;

  constructor(
    private readonly store: SharedStore,
    files: readonly string[],
  ) {
    this.indices = new Map(files.map((file, index) => [file, index]));
  }

  answerFor<Answer>(file: string, workOut: () => Answer): Answer {
    const index = this.indices.get(file);
    const packed = takeFromStore(this.store, index);
    if (packed) return JSON.parse(asBuffer(packed.bytes()).toString());
    const answer = workOut();
    if (index !== undefined && this.store.memory.byteLength > 0)
      putInStore(this.store, index, [Buffer.from(JSON.stringify(answer))]);
    return answer;
  }
}
