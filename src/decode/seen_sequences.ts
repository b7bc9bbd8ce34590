import type { Key } from "../keys/key.ts";
import type { KeySink } from "./sink.ts";

const SLOT_BITS = 10;
const ESCAPE_BRACKET = 0x1b5b;
/** Final characters have this bit, and parameters do not. */
const FINAL_BITS = 0x40404040;
/** ESC, `[`, and the eight bytes that are compared. */
const WINDOW = 10;

/**
 * A cache of the control sequences that have been parsed before. A keyboard repeats a few dozen of
 * them. Parsing one costs a mispredicted branch or two; this finds its end and its key without any.
 */
export class SeenSequences {
  /** Three cells a slot: the two words of a sequence, and its key. */
  #cells = new Int32Array(0);
  #bytes: DataView | undefined;
  /** The index in the decoded input of the first byte. */
  #origin = 0;
  #missed = { index: -1, cell: 0, high: 0, low: 0 };

  /** Names the bytes of the input from index `origin`, if each of them is one character. */
  use(bytes: Uint8Array | undefined, origin = 0): void {
    this.#bytes = bytes && bytes.length >= WINDOW
      ? new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
      : undefined;
    if (this.#bytes && this.#cells.length === 0) this.#cells = new Int32Array(3 << SLOT_BITS);
    this.#origin = origin;
    this.#missed.index = -1;
  }

  /** Reports the known sequences that follow each other from `index`, and returns their end. */
  report(sink: KeySink, index: number): number {
    const bytes = this.#bytes;
    if (bytes === undefined || index < this.#origin) return index;
    const cells = this.#cells;
    const last = bytes.byteLength - WINDOW;
    let offset = index - this.#origin;
    while (offset <= last && bytes.getUint16(offset) === ESCAPE_BRACKET) {
      const first = bytes.getInt32(offset + 2);
      const second = bytes.getInt32(offset + 6);
      // The bytes before the final character in each word; 4 if the word has none.
      const inFirst = Math.clz32(first & FINAL_BITS) >> 3;
      const inSecond = Math.clz32(second & FINAL_BITS) >> 3;
      const spills = (inFirst << 29) >> 31;
      const high = first & ((-1 << (24 - 8 * inFirst)) | spills);
      const low = second & (-1 << (24 - 8 * inSecond)) & spills;
      const hash = Math.imul(high ^ (high >>> 15) ^ (low >>> 7), 0x2c1b3c6d);
      const cell = 3 * (hash >>> (32 - SLOT_BITS));
      const key = cells[cell + 2];
      if (cells[cell] !== high || cells[cell + 1] !== low || key === 0) {
        if ((inSecond & spills) < 4) {
          this.#missed = { index: offset + this.#origin, cell, high, low };
        }
        break;
      }
      sink.key?.(key, 0, 0, false);
      offset += 3 + inFirst + (inSecond & spills);
    }
    return offset + this.#origin;
  }

  /** Remembers that the sequence at `index`, where {@link report} stopped, is `key`. */
  add(index: number, key: Key): void {
    const { index: missedAt, cell, high, low } = this.#missed;
    if (index !== missedAt) return;
    this.#cells[cell] = high;
    this.#cells[cell + 1] = low;
    this.#cells[cell + 2] = key;
  }
}
