/** The bytes that the user has typed, and that neither the editor nor the shell has yet been given. */
import { joinBytes } from "../../../decode/utf8.ts";

export class TypedKeys {
  bytes: Uint8Array = new Uint8Array(0);

  get isEmpty(): boolean {
    return this.bytes.length === 0;
  }

  /** A character for each byte, to look for patterns in. */
  get asText(): string {
    return new TextDecoder("latin1").decode(this.bytes);
  }

  add(bytes: Uint8Array): void {
    this.bytes = joinBytes(this.bytes, bytes);
  }

  /** Adds bytes that were typed before all the others. */
  putBack(bytes: Uint8Array): void {
    this.bytes = joinBytes(bytes, this.bytes);
  }

  take(count: number = this.bytes.length): Uint8Array {
    const taken = this.bytes.subarray(0, count);
    this.bytes = this.bytes.subarray(count);
    return taken;
  }

  /** Takes every match of a global pattern out from among the others. */
  takeMatches(pattern: RegExp): string {
    const matches = [...this.asText.matchAll(pattern)];
    for (const { index, 0: { length } } of matches.toReversed()) {
      this.bytes = joinBytes(this.bytes.subarray(0, index), this.bytes.subarray(index + length));
    }
    return matches.map(([match]) => match).join("");
  }
}
