// Arrays laid end to end, each after its length. One block costs less than many, and threads can share it.

export type Numbers = Int32Array | Uint8Array;

const sizeOf = (byteLength: number): number => 4 + ((byteLength + 3) & ~3);

export const packedSize = (arrays: readonly Numbers[]): number =>
  arrays.reduce((sum, { byteLength }) => sum + sizeOf(byteLength), 0);

export function pack(arrays: readonly Numbers[], memory: ArrayBufferLike, offset = 0): void {
  const words = new Int32Array(memory);
  const bytes = new Uint8Array(memory);
  let at = offset;
  for (const array of arrays) {
    words[at >> 2] = array.length;
    if (array instanceof Int32Array) words.set(array, (at >> 2) + 1);
    else bytes.set(array, at + 4);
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
    return this.past(new Int32Array(this.memory, this.at + 4, this.all[this.at >> 2]));
  }

  bytes(): Uint8Array {
    return this.past(new Uint8Array(this.memory, this.at + 4, this.all[this.at >> 2]));
  }

  private past<View extends Numbers>(view: View): View {
    this.at += sizeOf(view.byteLength);
    return view;
  }
}
