/** As much of Node's streams as the stand-in uses. */
import { wrongType } from "./errors.ts";

/** A listener for any event. */
export type Listener = (...args: never[]) => void;

/** A readable stream of Node's. */
export interface Input {
  /** Adds a listener. */
  on(event: string, listener: Listener): unknown;
  /** Removes one. */
  removeListener(event: string, listener: Listener): unknown;
  /** Calls the listeners. */
  emit(event: string, ...args: unknown[]): unknown;
  /** Counts them. */
  listenerCount(event: string): number;
  /** Stops the flow of data. */
  pause(): unknown;
  /** Starts it again. */
  resume(): unknown;
  /** Whether it is a terminal. */
  isTTY?: boolean;
  /** A terminal has this. */
  setRawMode?(isRaw: boolean): unknown;
}

/** A writable stream of Node's. */
export interface Output {
  /** Writes text, and calls back once it has gone. */
  write(text: string, callback?: (error?: Error | null) => void): boolean;
  /** Adds a listener. */
  on?(event: string, listener: Listener): unknown;
  /** Removes one. */
  removeListener?(event: string, listener: Listener): unknown;
  /** Whether it is a terminal. */
  isTTY?: boolean;
  /** A terminal's width. */
  columns?: number;
  /** A terminal's height. */
  rows?: number;
}

/** Listens for an abort, and returns a function that stops. */
export function whenAborted(signal: AbortSignal | undefined, action: () => void): () => void {
  if (!signal) return () => {};
  const onAbort = () => action();
  signal.addEventListener("abort", onAbort, { once: true });
  return () => signal.removeEventListener("abort", onAbort);
}

/** Gives a function that turns a stream's chunks into text, even if they end within a character. */
export function chunkDecoder(): (chunk: string | Uint8Array) => string {
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  return (chunk) => {
    if (typeof chunk === "string") return chunk;
    if (!ArrayBuffer.isView(chunk)) throw wrongType("data", "a string or bytes", chunk);
    return decoder.decode(chunk, { stream: true });
  };
}
