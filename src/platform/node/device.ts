import {
  type Device,
  type DeviceListener,
  dislikesQueries,
  isRemote,
  type ReadFailure,
  type Size,
} from "../../terminal/device.ts";
import { watchConsole } from "../console.ts";
import { nodeProcess, writeWhole } from "./builtins.ts";

import type { ReadStream, WriteStream } from "node:tty";

const FATAL = ["SIGHUP", "SIGINT", "SIGQUIT", "SIGTERM"] as const;
const encoder = new TextEncoder();

/** The process's own terminal on Node and Bun, whose reads can be stopped. */
export class NodeDevice implements Device {
  readonly kind: Device["kind"];
  readonly isLocal = true;
  readonly dislikesQueries: boolean = dislikesQueries((name) => nodeProcess().env[name]);
  readonly isRemote: boolean = isRemote((name) => nodeProcess().env[name]);
  readonly hasColour: boolean = !nodeProcess().env.NO_COLOR;
  readonly showsOutput: boolean = nodeProcess().stdout.isTTY === true;
  failure: ReadFailure | undefined;
  #stopReading: (() => void) | undefined;
  #wasRaw: boolean | undefined;

  constructor(
    private readonly input: ReadStream,
    private readonly screen: WriteStream & { fd: number },
  ) {
    const canDraw = screen.isTTY && nodeProcess().env.TERM !== "dumb";
    this.kind = !input.isTTY ? "pipe" : canDraw ? "terminal" : "dumb";
  }

  read(_limit: number, receive: (bytes: Uint8Array | null) => void): void {
    const { input } = this;
    if (input.readableEnded || input.destroyed) return queueMicrotask(() => receive(null));
    const onData = (data: Uint8Array | string) => {
      this.cancelRead();
      receive(typeof data === "string" ? encoder.encode(data) : data);
    };
    const onEnd = () => {
      this.cancelRead();
      receive(null);
    };
    const onError = (error: unknown) => {
      if (this.kind === "pipe") this.failure = { error };
      onEnd();
    };
    input.on("data", onData).on("end", onEnd).on("error", onError).resume();
    this.#stopReading = () =>
      input.off("data", onData).off("end", onEnd).off("error", onError).pause();
  }

  cancelRead(): void {
    this.#stopReading?.();
    this.#stopReading = undefined;
  }

  keepAlive(): void {}

  write(output: string | Uint8Array): void {
    try {
      writeWhole(this.screen.fd, typeof output === "string" ? encoder.encode(output) : output);
    } catch {
      // The terminal is gone, which the next read reports.
    }
  }

  print(text: string): void {
    nodeProcess().stdout.write(text);
  }

  warn(text: string): void {
    nodeProcess().stderr.write(text);
  }

  size(): Size {
    return { columns: this.screen.columns ?? 0, rows: this.screen.rows ?? 0 };
  }

  setRaw(raw: boolean): void {
    if (raw) this.#wasRaw ??= this.input.isRaw;
    try {
      this.input.setRawMode(raw || this.#wasRaw === true);
    } catch {
      // As for `write`.
    }
    if (!raw) this.#wasRaw = undefined;
  }

  watch(listener: DeviceListener, handlesSignals: boolean): () => void {
    const process = nodeProcess();
    const handlers = new Map<string, () => void>([["exit", () => listener.pause()], [
      "SIGCONT",
      () => listener.resume(),
    ]]);
    for (const signal of handlesSignals ? FATAL : []) {
      handlers.set(signal, () => {
        // An application with a listener of its own decides what the signal means.
        if (process.listenerCount(signal) > 1) return;
        listener.pause();
        process.off(signal, handlers.get(signal)!).kill(process.pid, signal);
      });
    }
    const resize = () => listener.resize();
    for (const [event, handler] of handlers) process.on(event, handler);
    this.screen.on("resize", resize);
    return () => {
      for (const [event, handler] of handlers) process.off(event, handler);
      this.screen.off("resize", resize);
    };
  }

  watchConsole(around: (write: () => void) => void): () => void {
    return watchConsole(around, {
      stdout: this.showsOutput,
      stderr: nodeProcess().stderr.isTTY === true,
    });
  }

  suspender(): () => void {
    if (nodeProcess().platform === "win32") throw new Error("Windows has no job control");
    return () => nodeProcess().kill(0, "SIGTSTP");
  }
}
