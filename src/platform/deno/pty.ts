import { READ_LIMIT, type Size } from "../../terminal/device.ts";
import { type ChildEvent, type Libc, SIGNALS } from "./libc.ts";
import type { Termios } from "./termios.ts";

/**
 * A terminal comes to control the session whose leader opens it. macOS opens a spawned program's files
 * before it starts the session, so sh opens the terminal afterwards.
 */
function takeTerminal(outputs: number[] = [1, 2]): string {
  return `exec 0<>"$0" ${outputs.map((stream) => `${stream}>&0`).join(" ")}; exec "$@"`;
}

export interface PtyOptions {
  /** Settings to start the terminal with. */
  like?: Termios;
  /** The streams that go to it, if not both. */
  outputs?: number[];
  /** Set by a caller that polls `master` itself, and has no use for `read` and `write`. */
  isNonBlocking?: boolean;
  /** Set if the child is to keep our controlling terminal. Its own then sends no signals, so we do. */
  staysInSession?: boolean;
}

/** A child process on a pseudo-terminal of its own. */
export class Pty {
  readonly pid: number;
  /** The descriptor of our end. */
  readonly master: number;
  /** The path of the other. */
  readonly path: string;
  readonly #buffer = new Uint8Array(READ_LIMIT);
  readonly #staysInSession: boolean;
  #writes: Promise<void> = Promise.resolve();

  constructor(
    private readonly libc: Libc,
    argv: string[],
    env: Record<string, string>,
    size: Size,
    { like, outputs, isNonBlocking, staysInSession = false }: PtyOptions = {},
  ) {
    const { master, path } = libc.openPty(isNonBlocking);
    this.master = master;
    this.path = path;
    this.#staysInSession = staysInSession;
    // macOS refuses a size and settings until the other end is open.
    const otherEnd = libc.openForPolling(path);
    try {
      libc.setSize(master, size.columns, size.rows);
      if (like) libc.setTermios(otherEnd, like);
      const command = ["/bin/sh", "-c", takeTerminal(outputs), path, ...argv];
      this.pid = libc.spawn(command, env, otherEnd, !staysInSession);
    } catch (error) {
      this.close();
      throw error;
    } finally {
      libc.calls.close(otherEnd);
    }
  }

  /** The settings that the child has put its terminal in. */
  get termios(): Termios {
    return this.libc.termiosOf(this.master);
  }

  /** The child's next output, valid until the next call; null once nothing has its terminal open. */
  async read(): Promise<Uint8Array | null> {
    const count = Number(
      await this.libc.calls.read(this.master, this.#buffer, BigInt(READ_LIMIT)),
    );
    return count > 0 ? this.#buffer.subarray(0, count) : null;
  }

  /** Types into the terminal, after all earlier writes. */
  write(input: string | Uint8Array): Promise<void> {
    let bytes = typeof input === "string" ? new TextEncoder().encode(input) : input.slice();
    if (this.#staysInSession) this.#signalFor(bytes);
    return this.#writes = this.#writes.then(async () => {
      while (bytes.length > 0) {
        const count = Number(
          await this.libc.calls.write(this.master, bytes, BigInt(bytes.length)),
        );
        bytes = bytes.subarray(count > 0 ? count : bytes.length);
      }
    });
  }

  /** Sends the signals that a controlling terminal would for these keys. */
  #signalFor(keys: Uint8Array): void {
    const { termios } = this;
    if (!termios.sendsSignals) return;
    for (let index = 0; index < keys.length; index++) {
      if (keys[index] === termios.code("quote") && termios.isCanonical) index++;
      else if (keys[index] === termios.code("SIGINT")) this.signal(SIGNALS.interrupt);
      else if (keys[index] === termios.code("SIGQUIT")) this.signal(SIGNALS.quit);
    }
  }

  resize({ columns, rows }: Size): void {
    this.libc.setSize(this.master, columns, rows);
    if (this.#staysInSession) this.signal(SIGNALS.resize);
  }

  /** Signals whichever of the child's jobs has the terminal. */
  signal(number: number): void {
    const group = this.libc.calls.tcgetpgrp(this.master);
    this.libc.calls.kill(-(group > 0 ? group : this.pid), number);
  }

  /** Whether the child itself has its terminal, and not a job of its. */
  get isInFront(): boolean {
    return this.libc.calls.tcgetpgrp(this.master) === this.pid;
  }

  async wait(): Promise<ChildEvent> {
    return (await this.libc.wait(this.pid))!;
  }

  /** Hangs the terminal up. */
  close(): void {
    this.libc.calls.close(this.master);
  }
}
