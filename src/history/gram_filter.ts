/** Which runs of four characters some text holds, so that a search can pass over most of it unread. */

const BITS = 16;

/** Calls `visit` with a hash of each run, ignoring ASCII's case, until it returns false. */
function everyGram(text: string, visit: (hash: number) => boolean): boolean {
  let gram = 0;
  for (let index = 0, run = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    // Other letters have cases that this cannot fold, so runs with them are left out.
    run = code < 0x80 ? run + 1 : 0;
    gram = (gram << 8) | (code & 0xff) | 0x20;
    if (run >= 4 && !visit(Math.imul(gram, 0x9e3779b1) >>> (32 - BITS))) return false;
  }
  return true;
}

export class GramFilter {
  readonly #bits = new Uint8Array(1 << (BITS - 3));

  constructor(text: string) {
    const bits = this.#bits;
    everyGram(text, (hash) => (bits[hash >> 3] |= 1 << (hash & 7)) !== 0);
  }

  /** False only if the text is sure not to hold `wanted`. */
  mayHold(wanted: string): boolean {
    const bits = this.#bits;
    return everyGram(wanted, (hash) => (bits[hash >> 3] & (1 << (hash & 7))) !== 0);
  }
}
