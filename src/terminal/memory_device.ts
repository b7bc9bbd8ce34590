import type { Device, DeviceListener, Size } from "./device.ts";

/** A terminal with nobody at it: input is handed in, and output handed on. */
export class MemoryDevice implements Device {
  kind: Device["kind"] = "terminal";
  hasColour = true;
  readonly showsOutput = true;
  isRaw = false;
  listener: DeviceListener | undefined;
  dimensions: Size = { columns: 80, rows: 24 };
  #reads: (Uint8Array | null)[] = [];
  #deliver: (() => void) | undefined;

  constructor(private readonly onOutput: (text: string) => void = () => {}) {}

  /** Whether the editor has taken all input and is asking for more. */
  get isBeingRead(): boolean {
    return this.#deliver !== undefined;
  }

  /** Makes `input` arrive as one read; null is the end of input. */
  send(input: string | Uint8Array | null): void {
    this.#reads.push(typeof input === "string" ? new TextEncoder().encode(input) : input);
    this.#deliver?.();
  }

  read(_: number, receive: (bytes: Uint8Array | null) => void): void {
    this.#deliver = () => {
      this.#deliver = undefined;
      queueMicrotask(() => receive(this.#reads.shift()!));
    };
    if (this.#reads.length > 0) this.#deliver();
  }

  write(output: string | Uint8Array): void {
    this.onOutput(typeof output === "string" ? output : new TextDecoder().decode(output));
  }

  keepAlive(): void {}

  print(text: string): void {
    this.write(text);
  }

  warn(text: string): void {
    this.write(text);
  }

  size(): Size {
    return this.dimensions;
  }

  setRaw(raw: boolean): void {
    this.isRaw = raw;
  }

  watch(listener: DeviceListener): () => void {
    this.listener = listener;
    return () => this.listener = undefined;
  }

  suspender(): never {
    throw new Error("there is no process to suspend here");
  }
}
