/**
 * Bytes that are not UTF-8 travel on as lone surrogates, `INVALID + byte`. Valid input never
 * produces those, so the stage after this one can still tell what arrived.
 */
export const INVALID = 0xdc00;

const NO_BYTES = new Uint8Array(0);

function sequenceLength(lead: number): number {
  if (lead < 0xc2 || lead > 0xf4) return 1;
  return lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
}

/** How many bytes from `start` are a well-formed beginning of one character. */
function wellFormedLength(bytes: Uint8Array, start: number): number {
  const lead = bytes[start];
  const wanted = Math.min(sequenceLength(lead), bytes.length - start);
  // These four leads narrow the second byte, to rule out overlong forms and surrogates.
  let low = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
  let high = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
  let length = 1;
  while (length < wanted && bytes[start + length] >= low && bytes[start + length] <= high) {
    length++;
    low = 0x80;
    high = 0xbf;
  }
  return length;
}

/** Where a character that more bytes could finish begins, or the length if there is none. */
function unfinishedStart(bytes: Uint8Array): number {
  for (let start = bytes.length - 1; start >= 0 && start > bytes.length - 4; start--) {
    if (bytes[start] < 0x80) break;
    if (bytes[start] < 0xc0) continue;
    const present = bytes.length - start;
    const unfinished = present < sequenceLength(bytes[start]) &&
      wellFormedLength(bytes, start) === present;
    return unfinished ? start : bytes.length;
  }
  return bytes.length;
}

/** Decodes UTF-8 that arrives in pieces, keeping invalid bytes recognisable. */
export class Utf8Reader {
  readonly #decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  #unfinished: Uint8Array = NO_BYTES;

  get isWaiting(): boolean {
    return this.#unfinished.length > 0;
  }

  decode(chunk: Uint8Array): string {
    let bytes = chunk;
    if (this.isWaiting) {
      bytes = new Uint8Array(this.#unfinished.length + chunk.length);
      bytes.set(this.#unfinished);
      bytes.set(chunk, this.#unfinished.length);
      this.#unfinished = NO_BYTES;
    } else if (bytes.length === 1 && bytes[0] < 0x80) {
      return String.fromCharCode(bytes[0]);
    }
    const end = unfinishedStart(bytes);
    if (end < bytes.length) {
      this.#unfinished = new Uint8Array(bytes.subarray(end));
      bytes = bytes.subarray(0, end);
    }
    const text = this.#decoder.decode(bytes);
    return text.includes("\ufffd") ? this.#decodeDamaged(bytes) : text;
  }

  /** Gives up on an unfinished character. */
  flush(): string {
    const text = this.isWaiting ? String.fromCharCode(INVALID + this.#unfinished[0]) : "";
    this.#unfinished = NO_BYTES;
    return text;
  }

  #decodeDamaged(bytes: Uint8Array): string {
    const parts: string[] = [];
    let validFrom = 0;
    for (let index = 0; index < bytes.length;) {
      const lead = bytes[index];
      const length = wellFormedLength(bytes, index);
      if (lead >= 0x80 && (length === 1 || length < sequenceLength(lead))) {
        if (validFrom < index) parts.push(this.#decoder.decode(bytes.subarray(validFrom, index)));
        parts.push(String.fromCharCode(INVALID + lead));
        validFrom = index + length;
      }
      index += length;
    }
    parts.push(this.#decoder.decode(bytes.subarray(validFrom)));
    return parts.join("");
  }
}
