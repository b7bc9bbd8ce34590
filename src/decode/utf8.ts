/** UTF-8, read straight from the bytes. For a key or two that is far quicker than a `TextDecoder`. */

/**
 * In text, a byte that is not UTF-8 stands as a lone surrogate, `INVALID + byte`. Valid input never
 * gives those, so it can still be told what arrived.
 */
export const INVALID = 0xdc00;

/** From this many bytes on, the cost of calling the `TextDecoder` is repaid. */
const LONG_TEXT = 24;

const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

function isContinuation(byte: number): boolean {
  return (byte & 0xc0) === 0x80;
}

/** How many bytes a character should have, by its first. */
const WANTED_LENGTHS = new Uint8Array(256).fill(1).fill(2, 0xc2).fill(3, 0xe0).fill(4, 0xf0).fill(
  1,
  0xf5,
);

/** By a character's length in bytes. Below these it is a control, or written too long. */
const LEAST_PRINTABLE = Int32Array.of(0, 0x20, 0xa0, 0x800, 0x10000);

/** How many bytes from `start` are a character, or as much of one as is well formed. */
export function lengthAt(bytes: Uint8Array, start: number): number {
  const lead = bytes[start];
  if (lead < 0x80) return 1;
  const most = Math.min(WANTED_LENGTHS[lead], bytes.length - start);
  if (most === 1) return 1;
  const second = bytes[start + 1];
  // These four leads narrow the second byte, to rule out overlong forms and surrogates.
  if (second < (lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80)) return 1;
  if (second > (lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf)) return 1;
  if (most === 2 || !isContinuation(bytes[start + 2])) return 2;
  return most === 3 || !isContinuation(bytes[start + 3]) ? 3 : 4;
}

/** The code point of the `length` bytes at `start`, or `INVALID` and their first if they are not one. */
export function codeAt(bytes: Uint8Array, start: number, length: number): number {
  const lead = bytes[start];
  if (lead < 0x80) return lead;
  if (length === 1 || length < WANTED_LENGTHS[lead]) return INVALID + lead;
  let code = lead & (0x7f >> length);
  for (let index = 1; index < length; index++) code = code << 6 | bytes[start + index] & 0x3f;
  return code;
}

/** Whether a code from {@link codeAt} is a C1 control or an invalid byte. */
export function isHighControl(code: number): boolean {
  return code >> 5 === 0x80 >> 5 || code >> 8 === INVALID >> 8;
}

/** The end of the printable text that starts at `index`, or the first boundary from `limit` on. */
export function printableEnd(bytes: Uint8Array, index: number, limit: number): number {
  while (index < limit) {
    const lead = bytes[index];
    if (lead < 0x7f) {
      if (lead < 0x20) break;
      index++;
      continue;
    }
    const length = lengthAt(bytes, index);
    if (length === 1 || length < WANTED_LENGTHS[lead]) break;
    if (lead === 0xc2 && bytes[index + 1] < 0xa0) break;
    index += length;
  }
  return index;
}

/** The code point of `bytes` if they are one printable character, or else 0. */
export function soleCharacter(bytes: Uint8Array): number {
  const { length } = bytes;
  const lead = bytes[0];
  if (length === 1) return lead >= 0x20 && lead < 0x7f ? lead : 0;
  if (length !== WANTED_LENGTHS[lead]) return 0;
  let code = lead & (0x7f >> length);
  for (let index = 1; index < length; index++) {
    if (!isContinuation(bytes[index])) return 0;
    code = code << 6 | bytes[index] & 0x3f;
  }
  return code >= LEAST_PRINTABLE[length] && code <= 0x10ffff && code >> 11 !== 0xd800 >> 11
    ? code
    : 0;
}

/** Where a character that more bytes could finish begins, or the length if there is none. */
export function unfinishedStart(bytes: Uint8Array): number {
  for (let start = bytes.length - 1; start >= 0 && start > bytes.length - 4; start--) {
    if (isContinuation(bytes[start])) continue;
    const present = bytes.length - start;
    if (present < WANTED_LENGTHS[bytes[start]] && lengthAt(bytes, start) === present) return start;
    break;
  }
  return bytes.length;
}

export function characterOfCode(code: number): string {
  if (code <= 0xffff) return String.fromCharCode(code);
  return String.fromCharCode(0xd7c0 + (code >> 10), 0xdc00 + (code & 0x3ff));
}

/** Bytes as text, in which the invalid ones can be recognised. */
export function textOf(bytes: Uint8Array, start: number, end: number): string {
  if (end - start >= LONG_TEXT) {
    const whole = wellFormedText(bytes.subarray(start, end));
    if (!whole.includes("\ufffd")) return whole;
  }
  let text = "";
  while (start < end) {
    const length = lengthAt(bytes, start);
    text += characterOfCode(codeAt(bytes, start, length));
    start += length;
  }
  return text;
}

/** Bytes as text, with U+FFFD for the invalid ones. */
export function wellFormedText(bytes: Uint8Array): string {
  return decoder.decode(bytes);
}

export const NO_BYTES: Uint8Array = new Uint8Array(0);

/** A new array with the bytes of both. */
export function joinBytes(first: Uint8Array, second: Uint8Array): Uint8Array {
  const joined = new Uint8Array(first.length + second.length);
  joined.set(first);
  joined.set(second, first.length);
  return joined;
}

/** A new array with the bytes from `start` on. For a few, a loop is quicker than a view of them. */
export function copyOf(bytes: Uint8Array, start: number): Uint8Array {
  const copy = new Uint8Array(bytes.length - start);
  for (let index = 0; index < copy.length; index++) copy[index] = bytes[start + index];
  return copy;
}
