/** A shell on a pty of its own: what it is given to read, what it writes, and its end. */
import { startTimeout } from "../../../keys/timers.ts";
import { SIGNALS } from "../../../platform/deno/libc.ts";
import { Port } from "../../../platform/deno/port.ts";
import { Pty } from "../../../platform/deno/pty.ts";
import { FATAL_SIGNALS } from "../../../platform/deno/signals.ts";
import type { Termios } from "../../../platform/deno/termios.ts";
import type { UserTerminal } from "./user_terminal.ts";

/** How long a shell gets to end by itself after a hang-up. */
const HANG_UP_PATIENCE_MS = 2000;
const KILL = 9;
/** More than a pty holds, so that anything beyond it was written later. */
const PTY_BYTES = 1 << 17;
/** Output that comes in pieces of this size is a stream, and is read on without a turn of the event loop. */
const STREAM_BYTES = 256;
const STREAM_MS = 10;
/** How long the system gets to pass what is typed to the pty's other end. */
const ARRIVAL_MS = 20;

export interface Exit {
  status: number;
  signal: number | undefined;
}

export class ShellProcess {
  /** Resolves once the shell has ended and its last output has been handled. */
  readonly exited: Promise<Exit>;
  onOutput: (bytes: Uint8Array) => void = () => {};
  readonly #pty: Pty;
  readonly #ourEnd: Port;
  readonly #shellsEnd: Port;
  #hasExited = false;

  constructor(
    private readonly terminal: UserTerminal,
    argv: string[],
    env: Record<string, string>,
  ) {
    const { libc, poller, size, usual } = terminal;
    const outputs = [1, 2].filter((stream) =>
      (stream === 1 ? Deno.stdout : Deno.stderr).isTerminal()
    );
    const options = { like: usual, outputs, isNonBlocking: true };
    this.#pty = new Pty(libc, argv, { ...Deno.env.toObject(), ...env }, size, options);
    this.#ourEnd = new Port(libc, poller, this.#pty.master);
    this.#shellsEnd = new Port(libc, poller, libc.openNonBlocking(this.#pty.path));
    this.#ourEnd.onInput(() => this.#readStream());
    terminal.events.addEventListener("resize", this.#resize);
    this.exited = this.#untilExit();
  }

  get termios(): Termios {
    return this.#pty.termios;
  }

  set termios(termios: Termios) {
    this.terminal.libc.setTermios(this.#pty.master, termios, "now");
  }

  /** Whether something that was typed has yet to be read. */
  get hasUnread(): boolean {
    return this.#shellsEnd.hasInput();
  }

  /** Whether the shell's own editor seems to have the terminal. */
  get isEditing(): boolean {
    return !this.termios.isCanonical && this.#pty.isInFront;
  }

  type(input: string | Uint8Array): void {
    this.#ourEnd.write(input);
  }

  /**
   * Types with no echo. The shell must be waiting for keyline, or it might see the settings for that.
   * Nothing else may lie unread, or this could not tell when its own keys have passed the echo.
   */
  typeSilently(input: string | Uint8Array): void {
    if (input.length === 0) return;
    this.#whileSilent(() => {
      this.type(input);
      this.#shellsEnd.hasInput(ARRIVAL_MS);
    });
  }

  /** Takes back what was typed and not read, an unfinished line too. The shell must be waiting for keyline. */
  takeBack(): Uint8Array[] {
    const unwritten = this.#ourEnd.takeUnwritten();
    const { termios } = this;
    const pieces: Uint8Array[] = [];
    this.#whileSilent(() => {
      for (let bytes; (bytes = this.#shellsEnd.read());) pieces.push(bytes);
    });
    // In line mode, Linux keeps the key that ends input as NUL.
    const asTyped = (byte: number) =>
      byte === 0 && termios.isCanonical ? termios.code("end") : byte;
    return [...pieces.map((piece) => piece.map(asTyped)), ...unwritten];
  }

  /** Handles all that has been written so far. */
  drainOutput(): void {
    for (let count = 0, bytes; count < PTY_BYTES && (bytes = this.#ourEnd.read());) {
      count += bytes.length;
      this.onOutput(bytes);
    }
  }

  /** Signals the shell, or whichever of its jobs has the terminal. */
  signal(number: number): void {
    if (!this.#hasExited) this.#pty.signal(number);
  }

  /** Tells the shell, which logs an idle user out, that this one is typing. */
  markAsInUse(): void {
    Deno.utime(this.#pty.path, new Date(), new Date()).catch(() => {});
  }

  /** Ends the shell as the closing of a window does. */
  async hangUp(): Promise<void> {
    const { pid, master } = this.#pty;
    const group = Math.max(0, this.terminal.libc.calls.tcgetpgrp(master)) || pid;
    const kill = (target: number, signal: number) =>
      this.#hasExited || this.terminal.libc.calls.kill(target, signal);
    this.#close();
    kill(pid, SIGNALS.continue);
    const timers = [
      // A shell that waits for a completer or a hook notices nothing until that ends. It ignores this itself.
      startTimeout(() => kill(-group, FATAL_SIGNALS.SIGTERM), HANG_UP_PATIENCE_MS / 2),
      startTimeout(() => kill(pid, KILL), HANG_UP_PATIENCE_MS),
    ];
    await this.exited;
    for (const timer of timers) timer.cancel();
  }

  #close(): void {
    this.terminal.events.removeEventListener("resize", this.#resize);
    this.#shellsEnd.close();
    this.#ourEnd.close();
  }

  readonly #resize = (): void => this.#pty.resize(this.terminal.size);

  #whileSilent(work: () => void): void {
    const { termios } = this;
    if (!termios.isCanonical && !termios.echoes) return work();
    this.termios = termios.silent();
    work();
    this.termios = termios;
  }

  #readStream(): void {
    const deadline = performance.now() + STREAM_MS;
    for (let bytes; (bytes = this.#ourEnd.read());) {
      this.onOutput(bytes);
      const goesOn = bytes.length >= STREAM_BYTES && performance.now() < deadline;
      if (!goesOn || !this.#ourEnd.hasInput(1)) return;
    }
  }

  async #untilExit(): Promise<Exit> {
    let event;
    while ((event = await this.#pty.wait()).isStopped);
    this.#hasExited = true;
    this.drainOutput();
    this.#close();
    return { status: event.code, signal: event.signal };
  }
}
