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

/** `ESC [` as a little-endian number. */
const INTRODUCER = 0x5b << 8 | ESCAPE;
/** `ESC [` and two words. */
const LONGEST = 10;

const cells = new Int32Array(SLOTS << CELL_BITS);
let count = 0;

/**
 * Four bytes as a little-endian word. Past the end of the input its last byte is repeated, which
 * cannot make a known sequence.
 */
function wordAt(input: Uint8Array, start: number): number {
  const last = input.length - 1;
  let word = 0;
  for (let index = start + 3; index >= start; index--) {
    word = word << 8 | input[Math.min(index, last)];
  }
  return word;
}

/** The first cell of the slot that holds a sequence, or of the free one where it belongs. */
function cellOf(first: number, second: number): number {
  const hash = Math.imul(first, 0x9e3779b1) + Math.imul(second, 0x85ebca6b);
  let cell = hash >>> (32 - SLOT_BITS) << CELL_BITS;
  while ((cells[cell] ^ first | cells[cell + 1] ^ second) !== 0 && cells[cell] !== 0) {
    cell = (cell + (1 << CELL_BITS)) & (cells.length - 1);
  }
  return cell;
}

/** A mask for a word's bytes as far as its first final character, or for all if it has none. */
function throughFinal(word: number): number {
  const topBits = (word & FINAL_BITS) << 1;
  return topBits ^ (topBits - 1);
}

/** Takes the two words after `ESC [`. Gives the length of the sequence that it has reported, or 0. */
function reportWords(sink: KeySink, first: number, second: number): number {
  const allIfUnfinished = ((first & FINAL_BITS) - 1) >> 31;
  const firstMask = throughFinal(first);
  const secondMask = throughFinal(second) & allIfUnfinished;
  const key = cells[cellOf(first & firstMask, second & secondMask) + 2];
  if (key === 0) return 0;
  sink.key?.(key, 0, 0, false);
  const unusedBits = Math.clz32(firstMask) + Math.clz32(secondMask);
  return LONGEST - (unusedBits >> 3);
}

/** Reports the known sequence at the `ESC [` at `start`, and gives its end, or else `start`. */
export function reportKnownKey(sink: KeySink, input: Uint8Array, start: number): number {
  return start + reportWords(sink, wordAt(input, start + 2), wordAt(input, start + 6));
}

/** The same for as many as follow each other. It stops where two words can no longer be read. */
export function reportKnownRun(sink: KeySink, words: DataView, start: number): number {
  const lastStart = words.byteLength - LONGEST | 0;
  while (start <= lastStart && words.getUint16(start, true) === INTRODUCER) {
    const first = words.getInt32(start + 2, true);
    const length = reportWords(sink, first, words.getInt32(start + 6, true));
    if (length === 0) break;
    start += length;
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
  const [first, second] = [wordAt(padded, 0), wordAt(padded, 4)];
  cells.set([first, second, key], cellOf(first, second));
}
