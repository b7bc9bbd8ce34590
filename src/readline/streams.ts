/** As much of Node's streams as the stand-in uses. */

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

/** An error with one of Node's codes. */
export function coded<E extends Error>(error: E, code: string): E {
  return Object.assign(error, { code });
}

/** What an aborted question rejects with. */
export function abortError(cause: unknown): Error {
  return coded(
    Object.assign(new Error("The operation was aborted", { cause }), { name: "AbortError" }),
    "ABORT_ERR",
  );
}

/** Listens for an abort, and returns a function that stops. */
export function onAbort(signal: AbortSignal | undefined, listener: () => void): () => void {
  signal?.addEventListener("abort", listener);
  return () => signal?.removeEventListener("abort", listener);
}
