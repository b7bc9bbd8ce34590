/** A key, or the update for one, has no more bytes than this. */
export const SHORT_LENGTH = 128;

/** Bytes that are used again and again. It keeps its short views, as making one costs more than a key. */
export class ByteBuffer {
  readonly bytes: Uint8Array;
  readonly #views = new Array<Uint8Array | undefined>(SHORT_LENGTH + 1).fill(undefined);

  constructor(length: number = SHORT_LENGTH) {
    this.bytes = new Uint8Array(length);
  }

  first(count: number): Uint8Array {
    if (count > SHORT_LENGTH) return this.bytes.subarray(0, count);
    return this.#views[count] ??= this.bytes.subarray(0, count);
  }
}
