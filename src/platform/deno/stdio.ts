import { reasonOf } from "../../host/errors.ts";
import { ByteBuffer, SHORT_LENGTH } from "../../terminal/byte_buffer.ts";
import {
  type Device,
  type DeviceListener,
  dislikesQueries,
  isRemote,
  type LineSettings,
  READ_LIMIT,
  type ReadFailure,
  type Size,
  type StopEnd,
} from "../../terminal/device.ts";
import { watchConsole } from "../console.ts";
import { isPassing, writeAll } from "./files.ts";
import { readEnv } from "./permissions.ts";
import type { RawMode } from "./raw_mode.ts";
import { groupStopper, isInBackground, watchProcess } from "./signals.ts";
import { stdinHasInput, stdinSettings } from "./tty.ts";
import type { KeyInput } from "./windows_console.ts";

const RETRY_MS = 10;
/** A SIGCONT this soon after taking the terminal is the one that let us take it. */
const JUST_TAKEN_MS = 50;

/** The process's own terminal: usually keys from stdin, and drawing on stderr. After a hang-up, calls do nothing. */
export class StdioDevice implements Device {
  readonly kind: Device["kind"];
  readonly hasColour: boolean = !Deno.noColor;
  readonly showsOutput: boolean = Deno.stdout.isTerminal();
  readonly isLocal = true;
  failure: ReadFailure | undefined;
  readonly #received = new ByteBuffer(READ_LIMIT);
  readonly #shortOutput = new ByteBuffer();
  readonly #encoder = new TextEncoder();
  /** When the terminal was taken, if we have it. The first drawing counts, however slow it is. */
  #takenAt: number | undefined;
  #awaitsFirstDrawing = false;

  constructor(
    private readonly input: KeyInput,
    private readonly screen: typeof Deno.stderr | Deno.FsFile,
    private readonly rawMode: RawMode,
  ) {
    const canDraw = this.screen.isTerminal() && readEnv("TERM") !== "dumb";
    this.kind = !input.isTerminal() ? "pipe" : canDraw ? "terminal" : "dumb";
  }

  read(limit: number, receive: (bytes: Uint8Array | null) => void): void {
    const received = this.#received;
    this.input.read(limit === 1 ? received.first(1) : received.bytes).then(
      (count) => receive(count === null ? null : received.first(count)),
      (error) => {
        // A child may have left the terminal non-blocking.
        if (isPassing(error)) return void setTimeout(() => this.read(limit, receive), RETRY_MS);
        if (this.kind === "pipe") this.failure = { error };
        else if (this.input.isTerminal()) {
          this.write(`\r\nkeyline: cannot read keys: ${reasonOf(error)}\r\n`);
        }
        receive(null);
      },
    );
  }

  get dislikesQueries(): boolean {
    return dislikesQueries(readEnv);
  }

  get isRemote(): boolean {
    return isRemote(readEnv);
  }

  hasInput(): boolean | undefined {
    return this.input === Deno.stdin ? stdinHasInput() : undefined;
  }

  readWaitingByte(): Uint8Array | undefined {
    const byte = this.#received.first(1);
    try {
      return this.hasInput() && Deno.stdin.readSync(byte) ? byte : undefined;
    } catch {
      // The next ordinary read meets the same fault.
      return undefined;
    }
  }

  lineSettings(): LineSettings | undefined {
    return this.input === Deno.stdin && this.kind === "terminal" ? stdinSettings() : undefined;
  }

  /** Deno offers this only through symbols of its own, so it is a last resort. */
  keepAlive(alive: boolean): void {
    const symbol = Object.getOwnPropertySymbols(Object.getPrototypeOf(this.input))
      .find(({ description }) => description === (alive ? "REF" : "UNREF"));
    if (symbol) Reflect.get(this.input, symbol).call(this.input);
  }

  write(output: string | Uint8Array): void {
    try {
      writeAll(this.screen, typeof output === "string" ? this.#encode(output) : output);
    } catch {
      // The terminal is gone, which the next read reports.
    }
    if (this.#awaitsFirstDrawing) {
      this.#awaitsFirstDrawing = false;
      this.#takenAt = performance.now();
    }
  }

  /** A key's update is short and mostly ASCII, and is then copied sooner than the encoder is called. */
  #encode(text: string): Uint8Array {
    if (text.length > SHORT_LENGTH) return this.#encoder.encode(text);
    const bytes = this.#shortOutput.first(text.length);
    for (let index = 0; index < text.length; index++) {
      const code = text.charCodeAt(index);
      if (code >= 0x80) return this.#encoder.encode(text);
      bytes[index] = code;
    }
    return bytes;
  }

  print(text: string): void {
    writeAll(Deno.stdout, this.#encoder.encode(text));
  }

  warn(text: string): void {
    writeAll(Deno.stderr, this.#encoder.encode(text));
  }

  size(): Size {
    try {
      const { columns, rows } = Deno.consoleSize();
      if (columns > 0) return { columns, rows };
    } catch {
      // As on a serial line, only the environment may know.
    }
    const [columns, rows] = ["COLUMNS", "LINES"].map((name) =>
      Number(/^\d{1,3}$/.exec(readEnv(name) ?? ""))
    );
    return { columns, rows };
  }

  setRaw(raw: boolean): void {
    try {
      this.rawMode.set(raw);
      this.#takenAt = raw ? performance.now() : undefined;
      this.#awaitsFirstDrawing = raw;
    } catch {
      // As for `write`.
    }
  }

  watch(listener: DeviceListener, handlesSignals: boolean): () => void {
    // This stops a process in the background until `fg`. With no listener yet, a signal can end it meanwhile.
    if (handlesSignals && isInBackground()) this.setRaw(true);
    const resume = () => {
      if (performance.now() - (this.#takenAt ?? -Infinity) > JUST_TAKEN_MS) listener.resume();
    };
    return watchProcess({ ...listener, resume }, handlesSignals);
  }

  watchConsole(around: (write: () => void) => void): () => void {
    return watchConsole(around, { stdout: this.showsOutput, stderr: Deno.stderr.isTerminal() });
  }

  suspender(until?: StopEnd): () => Promise<void> {
    return groupStopper(until);
  }
}
