import { type Device, type DeviceListener, READ_LIMIT, type Size } from "../../terminal/device.ts";
import { watchConsole } from "../console.ts";
import { writeAll } from "./files.ts";
import { readEnv } from "./permissions.ts";
import type { RawMode } from "./raw_mode.ts";
import { groupStopper, watchProcess } from "./signals.ts";

/** The process's own terminal: usually keys from stdin, and drawing on stderr. After a hang-up, calls do nothing. */
export class StdioDevice implements Device {
  readonly kind: Device["kind"];
  readonly hasColour: boolean = !Deno.noColor;
  readonly showsOutput: boolean = Deno.stdout.isTerminal();
  readonly #buffer = new Uint8Array(READ_LIMIT);
  readonly #firstByte = this.#buffer.subarray(0, 1);
  readonly #encoder = new TextEncoder();

  constructor(
    private readonly input: typeof Deno.stdin | Deno.FsFile,
    private readonly screen: typeof Deno.stderr | Deno.FsFile,
    private readonly rawMode: RawMode,
  ) {
    const canDraw = this.screen.isTerminal() && readEnv("TERM") !== "dumb";
    this.kind = !input.isTerminal() ? "pipe" : canDraw ? "terminal" : "dumb";
  }

  read(limit: number, receive: (bytes: Uint8Array | null) => void): void {
    this.input.read(limit === 1 ? this.#firstByte : this.#buffer).then(
      (count) =>
        receive(
          count === 1 ? this.#firstByte : count === null ? null : this.#buffer.subarray(0, count),
        ),
      () => receive(null),
    );
  }

  /** Deno offers this only through symbols of its own, so it is a last resort. */
  keepAlive(alive: boolean): void {
    const symbol = Object.getOwnPropertySymbols(Object.getPrototypeOf(this.input))
      .find(({ description }) => description === (alive ? "REF" : "UNREF"));
    if (symbol) Reflect.get(this.input, symbol).call(this.input);
  }

  write(output: string | Uint8Array): void {
    try {
      writeAll(this.screen, typeof output === "string" ? this.#encoder.encode(output) : output);
    } catch {
      // The terminal is gone, which the next read reports.
    }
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
      return { columns, rows };
    } catch {
      return { columns: 0, rows: 0 };
    }
  }

  setRaw(raw: boolean): void {
    try {
      this.rawMode.set(raw);
    } catch {
      // As for `write`.
    }
  }

  watch(listener: DeviceListener, handlesSignals: boolean): () => void {
    return watchProcess(listener, handlesSignals);
  }

  watchConsole(around: (write: () => void) => void): () => void {
    return watchConsole(around, { stdout: this.showsOutput, stderr: Deno.stderr.isTerminal() });
  }

  suspender(): () => void {
    return groupStopper();
  }
}
