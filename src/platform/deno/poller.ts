/** Waits for several descriptors at once. Unlike a pending read, a pending wait takes no input. */
import type { Libc } from "./libc.ts";

const DESCRIPTOR_LIMIT = 1024;

type Handlers = Map<number, () => void>;

/** The C library's `fd_set`. `poll` would be simpler, but macOS does not allow it on a terminal. */
function setOf(descriptors: Iterable<number>): Uint8Array<ArrayBuffer> {
  const set = new Uint8Array(DESCRIPTOR_LIMIT / 8);
  for (const descriptor of descriptors) set[descriptor >> 3] |= 1 << (descriptor & 7);
  return set;
}

function has(set: Uint8Array, descriptor: number): boolean {
  return (set[descriptor >> 3] & 1 << (descriptor & 7)) !== 0;
}

function timeOf(milliseconds: number): BigInt64Array<ArrayBuffer> {
  const microseconds = BigInt(Math.ceil(milliseconds * 1000));
  return BigInt64Array.of(microseconds / 1_000_000n, microseconds % 1_000_000n);
}

export class Poller {
  readonly #handlers: Record<"read" | "write", Handlers> = { read: new Map(), write: new Map() };
  /** A byte written here ends the wait, so that the next takes in a change of descriptors. */
  readonly #alarm: number;

  constructor(private readonly libc: Libc) {
    const [reading, writing] = libc.openPipe();
    this.#alarm = writing;
    this.#handlers.read.set(reading, () => libc.calls.readNow(reading, new Uint8Array(256), 256n));
    this.#waitForEver();
  }

  /** Calls `handler` whenever the descriptor is ready. Without one, it is no longer watched. */
  when(descriptor: number, use: "read" | "write", handler: (() => void) | undefined): void {
    const handlers = this.#handlers[use];
    if (handlers.get(descriptor) === handler) return;
    if (handler) handlers.set(descriptor, handler);
    else handlers.delete(descriptor);
    this.libc.calls.writeNow(this.#alarm, new Uint8Array(1), 1n);
  }

  /** Blocks until the descriptor has something to read, for at most `milliseconds`. */
  isReadable(descriptor: number, milliseconds = 0): boolean {
    const set = setOf([descriptor]);
    return this.libc.calls.select(descriptor + 1, set, null, null, timeOf(milliseconds)) > 0;
  }

  /** Blocks until some descriptors are ready, for at most `milliseconds`, and calls their handlers. */
  turn(milliseconds: number): void {
    const { read, write } = this.#handlers;
    const [readable, writable] = [setOf(read.keys()), setOf(write.keys())];
    const time = timeOf(milliseconds);
    if (this.libc.calls.select(this.#count, readable, writable, null, time) <= 0) return;
    for (const [descriptor, handler] of write) if (has(writable, descriptor)) handler();
    for (const [descriptor, handler] of read) if (has(readable, descriptor)) handler();
  }

  get #count(): number {
    return Math.max(...this.#handlers.read.keys(), ...this.#handlers.write.keys()) + 1;
  }

  async #waitForEver(): Promise<never> {
    const { read, write } = this.#handlers;
    while (true) {
      const [readable, writable] = [setOf(read.keys()), setOf(write.keys())];
      await this.libc.calls.selectLater(this.#count, readable, writable, null, null);
      // What was ready then may have been taken since, so the descriptors are looked at again.
      this.turn(0);
    }
  }
}
