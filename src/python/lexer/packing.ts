// Arrays laid end to end, each after its length. One block costs less than many, and threads can share it.

export type Numbers = Int32Array | Uint8Array;

/** V8 copies into shared memory a byte at a time, unless the arrays begin at multiples of eight. */
const HEADER = 8;

const sizeOf = (byteLength: number): number => HEADER + ((byteLength + 7) & ~7);

export const packedSize = (arrays: readonly Numbers[]): number =>
  arrays.reduce((sum, { byteLength }) => sum + sizeOf(byteLength), 0);

export function pack(arrays: readonly Numbers[], memory: ArrayBufferLike, offset = 0): void {
  const words = new Int32Array(memory);
  const bytes = new Uint8Array(memory);
  let at = offset;
  for (const array of arrays) {
    words[at >> 2] = array.length;
    if (array instanceof Int32Array) words.set(array, (at + HEADER) >> 2);
    else bytes.set(array, at + HEADER);
    at += sizeOf(array.byteLength);
  }
}

/** Gives views of packed arrays, in the order in which they were packed. */
export class Unpacker {
  private readonly all: Int32Array;

  constructor(
    private readonly memory: ArrayBufferLike,
    private at = 0,
  ) {
    this.all = new Int32Array(memory);
  }

  words(): Int32Array {
    return this.past(new Int32Array(this.memory, this.at + HEADER, this.all[this.at >> 2]));
  }

  bytes(): Uint8Array {
    return this.past(new Uint8Array(this.memory, this.at + HEADER, this.all[this.at >> 2]));
  }

  private past<View extends Numbers>(view: View): View {
    this.at += sizeOf(view.byteLength);
    return view;
  }
}
