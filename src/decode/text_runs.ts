/** Finds the runs of printable text in a read, and makes their strings. */
import { ESCAPE } from "../keys/key.ts";
import type { KeySink } from "./sink.ts";
import { CONTROL_KEYS } from "./tables.ts";
import { printableEnd, textOf, unfinishedStart, wellFormedText } from "./utf8.ts";

/** From this many bytes on, making a `LongRead` is repaid. */
export const LONG_READ = 32;

/** A run keeps its whole window alive, and each paste or reply in a read makes a new one. */
const WINDOW_BYTES = 4096;
/** Most runs end within this, where a byte at a time is quicker than a word. */
const SHORT_RUN = 12;

/** Multiplies a byte into all four of a word. */
const EACH_BYTE = 0x01010101;

/** Whether any of a word's four bytes is below `bound`, which is at most 0x80. */
function hasByteBelow(word: number, bound: number): boolean {
  return (word - bound * EACH_BYTE & ~word & 0x80 * EACH_BYTE) !== 0;
}

function mayHoldControl(word: number): boolean {
  return hasByteBelow(word, 0x20) || hasByteBelow(word ^ 0x7f * EACH_BYTE, 1) ||
    hasByteBelow(word ^ 0xc2 * EACH_BYTE, 1);
}

function isControlAt(bytes: Uint8Array, index: number): boolean {
  const byte = bytes[index];
  return byte < 0x7f ? byte < 0x20 : byte === 0x7f || byte === 0xc2 && bytes[index + 1] < 0xa0;
}

/** Where the next control is, if the bytes from `index` to `limit` are well formed. */
function nextControl(bytes: Uint8Array, words: DataView, index: number, limit: number): number {
  for (const near = Math.min(limit, index + SHORT_RUN); index < near; index++) {
    if (isControlAt(bytes, index)) return index;
  }
  for (; index < limit; index++) {
    while (index + 4 < limit && !mayHoldControl(words.getInt32(index, true))) index += 4;
    if (isControlAt(bytes, index)) break;
  }
  return index;
}

/** How many UTF-16 units each byte of well-formed text adds. */
const UNITS = new Uint8Array(256).fill(1).fill(0, 0x80, 0xc0).fill(2, 0xf0);

/** Reports the run at `start`, built a character at a time. Gives its end, or `start` for none. */
export function reportRun(sink: KeySink, bytes: Uint8Array, start: number, limit: number): number {
  const end = printableEnd(bytes, start, limit);
  if (end > start) sink.text?.(textOf(bytes, start, end));
  return end;
}

/** A read of many keys. A window of it is decoded at once, and the runs are cut from that. */
export class LongRead {
  /** For reading four bytes at once. */
  readonly words: DataView;
  readonly #bytes: Uint8Array;

  #window = "";
  /** The byte after the window's last. */
  #windowEnd = 0;
  #kind: "ascii" | "unicode" | "malformed" = "ascii";
  /** A byte, and where it is in the window. Runs come in order, so counting goes on from here. */
  #knownByte = 0;
  #knownUnit = 0;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
    this.words = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  /**
   * Reports the text at `start`, and may go on through more of it and the controls that are whole
   * keys. Gives the end of that, which is `start` if no text is there.
   */
  reportText(sink: KeySink, start: number): number {
    if (start >= this.#windowEnd) this.#openWindow(start);
    const bytes = this.#bytes;
    const limit = this.#windowEnd;
    if (this.#kind === "malformed") return reportRun(sink, bytes, start, limit);
    while (start < limit) {
      const byte = bytes[start];
      if (byte < 0x20 || byte === 0x7f) {
        if (byte === ESCAPE) break;
        sink.key?.(CONTROL_KEYS[byte], 0, 0, false);
        start++;
        continue;
      }
      const end = nextControl(bytes, this.words, start, limit);
      if (end === start) break;
      sink.text?.(this.#window.slice(this.#unitAt(start), this.#unitAt(end)));
      start = end;
    }
    return start;
  }

  #unitAt(byte: number): number {
    if (this.#kind === "ascii") return byte - this.#knownByte;
    if (byte === this.#windowEnd) return this.#window.length;
    const bytes = this.#bytes;
    let unit = this.#knownUnit;
    for (let index = this.#knownByte; index < byte; index++) unit += UNITS[bytes[index]];
    this.#knownByte = byte;
    return this.#knownUnit = unit;
  }

  #openWindow(start: number): void {
    const most = this.#bytes.subarray(start, start + WINDOW_BYTES);
    const whole = most.subarray(0, unfinishedStart(most));
    this.#window = wellFormedText(whole);
    this.#windowEnd = start + whole.length;
    this.#knownByte = start;
    this.#knownUnit = 0;
    if (this.#window.includes("\ufffd")) this.#kind = "malformed";
    else this.#kind = this.#window.length === whole.length ? "ascii" : "unicode";
  }
}
