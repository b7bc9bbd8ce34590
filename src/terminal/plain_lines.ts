import { BUFFER_LIMIT } from "../text/buffer.ts";
import type { Terminal } from "./terminal.ts";

/** Lines from a pipe or a dumb terminal, where nothing can be drawn. */
export class PlainLines {
  readonly #decoder = new TextDecoder();
  /** The unfinished line, and what has arrived that is not yet known to belong to it. */
  #start = "";
  #rest = "";

  constructor(private readonly terminal: Terminal) {}

  /** The next line without its end; null at the end of input; `"\x03"` for ctrl-c in a secret. */
  async read(prompt: string, signal: AbortSignal, isSecret: boolean): Promise<string | null> {
    const { terminal, terminal: { reader, device } } = this;
    // Only raw mode turns echo off, and it leaves the terminal's editing keys to us.
    const isRaw = isSecret && device.kind === "dumb";
    reader.intercept = (bytes) => {
      this.#rest += this.#decoder.decode(bytes, { stream: true });
      return true;
    };
    if (isRaw) device.setRaw(true);
    if (device.kind === "dumb") device.warn(prompt);
    try {
      for await (const _ of terminal.reads(signal)) {
        const line = isRaw ? this.#takeTyped() : this.#takeLine();
        if (line !== undefined) return line;
        if (this.#start.length > BUFFER_LIMIT) {
          throw new RangeError(`a line is over ${BUFFER_LIMIT} characters`);
        }
      }
      return this.#finish(this.#decoder.decode()) || null;
    } finally {
      if (isRaw) device.setRaw(false);
      if (isRaw) device.write("\n");
      await reader.release();
    }
  }

  #finish(end: string): string {
    const line = this.#start + end;
    this.#start = "";
    return line.endsWith("\r") ? line.slice(0, -1) : line;
  }

  #takeLine(): string | undefined {
    const rest = this.#rest;
    const end = rest.indexOf("\n");
    this.#rest = end < 0 ? "" : rest.slice(end + 1);
    if (end >= 0) return this.#finish(rest.slice(0, end));
    this.#start += rest;
  }

  #takeTyped(): string | null | undefined {
    for (const character of this.#rest) {
      this.#rest = this.#rest.slice(character.length);
      if (character === "\r" || character === "\n") return this.#finish("");
      if (character === "\x03" || character === "\x15") this.#start = "";
      if (character === "\x03") return character;
      if (character === "\x04" && this.#start === "") return null;
      if (character === "\x7f" || character === "\b") this.#start = this.#start.replace(/.$/u, "");
      else if (character >= " ") this.#start += character;
    }
  }
}
