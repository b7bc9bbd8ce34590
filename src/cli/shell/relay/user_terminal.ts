/** The user's terminal. keyline alone reads it, and keeps it raw, as the shell has a pty of its own. */
import { joinBytes } from "../../../decode/utf8.ts";
import { type Cancellable, startTimeout } from "../../../keys/timers.ts";
import { writeAll } from "../../../platform/deno/files.ts";
import { Libc } from "../../../platform/deno/libc.ts";
import { Poller } from "../../../platform/deno/poller.ts";
import { Port } from "../../../platform/deno/port.ts";
import { groupStopper, isInBackground } from "../../../platform/deno/signals.ts";
import type { Termios } from "../../../platform/deno/termios.ts";
import { FrameDiffer } from "../../../render/frame_differ.ts";
import type { Size } from "../../../terminal/device.ts";
import { TypedKeys } from "./typed_keys.ts";

const STDIN = 0;
const DELAY_MS = 16;

export class UserTerminal {
  readonly poller: Poller;
  readonly keys: TypedKeys = new TypedKeys();
  /** The settings that it was found with. */
  readonly usual: Termios;
  /** Dispatches `keys`, `resize` and `hang-up`. */
  readonly events: EventTarget = new EventTarget();
  readonly #input: Port;
  readonly #screen = Deno.stderr.isTerminal() ? Deno.stderr : Deno.stdout;
  #isTaken = false;
  #delayed: (string | Uint8Array)[] = [];
  #delay: Cancellable | undefined;
  #postponed = "";

  /** Nothing where there is no way to call the C library. */
  static open(): UserTerminal | undefined {
    try {
      return new UserTerminal(new Libc("a terminal for the shell"));
    } catch {
      return undefined;
    }
  }

  private constructor(readonly libc: Libc) {
    // In the background this waits for `fg`. Until then the settings are an outer shell's editor's.
    libc.calls.tcdrain(STDIN);
    this.usual = libc.termiosOf(STDIN);
    this.poller = new Poller(libc);
    this.#input = new Port(libc, this.poller, STDIN);
    Deno.addSignalListener("SIGWINCH", () => this.#tell("resize"));
    Deno.addSignalListener("SIGCONT", () => this.#isTaken && !isInBackground() && this.take());
  }

  /** One that does not know its size is taken to be 80 by 24. */
  get size(): Size {
    try {
      const { columns, rows } = Deno.consoleSize();
      return { columns: columns || 80, rows: rows || 24 };
    } catch {
      return { columns: 80, rows: 24 };
    }
  }

  get hasInput(): boolean {
    return !this.keys.isEmpty || (this.#isTaken && this.#input.hasInput());
  }

  take(): void {
    const raw = this.usual.silent();
    this.libc.calls.cfmakeraw(raw.bytes);
    this.libc.setTermios(STDIN, raw);
    this.#isTaken = true;
    this.#input.onInput(this.#read);
    this.#tell("resize");
  }

  giveBack(): void {
    if (!this.#isTaken) return;
    this.#isTaken = false;
    this.#input.onInput(undefined);
    this.write("");
    if (!isInBackground()) this.libc.setTermios(STDIN, this.usual);
  }

  /** Runs `work` with the terminal as it was found. */
  async lend<T>(work: () => Promise<T>): Promise<T> {
    this.giveBack();
    try {
      return await work();
    } finally {
      // A stopped keyline that is woken in the background is about to be ended.
      if (!isInBackground()) this.take();
      this.startRow();
    }
  }

  /** Stops keyline until it is in the foreground again. */
  suspend(): Promise<void> {
    return this.lend(groupStopper());
  }

  write(output: string | Uint8Array): void {
    const encode = (piece: string | Uint8Array) =>
      typeof piece === "string" ? new TextEncoder().encode(piece) : piece;
    const before = [...this.#delayed.splice(0), this.#postponed].filter(({ length }) => length > 0);
    this.#delay?.cancel();
    this.#postponed = "";
    try {
      writeAll(this.#screen, [...before, output].map(encode).reduce(joinBytes));
    } catch {
      // The terminal is gone, which the next read reports.
    }
  }

  /** Writes soon, or with the next write. So a prompt that keyline is about to draw over does not flicker. */
  delay(output: string | Uint8Array): void {
    if (this.#delayed.length === 0) {
      this.#delay = startTimeout(() => this.#writeDelayed(), DELAY_MS);
    }
    this.#delayed.push(this.#postponed, output);
    this.#postponed = "";
  }

  /** Writes text with the next write, so that what it erases is never seen to be missing. */
  postpone(text: string): void {
    this.#postponed += text;
  }

  /** Writes lines as a terminal that is not raw would. */
  print(text: string): void {
    this.write(text.replaceAll("\n", "\r\n"));
  }

  /** Runs code that writes by itself, and expects a newline to return the carriage. */
  withLineEnds(write: () => void): void {
    if (!this.#isTaken) return write();
    const raw = this.libc.termiosOf(STDIN);
    this.write("");
    this.libc.setTermios(STDIN, this.usual.silent(), "now");
    try {
      write();
    } finally {
      this.libc.setTermios(STDIN, raw, "now");
    }
  }

  /** Goes to a fresh row, unless the cursor is at the start of one. */
  startRow(): void {
    this.postpone(new FrameDiffer(this.size.columns).startRow());
  }

  /** Erases from the start of the row that is `rowsAbove` the cursor. */
  eraseFrom(rowsAbove: number): string {
    return new FrameDiffer(this.size.columns).erase(rowsAbove);
  }

  #writeDelayed(): void {
    const postponed = this.#postponed;
    this.#postponed = "";
    this.write("");
    this.#postponed = postponed;
  }

  #tell(event: string): void {
    this.events.dispatchEvent(new Event(event));
  }

  readonly #read = (): void => {
    const bytes = this.#input.read();
    if (bytes) this.keys.add(bytes);
    else this.#input.onInput(undefined);
    this.#tell(bytes ? "keys" : "hang-up");
  };
}
