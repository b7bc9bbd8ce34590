/** The C library's `struct termios`, as Linux and macOS lay it out. */

/** Each one's index among the control characters, on Linux and on macOS. */
const SPECIAL_KEYS = {
  SIGINT: [0, 8],
  SIGQUIT: [1, 9],
  erase: [2, 3],
  kill: [3, 5],
  end: [4, 0],
  suspend: [10, 10],
  eraseWord: [14, 4],
  quote: [15, 14],
};

export type SpecialKey = keyof typeof SPECIAL_KEYS;

/** A function, as runtimes without `Deno` load this module too. */
const isMac = () => Deno.build.os === "darwin";

/** A terminal's settings. */
export class Termios {
  readonly bytes: Uint8Array<ArrayBuffer> = new Uint8Array(256);

  #flags(index: number): Uint32Array {
    return new Uint32Array(this.bytes.buffer, index * (isMac() ? 8 : 4), 1);
  }

  get echoes(): boolean {
    return (this.#flags(3)[0] & 8) !== 0;
  }

  get isCanonical(): boolean {
    return (this.#flags(3)[0] & (isMac() ? 0x100 : 2)) !== 0;
  }

  /** Whether the keys for interrupting, quitting and suspending send their signals. */
  get sendsSignals(): boolean {
    return (this.#flags(3)[0] & (isMac() ? 0x80 : 1)) !== 0;
  }

  /** Whether it is as Deno's raw mode leaves it, which is rawer than Readline's or zle's. */
  get isRaw(): boolean {
    const [ICRNL_IXON, ICANON_ECHO_IEXTEN] = isMac() ? [0x300, 0x508] : [0x500, 0x800a];
    return (this.#flags(0)[0] & ICRNL_IXON) === 0 && (this.#flags(3)[0] & ICANON_ECHO_IEXTEN) === 0;
  }

  /** A copy that echoes nothing, and in which a line can be read before it has ended. */
  silent(): Termios {
    const copy = new Termios();
    copy.bytes.set(this.bytes);
    const ECHO_ICANON = isMac() ? 0x108 : 0xa;
    copy.#flags(3)[0] &= ~ECHO_ICANON;
    return copy;
  }

  /** The code of the key that has a special meaning. */
  code(meaning: SpecialKey): number {
    const [linux, mac] = SPECIAL_KEYS[meaning];
    return this.bytes[isMac() ? 32 + mac : 17 + linux];
  }

  character(meaning: SpecialKey): string {
    return String.fromCharCode(this.code(meaning));
  }

  /** Turns on what no command line can do without: lines, echo, signals and line ends. */
  makeUsable(): this {
    const [ICRNL, OPOST_ONLCR] = [0x100, isMac() ? 0x3 : 0x5];
    const ISIG_ICANON_ECHO_IEXTEN = isMac() ? 0x588 : 0x800b;
    this.#flags(0)[0] |= ICRNL;
    this.#flags(1)[0] |= OPOST_ONLCR;
    this.#flags(3)[0] |= ISIG_ICANON_ECHO_IEXTEN;
    return this;
  }

  /** Stops the terminal from turning a newline into CR LF. */
  passOutputThrough(): this {
    this.#flags(1)[0] &= ~1;
    return this;
  }
}
