/** Waits for several descriptors at once. Unlike a pending read, a pending wait takes no input. */
import type { Libc } from "./libc.ts";
import { has, setOf, timeOf } from "./select.ts";

type Handlers = Map<number, () => void>;
/** The first arguments of `select`. */
type Watched = [count: number, read: Uint8Array<ArrayBuffer>, write: Uint8Array<ArrayBuffer>];

export class Poller {
  readonly #handlers: Record<"read" | "write", Handlers> = { read: new Map(), write: new Map() };
  /** Deno 2.6 lets the buffers of a pending call be freed, and `select` then writes into them. */
  #pending: Watched | undefined;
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
    return this.libc.isReadable(descriptor, milliseconds);
  }

  /** Blocks until some descriptors are ready, for at most `milliseconds`, and calls their handlers. */
  turn(milliseconds: number): void {
    const { read, write } = this.#handlers;
    const [count, readable, writable] = this.#watched();
    if (this.libc.calls.select(count, readable, writable, null, timeOf(milliseconds)) <= 0) return;
    for (const [descriptor, handler] of write) if (has(writable, descriptor)) handler();
    for (const [descriptor, handler] of read) if (has(readable, descriptor)) handler();
  }

  #watched(): Watched {
    const { read, write } = this.#handlers;
    const count = Math.max(...read.keys(), ...write.keys()) + 1;
    return [count, setOf(read.keys(), count), setOf(write.keys(), count)];
  }

  async #waitForEver(): Promise<never> {
    while (true) {
      this.#pending = this.#watched();
      await this.libc.calls.selectLater(...this.#pending, null, null);
      // What was ready then may have been taken since, so the descriptors are looked at again.
      this.turn(0);
    }
  }
}
