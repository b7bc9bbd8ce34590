import type { KeyDecoder } from "../decode/decoder.ts";
import { ESCAPE } from "../keys/key.ts";

/** No key's sequence is longer. */
const LONGEST = 64;

/** Feeds a decoder so that, as it reports a key, the escape sequence that sent it is known. */
export class SequenceTap {
  #held = "";
  #isFeeding = false;

  /** The sequence that the byte being decoded has ended, if any. */
  get sequence(): string | undefined {
    return this.#isFeeding && this.#held.length > 2 ? this.#held : undefined;
  }

  feed(decoder: KeyDecoder, bytes: Uint8Array): void {
    this.#isFeeding = true;
    for (let start = 0, end; start < bytes.length; start = end) {
      if (!decoder.pending || this.#held.length > LONGEST) this.#held = "";
      const isInSequence = this.#held !== "" || bytes[start] === ESCAPE;
      end = isInSequence ? start + 1 : bytes.indexOf(ESCAPE, start);
      if (end < 0) end = bytes.length;
      if (isInSequence) this.#held += String.fromCharCode(bytes[start]);
      decoder.push(bytes.subarray(start, end));
    }
    this.#isFeeding = false;
  }
}
