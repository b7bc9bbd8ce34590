/** A non-blocking descriptor that is read as input comes, and written to as it has room. */
import { READ_LIMIT } from "../../terminal/device.ts";
import type { Libc } from "./libc.ts";
import type { Poller } from "./poller.ts";

export class Port {
  readonly #buffer = new Uint8Array(READ_LIMIT);
  #unwritten: Uint8Array<ArrayBuffer>[] = [];
  #isClosed = false;

  constructor(
    private readonly libc: Libc,
    private readonly poller: Poller,
    readonly descriptor: number,
  ) {}

  /** Has `handler` called whenever there is something to read; without one, no longer. */
  onInput(handler: (() => void) | undefined): void {
    this.poller.when(this.descriptor, "read", handler);
  }

  /** Blocks until there is something to read, for at most `milliseconds`. */
  hasInput(milliseconds = 0): boolean {
    return !this.#isClosed && this.poller.isReadable(this.descriptor, milliseconds);
  }

  /** What is waiting, if anything. */
  read(): Uint8Array | undefined {
    if (this.#isClosed) return undefined;
    const count = Number(
      this.libc.calls.readNow(this.descriptor, this.#buffer, BigInt(READ_LIMIT)),
    );
    return count > 0 ? this.#buffer.slice(0, count) : undefined;
  }

  write(data: string | Uint8Array): void {
    if (this.#isClosed || data.length === 0) return;
    this.#unwritten.push(typeof data === "string" ? new TextEncoder().encode(data) : data.slice());
    this.#flush();
  }

  /** Gives back what there has been no room for. */
  takeUnwritten(): Uint8Array[] {
    this.poller.when(this.descriptor, "write", undefined);
    return this.#unwritten.splice(0);
  }

  close(): void {
    if (this.#isClosed) return;
    this.#isClosed = true;
    this.takeUnwritten();
    this.onInput(undefined);
    this.libc.calls.close(this.descriptor);
  }

  readonly #flush = (): void => {
    const unwritten = this.#unwritten;
    for (let bytes; (bytes = unwritten[0]); unwritten.shift()) {
      const count = Number(this.libc.calls.writeNow(this.descriptor, bytes, BigInt(bytes.length)));
      if (count === bytes.length) continue;
      unwritten[0] = bytes.subarray(Math.max(0, count));
      break;
    }
    this.poller.when(this.descriptor, "write", unwritten.length > 0 ? this.#flush : undefined);
  };
}
