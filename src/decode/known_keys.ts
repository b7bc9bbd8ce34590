/**
 * The keys of the control sequences that any decoder has parsed before. Parsing one takes several
 * branches that the processor cannot foresee; this finds its end and its key with none.
 */
import { ESCAPE, type Key } from "../keys/key.ts";
import type { KeySink } from "./sink.ts";
import { isFinal } from "./tables.ts";

const SLOT_BITS = 13;
const SLOTS = 1 << SLOT_BITS;
/** Four cells a slot: the bytes after `ESC [` as two words, the key, and one to spare. */
const CELL_BITS = 2;
/** A final character has this bit, and a parameter does not. */
const FINAL_BITS = 0x40404040;

const LEFT_BRACKET = 0x5b;
/** A `DataView` reads a word at once, but takes as long to make as a key or two to decode. */
const WORTH_A_VIEW = 32;

const cells = new Int32Array(SLOTS << CELL_BITS);
let count = 0;

/** Four bytes as a word. Past the end of the input its last byte is repeated, which cannot make a sequence whole. */
function wordAt(input: Uint8Array, start: number): number {
  const last = input.length - 1;
  let word = 0;
  for (let index = start; index < start + 4; index++) {
    word = word << 8 | input[Math.min(index, last)];
  }
  return word;
}

/** The first cell of the slot that holds a sequence, or of the free one where it belongs. */
function cellOf(high: number, low: number): number {
  const hash = Math.imul(high, 0x9e3779b1) + Math.imul(low, 0x85ebca6b);
  let cell = hash >>> (32 - SLOT_BITS) << CELL_BITS;
  while ((cells[cell] ^ high | cells[cell + 1] ^ low) !== 0 && cells[cell] !== 0) {
    cell = (cell + (1 << CELL_BITS)) & (cells.length - 1);
  }
  return cell;
}

/** Reports the known sequences that follow each other from `start`, and gives their end. */
export function reportKnownKeys(sink: KeySink, input: Uint8Array, start: number): number {
  const { length } = input;
  const view = length - start >= WORTH_A_VIEW
    ? new DataView(input.buffer, input.byteOffset, length)
    : undefined;
  while (start + 2 < length && input[start] === ESCAPE && input[start + 1] === LEFT_BRACKET) {
    const isInView = view !== undefined && start + 10 <= length;
    const first = isInView ? view.getInt32(start + 2) : wordAt(input, start + 2);
    const second = isInView ? view.getInt32(start + 6) : wordAt(input, start + 6);
    // How many bytes of each word come before a final character; 4 if it has none.
    const inFirst = Math.clz32(first & FINAL_BITS) >> 3;
    const inSecond = Math.clz32(second & FINAL_BITS) >> 3;
    const usesSecond = inFirst << 29 >> 31;
    const high = first & (-1 << (24 - 8 * inFirst) | usesSecond);
    const low = second & -1 << (24 - 8 * inSecond) & usesSecond;
    const key = cells[cellOf(high, low) + 2];
    if (key === 0) break;
    sink.key?.(key, 0, 0, false);
    start += 3 + inFirst + (inSecond & usesSecond);
  }
  return start;
}

/** `body` ends in its final character. A long one is passed over. */
export function rememberKey(body: Uint8Array, key: Key): void {
  const padded = new Uint8Array(8);
  if (body.length > padded.length || !isFinal(body[body.length - 1])) return;
  if (++count > SLOTS / 4) {
    cells.fill(0);
    count = 1;
  }
  padded.set(body);
  const [high, low] = [wordAt(padded, 0), wordAt(padded, 4)];
  cells.set([high, low, key], cellOf(high, low));
}
