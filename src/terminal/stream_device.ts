/** A terminal at the far end of two streams: a socket, an SSH channel, xterm.js. */
import { systemClock } from "../keys/clock.ts";
import type { Device, DeviceListener, ReadFailure, Size } from "./device.ts";
import { Terminal } from "./terminal.ts";

/** A terminal that is not the process's own. Its input must be raw: unedited and unechoed. */
export interface TerminalStreams {
  /** The bytes of its keys. When this ends, so does the input; if it fails, a read rejects with its error. */
  readable: ReadableStream<Uint8Array>;
  /** Takes the bytes to draw. It is locked only for the moment of each write. */
  writable: WritableStream<Uint8Array>;
  /** Its size now. */
  size(): { columns: number; rows: number };
  /** Has `listener` called whenever the size changes, and returns a function that stops that. */
  onResize?(listener: () => void): (() => void) | void;
}

/** A peer that leaves this much unread, or sends this much for one line, is given up on. */
const BACKLOG_LIMIT = 4 << 20;
const LINE_INPUT_LIMIT = 8 << 20;
/** What a peer says of its size decides how much is drawn. */
const SIZE_LIMIT = 1000;
const WRITE_COST = 256;
const [CR, LF] = [0x0d, 0x0a];

const encoder = new TextEncoder();

/** Telnet and its like send enter as CR with LF or a null after it. */
function keysIn(chunk: Uint8Array | string): Uint8Array {
  const bytes = typeof chunk === "string" ? encoder.encode(chunk) : new Uint8Array(chunk);
  return bytes.includes(CR)
    ? bytes.filter((byte, index) => bytes[index - 1] !== CR || (byte !== LF && byte !== 0))
    : bytes;
}

export class StreamDevice implements Device {
  readonly kind = "terminal";
  readonly hasColour = true;
  readonly showsOutput = true;
  failure: ReadFailure | undefined;
  #pending: {
    reader: ReadableStreamDefaultReader<Uint8Array>;
    receive(bytes: Uint8Array | null): void;
  } | undefined;
  /** What a read brought after it had been cancelled. */
  #early: Uint8Array[] = [];
  #backlog = 0;
  #lineInput = 0;
  #isGone = false;
  #listeners = new Set<DeviceListener>();
  #stopWatching: (() => void) | undefined;

  constructor(private readonly streams: TerminalStreams) {}

  read(_limit: number, receive: (bytes: Uint8Array | null) => void): void {
    if (this.#isGone || this.#early.length > 0) {
      return queueMicrotask(() => receive(this.#early.shift() ?? null));
    }
    const pending = this.#pending = { reader: this.streams.readable.getReader(), receive };
    const settle = (bytes: Uint8Array | undefined) => {
      if (this.#pending !== pending) {
        if (bytes) this.#early.push(bytes);
        return;
      }
      this.cancelRead();
      this.#lineInput += bytes?.length ?? 0;
      this.#isGone = !bytes || this.#lineInput > LINE_INPUT_LIMIT;
      receive(this.#isGone ? null : bytes!);
    };
    pending.reader.read().then(
      ({ value }) => settle(value && keysIn(value)),
      (error) => {
        // Cancelling a read rejects it too.
        if (this.#pending === pending) this.failure = { error };
        settle(undefined);
      },
    );
  }

  cancelRead(): void {
    this.#pending?.reader.releaseLock();
    this.#pending = undefined;
  }

  keepAlive(): void {}

  write(output: string | Uint8Array): void {
    if (this.#backlog > BACKLOG_LIMIT) return this.#giveUp();
    // No terminal driver stands in between to return the carriage.
    const bytes = typeof output === "string"
      ? encoder.encode(output.replace(/\r?\n/g, "\r\n"))
      : output.slice();
    const writer = this.streams.writable.getWriter();
    // A waiting write costs more than its bytes.
    const cost = bytes.length + WRITE_COST;
    this.#backlog += cost;
    writer.write(bytes).then(() => this.#backlog -= cost, () => this.#giveUp());
    writer.releaseLock();
  }

  print(text: string): void {
    this.write(text);
  }

  warn(text: string): void {
    this.write(text);
  }

  size(): Size {
    const { columns, rows } = this.streams.size();
    const sane = (count: number) => count >= 1 ? Math.min(Math.floor(count), SIZE_LIMIT) : 0;
    return { columns: sane(columns), rows: sane(rows) };
  }

  setRaw(): void {
    this.#lineInput = 0;
  }

  watch(listener: DeviceListener): () => void {
    this.#listeners.add(listener);
    const resize = () => this.#listeners.forEach((each) => each.resize());
    // Without a way to stop, one subscription serves for good.
    this.#stopWatching ??= this.#subscribe(resize);
    return () => {
      this.#listeners.delete(listener);
      if (this.#listeners.size === 0) this.#stopWatching?.();
    };
  }

  suspender(): never {
    throw new Error("there is no process to suspend here");
  }

  #subscribe(resize: () => void): () => void {
    const stop = this.streams.onResize?.(resize);
    if (typeof stop !== "function") return () => {};
    return () => {
      this.#stopWatching = undefined;
      stop();
    };
  }

  #giveUp(): void {
    const receive = this.#pending?.receive;
    this.#isGone = true;
    this.#backlog = Infinity;
    this.cancelRead();
    if (receive) queueMicrotask(() => receive(null));
  }
}

/** By their input, so that one read's type-ahead is there for the next, whichever editor makes it. */
export const STREAM_TERMINALS: WeakMap<object, Terminal> = new WeakMap();

export function terminalOn(streams: TerminalStreams): Terminal {
  if (!streams?.readable?.getReader || !streams.writable?.getWriter || !streams.size) {
    throw new TypeError(
      'terminal is "tty", or { readable, writable, size } with web streams of bytes',
    );
  }
  if (!STREAM_TERMINALS.has(streams.readable)) {
    STREAM_TERMINALS.set(streams.readable, new Terminal(new StreamDevice(streams), systemClock));
  }
  return STREAM_TERMINALS.get(streams.readable)!;
}
